"""What every format is read into: sheets of text cells, and the limits that bound the work."""

from collections.abc import Callable, Sequence, Set
from decimal import Decimal
from typing import Literal, NamedTuple

from ...core.exact import MAX_PLACES, places_of
from ...core.notes import refusal

FIELD = "series"
MAX_ROWS = 250_000
MAX_COLUMNS = 2_000
MAX_CELLS = 10_000_000  # Empty ones between filled ones count too: they take as much memory.
MAX_SHEETS = 1_000
UNCALCULATED = "=…"

_SPREADSHEET_DIGITS = ".15g"  # All that a spreadsheet keeps: a stored 22.389999999999997 is 22.39.
_RESIDUE_DIGITS = 13
_PLACES_KEPT = 10

Progress = Callable[[float], None]
Format = Literal["delimited", "aligned", "text", "json", "xml", "html", "spreadsheetml", "xlsx", "xls", "xlsb", "ods"]


class Stored(str):
    """A number that the file stores as one, written with a point. Unlike text in a cell, it is never ambiguous."""

    __slots__ = ()
    __hash__ = str.__hash__

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Stored) and str.__eq__(self, other)


class Sheet(NamedTuple):
    """A table's cells, or all of a text's.

    `lines` numbers the rows as the user's editor does; in JSON it counts the records. `separator` and `text` are
    those of a text file. Records of XML and JSON have their keys as the first row. They may lie `within` those of
    another sheet, whose values fill the `inherited` columns.
    """

    name: str | None
    rows: list[list[str]]
    lines: Sequence[int]
    separator: str | None = None
    text: str | None = None
    format: Format = "delimited"
    within: str | None = None
    inherited: Set[int] = frozenset()


def stored(value: float) -> str:
    """A binary number without the residue of arithmetic: 32.4 - 32.35 gives 0.0499999999999972, which is 0.05."""
    text = format(value, _SPREADSHEET_DIGITS)
    if not abs(value) < 1e15:  # Also infinity and NaN: no figure, and left for the reader to refuse.
        return text
    if len(text) < _RESIDUE_DIGITS and "e" not in text and value:
        return Stored(text) if "." in text else text
    number = Decimal(text)
    is_residue = len(number.as_tuple().digits) >= _RESIDUE_DIGITS or places_of(number) > MAX_PLACES
    if is_residue and places_of(number) > _PLACES_KEPT:
        text = format(number, f".{_PLACES_KEPT}f").rstrip("0").rstrip(".")
    elif "e" in text:
        text = format(number, "f")
    text = "0" if text == "-0" else text
    return Stored(text) if "." in text else text


def check_extent(rows: int, columns: int, cells: int = 0) -> None:
    """Refuse a table that is too large to read. `cells` are those of the file's other tables."""
    if rows > MAX_ROWS:
        raise refusal(FIELD, "too_many_rows", most=MAX_ROWS)
    if columns > MAX_COLUMNS:
        raise refusal(FIELD, "too_many_columns", count=columns, most=MAX_COLUMNS)
    if cells + rows * columns > MAX_CELLS:
        raise refusal(FIELD, "too_many_cells", most=MAX_CELLS)


def cell_name(line: int, column: int) -> str:
    """As a spreadsheet names it: line 3 of column 0 is A3."""
    letters, left = "", column + 1
    while left:
        left, letter = divmod(left - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{line}"
