"""The figures that a final notice publishes. `verify` checks them."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from .events import Event
from .model import Kind, Series


class Span(NamedTuple):
    """`text[start:end]` of the notice."""

    start: int
    end: int


class Row(NamedTuple):
    """One series: an option with its strike, or a future with its settlement price. `code` is its class, if named.

    `adjusted` is the published strike or reference price. `lot_size` and `old_lot` are the lots after and before.
    `span` is the place of the adjusted figure, and `lot_span` that of the lot after.
    """

    kind: Kind
    code: str | None
    series: Series
    adjusted: Decimal
    span: Span
    lot_size: Decimal | None = None
    lot_span: Span | None = None
    old_lot: Decimal | None = None
    version: int | None = None
    is_lepo: bool = False


class Lot(NamedTuple):
    """A lot on Eurex's result page. `version` is the one before the event. `span` is the place of the lot after.

    `before` is None where the page gives only the result, and `kind` where nothing shows it.
    """

    kind: Kind | None
    code: str | None
    version: int | None
    before: Decimal | None
    after: Decimal
    span: Span
    is_lepo: bool = False


class Published(NamedTuple):
    """`event` holds the terms if the notice gives them all. `ordinary_dividend` is None unless the event is cash alone.

    `lots` are adjusted lots over all classes and `class_lots` those of single classes, both by code and from the prose.
    `prices` are the futures prices and `versions` the lots of Eurex's page. The last four are counts, the
    first of them of the lots whose size before the event is not known.
    """

    ratio: Decimal | None
    cum_price: Decimal | None
    event: Event | None
    ordinary_dividend: Decimal | None
    lots: Mapping[str, Decimal]
    class_lots: Mapping[str, Decimal]
    rows: Sequence[Row]
    prices: Sequence[Row]
    versions: Sequence[Lot]
    unfounded_lots: int
    unread: int
    payments: int
    closing_values: int
