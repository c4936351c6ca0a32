"""What every format is read into: sheets of text cells."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

FIELD = "series"
MAX_ROWS = 250_000
MAX_COLUMNS = 300

Progress = Callable[[float], None]


class Stored(str):
    """A workbook's number, written with a point. Unlike text in a cell, it is never ambiguous."""

    __slots__ = ()
    __hash__ = str.__hash__

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Stored) and str.__eq__(self, other)


class Sheet(NamedTuple):
    """`lines` numbers the rows as the user's editor does. `separator` is None for a workbook or a single column."""

    name: str | None
    rows: list[list[str]]
    lines: Sequence[int]
    separator: str | None = None
    text: str | None = None
