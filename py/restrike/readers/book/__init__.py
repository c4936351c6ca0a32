"""A member's book: a CSV file, pasted cells or a workbook, read as the series of a request's contracts.

`grid` makes cells, `tables` finds the tables among them, and `rows` reads them (docs/books.md).
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...core.model import Contract
from ...core.model import Request as Request
from ...core.model import Series as Series
from ...core.notes import Choice, Phrase, Problem
from ...core.notes import Finding as Finding
from ...core.notes import Refusal as Refusal
from ...records.book import Book
from ...records.book import Column as Column
from ...records.book import LeftOut as LeftOut
from ...records.quoting import quoted
from ..tables.sheet import FIELD, Progress, Sheet
from ..values.text import fold
from .cells import Cells
from .headings import classes_named
from .routing import Router
from .rows import MAX_PROBLEMS, Rows, prepared
from .tables import TOTAL, Layout

MARKS = {"point": ".", "comma": ","}
ORDERS = ("dmy", "mdy")


class Options(NamedTuple):
    """The user's answers where the file is ambiguous. `columns` maps a title or a number to a role."""

    decimal: str | None = None
    date_order: str | None = None
    sheet: str | None = None
    columns: Mapping[str, str] = {}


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
