"""Apply a rounded ratio to one contract."""

from decimal import Decimal, localcontext

from .cash import cash_column, cash_term, has_cash, total
from .exact import EXACT, unit
from .formula import Step, Term, quantity
from .lots import adjusted_lot, classes_of, lot_term
from .model import AdjustedContract, Contract, Series
from .rulebooks import Rulebook

PRICE_NAMES = {"option": "adjusted_strike", "future": "reference_price"}
CASH_NAMES = {"option": "equalisation", "future": "variation_margin"}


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
    cash = cash_column(contract, ratio, lot, prices) if has_cash(contract, lot, rules) else [None] * len(prices)
    return AdjustedContract(contract, lot, classes_of(contract, lot, rules), prices, cash, total(cash))


def leading_row(result: AdjustedContract) -> int | None:
    """The series that best shows the working: the first with cash, else with a position, else the first."""
    if result.total_cash is not None:
        return next(row for row, amount in enumerate(result.cash) if amount is not None)
    held = (row for row, series in enumerate(result.contract.series) if series.position)
    return next(held, 0 if result.prices else None)


def contract_steps(result: AdjustedContract, index: int, ratio: Decimal, row: int | None) -> list[Step]:
    """The working of the lot, and of the series in `row`."""
    contract = result.contract
    steps = [Step("adjusted_lot_size", lot_term(contract, ratio), "published", result.lot_size, index)]
    if row is None:
        return steps
    series, price, cash = contract.series[row], result.prices[row], result.cash[row]
    steps.append(Step(PRICE_NAMES[contract.kind], price_term(contract, series, ratio), "published", price, index))
    if cash is not None and (term := cash_term(contract, series, ratio, result.lot_size, price)):
        steps.append(Step(CASH_NAMES[contract.kind], term, "derived", cash, index))
    return steps
