"""Exact adjustments of listed options and futures for corporate actions: by ratio, by package or by closing out.

>>> adjust({"event": {"type": "split", "shares_before": "1", "shares_after": "2"}})["ratio"]
'0.50000000'

The names below are the public interface (docs/request.md). Everything else may change.
"""

from .api import adjust, check_notice
from .core.adjustment import calculate
from .core.events import Event
from .core.model import AdjustedContract, Adjustment, Contract, ContractClass, Request, Series
from .core.notes import Finding, Problem, Refusal
from .readers.terms.request import read_request
from .version import __version__

__all__ = [
    "AdjustedContract",
    "Adjustment",
    "Contract",
    "ContractClass",
    "Event",
    "Finding",
    "Problem",
    "Refusal",
    "Request",
    "Series",
    "__version__",
    "adjust",
    "calculate",
    "check_notice",
    "read_request",
]
