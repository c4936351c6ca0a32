"""One part of a table to series, with its lot and the user's own figures to compare."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import repeat
from operator import itemgetter
from typing import NamedTuple

from ...core.model import Contract, Series
from ...core.reconcile import Claim, Figure
from ..values.numbers import Unreadable
from ..vocabulary.titles import OWN_FIGURES, POSITIONS
from .cells import read_account
from .facts import Facts
from .options import Options
from .parts import Part
from .quantities import positions_in

_CLAIMS: dict[str, dict[str, Figure]] = {
    "option": {"adjusted_strike": "price", "equalisation": "cash"},
    "future": {"reference_price": "price", "adjusted_strike": "price", "variation_margin": "cash"},
}

HOLDING = itemgetter(0, 1, 2, 6)  # What makes two series the same holding: expiry, type, strike and account.


class Batch(NamedTuple):
    """A part's series, which run parallel to its rows."""

    part: Part
    series: Sequence[Series]

    def only(self, indexes: Sequence[int]) -> "Batch":
        """Some of them."""
        return Batch(self.part._replace(rows=[self.part.rows[n] for n in indexes]), [self.series[n] for n in indexes])


def series_in(facts: Facts, part: Part, contract: Contract, options: Options) -> list[Series]:
    """One for each row."""
    cells, is_option = facts.cells, contract.kind == "option"
    nothing = [None] * len(part.rows)
    if part.standing == "trades":
        facts.require(*POSITIONS)
    expiries = facts.expiries()
    if not is_option:
        facts.require_names_read(expiries)
    columns = (
        expiries,
        facts.types() if is_option else nothing,
        facts.strikes(options.strikes) if is_option else nothing,
        facts.read("settlement_price", cells.price),
        nothing if is_option else facts.read("next_settlement_price", cells.price),
        positions_in(facts),
        facts.read("account", read_account),
        facts.read("volatility_percent", cells.volatility) if is_option and options.with_values else nothing,
        facts.read("published_value", cells.price) if options.with_values else nothing,
    )
    return list(map(tuple.__new__, repeat(Series), zip(*columns, strict=True)))  # Twice as quick as `Series`.


def lot_in(facts: Facts, expected: Decimal | None) -> Decimal | None:
    """The file's lot, which must be the `expected` one if there is one. One class has one lot."""
    if not (columns := facts.columns("lot_size")):
        return None
    lots = facts.read("lot_size", facts.cells.lot)
    expected = expected or next(filter(None, lots), None)
    for n, lot in enumerate(lots if set(lots) - {None, expected} else ()):
        if lot not in (None, expected):
            facts.report([n], columns[0].source, Unreadable("lot_conflict", lot, lot=expected))
    return expected if any(lots) else None


def has_claims(part: Part) -> bool:
    """Whether its table has the user's own results."""
    return not part.table.sources.keys().isdisjoint(OWN_FIGURES)


def claims_in(facts: Facts, batch: Batch, contract: Contract, *, splits: bool) -> list[Claim]:
    """`splits` is set where the table has rows of the O-class, so that a lot is that of one class."""
    part, table = batch.part, batch.part.table
    lot: Figure = "new_lot" if part.is_new else "kept_lot"
    figures: dict[str, Figure] = {
        **_CLAIMS[contract.kind],
        "cash": "cash",
        "adjusted_lot_size": lot if splits and "new_lot" not in table.sources else "lot",
        "kept_lot": lot,
        "new_lot": "new_lot",
    }
    return [
        Claim((table.sheet, table.lines[row]), part.contract, series, figure, value)
        for role, figure in figures.items()
        if role in table.sources
        for row, series, value in zip(part.rows, batch.series, facts.read(role, facts.cells.number), strict=True)
        if value is not None
    ]
