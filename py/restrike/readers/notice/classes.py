"""The contracts of a notice: their codes, the standard lot, the O-class clause and the adjusted lots."""

import re
from bisect import bisect
from collections.abc import Iterator

from ...records.notice import Sighting
from .prose import Prose
from .sightings import NUMBER, seen, seen_figure

_CODE = r"(?!(?:COB|ISIN|EUR|USD|NYSE|OTC|EGM|AGM|LCH|FLEX)\b)(?:[A-Z][A-Z0-9]{1,3}|[0-9][A-Z]{2,3})\b"
_CODES = re.compile(rf" ?:? ?(?:\([^()]{{0,60}}\) ?)?:? ?({_CODE}(?: ?(?:,|and|et|en|&|/) ?{_CODE}){{0,9}})")
_KINDS = {
    "options": r"(?:equity|stock) options?|options sur actions(?: individuelles)?|aandelenopties|\bopti(?:ons|es)",
    "futures": r"(?:stock|dividend) futures?|futures? sur (?:actions|dividendes)(?: individuelles)?|aandelenfutures"
    r"|contrats? a terme(?: sur actions)?|\bfutures",
}
_LOT = r"(?:lot size|contract size|quotite|taille du contrat|contractgrootte)"
_STANDARD = (
    rf"(?:standard {_LOT}|standaard ?contractgrootte|(?:taille|quotite) standard)"
    rf"(?: (?:for|of|du|pour le|van|voor)(?: het)? contra[ct]t? [a-z0-9]{{2,5}})?(?: of| de| van| is)? \(?({NUMBER})\)?"
)
_NEW_CONTRACT = (
    r"new (?:[a-z-]+ ){0,3}?(?:contracts?|class)|nouve(?:au|aux|lle) (?:contrats?|classe)"
    r"|nieuwe? (?:[a-z-]+ ){0,3}?(?:contract(?:en)?|optieklasse)|\bo-(?:class|klasse)|classe de rompus"
)
_IN_ONE_LIST, _MOST_CODES = 30, 20
_NONE = "(?:no|none|aucune?|geen)"
_ADJUSTED_LOT = (
    rf"{_LOT} ?: ?(?:[^.:0-9]{{0,70}}? )?(?:({NUMBER}) (?:shares |actions |aandelen )?(?:to|a|naar) )?({NUMBER})"
    r"(?![.,]?[0-9]| ?\)| (?:janu?|febr?|mar|apr|may|ju[nl]|aug|sep|oct|nov|dec))"
)
_LOT_IN_SENTENCE = (
    rf"(?:(?:adjusted|new|nouvelle|aangepaste|nieuwe) {_LOT}|{_LOT} ajustee)"
    rf" (?:is|will be|shall be|est|sera|bedraagt|wordt)(?: de)? ({NUMBER})"
    rf"|{_LOT} (?:[a-z]+ ){{1,4}}(?:from|de|van) {NUMBER} (?:to|a|naar) ({NUMBER})"
)
_CLASS_LOT = (
    rf"\({_LOT}(?: of| de| van)? ?:? ?({NUMBER})[a-z ]{{0,20}}\)"
    rf"|(?:with a|avec une|met een) {_LOT} (?:of|de|van) ({NUMBER})"
)
_AWAITS_FINAL = (
    r"(?:in|dans) (?:the|a|la|l'|un|de|een) ?"
    r"(?:final notice|notice finale|avis (?:final|definitif)|definitieve mededeling)"
)
_NAMED = r"will be|shall be|codes?|named|sera|seront|wordt|zal zijn|is|\(o-(?:class|klasse)\)|contracts?|contrat"


def _codes_after(prose: Prose, at: int) -> tuple[list[str], int]:
    found = _CODES.match(prose.text, at)
    return (re.findall(_CODE, found[1]), found.end()) if found else ([], at)


