"""A table with the meaning of its columns: what every layout is brought to before its rows are read."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Source(NamedTuple):
    """A fact for each row, as text: a column, a part of the names in a column, or what headings say.

    `key` is how the user refers to the column and `label` how a message does. Headings have neither.
    """

    key: str
    label: str
    cells: Sequence[str]
    settled: bool = True  # False where nothing but its title or its cells gave it the role.


class Unread(NamedTuple):
    """A column that gives no fact. It is `settled` where the user or a known export has said so."""

    key: str
    title: str
    cells: Sequence[str]
    settled: bool


class Table(NamedTuple):
    """Each role has all its `sources`, which run parallel to `lines`. A row of a chain is two here: see `per_row`.

    `kind` is "positions", "trades", "lots" (of positions), "prices" (series without a quantity) or "other".
    """

    sheet: str | None
    lines: Sequence[int]
    sources: Mapping[str, Sequence[Source]]
    kind: str = "prices"
    unread: Sequence[Unread] = ()
    per_row: int = 1
    name: str = ""
    format: str = "delimited"
    export: str | None = None

    def rows_in_file(self, rows: Sequence[int]) -> int:
        """How many of the file's rows these are."""
        return len(rows) if self.per_row == 1 else len({row // self.per_row for row in rows})

    def first(self, *roles: str) -> Source | None:
        """The first source of the first of these roles that has one."""
        return next((self.sources[role][0] for role in roles if role in self.sources), None)


def picked(cells: Sequence[str], rows: Sequence[int]) -> Sequence[str]:
    """The cells of these rows. A range stands for all of them."""
    return cells if isinstance(rows, range) else [cells[row] for row in rows]
