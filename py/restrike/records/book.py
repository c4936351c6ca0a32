"""A member's book, as it was read."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from ..core.model import Contract, Series
from ..core.notes import Finding, Phrase, Problem
from ..core.reconcile import Claim
from .quoting import quoted


class Column(NamedTuple):
    """`key` is how the user refers to it: its title, or its number. `side` is "call" or "put" in an option chain."""

    number: int  # From 1.
    title: str
    key: str
    role: str
    example: str
    side: str | None = None


class LeftOut(NamedTuple):
    """A row that gave no series. `reason` is a key under `left_out.`."""

    sheet: str | None
    line: int
    reason: str
    text: str


class Sources(NamedTuple):
    """Where the series of one contract stood in the file. Each sequence runs parallel to those series.

    `cells` has the columns that gave no fact, by title, as text. A series netted from trades has its first trade's.
    """

    sheets: Sequence[str | None] = ()
    lines: Sequence[int] = ()
    cells: Mapping[str, Sequence[str]] = {}


class Book(NamedTuple):
    """`series` and `sources` run parallel to the request's contracts, followed by those that the book `added`.

    `others` counts the rows of each (code, kind) that no contract took. `export` names a known export.
    """

    series: list[list[Series]]
    lots: dict[int, Decimal]
    claims: list[Claim]
    used: int
    left_out: list[LeftOut]
    others: dict[tuple[str, str], int]
    columns: list[Column]
    sheets_read: list[str]
    sheets_skipped: list[str]
    mark: str | None
    order: str | None
    problems: list[Problem]
    sources: Sequence[Sources] = ()
    added: Sequence[Contract] = ()
    findings: Sequence[Finding] = ()
    format: str = "delimited"
    export: str | None = None


def place(sheet: str | None, line: int, column: str | None = None, file_format: str = "delimited") -> Phrase:
    """Where a row or a cell is. JSON has records, not lines; it and XML have lists, not sheets."""
    unit = "record" if file_format == "json" else "line"
    at = Phrase(f"place.{unit}_cell" if column else f"place.{unit}", {"line": str(line), "column": quoted(column)})
    holder = "place.table" if file_format in ("json", "xml") else "place.sheet"
    return Phrase(holder, {"name": quoted(sheet), "place": at}) if sheet else at
