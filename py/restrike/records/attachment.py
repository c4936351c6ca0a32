"""The tables of a notice, each entry with its place in the notice's text."""

from collections.abc import Sequence
from typing import NamedTuple

from ..core.published import Lot, Row, Span

# Stands between a notice's own text and that of an attachment that came as a separate file.
DIVIDER = "\n\n⸻\n\n"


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
