"""The result as one flat table for a spreadsheet. `readers.book` reads it back in."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import repeat
from operator import is_not, itemgetter
from typing import NamedTuple

from ..core.cash import total
from ..core.model import AdjustedContract, Adjustment, Contract, Series
from ..messages import Wording
from ..records.book import Book
from ..records.outcome import Outcome
from .accounts import is_estimate
from .methods import wording_of
from .methods.base import Cell as Cell

Columns = Mapping[str, Sequence[Cell]]  # A column holds text or figures, never both.

# Programs rely on this order. Every other column follows these.
_FIRST = (
    *("code", "put_call", "expiry", "strike", "adjusted_strike", "ratio", "lot_size", "adjusted_lot_size", "position"),
    *("kept_lot", "kept_position", "new_code", "new_lot", "new_position"),
    *("settlement_price", "reference_price", "next_settlement_price", "equalisation", "variation_margin", "account"),
)


class Table(NamedTuple):
    """Columns under their titles. `totals` is a last row, where there is one."""

    titles: Sequence[str]
    columns: Sequence[Sequence[Cell]]
    totals: Sequence[Cell] = ()


def titled(columns: Columns, say: Wording) -> Table:
    """From columns by their key."""
    return Table([say(f"column.{key}") for key in columns], list(columns.values()))


def filled(columns: Columns) -> dict[str, Sequence[Cell]]:
    """Without the columns that are empty."""
    return {key: cells for key, cells in columns.items() if any(map(is_not, cells, repeat(None)))}


def type_names(contract: Contract, say: Wording) -> dict[str | None, str]:
    """What the column "Type" says, by a series' `put_call`."""
    return {"call": say("option.call"), "put": say("option.put"), None: say(f"kind.{contract.kind}")}


def result_table(outcome: Outcome, say: Wording) -> Table:
    """A row a series, and a last row with the cash totals. Without any series, a row a contract."""
    adjustment = outcome.adjustment
    results = [result for result in adjustment.contracts if result.prices] or adjustment.contracts
    columns = _stacked([_result_columns(adjustment, result, say) for result in results])
    if not results:
        return _event_table(adjustment, say)
    columns |= _account_totals(adjustment, columns.get("account", ()))
    table = titled(columns, say)
    totals = _totals(adjustment, list(columns), say)
    carried = _carried(adjustment, outcome.book, table.titles, say) if outcome.book else {}
    if totals:
        totals += [None] * len(carried)
    return Table([*table.titles, *carried], [*table.columns, *carried.values()], totals)


def _event_table(adjustment: Adjustment, say: Wording) -> Table:
    event = {say("label.event"): say(f"event.{adjustment.request.event.type}")}
    figures: Mapping[str, Cell] = dict(wording_of(adjustment, say).figures()) or event
    return Table(list(figures), [[value] for value in figures.values()])


def series_table(adjustment: Adjustment, say: Wording) -> Table:
    """The series alone, as they were given."""
    contracts = [result.contract for result in adjustment.contracts if result.prices]
    return titled(_stacked([_given(contract, say) for contract in contracts]), say)


def accounts_table(adjustment: Adjustment, say: Wording) -> Table:
    """A row an account, with its cash."""
    accounts = adjustment.accounts
    series = (one for result in adjustment.contracts for one in result.contract.series)
    estimated = {one.account for one in series if one.position and is_estimate(adjustment, one)}
    columns: Columns = {
        "account": [one.account or say("accounts.unnamed") for one in accounts],
        "account_total": [one.total_cash for one in accounts],
        "without_cash": [one.without_cash or None for one in accounts],
        "remark": [say("accounts.estimate") if one.account in estimated else None for one in accounts],
    }
    return titled(filled(columns), say)


def _given(contract: Contract, say: Wording) -> dict[str, Sequence[Cell]]:
    series = contract.series or [Series()]
    given = {key: list(map(itemgetter(n), series)) for n, key in enumerate(Series._fields)}
    types = list(map(type_names(contract, say).__getitem__, given["put_call"]))
    return {**given, "put_call": types, "code": [contract.code] * len(series)}


