"""What must be known of a workbook besides the values that calamine gives, and before it is given the file.

calamine makes room for every cell of the rectangle around a sheet's values, and ends the process if it cannot. It
gives an error such as #N/A, or a formula that was never calculated, as an empty cell, and says nothing of formats.
"""

import re
from collections.abc import Iterable

from ....core.notes import refusal
from ....records.quoting import quoted
from ...values.text import MEGABYTE
from ..merged import Merge
from ..sheet import FIELD, MAX_CELLS, MAX_COLUMNS, UNCALCULATED, cell_name

MAX_UNPACKED = 250 * MEGABYTE
MAX_FILLED = 5_000_000
MAX_TEXT = 500 * MEGABYTE
ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
MONTH_FORMAT = 17  # The built-in mmm-yy.

Cell = tuple[int, int]  # A line from 1, and a column from 0.


class Survey:
    """One sheet. `marks` are texts to put in place of values; `months` are dates that are shown without a day."""

    def __init__(self, name: str) -> None:
        self.name, self.lines, self.columns = name, 0, 0
        self.marks: dict[Cell, str] = {}
        self.months: set[Cell] = set()
        self.merges: list[Merge] = []
        self.zeros: list[Cell] = []  # Formulas that hold 0 or no text, as a script leaves them.
        self.has_results = False  # Whether any formula holds something else.

    def reach(self, line: int, column: int) -> None:
        """There is a value as far down, or as far to the right, as this."""
        if line > self.lines or column >= self.columns:
            self.lines, self.columns = max(self.lines, line), max(self.columns, column + 1)
            if self.lines * self.columns > MAX_CELLS or self.columns > MAX_COLUMNS:
                raise refusal(FIELD, "far_cell", sheet=quoted(self.name), cell=cell_name(self.lines, self.columns - 1))

    def doubt_zeros(self) -> None:
        """Take no formula's 0 for its result."""
        self.marks |= dict.fromkeys(self.zeros, UNCALCULATED)


def doubt_if_never_calculated(surveys: Iterable[Survey]) -> None:
    """For a workbook with no sign that a spreadsheet saved it: one formula with a result shows that they have them."""
    surveys = list(surveys)
    if not any(survey.has_results for survey in surveys):
        for survey in surveys:
            survey.doubt_zeros()


def shows_month_only(number_format: str) -> bool:
    """Such as mmm-yy, in which a typed "Sep-11" is stored as the first of the month."""
    codes = re.sub(r'\[[^\]]*\]|"[^"]*"|\\.', "", number_format[:255].lower())
    return "m" in codes and "y" in codes and "d" not in codes


def check_count(count: int, most: int = MAX_FILLED) -> None:
    """Refuse more cells, or texts for cells, than can be read in a few seconds."""
    if count > most:
        raise refusal(FIELD, "too_many_cells", most=most)


def check_text(size: int) -> None:
    """A text that is stored once takes memory in every cell that has it."""
    if size > MAX_TEXT:
        raise refusal(FIELD, "workbook_too_large", limit=MAX_TEXT // MEGABYTE)
