"""Finds the tables that have a series a row, and the lines that belong to each."""

import re

from ....core.model import Kind
from ....records.attachment import Attachment
from ...tables.ladder import heading_of
from .cells import GAP, RULES, WORDS, Cell, lines_of, split
from .rows import Heading, Line, Table, read_table
from .titles import MOST_LINES, Titles, find_titles
from .words import says

_WORD_AND_CODE = re.compile(r"(?<!\w)(\w+)[*:]* +[*(]*(?=([A-Z][A-Z0-9]{1,4})\b)")
_ASIDE = re.compile(r" *\([^()]* [^()]*\)")  # Several words, as in "Options (COB & Flex) ABC".
_FIGURE = re.compile(r"(?<![\w.])[0-9]+(?:\.[0-9]+)?")
_SMALL_WORD = re.compile(r"(?<![\w'])[a-z]{2,}")
_MOST_SMALL_WORDS = 3  # "call", a month, "shares": a line with more is a sentence.
_LONGEST_LINE = 1000
_MOST_BETWEEN = 12  # The lines of a page's foot and of the next page's head.


def read_columns(text: str) -> Attachment:
    """Titles under which no row can be read are left to the other readers."""
    finder = _Finder()
    for line in lines_of(text):
        if line.text.strip(RULES) and len(line.text) < _LONGEST_LINE:
            finder.take(line)
    return Attachment.joined([found for table in finder.tables if (found := read_table(table)).rows])


def named_class(text: str) -> tuple[Kind, str] | None:
    """The class of a heading such as "Individual Equity Options ABC"."""
    for word, code in reversed(_WORD_AND_CODE.findall(_ASIDE.sub(" ", text[-200:]))):
        if code != "ISIN" and (says(word, "option") or says(word, "future")):
            return "future" if says(word, "future") else "option", code
    return None


def _has_figures(line: Cell) -> bool:
    return len(_FIGURE.findall(line.text)) > 1 and len(_SMALL_WORD.findall(line.text)) <= _MOST_SMALL_WORDS


class _Finder:
    """Goes down the text. A table stays open over a page break, until other titles or prose end it."""

    def __init__(self) -> None:
        self.tables: list[Table] = []
        self.table: Table | None = None
        self.heading = Heading()
        self.above: list[Cell] = []  # The lines since the last row.
        self.expiries: list[str] = []  # Those that stand on lines of their own, since the last row.
        self.expiry_lines: list[Cell] = []

    def take(self, line: Cell) -> None:
        if (heading := heading_of(line.text)) and heading[0]:
            self.expiries += heading[0]
            self.expiry_lines.append(line)
            return
        if self.above and _has_figures(line) and (titles := find_titles(self.above, line)):
            self._open(titles)
        if len(self.expiries) > 1 and self.table and "expiry" not in self.table.titles.roles:
            self.table = None  # The expiries stand side by side.
        if self.table and (cells := self._row(line, self.table.titles)) is not None:
            self.heading = self.heading._replace(expiry=self.expiries[-1]) if self.expiries else self.heading
            self.table.lines.append(Line(line, cells, self.heading))
            self.table.headings.extend(self.expiry_lines)
            self.above, self.expiries, self.expiry_lines = [], [], []
        else:
            self._other(line)

    def _open(self, titles: Titles) -> None:
        self.table = Table(titles, self.above[-titles.height :], [])
        self.tables.append(self.table)

    def _row(self, line: Cell, titles: Titles) -> list[Cell] | None:
        """The cells of a line that is meant as a row, whether they fit the titles or not."""
        cells = split(line, titles.separator)
        if titles.separator == GAP and len(cells) < len(titles.roles) == len(words := split(line, WORDS)):
            cells = words
        figures = [cell.text for cell in cells if cell.is_figure]
        is_aligned = titles.separator in (GAP, WORDS)
        if not is_aligned and len(cells) == len(titles.roles) and figures and len(cells) > 2:
            return cells
        has_decimals = any(not figure.isdigit() for figure in figures)
        fits = len(cells) == len(titles.roles) and len(figures) > 1
        if len(cells) < 2 or len(_SMALL_WORD.findall(line.text)) > _MOST_SMALL_WORDS:
            return None
        is_page_number = says(line.text, "page")
        return cells if (fits and not is_page_number) or (has_decimals and _has_figures(line)) else None

    def _other(self, line: Cell) -> None:
        self.above.append(line)
        if named := named_class(line.text):
            if self.heading.kind not in (None, named[0]):
                self.table = None
            self.heading = Heading(*named)
        if self.table and (len(self.above) > _MOST_BETWEEN or _is_other_titles(line, self.table.titles)):
            self.table = None
        if self.table is None and self.expiry_lines:
            since = sum(one.start > self.expiry_lines[-1].start for one in self.above[-MOST_LINES - 1 :])
            if since > MOST_LINES and len(_SMALL_WORD.findall(line.text)) > _MOST_SMALL_WORDS:
                self.expiries, self.expiry_lines = [], []


def _is_other_titles(line: Cell, titles: Titles) -> bool:
    if any(map(str.isdigit, line.text)):
        return False
    cells = [cell for cell in split(line, titles.separator) if cell.text]
    is_as_wide = len(cells) == len(titles.roles) and titles.separator != WORDS
    return is_as_wide or (len(cells) > 1 and (says(line.text, "before") or says(line.text, "after")))
