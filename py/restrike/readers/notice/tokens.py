"""A text as tokens: every figure, each known phrase with its meanings, and the other words and signs."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..values.dates import MONTH
from ..values.text import fold
from ..vocabulary.notices import meanings, stem

CURRENCIES = ("EUR", "USD", "GBP", "GBX", "CHF", "NOK", "SEK", "DKK")
_SIGNS = {"€": "EUR", "$": "USD", "£": "GBP", "%": "percent", "&": "and", "±": "approximate", "~": "approximate"}
_BULLETS = "■▪●•◦·\uf0a7\uf0b7\uf06e"

_DAY = r"[0-9]{1,2}(?:st|nd|rd|th|er)?"
_YEAR = r"(?:19|20|21)[0-9]{2}"
_GAP = r"(?:\s{1,9}|-)"
_DATES = (
    rf"{_DAY}\.?{_GAP}{MONTH}\b(?:\.?,?{_GAP}{_YEAR})?",
    rf"{MONTH}\.?{_GAP}(?:{_DAY},?{_GAP})?{_YEAR}",
    rf"{_YEAR}-[0-9]{{2}}-[0-9]{{2}}",
    rf"[0-9]{{1,2}}[-/.][0-9]{{1,2}}[-/.]{_YEAR}",
    r"[0-9]{1,2}/[0-9]{1,2}/[0-9]{2}",
)
_GLUED_UNIT = "eur|usd|gbp|gbx|chf|nok|sek|dkk"
_ORDINAL = r"[0-9]{2,3}(?:st|nd|rd|th|eme|ste)\b"
_IN_THOUSANDS = r"[0-9]{1,3}(?:[ '][0-9]{3}){1,3}(?:[.,][0-9]+|(?=\s+[a-z]))"
_SHAPES = {
    "address": r"(?:https?://|www\.)\S{0,300}[a-z0-9/]|[a-z0-9.]{1,60}@[a-z0-9.-]{1,60}[a-z]",
    "notice_number": r"ca\s?/\s?[0-9]{2,4}\s?/\s?[0-9]{1,4}(?:\s?/\s?[a-z]{1,3}\b)?|ca[0-9]{6}[a-z0-9]{1,5}\b",
    "isin_code": r"[a-z]{2}(?:[a-z0-9]{9}| [0-9]{9} ?)[0-9]\b",
    "date": rf"(?:{'|'.join(_DATES)})(?![0-9])",
    "phone": r"(?:\+ ?[0-9]{2,3}|[0-9]{2,4}(?=\s\(0\)))(?:[\s.-]{0,2}(?:\(0\)|[0-9])){7,13}",
    "time": r"[0-2]?[0-9][:.][0-5][0-9](?=\s?(?:cet|cest|[ap]\.?m|hours|hrs|uur)\b)|[0-2]?[0-9]h[0-5][0-9]",
    "word": rf"(?:{_GLUED_UNIT})(?=[0-9])|[a-zø][a-z0-9ø]*|[0-9](?!{_GLUED_UNIT}|for|the)[a-z]{{2,3}}\b|{_ORDINAL}",
    "number": rf"{_IN_THOUSANDS}|[0-9]+(?:[.,][0-9]+)*",
    "arrow": r"-{1,2}>|→",
    "sign": r"""[^\s'"°\[\]]""",
}
_TOKEN = re.compile("|".join(f"(?P<{shape}>{pattern})" for shape, pattern in _SHAPES.items()))


class Token(NamedTuple):
    """`tags` hold its shape (a key of `_SHAPES`, or the sign itself) and its meanings in the vocabulary.

    `values` and `unit` are set by `amounts.valued`.
    """

    start: int
    end: int
    written: str
    tags: frozenset[str]
    starts_line: bool = False
    values: tuple[str, ...] = ()
    unit: str | None = None

    def means(self, *tags: str) -> bool:
        """Whether it has any of these tags."""
        return not self.tags.isdisjoint(tags)

    def which(self, tags: Sequence[str]) -> str | None:
        """The first of these tags that it has."""
        return next((tag for tag in tags if tag in self.tags), None)

    @property
    def is_capitalised(self) -> bool:
        return self.written[:1].isupper()

    @property
    def is_unknown(self) -> bool:
        """A word that is not in the vocabulary."""
        return self.tags == {"word"}

    @property
    def is_code(self) -> bool:
        """Written as a contract's code is."""
        short = 2 <= len(self.written) <= 5 and self.written.isalnum() and self.written.isupper()
        return short and self.means("word") and not self.means("not_a_code", "legal_form", "ratio", *CURRENCIES)


NOTHING = Token(0, 0, "", frozenset({"nothing"}))


class Run:
    """Tokens in a row. Beyond either end there is NOTHING."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens = tokens

    def __getitem__(self, at: int) -> Token:
        return self.tokens[at] if 0 <= at < len(self.tokens) else NOTHING

    def find(self, *tags: str) -> list[int]:
        """The places of the tokens with any of these tags."""
        return [at for at, token in enumerate(self.tokens) if not token.tags.isdisjoint(tags)]

    def before(self, at: int, *tags: str, within: int) -> int | None:
        """The place of the nearest such token before `at`."""
        return next((n for n in range(at - 1, max(at - within, 0) - 1, -1) if self[n].means(*tags)), None)

    def near(self, at: int, reach: int, *tags: str) -> bool:
        """Whether there is such a token up to `reach` places after `at`, or before it if `reach` is negative."""
        places = range(at + 1, at + reach + 1) if reach > 0 else range(at + reach, at)
        return any(self[n].means(*tags) for n in places)

    def past(self, at: int, *tags: str, most: int = 6) -> int:
        """The first place from `at` on whose token has none of these tags."""
        return next((n for n in range(at, at + most) if not self[n].means(*tags)), at + most)


def tokens_of(text: str) -> list[Token]:
    """`text` has no markup."""
    folded = fold(text)
    matches = list(_TOKEN.finditer(folded))
    tokens: list[Token] = []
    at = end = 0
    while at < len(matches):
        first = matches[at]
        starts_line = not at or "\n" in text[end : first.start()]
        at, tags = _phrase_at(matches, at) if first.lastgroup == "word" else (at, _tags_of(first))
        end = matches[at].end()
        tokens.append(Token(first.start(), end, text[first.start() : end], tags, starts_line))
        at += 1
    return tokens


def _tags_of(match: re.Match[str]) -> frozenset[str]:
    if match.lastgroup != "sign":
        return frozenset({match.lastgroup or ""})
    return frozenset({"sign", "bullet" if match[0] in _BULLETS else _SIGNS.get(match[0], match[0])})


def _phrase_at(matches: Sequence[re.Match[str]], first: int) -> tuple[int, frozenset[str]]:
    """The last word of the longest known phrase that starts here, and its tags."""
    known = meanings()
    longest: tuple[int, frozenset[str]] = first, frozenset()
    phrase: tuple[str, ...] = ()
    for at in _words_from(matches, first):
        phrase += (stem(matches[at][0]),)
        if phrase not in known:
            break
        if known[phrase]:
            longest = at, known[phrase]
    return longest[0], longest[1] | {"word"}


def _words_from(matches: Sequence[re.Match[str]], at: int) -> Iterator[int]:
    """A hyphen, a point or a slash with no space after it is within a phrase: "spin-off", "e.g", "n/a"."""
    while at < len(matches) and matches[at].lastgroup == "word":
        yield at
        at += 1
        if at + 1 < len(matches) and matches[at][0] in "-./":
            at += matches[at].end() == matches[at + 1].start() or matches[at - 1][0] + matches[at][0] == "r-"
