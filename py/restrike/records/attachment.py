"""The tables of a notice, each entry with its place in the notice's text."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ..core.model import Kind, Series

# Stands between a notice's own text and that of an attachment that came as a separate file.
DIVIDER = "\n\n⸻\n\n"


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


class Attachment(NamedTuple):
    """`used` covers all that belongs to the tables, in order and without overlap: the prose is the rest.

    `unread` are the runs of figures that were not understood, and `payments` the published equalisation payments,
    which cannot be checked without the prices behind them. Both lie within `used`.
    """

    rows: Sequence[Row] = ()
    lots: Sequence[Lot] = ()
    used: Sequence[Span] = ()
    unread: Sequence[Span] = ()
    payments: Sequence[Span] = ()
    is_eurex: bool = False

    @staticmethod
    def joined(parts: Sequence["Attachment"]) -> "Attachment":
        """All that these hold, part after part."""
        return Attachment(
            [row for part in parts for row in part.rows],
            [lot for part in parts for lot in part.lots],
            [span for part in parts for span in part.used],
            [span for part in parts for span in part.unread],
            [span for part in parts for span in part.payments],
            any(part.is_eurex for part in parts),
        )
