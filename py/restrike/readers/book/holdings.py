"""The parts of a file's tables, read and brought together as each contract's series."""

from collections.abc import Sequence
from decimal import Decimal

from ...core.model import Contract, Series
from ...core.notes import Finding
from ...core.reconcile import Claim
from ...records.book import Sources
from .cells import Cells
from .doubts import ask_about_unread
from .exports import is_statement
from .facts import Facts
from .hints import warnings_about
from .ledger import Ledger
from .options import Options
from .parts import Part
from .repeats import check_repeats, check_tables_of_trades, of_one_day, sums_only
from .series import Batch, claims_in, has_claims, lot_in, series_in
from .suspicions import ask_about_read
from .table import Table, picked
from .trades import netted, without_expired

_CARRIED = ("name", "underlying", "date", "volatility_percent")


class Holdings:
    """`series` and `sources` run parallel to the contracts."""

    def __init__(
        self, contracts: Sequence[Contract], parts: Sequence[Part], options: Options, cells: Cells, ledger: Ledger
    ) -> None:
        self.options, self.cells, self.ledger = options, cells, ledger
        self.lots: dict[int, Decimal] = {}
        self.claims: list[Claim] = []
        self._split_tables = {id(part.table) for part in parts if part.is_new}
        read = [self._read(one, [part for part in parts if part.contract == n]) for n, one in enumerate(contracts)]
        self.series = [[one for batch in batches for one in batch.series] for batches in read]
        self._check_accounts()
        self.sources = list(map(_sources, read))

    def _read(self, contract: Contract, parts: Sequence[Part]) -> list[Batch]:
        held = [part for part in parts if part.standing != "prices" and not part.is_new]
        batches, quotes = [], []
        for part in parts:
            is_spare = part.standing == "prices" and (held or is_statement(part.table.export))
            if (part.is_new or is_spare) and not has_claims(part):
                self.ledger.leave_out(part.table, part.rows, "new_class" if part.is_new else "prices")
                quotes += [] if part.is_new else self._quotes(part, contract)
            elif part.is_new:
                self._batch(part, contract)
            else:
                batches.append(self._batch(part, contract))
        if held and held[0].standing != "positions":
            batches = self._netted(batches, held[0].standing)
        else:
            batches = [sums_only(batch, self.ledger) for batch in batches] if self.options.rows == "sums" else batches
            check_repeats(batches, self.options, self.ledger)
        batches = [_with_prices(batch, quotes) for batch in batches] if quotes else batches
        for batch in batches if contract.kind == "future" else ():
            unpriced = batch.only([n for n, one in enumerate(batch.series) if one.settlement_price is None])
            if unpriced.series:
                self._facts(unpriced.part).require("settlement_price")
        return batches

    def _check_accounts(self) -> None:
        count = len([one for series in self.series for one in series if one.account is None and one.position])
        if count and any(one.account is not None and one.position for series in self.series for one in series):
            self.ledger.findings.append(Finding("account_missing", "warning", {"count": count}))

    def _facts(self, part: Part) -> Facts:
        return Facts(part.table, part.rows, self.cells, self.ledger)

    def _batch(self, part: Part, contract: Contract) -> Batch:
        facts = self._facts(part)
        batch = Batch(part, series_in(facts, part, contract, self.options))
        self.ledger.used += part.table.rows_in_file(part.rows)
        splits = id(part.table) in self._split_tables or "new_lot" in part.table.sources
        self.claims += claims_in(facts, batch, contract, splits=splits)
        if part.is_new:
            return batch
        self._take_lot(facts, part, contract)
        lot, positions = self.lots.get(part.contract, contract.lot), [one.position for one in batch.series]
        ask_about_read(facts, batch.series, self.options)
        ask_about_unread(facts, positions, lot, are_trades=part.standing == "trades")
        if not self.ledger.has_problems:
            self.ledger.findings += warnings_about(facts, positions, lot)
        return of_one_day(facts, batch, self.options.rows) if part.standing == "positions" else batch

    def _take_lot(self, facts: Facts, part: Part, contract: Contract) -> None:
        if lot := lot_in(facts, contract.lot_size or self.lots.get(part.contract)):
            self.lots[part.contract] = lot

    def _quotes(self, part: Part, contract: Contract) -> list[Series]:
        """A table of prices or instruments beside the positions may give their settlement prices and their lot."""
        facts = self._facts(part)
        self._take_lot(facts, part, contract)
        return series_in(facts, part, contract, self.options) if facts.columns("settlement_price") else []

    def _netted(self, batches: Sequence[Batch], standing: str) -> list[Batch]:
        if standing == "trades":
            check_tables_of_trades(batches, self.options, self.ledger)
            batches = [without_expired(batch, self.cells, self.ledger) for batch in batches]
        found = netted(batches, self.ledger)
        if standing == "trades":
            rows, left = (sum(len(batch.series) for batch in some) for some in (batches, found))
            self.ledger.findings.append(Finding("trades_netted", "warning", {"count": rows, "positions": left}))
        return found


def _with_prices(batch: Batch, quotes: Sequence[Series]) -> Batch:
    """A series takes a price only from a quote of its own, and only where the quotes agree."""
    prices: dict[object, set[Decimal | None]] = {}
    for quote in quotes:
        if quote.settlement_price is not None:
            prices.setdefault(_listing(quote), set()).add(quote.settlement_price)

    def priced(series: Series) -> Series:
        found = prices.get(_listing(series), set())
        is_known = series.settlement_price is None and len(found) == 1
        return series._replace(settlement_price=next(iter(found))) if is_known else series

    return Batch(batch.part, list(map(priced, batch.series)))


def _listing(series: Series) -> object:
    return series.expiry, series.put_call, series.strike


def _sources(batches: Sequence[Batch]) -> Sources:
    sheets: list[str | None] = []
    lines: list[int] = []
    cells: dict[str, list[str]] = {}
    for (table, rows, *_), _ in batches:
        for title, column in _carried(table).items():
            carried = cells.setdefault(title, [])
            carried += [""] * (len(lines) - len(carried))
            carried += picked(column, rows)
        sheets += [table.sheet] * len(rows)
        lines += [table.lines[row] for row in rows]
    for carried in cells.values():
        carried += [""] * (len(lines) - len(carried))
    return Sources(sheets, lines, cells)


def _carried(table: Table) -> dict[str, Sequence[str]]:
    """The columns that the result does not repeat in its own."""
    named = [source for role in _CARRIED for source in table.sources.get(role, ()) if source.key]
    return {one.key: one.cells for one in named} | {one.key: one.cells for one in table.unread}
