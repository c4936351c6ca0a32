"""Apply a rounded ratio to one contract."""

from decimal import Decimal, localcontext

from .cash import cash_column, has_cash, total
from .exact import EXACT, unit
from .formula import Term, quantity
from .lots import adjusted_lot, classes_of
from .model import CASH_NAMES as CASH_NAMES
from .model import PRICE_NAMES as PRICE_NAMES
from .model import AdjustedContract, Contract, Series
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


def adjust_contract(contract: Contract, ratio: Decimal, rules: Rulebook) -> AdjustedContract:
    """The lot, the classes, and each series' price and cash."""
    lot = adjusted_lot(contract, ratio, rules)
    last_place = unit(price_places(contract, rules))
    with localcontext(EXACT):
        prices = [(price * ratio).quantize(last_place) for price in map(contract.price_of, contract.series)]
    pays = has_cash(contract, lot, rules)
    cash = cash_column(contract, ratio, lot, prices) if pays else [None] * len(prices)
    return AdjustedContract(contract, lot, classes_of(contract, lot, rules), prices, cash, total(cash), pays)


def leading_row(result: AdjustedContract) -> int | None:
    """The series that best shows the working: the first with cash, else with a position, else the first."""
    if result.total_cash is not None:
        return next(row for row, amount in enumerate(result.cash) if amount is not None)
    held = (row for row, series in enumerate(result.contract.series) if series.position)
    return next(held, 0 if result.prices else None)
