"""From a request to its result, by the method that its event calls for."""

from .accounts import accounts_of
from .calendar import last_cum_date
from .contracts import leading_row
from .events import EVENTS
from .findings import date_findings
from .formula import Step
from .methods import Progress, method_named
from .model import AdjustedContract, Adjustment, Contract, Request
from .notes import Refusal


def _no_progress(share: float) -> None:
    return None


def calculate(request: Request, progress: Progress = _no_progress) -> Adjustment:
    """Adjust every contract of a request that `read_request` gave. Raises `Refusal` if the method cannot use it.

    Where the work is long, `progress` is told the share of it that is done.
    """
    name = EVENTS[request.event.type].method
    method = method_named(name)
    if problems := method.problems(request):
        raise Refusal(problems)
    day = request.effective_date
    empty = Adjustment(request, None, last_cum_date(day) if day else None, (), method=name)
    adjustment = method.adjust(empty, progress)
    findings = [*date_findings(request), *method.findings(adjustment)]
    return adjustment._replace(
        working=working_of(adjustment),
        findings=tuple(sorted(findings, key=lambda finding: finding.level != "warning")),
        accounts=accounts_of(adjustment.contracts),
    )


def adjusted(adjustment: Adjustment, contract: Contract) -> AdjustedContract:
    """Another contract under the same event and rules. Raises `Refusal` if the method cannot use it."""
    method, request = method_named(adjustment.method), adjustment.request._replace(contracts=(contract,))
    if problems := method.problems(request):
        raise Refusal(problems)
    return method.adjust(adjustment._replace(request=request), _no_progress).contracts[0]


def working_of(adjustment: Adjustment, focus: tuple[int, int] | None = None) -> tuple[Step, ...]:
    """The event's steps, and each contract's with one of its series: the leading one, or `focus` (contract, row)."""
    method = method_named(adjustment.method)
    steps = method.event_steps(adjustment)
    for index, result in enumerate(adjustment.contracts):
        row = focus[1] if focus and focus[0] == index else leading_row(result)
        steps += [step._replace(contract=index) for step in method.contract_steps(adjustment, result, row)]
    return tuple(steps)