def _result_columns(adjustment: Adjustment, result: AdjustedContract, say: Wording) -> Columns:
    words, columns = wording_of(adjustment, say), _given(result.contract, say)
    count = len(columns["code"])
    same: dict[str, Cell] = {"lot_size": result.contract.lot, **words.constants(result)}
    if result.prices:
        columns |= {result.price_name: result.prices, **words.columns(result), result.cash_name: result.cash}
    if adjustment.is_estimate:
        estimate = say("accounts.estimate")
        columns["remark"] = [estimate if is_estimate(adjustment, one) else None for one in result.contract.series]
    if any(part.is_new or part.per_contract > 1 for part in result.classes):
        for part in result.classes:
            name = "new" if part.is_new else "kept"
            same[f"{name}_lot"] = part.lot_size
            if part.is_new:
                same["new_code"] = part.code
            columns[f"{name}_position"] = _times(columns["position"], part.per_contract)
    return columns | {key: [value] * count for key, value in same.items()}


def _times(positions: Sequence[Cell], factor: int) -> Sequence[Cell]:
    return positions if factor == 1 else [held and held * factor for held in positions]


def _stacked(contracts: Sequence[Columns]) -> dict[str, Sequence[Cell]]:
    """The contracts' rows below each other."""
    counts = [len(columns["code"]) for columns in contracts]
    parts = list(map(filled, contracts))
    present = [key for part in parts for key in part]
    keys = dict.fromkeys([*(key for key in _FIRST if key in present), *present])
    return {key: _joined([part.get(key, ()) for part in parts], counts) for key in keys}


def _joined(runs: Sequence[Sequence[Cell]], counts: Sequence[int]) -> Sequence[Cell]:
    """A run that is too short starts with empty cells: a request's own series come before its book's."""
    if len(runs) == 1 and len(runs[0]) == counts[0]:
        return runs[0]
    cells: list[Cell] = []
    for run, count in zip(runs, counts, strict=True):
        cells += [None] * (count - len(run))
        cells += run
    return cells


def _account_totals(adjustment: Adjustment, accounts: Sequence[Cell]) -> Columns:
    """On each account's first row alone, so that the column adds up, and a filter on it lists the accounts."""
    if all(one.total_cash is None for one in adjustment.accounts):
        return {}
    first_rows = dict(zip(reversed(accounts), reversed(range(len(accounts))), strict=True))
    cash: list[Cell] = [None] * len(accounts)
    lacking = cash.copy()
    for one in adjustment.accounts:
        row = first_rows[one.account]
        cash[row], lacking[row] = one.total_cash, one.without_cash or None
    return filled({"account_total": cash, "without_cash": lacking})


def _totals(adjustment: Adjustment, keys: Sequence[str], say: Wording) -> list[Cell]:
    results = adjustment.contracts
    names = {result.cash_name for result in results if result.total_cash is not None}
    if not names:
        return []
    sums = {name: total([result.total_cash for result in results if result.cash_name == name]) for name in names}
    label = say("column.total")
    if lacking := sum(map(_without_cash, results)):
        held = sum(1 for result in results if result.has_cash for series in result.contract.series if series.position)
        label = say("column.total.partial", covered=held - lacking, positions=held)
    cells: dict[str, Cell] = {**sums, "remark": say("accounts.estimate") if adjustment.is_estimate else None}
    return [label, *map(cells.get, keys[1:])]


def _without_cash(result: AdjustedContract) -> int:
    if not result.has_cash or all(map(is_not, result.cash, repeat(None))):
        return 0
    return sum(
        1 for one, cash in zip(result.contract.series, result.cash, strict=True) if cash is None and one.position
    )


def _carried(adjustment: Adjustment, book: Book, taken: Sequence[str], say: Wording) -> Columns:
    """The book's other columns by title, after the line that each row came from. The reader skips all of these."""
    titles = list(dict.fromkeys(title for source in book.sources for title in source.cells))
    if not titles:
        return {}
    counts = [len(result.prices) for result in adjustment.contracts]
    places = {say("column.source_line"): _joined([source.lines for source in book.sources], counts)}
    if len(book.sheets_read) > 1:
        places[say("column.source_sheet")] = _joined([source.sheets for source in book.sources], counts)
    others = [_joined([source.cells.get(title, ()) for source in book.sources], counts) for title in titles]
    return places | dict(zip(_distinct(titles, [*taken, *places], say), others, strict=True))


def _distinct(titles: Iterable[str], taken: Iterable[str], say: Wording) -> Iterator[str]:
    """A program that reads by title must not take the book's "Strike" for ours."""
    used = {title.casefold() for title in taken}
    for title in titles:
        while title.casefold() in used:
            title = say("column.of_book", title=title)
        used.add(title.casefold())
        yield title
