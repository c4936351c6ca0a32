"""The flat table as CSV, and as tab-separated text for pasting."""

import re
from collections.abc import Mapping, Sequence
from itertools import repeat
from operator import is_

from ..core.exact import plain
from ..core.model import Adjustment, Series
from ..messages import Wording
from ..records.outcome import Outcome
from .table import TEXT_COLUMNS, Cell, flat_table

# Excel parts cells by the list separator of the computer's region, which is ";" wherever the decimal mark is ",".
SEPARATORS = {".": ",", ",": ";"}
_FORMULA_START = ("=", "+", "-", "@", "'", '"', "＝", "＋", "－", "＠")


def _text(cell: Cell) -> str:
    """An apostrophe keeps text from being run as a formula."""
    text = "" if cell is None else str(cell)
    text = "'" + text if text.startswith(_FORMULA_START) else text
    return '"' + text.replace('"', '""') + '"' if re.search(r'[",;\t\n]', text) else text


def _written(key: str, cells: Sequence[Cell], mark: str) -> list[str]:
    if key in TEXT_COLUMNS:
        return list(map({cell: _text(cell) for cell in set(cells)}.__getitem__, cells))
    if len(cells) > 2 and all(map(is_, cells[:-1], repeat(cells[0]))):  # Such as the ratio, but for the totals' row.
        same, last = _written(key, [cells[0], cells[-1]], mark)
        return [same] * (len(cells) - 1) + [last]
    column = "\n".join(["" if cell is None else str(cell) for cell in cells])
    if "E" in column:
        column = "\n".join(["" if cell is None else cell if isinstance(cell, str) else plain(cell) for cell in cells])
    return column.replace(".", mark).split("\n")


def _lines(columns: Mapping[str, Sequence[Cell]], say: Wording, mark: str, separator: str) -> str:
    rows = zip(*(_written(key, cells, mark) for key, cells in columns.items()), strict=True)
    titles = [_text(say(f"column.{key}")) for key in columns]
    return "\r\n".join(map(separator.join, (titles, *rows))) + "\r\n"


def to_csv(outcome: Outcome, say: Wording, mark: str | None = None) -> bytes:
    """With a byte-order mark, without which Excel misreads accents. `mark` defaults to the language's."""
    mark = mark or say.mark
    return _lines(flat_table(outcome.adjustment, say), say, mark, SEPARATORS[mark]).encode("utf-8-sig")


def to_book(adjustment: Adjustment) -> bytes:
    """The series alone, as a file that reads back in as they are."""
    say, count = Wording("en"), sum(len(result.prices) for result in adjustment.contracts)
    columns = flat_table(adjustment, say)
    return _lines(
        {key: columns[key][:count] for key in ("code", *Series._fields) if key in columns}, say, ".", ","
    ).encode()


def to_cells(outcome: Outcome, say: Wording, mark: str | None = None) -> str:
    """For the clipboard."""
    return _lines(flat_table(outcome.adjustment, say), say, mark or say.mark, "\t")
