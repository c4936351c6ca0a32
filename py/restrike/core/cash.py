"""Equalisation payments and variation margin, signed for the position's holder.

Both are derived from keeping the position's value. Only a position's total is rounded, to the cent (assumed).
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal, localcontext
from fractions import Fraction

from .exact import CASH_PLACES, EXACT, unit
from .formula import Term, quantity
from .lots import lot_places
from .model import Contract, Series
from .rulebooks import Rulebook

_CENT = unit(CASH_PLACES)
NO_CASH = Decimal("0.00")


def has_cash(contract: Contract, lot: Decimal, rules: Rulebook) -> bool:
    """A fractional option lot leaves nothing to equalise, and a delisted contract is settled by the exchange."""
    return bool(lot) and (contract.kind == "future" or lot_places(contract, rules) == 0)


def cash_term(
    contract: Contract, series: Series, ratio: Decimal | Fraction, lot: Decimal, price: Decimal
) -> Term | None:
    """One position's cash before rounding, with its formula. None where an input is missing."""
    settled = series.settlement_price if contract.kind == "option" else series.next_settlement_price
    if settled is None or series.position is None:
        return None
    new_lot, position = quantity("adjusted_lot_size", lot), quantity("position", series.position)
    if contract.kind == "future":
        return (quantity("next_settlement_price", settled) - quantity("reference_price", price)) * new_lot * position
    lost_shares = quantity("lot_size", contract.lot) - new_lot * quantity("ratio", ratio)
    return quantity("settlement_price", settled) * lost_shares * position


def cash_column(contract: Contract, ratio: Decimal, lot: Decimal, prices: Sequence[Decimal]) -> list[Decimal | None]:
    """`cash_term`, rounded, for every series: written out because a book may have 100,000 of them."""
    positions = [series.position for series in contract.series]
    with localcontext(EXACT):
        if contract.kind == "future":
            settlements = [series.next_settlement_price for series in contract.series]
            return [
                None if settled is None or held is None else ((settled - price) * lot * held).quantize(_CENT) or NO_CASH
                for settled, held, price in zip(settlements, positions, prices, strict=True)
            ]
        settlements = [series.settlement_price for series in contract.series]
        lost_shares = contract.lot - lot * ratio
        return [
            None if settled is None or held is None else (settled * lost_shares * held).quantize(_CENT) or NO_CASH
            for settled, held in zip(settlements, positions, strict=True)
        ]


def total(amounts: Sequence[Decimal | None]) -> Decimal | None:
    """The sum of the amounts that are known, or None if none is."""
    return totals([amounts])[0]


def totals(groups: Iterable[Sequence[Decimal | None]]) -> list[Decimal | None]:
    """The `total` of each."""
    known = ([amount for amount in amounts if amount is not None] for amounts in groups)
    with localcontext(EXACT):
        return [sum(amounts, NO_CASH) if amounts else None for amounts in known]
