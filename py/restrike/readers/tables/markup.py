"""Grids that are written as markup, and often saved under the name .xls: HTML tables, and Excel 2003's XML."""

import re
from html.parser import HTMLParser

from ...core.notes import refusal
from .merged import Merge, unmerged
from .sheet import FIELD, MAX_COLUMNS, MAX_SHEETS, UNCALCULATED, Format, Sheet, check_extent, stored
from .xml_parser import Attributes, Parser, local

_MAX_HTML_TAGS = 600_000
_BLOCKS = frozenset(("p", "div", "br", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6"))
_UNSEEN = ("script", "style", "title", "xml", "select")


class _Grid:
    """A sheet, as its cells come in order."""

    def __init__(self, name: str | None) -> None:
        self.name, self.line, self.column, self.width = name, 0, 0, 0
        self.rows: dict[int, list[str]] = {}
        self.merges: list[Merge] = []
        self._covered_until: dict[int, int] = {}

    def start_row(self, line: int | None = None) -> None:
        self.line, self.column = max(self.line + 1, line or 0), 0

    def add(self, text: str, across: int = 1, down: int = 1, column: int | None = None) -> None:
        """The next cell goes to the first column that no cell from above covers."""
        while self._covered_until.get(self.column, 0) >= self.line > 0:
            self.column += 1
        at = max(self.column, column or 0)
        self.column = at + across
        if down > 1:
            self.merges.append(Merge(self.line, self.line + down - 1, at))
            check_extent(len(self.merges), min(self.column, MAX_COLUMNS))
            self._covered_until |= dict.fromkeys(range(at, min(self.column, MAX_COLUMNS)), self.line + down - 1)
        if text:
            self.width = max(self.width, at + 1)
            check_extent(len(self.rows), self.width)
            row = self.rows.setdefault(self.line, [])
            row += [*[""] * (at - len(row)), text]

    def end_table(self) -> None:
        self.merges = [merge._replace(last=self.line) if merge.last > self.line else merge for merge in self.merges]
        self._covered_until = {}

    def sheet(self, format: Format) -> Sheet:
        return unmerged(Sheet(self.name, list(self.rows.values()), list(self.rows), format=format), self.merges)


def _count(text: str | None, default: int = 1) -> int:
    return int(text) if text and re.fullmatch(r" *[0-9]{1,9} *", text) else default


class _Html(HTMLParser):
    """All tables as one sheet, with the text between them as rows of one cell: that is how a spreadsheet opens it."""

    def __init__(self) -> None:
        super().__init__()
        self.grid, self.has_table = _Grid(None), False
        self._texts: list[str] = []
        self._span: tuple[int, int] | None = None  # Of the cell that is open.
        self._unseen: str | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _UNSEEN:
            self._unseen = self._unseen or tag
        self._break(tag)
        if tag == "tr":
            self.grid.start_row()
        elif tag in ("td", "th"):
            given, self.has_table = dict(attrs), True
            self._span = _count(given.get("colspan")) or 1, _count(given.get("rowspan")) or 1

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen:
            self._unseen = None
        self._break(tag)

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._texts.append(data)

    def _break(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table") or (tag in _BLOCKS and not self._span):
            self.flush()
        elif tag in _BLOCKS:
            self._texts.append(" ")
        if tag == "table":
            self.grid.end_table()

    def flush(self) -> None:
        """End the open cell, or the open line of text."""
        text = " ".join("".join(self._texts).split())
        if self._span:
            self.grid.add(text, *self._span)
        elif text:
            self.grid.start_row()
            self.grid.add(text)
        self._texts, self._span = [], None


def read_html(text: str) -> list[Sheet]:
    """No sheet, where the page has no table."""
    if text.count("<") > _MAX_HTML_TAGS:
        raise refusal(FIELD, "too_many_tags", most=_MAX_HTML_TAGS)
    lowered = text.lower()
    if lowered.rfind("<table") > lowered.rfind("</table"):  # The last figure may have lost digits.
        line, column = text.count("\n") + 1, len(text) - text.rfind("\n")
        raise refusal(FIELD, "file_broken", format="HTML", line=str(line), column=str(column))
    page = _Html()
    try:
        page.feed(text)
    except AssertionError:  # How html.parser reports a declaration that it does not know.
        line, column = page.getpos()
        raise refusal(FIELD, "file_broken", format="HTML", line=str(line), column=str(column + 1)) from None
    page.flush()
    return [page.grid.sheet("html")] if page.has_table else []


class _SpreadsheetMl:
    def __init__(self) -> None:
        self.grids: list[_Grid] = []
        self.texts: list[str] = []
        self._cell: Attributes = {}
        self._type: str | None = None
        self._value: str | None = None
        self._in_comment = False

    def start(self, tag: str, attributes: Attributes) -> None:
        tag, given = local(tag), {local(key): value for key, value in attributes.items()}
        if tag == "Worksheet":
            self.grids.append(_Grid(given.get("Name")))
            if len(self.grids) > MAX_SHEETS:
                raise refusal(FIELD, "too_many_tables", most=MAX_SHEETS)
        elif tag == "Row" and self.grids:
            self.grids[-1].start_row(_count(given.get("Index"), 0))
            self.grids[-1].line += _count(given.get("Span"), 0)
        elif tag == "Cell":
            self._cell, self._value = given, None
        elif tag == "Comment":
            self._in_comment = True
        elif tag == "Data" and not self._in_comment:
            self._type = given.get("Type")
            self.texts.clear()

    def end(self, tag: str) -> None:
        tag, cell = local(tag), self._cell
        if tag == "Comment":
            self._in_comment = False
        elif tag == "Data" and not self._in_comment:
            self._value = "".join(self.texts)
        elif tag == "Cell" and self.grids:
            across, down = (_count(cell.get(key), 0) + 1 for key in ("MergeAcross", "MergeDown"))
            self.grids[-1].add(self._text(), across, down, _count(cell.get("Index")) - 1)
        elif tag == "Worksheet":
            check_extent(0, 0, sum(len(grid.rows) * grid.width for grid in self.grids))

    def _text(self) -> str:
        value = self._value or ""
        if "Formula" in self._cell and (self._value is None or (not value.strip() and self._type != "String")):
            return UNCALCULATED
        if self._type == "DateTime":
            return value.partition("T")[0]
        if self._type == "Boolean" and value:
            return str(value != "0")
        try:
            return stored(float(value)) if self._type == "Number" else value
        except ValueError:
            return value


def read_spreadsheet_ml(text: str) -> list[Sheet]:
    """Every sheet."""
    book = _SpreadsheetMl()
    Parser(book.start, book.end, book.texts.append).parse(text.lstrip())
    check_extent(sum(len(grid.rows) for grid in book.grids), 0)
    return [grid.sheet("spreadsheetml") for grid in book.grids]
