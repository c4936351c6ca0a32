"""A member's book: a CSV file, pasted cells or a workbook, read as the series of a request's contracts.

`grid` makes cells, `tables` finds the tables among them, and `rows` reads them (docs/books.md).
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...core.model import Contract, Request, Series
from ...core.notes import Choice, Finding, Phrase, Problem, Refusal
from ...core.reconcile import Claim
from ..tables.grid import FIELD, Progress, Sheet
from ..values.text import fold, quoted
from .cells import Cells
from .columns import Column, unread_counts
from .headings import classes_named
from .routing import Router
from .rows import MAX_PROBLEMS, Rows, prepared
from .tables import TOTAL, Layout, LeftOut

MARKS = {"point": ".", "comma": ","}
ORDERS = ("dmy", "mdy")


class Options(NamedTuple):
    """The user's answers where the file is ambiguous. `columns` maps a title or a number to a role."""

    decimal: str | None = None
    date_order: str | None = None
    sheet: str | None = None
    columns: Mapping[str, str] = {}


class Book(NamedTuple):
    """`series` runs parallel to the contracts. `others` counts the rows of each (code, kind) that no contract took."""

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

    def joined(self, request: Request) -> Request:
        """The request with the book's series after its own. Raises `Refusal` if any row could not be read."""
        if self.problems:
            raise Refusal(self.problems)
        contracts = (
            contract._replace(series=[*contract.series, *series], lot_size=contract.lot_size or self.lots.get(n))
            for n, (contract, series) in enumerate(zip(contracts_of(request), self.series, strict=True))
        )
        return request._replace(contracts=tuple(contracts))

    def findings(self, request: Request) -> Iterator[Finding]:
        """What a reader should know about how the book went into this request."""
        if count := self._held_twice(request):
            yield Finding("held_twice", "warning", {"count": count})
        if count := sum(row.reason not in ("text", "total") for row in self.left_out):
            yield Finding("rows_left_out", "warning", {"count": count})
        if unread := unread_counts(self.columns):
            yield Finding("no_position_column", "warning", {"columns": [quoted(one.key) for one in unread[:5]]})
        if self.sheets_skipped:
            yield Finding("sheets_skipped", "warning", {"sheets": self.sheets_skipped[:10]})
        if len(self.sheets_read) > 1:
            yield Finding("sheets_joined", "warning", {"sheets": self.sheets_read[:10]})

    def _held_twice(self, request: Request) -> int:
        """How many of the request's own positions are in a series that the book has a position in too."""
        count = 0
        for contract, series in zip(contracts_of(request), self.series, strict=True):
            if own := [one[:3] for one in contract.series if one.position]:
                listed = {one[:3] for one in series if one.position}
                count += sum(one in listed for one in own)
        return count


def contracts_of(request: Request) -> Sequence[Contract]:
    """A request without contracts has one option class for a book to join."""
    return request.contracts or (Contract("option"),)


def read_book(
    sheets: Sequence[Sheet], contracts: Sequence[Contract], options: Options, progress: Progress = lambda _: None
) -> Book:
    """Read every row, or say why not. Problems are in the book, so that its columns can be shown with them."""
    known = {contract.code.upper() for contract in contracts if contract.code}
    layout = Layout({fold(key): role for key, role in options.columns.items()}, known)
    filled = [sheet for sheet in sheets if sheet.rows]
    wanted = [sheet for sheet in filled if options.sheet is None or fold(sheet.name or "") == fold(options.sheet)]
    read = [sheet.name for sheet in wanted if layout.add(sheet, titled_only=len(wanted) > 1)]
    progress(0.3)
    named = classes_named([(*reversed(table.titles), table.sheet or "") for table in layout.tables], known)
    tables = list(map(prepared, layout.tables, named))
    progress(0.5)
    cells = Cells(wanted, MARKS.get(options.decimal or ""), options.date_order)
    codes: defaultdict[str, set[str | None]] = defaultdict(set)
    for table in tables:
        for code, kind in set(zip(table.cells["code"], table.cells["kind"], strict=True)):
            if code and not TOTAL.match(fold(code)):
                codes[code].add(kind or "future")
        for role in ("position", "long", "short"):
            cells.counts.update(table.cells.get(role, ()))
    rows = Rows(Router(contracts, dict(codes)), cells)
    for table in tables:
        rows.add(table, rows.router.named_in((*table.titles, table.sheet or "")))
    progress(1)
    problems = [*layout.problems[:MAX_PROBLEMS], *sorted(rows.problems, key=_line)]
    if unlisted := rows.unlisted + max(0, len(layout.problems) - MAX_PROBLEMS):
        problems.append(Problem(FIELD, "more_problems", {"count": unlisted}))
    if not problems and not rows.used:
        problems = [_nothing_read(filled, wanted, tables != [], sorted(codes))]
    return Book(
        rows.series,
        rows.lots,
        rows.claims,
        rows.used,
        sorted([*layout.left_out, *rows.left_out], key=lambda row: (row.sheet or "", row.line)),
        dict(rows.others),
        list({column.key: column for columns in layout.columns.values() for column in columns}.values()),
        [name for name in read if name],
        [sheet.name for sheet in filled if sheet.name and sheet.name not in read],
        cells.mark,
        cells.order,
        [problem._replace(choices=_CHOICES.get(problem.field, ())) for problem in problems],
    )


_CHOICES = {
    f"{FIELD}.decimal": tuple(Choice(Phrase(f"choice.{name}"), name) for name in MARKS),
    f"{FIELD}.date_order": tuple(Choice(Phrase(f"choice.{name}"), name) for name in ORDERS),
}


def _line(problem: Problem) -> int:
    at = problem.place
    while at and isinstance(inner := at.values.get("place"), Phrase):
        at = inner
    return int(str(at.values["line"])) if at else 0


def _nothing_read(filled: Sequence[Sheet], wanted: Sequence[Sheet], has_tables: bool, codes: list[str]) -> Problem:
    if filled and len(wanted) != 1 and not has_tables:
        return Problem(f"{FIELD}.sheet", "choose_sheet", {"sheets": [quoted(sheet.name) for sheet in filled[:20]]})
    if codes:
        return Problem(FIELD, "no_rows_for_contracts", {"codes": [quoted(code) for code in codes[:10]]})
    return Problem(FIELD, "no_rows")
