"""Closing out: every series ends, and is paid in cash at its intrinsic value or at an estimate of its fair value.

A value is rounded first, and cash is exact from there on.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal, localcontext
from itertools import islice

from ..calendar import expiry_date
from ..cash import NO_CASH, total
from ..events import Event
from ..exact import CASH_PLACES, EXACT, places_of, round_to, unit
from ..findings import EXAMPLES_SHOWN, about, series_subject
from ..formula import ZERO, Step, Term, function, quantity
from ..model import AdjustedContract, Adjustment, Contract, Request, Series, Valuation
from ..notes import MOST_PROBLEMS, Finding, Problem
from . import Progress
from .fair_value import Market, future_term, market_of, option_term, option_values

VALUE_PLACES = {"option": 2, "future": 4}  # Assumed.
MOST_RATE = 100
MOST_VOLATILITY = 500
MOST_YEARS = 30
_LEAST_LIKELY_VOLATILITY = 2  # Below this, 0.30 was probably written for 30%.
_PROGRESS_EVERY = 5
_CENT = unit(CASH_PLACES)

# All that decides the value of a series of one contract.
_Key = tuple[str | None, str | None, Decimal | None, Decimal | None]


def is_fair_value(event: Event) -> bool:
    """Otherwise it is at intrinsic value."""
    return event.basis == "fair_value"


def problems(request: Request) -> list[Problem]:
    """What the event or a series lacks to be valued."""
    found = list(_market_problems(request)) if is_fair_value(request.event) else []
    for index, contract in enumerate(request.contracts):
        found += islice(_contract_problems(request, contract, f"contracts[{index}]"), MOST_PROBLEMS)
    return found[:MOST_PROBLEMS]


def _market_problems(request: Request) -> Iterator[Problem]:
    terms = request.event.terms
    if request.effective_date is None:
        yield Problem("effective_date", "needs_effective_date")
    if "rate_percent" not in terms:
        yield Problem("event.rate_percent", "needs_rate_percent")
    elif terms["rate_percent"].copy_abs() > MOST_RATE:
        yield Problem("event.rate_percent", "percent_too_large", {"most": MOST_RATE})
    elif request.effective_date and (index := market_of(request).first_dividend_too_many()) is not None:
        yield Problem(f"event.dividends[{index}].amount", "dividends_not_below_price", {"price": terms["price"]})


def _contract_problems(request: Request, contract: Contract, path: str) -> Iterator[Problem]:
    if (contract.volatility_percent or 0) > MOST_VOLATILITY:
        yield Problem(f"{path}.volatility_percent", "percent_too_large", {"most": MOST_VOLATILITY})
    expiries = {one.expiry for one in contract.series}
    by_expiry = {expiry: _expiry_problem(expiry, request.effective_date) for expiry in expiries if expiry}
    is_option, is_modelled = contract.kind == "option", is_fair_value(request.event)
    for row, series in enumerate(contract.series):
        needs_model = is_modelled and series.published_value is None
        found = []
        if is_option and series.put_call is None:
            found.append(Problem("put_call", "needs_put_call"))
        if series.expiry is None and needs_model:
            found.append(Problem("expiry", "needs_expiry"))
        elif series.expiry and (problem := by_expiry[series.expiry]):
            found.append(problem)
        if is_option and needs_model and not (series.volatility_percent or contract.volatility_percent):
            found.append(Problem("volatility_percent", "needs_volatility_percent"))
        elif series.volatility_percent and series.volatility_percent > MOST_VOLATILITY:
            found.append(Problem("volatility_percent", "percent_too_large", {"most": MOST_VOLATILITY}))
        for one in found:
            yield one._replace(field=f"{path}.series[{row}].{one.field}", place=series_subject(contract, series))


def _expiry_problem(expiry: str, effective: date | None) -> Problem | None:
    day = expiry_date(expiry)
    if effective and day < effective:
        return Problem("expiry", "expiry_before_effective", {"expiry": day, "effective": effective})
    if effective and day.year - effective.year > MOST_YEARS:
        return Problem("expiry", "expiry_too_far", {"most": MOST_YEARS})
    return None


def adjust(empty: Adjustment, progress: Progress) -> Adjustment:
    """Value each distinct series once."""
    request = empty.request
    market = market_of(request) if is_fair_value(request.event) else None
    keys = [[_key(contract, series) for series in contract.series] for contract in request.contracts]
    distinct = [dict(zip(listed, one.series, strict=True)) for listed, one in zip(keys, request.contracts, strict=True)]
    count, done, results = sum(map(len, distinct)), 0, []
    for contract, listed, examples in zip(request.contracts, keys, distinct, strict=True):
        valuations = {}
        for key, series in examples.items():
            valuations[key] = _valuation(contract, series, request.event, market)
            done += 1
            if market and done % _PROGRESS_EVERY == 0:
                progress(done / count)
        results.append(_closed_out(contract, [valuations[key] for key in listed]))
    unpublished = (series.published_value is None for one in request.contracts for series in one.series)
    return empty._replace(contracts=tuple(results), is_estimate=market is not None and any(unpublished))


def _key(contract: Contract, series: Series) -> _Key:
    return series.expiry, series.put_call, series.strike, series.volatility_percent or contract.volatility_percent


def _intrinsic_term(series: Series, event: Event) -> Term:
    price = event.term("price")
    if series.strike is None:
        return price
    strike = quantity("strike", series.strike)
    gain = price - strike if series.put_call == "call" else strike - price
    return function("max", max(gain.value, ZERO.value), ZERO, gain)


def _valuation(contract: Contract, series: Series, event: Event, market: Market | None) -> Valuation:
    places = VALUE_PLACES[contract.kind]
    intrinsic = round_to(_intrinsic_term(series, event).value, places)
    if market is None:
        return Valuation(intrinsic, intrinsic)
    if series.expiry is None:
        return Valuation(intrinsic)
    if contract.kind == "future":
        return Valuation(intrinsic, round_to(future_term(market, series.expiry).value, places))
    return Valuation(intrinsic, *(round_to(value, places) for value in option_values(market, contract, series)))


def _closed_out(contract: Contract, valuations: list[Valuation]) -> AdjustedContract:
    places = VALUE_PLACES[contract.kind]
    prices = [_paid_on(series, one, places) for series, one in zip(contract.series, valuations, strict=True)]
    cash = [cash_at(contract, series, price) for series, price in zip(contract.series, prices, strict=True)]
    return AdjustedContract(contract, Decimal(0), (), prices, cash, total(cash), valuations=valuations)


def _paid_on(series: Series, valuation: Valuation, places: int) -> Decimal:
    """A published value is never rounded again."""
    if series.published_value is not None:
        return round_to(series.published_value, max(places, places_of(series.published_value)))
    if valuation.model is None:
        raise ValueError("a series needs a published value, or the inputs of the model")
    return valuation.model


def cash_at(contract: Contract, series: Series, value: Decimal) -> Decimal | None:
    """A position's cash at this value. `_cash_term` is the same with its formula."""
    if series.position is None:
        return None
    with localcontext(EXACT):
        gain = value - contract.price_of(series) if contract.kind == "future" else value
        return (gain * contract.lot * series.position).quantize(_CENT) or NO_CASH


