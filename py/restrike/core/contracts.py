"""Apply a rounded ratio to one contract."""

from decimal import Decimal, localcontext

from .cash import cash_column, has_cash, total
from .exact import EXACT, unit
from .formula import Term, quantity
from .lots import adjusted_lot, classes_of
from .model import AdjustedContract, Contract, Series
from .repeats import mostly_repeat
from .rulebooks import Rulebook


def price_places(contract: Contract, rules: Rulebook) -> int:
    """The places of an adjusted strike or a reference price."""
    if contract.price_decimals is not None:
        return contract.price_decimals
    return rules.strike if contract.kind == "option" else rules.reference_price


def price_term(contract: Contract, series: Series, ratio: Decimal) -> Term:
    """An adjusted strike or a reference price before rounding."""
    name = "strike" if contract.kind == "option" else "settlement_price"
    return quantity(name, contract.price_of(series)) * quantity("ratio", ratio)


def _times(prices: list[Decimal], ratio: Decimal, last_place: Decimal) -> list[Decimal]:
    with localcontext(EXACT):
        if not mostly_repeat(prices):
            return [(price * ratio).quantize(last_place) for price in prices]
        products = {price: (price * ratio).quantize(last_place) for price in set(prices)}
    return list(map(products.__getitem__, prices))


def adjust_contract(contract: Contract, ratio: Decimal, rules: Rulebook) -> AdjustedContract:
    """The lot, the classes, and each series' price and cash."""
    lot = adjusted_lot(contract, ratio, rules)
    prices = _times(contract.prices(), ratio, unit(price_places(contract, rules)))
    pays = has_cash(contract, lot, rules)
    cash = cash_column(contract, ratio, lot, prices) if pays else [None] * len(prices)
    return AdjustedContract(contract, lot, classes_of(contract, lot, rules), prices, cash, total(cash), pays)


def leading_row(result: AdjustedContract) -> int | None:
    """The series that best shows the working: the first with cash, else with a position, else the first."""
    series = result.contract.series
    if result.total_cash is not None:
        paid = (row for row, amount in enumerate(result.cash) if amount is not None and series[row].position)
        if (row := next(paid, None)) is not None:
            return row
    held = (row for row, one in enumerate(series) if one.position)
    return next(held, 0 if result.prices else None)
