"""The account that is kept of a file's rows: those left out, and those that could not be read."""

from collections import Counter
from collections.abc import Sequence

from ...core.notes import Finding, Phrase, Problem
from ...records.book import LeftOut, place
from ..tables.sheet import FIELD
from ..values.dates import AmbiguousDate
from ..values.numbers import Ambiguous, Unreadable
from .options import Question, about_setting, asked
from .table import Source, Table

MAX_PROBLEMS = 50
_TEXT_CELLS = 40


class Doubt(Unreadable):
    """Something that the user can settle. It is reported once, at the first row that raises it."""

    def __init__(self, code: str, text: object, question: Question, **values: object) -> None:
        super().__init__(code, text, **values)
        self.question = question


class Ledger:
    """Every row ends up as used, left out with a reason, or a problem."""

    def __init__(self) -> None:
        self.used = 0
        self.left_out: list[LeftOut] = []
        self.others: Counter[tuple[str, str]] = Counter()
        self.findings: list[Finding] = []
        self._problems: list[tuple[int, Problem]] = []
        self._asked: set[object] = set()
        self._unlisted = 0

    @property
    def has_problems(self) -> bool:
        """Whether there will be no result."""
        return bool(self._problems)

    def set_aside(self, sheet: str | None, line: int, reason: str, cells: Sequence[str]) -> None:
        """A row that belongs to no table."""
        text = " · ".join([cell for cell in cells if cell.strip()][:_TEXT_CELLS])
        self.left_out.append(LeftOut(sheet, line, reason, text))

    def leave_out(self, table: Table, rows: Sequence[int], reason: str) -> None:
        """Rows of a table, each shown by the cells that tell what it is."""
        roles = ("name",) if "name" in table.sources else ("code", "expiry", "put_call", "strike")
        shown = [table.sources[role][0].cells for role in ("account", *roles, "position") if role in table.sources]
        for row in rows if table.per_row == 1 else {row // table.per_row: row for row in rows}.values():
            text = " · ".join([column[row] for column in shown if column[row]])
            self.left_out.append(LeftOut(table.sheet, table.lines[row], reason, text))

    def problem(self, problem: Problem, line: int = 0) -> None:
        """The same question is asked only once."""
        if problem.choices:
            key = (problem.code, *(choice.text for choice in problem.choices))
            if key in self._asked:
                return
            self._asked.add(key)
        if len(self._problems) < MAX_PROBLEMS * (2 if problem.choices else 1):
            self._problems.append((line, problem))
        else:
            self._unlisted += 1

    def report(self, table: Table, rows: Sequence[int], source: Source | None, error: Unreadable) -> None:
        """What is wrong with these rows, or with their cells in one column."""
        code, question = error.code, error.question if isinstance(error, Doubt) else None
        if isinstance(error, Ambiguous | AmbiguousDate):
            code, question = f"book_{code}", about_setting("decimal" if isinstance(error, Ambiguous) else "date_order")
        listed = rows[:1] if question and question.choices else rows[: max(0, MAX_PROBLEMS - len(self._problems))]
        self._unlisted += 0 if question and question.choices else len(rows) - len(listed)
        for row in listed:
            at = _place(table, row, source.label if source else None)
            self.problem(asked(Problem(FIELD, code, error.values, place=at), question), table.lines[row])

    def problems(self) -> list[Problem]:
        """In the file's order."""
        listed = [problem for _, problem in sorted(self._problems, key=lambda pair: pair[0])]
        return listed + ([Problem(FIELD, "more_problems", {"count": self._unlisted})] if self._unlisted else [])


def _place(table: Table, row: int, column: str | None) -> Phrase:
    at = place(table.sheet, table.lines[row], column, table.format)
    if table.name:
        at = Phrase("place.table", {"name": table.name, "place": at})
    return Phrase("place.export", {"export": Phrase(f"export.{table.export}"), "place": at}) if table.export else at
