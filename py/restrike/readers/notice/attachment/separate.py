"""An attachment that comes as a file of its own, as text that can follow the notice's."""

import re
from collections.abc import Callable

from ....core.notes import Refusal
from ...tables.grid import open_sheets
from ...tables.sheet import Sheet, Stored
from ...values.text import check_size, decode

FIELD = "attachment"
_THREE_PLACES = re.compile(r"[0-9]+\.[0-9]{3}")


def text_of_file(data: bytes, limit: int, progress: Callable[[float], None]) -> str:
    """Text stays as it is. A workbook's cells are parted by tabs, each sheet under its name."""
    check_size(data, limit, FIELD)
    try:
        if b"%PDF-" in data[:1024]:
            from ..pdf import read_pdf

            return decode(read_pdf(data, limit, progress).encode(errors="replace"), FIELD)
        sheets = open_sheets(data, progress)
    except Refusal as refused:
        raise Refusal(problem._replace(field=FIELD) for problem in refused.problems) from None
    text = "\n\n".join(_with_tabs(sheet) if sheet.text is None else sheet.text for sheet in sheets).strip("\n")
    check_size(text, limit, FIELD)
    return text


def _with_tabs(sheet: Sheet) -> str:
    return "\n".join([sheet.name or "", *("\t".join(map(_written, row)) for row in sheet.rows)])


def _written(cell: str) -> str:
    """A workbook's 16.125 becomes 16.1250, in which the point cannot be taken for a thousands mark."""
    return f"{cell}0" if isinstance(cell, Stored) and _THREE_PLACES.fullmatch(cell) else " ".join(cell.split())
