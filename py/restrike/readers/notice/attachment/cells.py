"""Lines and cells that keep their place in the notice's text."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ....core.published import Span
from ...values.dates import MONTH
from ...values.numbers import CURRENCY, Unreadable, readings

GAP = "  "  # Two spaces or more part the cells of aligned text.
WORDS = " "  # The text has lost its columns, and each word is a cell.
SEPARATORS = ("\t", ";", "|", ",", GAP, WORDS)

RULES = " \n\t|-:=+_;,"  # What a line between rows is made of.

_DATE_IN_WORDS = rf"(?:[0-9]{{1,2}} )?{MONTH}\.? (?:20)?[0-9]{{2}}(?!\S)"
_SUM = rf"{CURRENCY} ?[0-9][0-9.,]*|[0-9][0-9.,]* €(?! ?[0-9])"
_WORD = re.compile(rf"{_DATE_IN_WORDS}|{_SUM}|\S+", re.IGNORECASE)
_PHRASE = re.compile(r"\S+(?: \S+)*")
_FIGURE = re.compile(rf"(?:{CURRENCY} ?)?-?[0-9][0-9.,]*(?: ?{CURRENCY})?", re.IGNORECASE)
_WRAPPING = ' \t\xa0"*'  # Spaces, a CSV's quotation marks and Markdown's bold.


class Cell(NamedTuple):
    """A piece of the text: a line, or one of its cells."""

    text: str
    start: int

    @property
    def span(self) -> Span:
        return Span(self.start, self.start + len(self.text))

    @property
    def is_figure(self) -> bool:
        return bool(_FIGURE.fullmatch(self.text))

    def trimmed(self) -> "Cell":
        rest = self.text.lstrip(_WRAPPING)
        return Cell(rest.rstrip(_WRAPPING), self.start + len(self.text) - len(rest))


def lines_of(text: str) -> list[Cell]:
    """Every line, without its end."""
    lines, start = [], 0
    for line in text.split("\n"):
        lines.append(Cell(line, start))
        start += len(line) + 1
    return lines


def split(line: Cell, separator: str) -> list[Cell]:
    """A line's cells. Empty ones are kept where a mark parts them."""
    if separator in (GAP, WORDS):
        pattern = _PHRASE if separator == GAP else _WORD
        return [Cell(match[0], line.start + match.start()).trimmed() for match in pattern.finditer(line.text)]
    mark = re.escape(separator)
    cells = re.finditer(rf'( *"[^"]*" *|[^{mark}]*){mark}', line.text + separator)
    return [Cell(match[1], line.start + match.start()).trimmed() for match in cells]


def blanked(text: str, spans: Iterable[Span]) -> str:
    """With spaces in place of these spans, so that all else keeps its place."""
    parts, at = [], 0
    for start, end in merged(spans, text):
        parts += [text[at:start], "\n".join(" " * len(line) for line in text[start:end].split("\n"))]
        at = end
    return "".join(parts) + text[at:]


def merged(spans: Iterable[Span], text: str) -> list[Span]:
    """In order, and joined where only white space or a rule lies between."""
    result: list[Span] = []
    for span in sorted(spans):
        if result and not text[result[-1].end : span.start].strip(RULES):
            result[-1] = Span(result[-1].start, max(result[-1].end, span.end))
        else:
            result.append(span)
    return result


def decimal_mark(figures: Iterable[str]) -> str | None:
    """The one mark that these figures show, if any."""
    marks: set[str] = set()
    for figure in set(figures):
        try:
            found = readings(figure)
        except Unreadable:
            continue
        if len(found) == 1:
            marks.update(found)
    return marks.pop() if len(marks) == 1 else None
