"""A calculation as a link or a request file. One that lacks only its close can be shared too."""

from ..core.exact import plain
from ..core.model import Request
from ..core.notes import Refusal
from ..records.outcome import Outcome
from ..records.terms import Terms
from ..writers.request import compact, pack, request_json
from .protocol import Link

PLAIN_LINK = 1500  # A longer request goes into a link in its packed form.
LONGEST_LINK = 60_000


def whole_request(outcome: Outcome) -> Request:
    """The terms with the book's series. Raises `Refusal` where they could not be read."""
    if outcome.request is None:
        raise Refusal(outcome.problems)
    return outcome.request


def link_to(request: Request, terms: Terms, *, positions: bool = False, plainly: bool = False) -> Link | None:
    """None where the request is too long for a link."""
    if sum(len(contract.series) for contract in request.contracts) > LONGEST_LINK // 10:
        return None
    text = compact(request_json(request, positions=positions))
    link = {"request": text} if plainly or len(text) <= PLAIN_LINK else {"packed": pack(text)}
    if terms.around:
        link["around"] = plain(terms.around)
    return link if len(link.get("packed", "")) <= LONGEST_LINK else None