class _Sections:
    """The contracts that a notice lists, and which of them each part of its text is about."""

    def __init__(self, prose: Prose) -> None:
        self.listed: dict[str, Sighting] = {}
        self.headings: list[tuple[int, str, str]] = []
        lists: dict[str, tuple[int, int, list[str]]] = {}  # The first list may run over several lines.
        for kind, pattern in _KINDS.items():
            for match in prose.find(pattern):
                codes, end = _codes_after(prose, match.end())
                if codes:
                    start, last, earlier = lists.get(kind, (match.start(), match.start(), []))
                    if match.start() - last < _IN_ONE_LIST and ":" not in prose.text[last : match.start()]:
                        lists[kind] = start, end, list(dict.fromkeys(earlier + codes))[:_MOST_CODES]
                        self.listed[kind] = seen(prose, kind, " ".join(lists[kind][2]), start, end)
                if prose.text[end : end + 2].strip().startswith(":"):
                    self.headings.append((match.start(), kind, codes[0] if codes else ""))
        self.headings.sort()
        self.known = {code for sighting in self.listed.values() for code in sighting.value.split()}

    def at(self, match: re.Match[str]) -> tuple[str, str]:
        """The kind and the code."""
        before = bisect(self.headings, (match.start(),))
        _, kind, code = self.headings[before - 1] if before else (0, next(iter(self.listed), "options"), "")
        return kind, code or (self.listed[kind].value.split()[0] if kind in self.listed else "")


def classes_of(prose: Prose) -> Iterator[Sighting]:
    """The sightings in one language. A list of codes is one value, joined by spaces."""
    sections = _Sections(prose)
    yield from sections.listed.values()
    standards = list(prose.find(_STANDARD))
    if standard := min(standards, key=lambda match: sections.at(match)[0] != "options", default=None):
        yield from seen_figure(prose, "standard_lot_size", standard)
    for match in prose.find(_ADJUSTED_LOT):
        if not re.search(r"divi|delen|gedeeld|standa|final", prose.folded[max(0, match.start() - 10) : match.end()]):
            yield from seen_figure(prose, f"adjusted_lot_size.{sections.at(match)[1]}", match, 2)
            if match[1]:
                yield from seen_figure(prose, f"lot_size.{sections.at(match)[1]}", match)
    for match in prose.find(_LOT_IN_SENTENCE):
        yield from seen_figure(prose, f"adjusted_lot_size.{sections.at(match)[1]}", match, match.lastindex or 1)
    class_lots = list(_class_lots(prose))
    yield from class_lots
    clauses = [match for match in prose.find(_NEW_CONTRACT) if _is_clause(prose, match, sections)]
    named = [one._replace(value=one.name.partition(".")[2]) for one in class_lots]
    named += [sighting for match in clauses for sighting in _codes_in(prose, match)]
    if new := [sighting for sighting in named if sighting.value not in sections.known]:
        yield new[0]._replace(name="new_code", value=" ".join(dict.fromkeys(one.value for one in new)))
        yield new[0]._replace(name="o_class", value="yes")
    elif clauses:
        yield seen(prose, "o_class", "yes", clauses[0].start(), _sentence_end(prose, clauses[0]))
    if final := prose.first(_AWAITS_FINAL):
        yield seen(prose, "awaits_final", "yes", *final.span())


def _class_lots(prose: Prose) -> Iterator[Sighting]:
    """ "TNX option class (lot size 16)", or "TNX will be introduced with a lot size of 16"."""
    for match in prose.find(_CLASS_LOT):
        start = max(0, match.start() - 30)
        start = max(start, prose.text.rfind(". ", start, match.start()))
        if before := list(re.compile(rf"\b{_CODE}").finditer(prose.text, start, match.start())):
            for sighting in seen_figure(prose, f"class_lot.{before[-1][0]}", match, match.lastindex or 1):
                yield seen(prose, sighting.name, sighting.value, before[-1].start(), match.end())


def _is_clause(prose: Prose, match: re.Match[str], sections: _Sections) -> bool:
    """About the options, and not denied."""
    around = (
        prose.folded[max(0, match.start() - 8) : match.start()] + "|" + prose.folded[match.end() : match.end() + 10]
    )
    return sections.at(match)[0] == "options" and not re.search(rf"\b{_NONE} \||\| ?: ?{_NONE}\b", around)


def _sentence_end(prose: Prose, match: re.Match[str]) -> int:
    end = prose.folded.find(". ", match.end(), match.end() + 250)
    return end if end > 0 else min(len(prose.text), match.end() + 100)


def _codes_in(prose: Prose, clause: re.Match[str]) -> Iterator[Sighting]:
    """The codes that a clause's sentence gives to something. A company's name in capitals is none."""
    naming = re.compile(_NAMED).finditer(prose.folded, clause.end(), _sentence_end(prose, clause))
    for stop in (clause.end(), *(match.end() for match in naming)):
        codes, after = _codes_after(prose, stop)
        if not re.match(r" (?i:contra|group|holding|n\.?v\b|s\.?a\b)", prose.text[after : after + 9]):
            yield from (seen(prose, "new_code", code, clause.start(), after) for code in codes)