def _cash_term(contract: Contract, series: Series, value: Decimal) -> Term:
    gain = quantity("close_out_value", value)
    if contract.kind == "future":
        gain -= quantity("settlement_price", contract.price_of(series))
    return gain * quantity("lot_size", contract.lot) * quantity("position", series.position or 0)


def event_steps(adjustment: Adjustment) -> list[Step]:
    """No figure is common to all series."""
    return []


def contract_steps(adjustment: Adjustment, result: AdjustedContract, row: int | None) -> list[Step]:
    """A series' intrinsic value, the model's, the exchange's, and its cash."""
    if row is None or not result.valuations:
        return []
    request, contract = adjustment.request, result.contract
    series, valuation, value = contract.series[row], result.valuations[row], result.prices[row]
    steps = [Step("intrinsic_value", _intrinsic_term(series, request.event), "reported", valuation.intrinsic)]
    if is_fair_value(request.event) and series.expiry and valuation.model is not None:
        market = market_of(request)
        term = option_term(market, contract, series) if series.strike else future_term(market, series.expiry)
        steps.append(Step("model_value", term, "assumed", valuation.model))
    if series.published_value is not None:
        steps.append(Step("published_value", quantity("published_value", value), "published", value))
    if (cash := result.cash[row]) is not None:
        steps.append(Step(result.cash_name, _cash_term(contract, series, value), "derived", cash))
    return steps


def findings(adjustment: Adjustment) -> Iterator[Finding]:
    """That a fair value is an estimate, what it assumes, and inputs that look wrong or were not used."""
    request, event = adjustment.request, adjustment.request.event
    if adjustment.is_estimate:
        yield Finding("fair_value_estimate", "warning")
    yield Finding("assumed_close_out_places", "note", VALUE_PLACES)
    if not is_fair_value(event):
        if event.dividends or "rate_percent" in event.terms:
            yield Finding("market_unused", "note")
        return
    yield Finding("assumed_fair_value", "note")
    if past := [one.date for one in event.dividends if request.effective_date and one.date <= request.effective_date]:
        yield Finding("dividends_past", "warning", {"dates": past[:EXAMPLES_SHOWN]})
    for contract in request.contracts:
        yield from about(contract, *_model_findings(contract))


def _model_findings(contract: Contract) -> Iterator[Finding]:
    published = sum(series.published_value is not None for series in contract.series)
    if 0 < published < len(contract.series):
        yield Finding("partly_published", "note", {"count": published, "total": len(contract.series)})
    if contract.kind == "future" or not contract.series:
        return
    if contract.style is None:
        yield Finding("assumed_american", "note")
    used = (series.volatility_percent or contract.volatility_percent for series in contract.series)
    if low := next((one for one in used if one and one < _LEAST_LIKELY_VOLATILITY), None):
        yield Finding("volatility_low", "warning", {"percent": low})
