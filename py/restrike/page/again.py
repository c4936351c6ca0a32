"""A result as the contracts of the next event."""

from ..core.again import contracts_after
from ..core.events import Event
from ..core.model import Contract
from ..core.notes import refusal
from ..messages import Wording
from ..records.outcome import Outcome
from ..records.terms import Terms
from ..writers.formats import write
from ..writers.request import form_of, request_json
from .opening import MOST_ROWS, can_be_routed
from .protocol import Answer


def next_event(terms: Terms, outcome: Outcome, say: Wording) -> Answer:
    """A form without terms. A book's positions, or very many series, come beside it as the next book."""
    adjustment = outcome.adjustment
    contracts = contracts_after(adjustment)
    if adjustment.ratio is None or not contracts:
        raise refusal("request", "nothing_to_adjust_again")
    answer: Answer = {}
    has_futures = any(one.kind == "future" and one.series for one in contracts)
    has_positions = any(one.position is not None for contract in contracts for one in contract.series)
    is_long = sum(len(contract.series) for contract in contracts) > MOST_ROWS
    if (is_long or (outcome.book and has_positions)) and can_be_routed(contracts):
        answer["file"] = write(outcome, "positions", Wording("en"))
        contracts = [_unheld(one) if has_positions else one._replace(series=()) for one in contracts]
    elif is_long:
        raise refusal("request", "again_needs_codes")
    request = adjustment.request
    request = request._replace(event=Event(request.event.type, {}), effective_date=None, contracts=contracts)
    form = form_of(request_json(request), say)
    if has_futures:
        form["carried_prices"] = True
    if any(remark.code == "illustrative" for remark in terms.remarks):
        form["illustrative"] = [f"contracts[{n}].strikes" for n, one in enumerate(contracts) if one.kind == "option"]
    return {**answer, "form": form}


def _unheld(contract: Contract) -> Contract:
    return contract._replace(series=list(dict.fromkeys(one for one in contract.series if one.position is None)))
