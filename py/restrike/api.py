"""JSON in, JSON out."""

from typing import Any

from .core.notes import Refusal
from .messages import Wording
from .readers.terms.request import read_request
from .records.outcome import work_out
from .writers.result import errors_json, result_json


def adjust(request: object, lang: str = "en") -> dict[str, Any]:
    """A request's result, or `{"errors": [...]}` with every problem. `lang` is "en", "fr" or "nl"."""
    say = Wording(lang)
    try:
        return result_json(work_out(read_request(request)), say)
    except Refusal as refused:
        return {"errors": errors_json(refused.problems, say)}
