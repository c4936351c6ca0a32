"""An event and its contracts, as far as they are known."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from ..core.model import Request
from ..core.notes import Finding, Problem


class Terms(NamedTuple):
    """At most one of `request` and `without_close` is set. The second is a request that lacks only its close.

    `around` is a rough price for the close. `remarks` go before the calculation's own findings. `rewrites` are the
    form's fields that were typed in another language, as they are written in this one.
    """

    request: Request | None
    problems: Sequence[Problem] = ()
    without_close: Request | None = None
    around: Decimal | None = None
    remarks: Sequence[Finding] = ()
    rewrites: Mapping[str, str] = {}
