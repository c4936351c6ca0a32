"""A member's book, read as the series of a request's contracts (docs/books.md).

`layout` finds the tables, `parts` decides which rows count and whose they are, and `holdings` reads them. The
`ledger` accounts for every row on the way.
"""

from collections.abc import Sequence
from itertools import chain

from ...core.model import Contract
from ...core.notes import Finding, Phrase, Problem
from ...records.book import Book
from ...records.quoting import quoted
from ..tables.sheet import FIELD, Progress, Sheet
from ..values.text import fold
from ..vocabulary.titles import POSITIONS
from .cells import Cells
from .exports import export_with_sheets
from .holdings import Holdings
from .layout import Layout
from .ledger import Ledger
from .options import ALL_SHEETS, MARKS, Options, about_classes, about_setting, about_sheets, asked
from .parts import counted_rows, parts_of
from .routing import Router
from .tables import with_answers

__all__ = ["Options", "read_book"]

_MOST_NAMED = 10


def read_book(
    sheets: Sequence[Sheet], contracts: Sequence[Contract], options: Options, progress: Progress = lambda _: None
) -> Book:
    """Read every row, or say why not. Problems are in the book, so that its columns can be shown with them."""
    ledger, filled = Ledger(), [sheet for sheet in sheets if sheet.rows]
    wanted = [one for one in filled if options.sheet in (None, ALL_SHEETS) or _is_named(one, options.sheet or "")]
    codes = {code.upper() for contract in contracts for code in (contract.code, contract.new_code) if code}
    chosen = {fold(key): role for key, role in options.columns.items()}
    layout = Layout(chosen, codes, ledger, any_table=options.rows is not None)
    export = export_with_sheets(filled)
    read = [sheet.name for sheet in wanted if layout.add(sheet, export, alone=len(wanted) == 1)]
    layout.close()
    progress(0.4)
    cells = Cells(wanted, MARKS.get(options.decimal or ""), options.date_order)
    cells.counts += [one.cells for table in layout.tables for role in POSITIONS for one in table.sources.get(role, ())]
    counted = counted_rows([with_answers(table, options.classes) for table in layout.tables], options.rows, ledger)
    router = Router(contracts, [one.group for one in counted], options.classes, cells)
    parts = parts_of(counted, router, ledger)
    progress(0.6)
    holdings = Holdings(router.contracts, parts, options, cells, ledger)
    if options.rows is None and any(part.standing == "trades" for part in parts) and layout.has_earlier_positions:
        ledger.problem(asked(Problem(FIELD, "trades_of_a_period"), about_setting("rows", "trades")))
    progress(1)
    problems = ledger.problems() or ([] if ledger.used else [_nothing_read(filled, wanted, layout, ledger)])
    return Book(
        series=holdings.series,
        lots=holdings.lots,
        claims=holdings.claims,
        used=ledger.used,
        left_out=sorted(ledger.left_out, key=lambda row: (row.sheet or "", row.line)),
        others=dict(ledger.others),
        columns=list(layout.columns.values()),
        sheets_read=[name for name in read if name],
        sheets_skipped=[sheet.name for sheet in filled if sheet.name and sheet.name not in read],
        mark=cells.mark,
        order=cells.order,
        problems=problems,
        sources=holdings.sources,
        added=router.contracts[len(contracts) :],
        findings=[*_distinct(ledger.findings), *_sheets_joined(holdings)],
        format=sheets[0].format if sheets else "delimited",
        export=next(iter(layout.exports), None),
    )


def _is_named(sheet: Sheet, name: str) -> bool:
    return fold(sheet.name or "") == fold(name)


def _distinct(findings: Sequence[Finding]) -> list[Finding]:
    return list({repr(finding): finding for finding in findings}.values())


def _sheets_joined(holdings: Holdings) -> list[Finding]:
    names = list(dict.fromkeys(chain.from_iterable(sources.sheets for sources in holdings.sources)))
    return [Finding("sheets_joined", "warning", {"sheets": names[:_MOST_NAMED]})] if len(names) > 1 else []


def _nothing_read(filled: Sequence[Sheet], wanted: Sequence[Sheet], layout: Layout, ledger: Ledger) -> Problem:
    """The likeliest cause."""
    reasons = {row.reason for row in ledger.left_out}
    if reasons & {"closed", "expired"}:
        return Problem(FIELD, "all_closed")
    if names := list(dict.fromkeys(name for (name, _), _ in ledger.others.most_common() if name))[:_MOST_NAMED]:
        problem = Problem(FIELD, "no_rows_for_contracts", {"codes": list(map(quoted, names))})
        return problem._replace(choices=about_classes(*((name, "ours") for name in names)).choices)
    if "trades" in reasons:
        return asked(Problem(FIELD, "only_in_trades"), about_setting("rows", "trades"))
    if layout.exports:
        return Problem(FIELD, "export_without_series", {"export": Phrase(f"export.{layout.exports[0]}")})
    if filled and len(wanted) != 1 and not layout.tables:
        sheets = [sheet.name or "" for sheet in filled[: _MOST_NAMED * 2]]
        return asked(
            Problem(f"{FIELD}.sheet", "choose_sheet", {"sheets": list(map(quoted, sheets))}), about_sheets(sheets)
        )
    if layout.other_tables and not layout.tables:
        return asked(Problem(FIELD, "only_other_tables"), about_setting("rows", "positions", "trades"))
    return Problem(FIELD, "no_options_or_futures" if reasons & {"share", "not_a_series"} else "no_rows")
