"""From a request to its result."""

from .calendar import last_cum_date
from .contracts import adjust_contract, contract_steps, leading_row
from .events import event_problems, ratio_steps, rounded_ratio
from .findings import findings_of
from .formula import Step
from .model import Adjustment, Request
from .notes import Refusal


def calculate(request: Request) -> Adjustment:
    """Adjust every contract of a request that `read_request` gave. Raises `Refusal` if the terms give no ratio."""
    rules = request.rulebook
    if problems := event_problems(request.event, rules.ratio):
        raise Refusal(problems)
    ratio = rounded_ratio(request.event, rules.ratio)
    adjustment = Adjustment(
        request,
        ratio,
        last_cum_date(request.effective_date) if request.effective_date else None,
        tuple(adjust_contract(contract, ratio, rules) for contract in request.contracts),
    )
    return adjustment._replace(working=working_of(adjustment), findings=findings_of(adjustment))


def working_of(adjustment: Adjustment, focus: tuple[int, int] | None = None) -> tuple[Step, ...]:
    """The ratio, each lot, and one series a contract: its leading one, or `focus` (contract, row)."""
    steps = ratio_steps(adjustment.request.event, adjustment.request.rulebook.ratio)
    for index, result in enumerate(adjustment.contracts):
        row = focus[1] if focus and focus[0] == index else leading_row(result)
        steps += contract_steps(result, index, adjustment.ratio, row)
    return tuple(steps)
