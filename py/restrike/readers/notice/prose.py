"""A notice's text as one line of plain prose a language, however it was wrapped or marked up."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from ..values.text import fold

FOOTNOTE = "¹"
ISSUE = r"(?:issue date|date of issue|date de publication|date d'emission|uitgifte ?datum|publicatiedatum)"
HEADING = r"corporate actions? notice"
_ENTITIES = {"amp": "&", "nbsp": " ", "#160": " ", "euro": "€", "#8364": "€", "quot": '"', "#39": "'", "minus": "-"}
_MARKUP = (
    (r"<sup>[^<]{0,8}</sup>|\[\^\w{1,3}\]|\^\{?[0-9*]\}?|[²³⁴⁵⁶⁷⁸⁹]|(?<=[0-9])(?:\([0-9]\)|\[[0-9]\])", FOOTNOTE),
    (r"\[([^\[\]]{0,200})\]\([^()]{0,300}\)", r"\1"),
    (r"</?[A-Za-z][^<>]{0,200}>", " "),
    (r"\\(?:euro|EUR|texteuro)\b", "€"),
    (r"\{,\}", ","),
    (r"\\[A-Za-z]+|\\[,;:!\[\]() ]|\$\$|\$(?![ ]?[0-9])|[{}|#■▪●•◦·\uf0a7\uf0b7\uf06e]|-{3,}|_{3,}|^[ \t]*>", " "),
    (r"[*_\\]+", ""),
)
# Page furniture, which a page break leaves in the middle of a sentence.
_FOOTERS = (
    r"web ?site ?: ?\S+"
    r"|the euronext (?:derivatives )?markets comprise .{0,400}? respectively as .{0,160}?\."
    r"|euronext is part of .{0,80}?\.(?= |$)"
    r"|euronext refers to euronext n\.v\. .{0,200}?terms-use\S*"
    r"|the present notice and .{0,900}? rules of the market operator\."
    r"|© ?[0-9]{4} .{0,60}?reserved\."
    r"|\b(?:page|pagina) [0-9]{1,3}(?: ?(?:of|sur|de|van|/) ?[0-9]{1,3})?\b"
)
# The terms and dates of an earlier notice are not this one's.
_REFERENCE = (
    r"(?:references?|referentie) ?: ?(?:corporate action )?(?:notice|avis|mededeling)[^:]{1,250}?"
    r"(?= (?:conditions?|condities|voorwaarden?|details?|adjustments?|ajustements?|aanpassingen) ?:)"
)
_COMMON = {
    "en": "the will and be to by on with for this has issue shares per-share",
    "fr": "le la les des du sur sera seront et par pour une au aux publication actions",
    "nl": "het een zal zullen worden wordt voor op met deze door datum aandeel aandelen uitgiftedatum",
}
_LANGUAGE_OF = {word: lang for lang, words in _COMMON.items() for word in words.split()}


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern)


class Prose:
    """Patterns match the folded text; quotations come from the text as written."""

    def __init__(self, lang: str, text: str) -> None:
        self.lang, self.text, self.folded = lang, text, fold(text)

    def find(self, pattern: str) -> Iterator[re.Match[str]]:
        """Every match, in lower case and without accents."""
        return _compiled(pattern).finditer(self.folded)

    def first(self, pattern: str) -> re.Match[str] | None:
        """The first match."""
        return _compiled(pattern).search(self.folded)

    def written(self, match: re.Match[str], group: int | str = 0) -> str:
        """A group of a match, in its own letters."""
        return self.text[match.start(group) : match.end(group)] if match[group] else ""


def _flatten(text: str) -> str:
    text = re.sub(r"&(#?\w{2,6});", lambda match: _ENTITIES.get(match[1], match[0]), text)
    text = re.sub(r"(?<=[a-z]{2})-\n(?=[a-z]{2})", "", text)
    text = re.sub(r"(?m)^[ \t]*[0-9]{1,3} ?/ ?[0-9]{1,3}[ \t]*$", "", text)
    for pattern, replacement in _MARKUP:
        text = re.sub(pattern, replacement, text, flags=re.MULTILINE)
    # A footnote's own text interrupts a sentence too. It goes after the rest of its page's language.
    text = re.sub(rf"(?m)^[ \t]*{FOOTNOTE} ?(?=[A-Z])", "\x01", text)
    # A small number on a line of its own is the page's where it stands beside a footer.
    text = re.sub(r"(?m)^[ \t]*([0-9]{1,2})[ \t]*$", "\x02\\1", text)
    flat = _without(" ".join(text.split()), rf"(?:{_FOOTERS}) \x02[0-9]+|(?:\x02[0-9]+ )?(?:{_FOOTERS})")
    return _without(flat.replace("\x02", ""), _REFERENCE)


def _without(text: str, pattern: str) -> str:
    edges = [0, *(edge for match in _compiled(pattern).finditer(fold(text)) for edge in match.span()), len(text)]
    return " ".join(" ".join(text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)).split())


def _language(text: str) -> str | None:
    counts = dict.fromkeys(_COMMON, 0)
    for word in re.findall("[a-z]+", fold(text)):
        if lang := _LANGUAGE_OF.get(word):
            counts[lang] += 1
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] > 2 else None


def _footnotes_last(text: str) -> str:
    pattern = r"\x01(.{0,400}?\.(?= |$))"
    notes = "".join(f" {FOOTNOTE} {note}" for note in re.findall(pattern, text))
    return (re.sub(pattern, "", text) + notes).replace("\x01", FOOTNOTE + " ")


def languages_of(text: str) -> list[Prose]:
    """A notice starts again, with its heading or its issue date, for each language."""
    flat = _flatten(text)
    starts = [0, *(match.start() for match in re.finditer(f"{HEADING}|{ISSUE}", fold(flat))), len(flat)]
    parts: dict[str, list[str]] = {}
    waiting: list[str] = []
    lang = "en"
    for start, end in pairwise(starts):
        waiting.append(flat[start:end])
        if found := _language(waiting[-1]):
            lang = found
            parts.setdefault(lang, []).extend(waiting)
            waiting = []
    parts.setdefault(lang, []).extend(waiting)
    return [Prose(lang, _without(_footnotes_last(" ".join(pieces)), HEADING)) for lang, pieces in parts.items()]
