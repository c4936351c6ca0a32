"""The tables of a notice (docs/notices.md).

Each reader takes the tables of its own kind, and leaves the rest of the text in place for the next one.
"""

from collections.abc import Callable

from ....core.notes import refusal
from ....records.attachment import Attachment
from ...values.text import MEGABYTE
from .cells import blanked, merged
from .columns import read_columns
from .eurex import read_eurex
from .side_by_side import read_side_by_side
from .strays import stray_runs

MAX_BYTES = 20 * MEGABYTE


def read_attachment(text: str) -> Attachment:
    """Every table in a notice's text, and every run of figures that could not be read as one."""
    parts, rest = [], text
    for read in (read_eurex, read_columns, read_side_by_side):
        parts.append(read(rest))
        rest = blanked(rest, parts[-1].used)
    found = Attachment.joined(parts)
    strays = stray_runs(rest, min((row.span.start for row in found.rows), default=None))
    return found._replace(used=merged([*found.used, *strays], text), unread=merged([*found.unread, *strays], text))


def attachment_text(data: bytes, progress: Callable[[float], None] = lambda _: None) -> str:
    """The text of a separate attachment. Raises `Refusal` for a file without a row that can be checked."""
    from .separate import FIELD, text_of_file

    text = text_of_file(data, MAX_BYTES, progress)
    if not read_attachment(text).rows:
        raise refusal(FIELD, "no_attachment_rows")
    return text
