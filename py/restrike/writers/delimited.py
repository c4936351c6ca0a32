"""A table as CSV, and as tab-separated text for pasting."""

import re
from collections.abc import Sequence
from itertools import repeat
from operator import is_, is_not

from ..core.exact import plain
from ..core.model import Adjustment
from ..messages import Wording
from .table import Cell, Table, series_table

# Excel parts cells by the list separator of the computer's region, which is ";" wherever the decimal mark is ",".
_SEPARATORS = {".": ",", ",": ";"}
_FORMULA_START = ("=", "+", "-", "@", "'", '"', "＝", "＋", "－", "＠")
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')


def to_csv(table: Table, mark: str) -> bytes:
    """With a byte-order mark, without which Excel misreads accents."""
    return _lines(table, mark, _SEPARATORS[mark]).encode("utf-8-sig", errors="replace")


def to_cells(table: Table, mark: str) -> bytes:
    """For the clipboard."""
    return _lines(table, mark, "\t").encode(errors="replace")


def to_book(adjustment: Adjustment) -> bytes:
    """The series alone, as a file that reads back in as they are."""
    return _lines(series_table(adjustment, Wording("en")), ".", ",").encode(errors="replace")


def _lines(table: Table, mark: str, separator: str) -> str:
    # The same column may stand twice, as a position does before and after.
    distinct = {id(cells): cells for cells in table.columns}
    written = {key: _column(cells, mark) for key, cells in distinct.items()}
    rows = zip(*(written[id(cells)] for cells in table.columns), strict=True)
    lines = [separator.join(map(_text, table.titles)), *map(separator.join, rows)]
    if table.totals:
        lines.append(separator.join(_cell(cell, mark) for cell in table.totals))
    return "\r\n".join([*lines, ""])


def _column(cells: Sequence[Cell], mark: str) -> Sequence[str]:
    """`_cell` for each, but a whole column at a time: a book may have 100,000 rows."""
    first = next((cell for cell in cells if cell is not None), None)
    if all(map(is_, cells, repeat(first))):
        return [_cell(first, mark)] * len(cells)
    if isinstance(first, str):
        return list(map({cell: _cell(cell, mark) for cell in set(cells)}.__getitem__, cells))
    is_full = all(map(is_not, cells, repeat(None)))
    figures = list(map(str, cells)) if is_full else ["" if cell is None else str(cell) for cell in cells]
    column = "\n".join(figures)
    if "E" in column:
        return [_cell(cell, mark) for cell in cells]
    return figures if mark == "." else column.replace(".", mark).split("\n")


def _cell(cell: Cell, mark: str) -> str:
    if cell is None:
        return ""
    return _text(cell) if isinstance(cell, str) else plain(cell).replace(".", mark)


def _text(text: str) -> str:
    """An apostrophe keeps text from being run as a formula, also by a spreadsheet that trims it first."""
    if text.lstrip().startswith(_FORMULA_START):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
