"""A request file or a link to the page's form. What can be mended in the form goes into it, wrong as it is."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from ..core.adjustment import calculate
from ..core.exact import plain
from ..core.model import Contract
from ..core.notes import MOST_PROBLEMS, Problem, Refusal, refusal
from ..messages import Wording
from ..readers.terms.request import load_json, read_request
from ..writers.request import form_of, request_json
from .protocol import Answer

# More series than this are handled as a book: rows of the form are read again at every keystroke.
MOST_ROWS = 2000
_FIELD = re.compile(
    r"effective_date"
    r"|event\.(?:\w+\[\d+\]\.)?(?!type)\w+"  # A term, or one of a component or a dividend.
    r"|contracts\[\d+\]\.(?:series\[\d+\]\.)?(?!kind|series)\w+"
)
_STRUCTURAL = (
    *("unknown_key", "not_a_list", "too_many_items", "not_an_option", "not_a_code"),
    *("not_plain", "not_iso_date", "not_iso_expiry", "too_long"),
)


def opened(data: bytes, packed: str | None, in_link: bool, say: Wording) -> Answer:
    """Raises `Refusal` where the form could not hold the request, or would read it differently."""
    if packed is not None:
        from ..readers.terms.link import unpack

        data = unpack(packed)
    try:
        written = load_json(data)
    except Refusal:
        if in_link:
            raise refusal("link", "link_damaged") from None
        raise
    try:
        request = read_request(written)
    except Refusal as refused:
        if len(refused.problems) >= MOST_PROBLEMS or not all(map(_can_be_mended, refused.problems)):
            raise
        return {"form": form_of(_as_text(written), say)}
    if sum(len(contract.series) for contract in request.contracts) > MOST_ROWS and can_be_routed(request.contracts):
        from ..writers.delimited import to_book

        bare = request._replace(contracts=[contract._replace(series=()) for contract in request.contracts])
        return {"form": form_of(request_json(bare), say), "file": to_book(calculate(request))}
    return {"form": form_of(request_json(request), say)}


def _can_be_mended(problem: Problem) -> bool:
    return problem.code not in _STRUCTURAL and _FIELD.fullmatch(problem.field) is not None


def can_be_routed(contracts: Sequence[Contract]) -> bool:
    """A book's rows find their contract by code and kind."""
    keys = {((contract.code or "").upper(), contract.kind) for contract in contracts}
    return len(keys) == len(contracts) and len({bool(code) for code, _ in keys}) == 1


def _as_text(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _as_text(item) for key, item in value.items() if item is not None}
    if isinstance(value, list):
        return [_as_text(item) for item in value]
    return plain(value) if isinstance(value, Decimal) else value
