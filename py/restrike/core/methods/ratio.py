"""The Ratio Method: one rounded ratio multiplies every price and divides every lot."""

from collections.abc import Iterator
from decimal import Decimal

from ..cash import cash_term
from ..contracts import adjust_contract, price_term
from ..events import event_problems, ratio_steps, rounded_ratio
from ..formula import Step
from ..lots import lot_term
from ..model import AdjustedContract, Adjustment, Request
from ..notes import Finding, Problem
from . import Progress
from .ratio_findings import findings_of


def problems(request: Request) -> list[Problem]:
    """Terms that give no ratio."""
    return event_problems(request.event, request.rulebook.ratio)


def adjust(empty: Adjustment, progress: Progress) -> Adjustment:
    """Round the ratio once, and use that for everything."""
    request, rules = empty.request, empty.request.rulebook
    ratio = rounded_ratio(request.event, rules.ratio)
    return empty._replace(ratio=ratio, contracts=tuple(adjust_contract(one, ratio, rules) for one in request.contracts))


def ratio_of(adjustment: Adjustment) -> Decimal:
    """The ratio, which a result of this method always has."""
    if adjustment.ratio is None:
        raise ValueError(f"the method {adjustment.method} has no ratio")
    return adjustment.ratio


def event_steps(adjustment: Adjustment) -> list[Step]:
    """The ratio."""
    return ratio_steps(adjustment.request.event, adjustment.request.rulebook.ratio)


def contract_steps(adjustment: Adjustment, result: AdjustedContract, row: int | None) -> list[Step]:
    """The lot, and a series' price and cash."""
    contract, ratio = result.contract, ratio_of(adjustment)
    steps = [Step("adjusted_lot_size", lot_term(contract, ratio), "published", result.lot_size)]
    if row is None:
        return steps
    series, price, cash = contract.series[row], result.prices[row], result.cash[row]
    steps.append(Step(result.price_name, price_term(contract, series, ratio), "published", price))
    if cash is not None and (term := cash_term(contract, series, ratio, result.lot_size, price)):
        steps.append(Step(result.cash_name, term, "derived", cash))
    return steps


def findings(adjustment: Adjustment) -> Iterator[Finding]:
    """See `ratio_findings`."""
    return findings_of(adjustment, ratio_of(adjustment))
