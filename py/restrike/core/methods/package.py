"""The Package Method: strikes and lots stay, and a contract delivers all that the old share gave a right to.

Published by ICE (Metso 2019) and Eurex (Fiat Chrysler 2016).
"""

from collections.abc import Iterator
from decimal import Decimal
from functools import reduce
from operator import add

from ..cash import NO_CASH, cash_column, cash_term, total
from ..events import Component, Event
from ..exact import CASH_PLACES, MAX_PLACES, round_to, trimmed
from ..findings import about, cash_findings, expired
from ..formula import Step, Term, quantity
from ..model import AdjustedContract, Adjustment, Contract, ContractClass, Deliverable, Request, Series
from ..notes import Finding, Phrase, Problem
from . import Progress

PRICE_PLACES = 4  # Assumed.
SHARE_PLACES = 6
_NO_RATIO = Decimal(1)


def problems(request: Request) -> list[Problem]:
    """A package without shares, or with one company twice."""
    if not request.event.components:
        return [Problem("event.components", "empty_package")]
    names = [component.name.casefold() for component in request.event.components]
    twice = [index for index, name in enumerate(names) if name in names[:index]]
    return [Problem(f"event.components[{index}].name", "component_twice") for index in twice]


def adjust(empty: Adjustment, progress: Progress) -> Adjustment:
    """What each contract delivers, and the package's price where every share has one."""
    event = empty.request.event
    price = _price_term(event)
    return empty._replace(
        contracts=tuple(_adjusted(contract, event) for contract in empty.request.contracts),
        package_price=round_to(price.value, PRICE_PLACES) if price else None,
    )


def _times_shares(amount: Term, component: Component) -> Term:
    product = amount * quantity("component_shares", component.shares, component.name)
    return product / quantity("per", component.per, component.name) if component.per else product


def _price_term(event: Event) -> Term | None:
    parts = []
    for component in event.components:
        if component.price is None:
            return None
        parts.append(_times_shares(quantity("component_price", component.price, component.name), component))
    if event.terms.get("cash"):
        parts.append(event.term("cash"))
    return reduce(add, parts)


def _lot(contract: Contract) -> Term:
    return quantity("lot_size", contract.lot)


def _deliverable(contract: Contract, event: Event) -> Deliverable:
    lot = _lot(contract)
    shares = tuple((one.name, trimmed(_times_shares(lot, one).value, SHARE_PLACES)) for one in event.components)
    if "cash" not in event.terms:
        return Deliverable(shares, NO_CASH)
    return Deliverable(shares, trimmed((lot * event.term("cash")).value, MAX_PLACES, CASH_PLACES))


def _adjusted(contract: Contract, event: Event) -> AdjustedContract:
    """Nothing is rounded, so options have no equalisation payment. Futures have their usual variation margin."""
    lot, prices = contract.lot, contract.prices()
    is_future = contract.kind == "future"
    cash = cash_column(contract, _NO_RATIO, lot, prices) if is_future else [None] * len(prices)
    classes = (ContractClass(contract.code, lot, 1),)
    return AdjustedContract(contract, lot, classes, prices, cash, total(cash), is_future, _deliverable(contract, event))


def side_in_the_money(series: Series, package_price: Decimal | None) -> str | None:
    """Which of "call" and "put" is in the money at this strike, or "neither". None without a price or a strike."""
    if package_price is None or series.strike is None:
        return None
    return "call" if package_price > series.strike else "put" if package_price < series.strike else "neither"


def event_steps(adjustment: Adjustment) -> list[Step]:
    """The package's price."""
    price = _price_term(adjustment.request.event)
    return [Step("package_price", price, "published", adjustment.package_price)] if price else []


def contract_steps(adjustment: Adjustment, result: AdjustedContract, row: int | None) -> list[Step]:
    """What the contract delivers, and a future's margin."""
    contract, event = result.contract, adjustment.request.event
    lot = _lot(contract)
    steps = [Step("deliverable", _times_shares(lot, one), "published", about=one.name) for one in event.components]
    if event.terms.get("cash"):
        steps.append(Step("deliverable_cash", lot * event.term("cash"), "published"))
    if row is None or result.cash[row] is None:
        return steps
    margin = cash_term(contract, contract.series[row], _NO_RATIO, contract.lot, result.prices[row])
    return [*steps, Step(result.cash_name, margin, "derived", result.cash[row])] if margin else steps


def findings(adjustment: Adjustment) -> Iterator[Finding]:
    """Where the method is assumed, prices that are lacking, and fractions of a share."""
    request = adjustment.request
    components = request.event.components
    if request.rulebook.exchange not in ("ice", "eurex"):
        yield Finding("assumed_package", "note")
    if len(components) == 1 and not request.event.terms.get("cash"):
        yield Finding("package_of_one", "warning", {"name": components[0].name})
    if unpriced := [one.name for one in components if one.price is None]:
        yield Finding("package_unpriced", "note", {"names": unpriced})
    else:
        yield Finding("assumed_package_places", "note", {"places": PRICE_PLACES})
    for result in adjustment.contracts:
        contract = result.contract
        past = expired(contract, request.effective_date)
        yield from about(contract, *_fractions(result), *past, *cash_findings(result))


def _fractions(result: AdjustedContract) -> Iterator[Finding]:
    delivered = result.deliverable.shares if result.deliverable else ()
    parts = [(name, shares) for name, shares in delivered if shares != int(shares)]
    if parts:
        shown = [Phrase("package.shares", {"shares": shares, "name": name}) for name, shares in parts]
        yield Finding("assumed_fraction", "warning", {"parts": shown})
