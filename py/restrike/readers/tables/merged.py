"""Cells that are merged downwards. A heading stands in each of its rows; a record counts once."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...core.notes import refusal
from ..vocabulary.titles import IGNORED, role_of
from .sheet import FIELD, Sheet, cell_name

_QUANTITIES = ("position", "long", "short")
_MAX_COVERED = 1_000_000
_LONGEST_REMARK = 1000
_FIGURE = re.compile(r"[-+(€ ]*[0-9][-/0-9., \xa0]*[€)]?")


class Merge(NamedTuple):
    """The lines that one cell spans, counted from 1, and its first column, counted from 0."""

    first: int
    last: int
    column: int


def unmerged(sheet: Sheet, merges: Iterable[Merge]) -> Sheet:
    """The sheet with each row complete in itself."""
    by_line = dict(zip(sheet.lines, sheet.rows, strict=True))
    covered = _covered(by_line, merges)
    if not covered:
        return sheet
    roles: Sequence[str] = ()
    rows: list[list[str]] = []
    lines: list[int] = []
    for line, row in by_line.items():
        over = covered.get(line, {})
        values = {column: by_line[merge.first][column] for column, merge in over.items()}
        row += [""] * (max(over, default=-1) + 1 - len(row))
        if over and _only_continues(row, values, roles):
            _add_remarks(rows[-1], row, values)
            continue
        for column, merge in over.items():
            row[column] = values[column]
            if _role(roles, column) in _QUANTITIES and _FIGURE.fullmatch(row[column]):
                # One quantity over several series may be each one's or their sum. This is no figure, and is refused.
                row[column] += f" [{cell_name(merge.first, column)}:{cell_name(merge.last, column)}]"
        roles = _roles_named(row) or roles
        rows.append(row)
        lines.append(line)
    return sheet._replace(rows=rows, lines=lines)


def _covered(by_line: dict[int, list[str]], merges: Iterable[Merge]) -> dict[int, dict[int, Merge]]:
    """By line and column, the merges that come down from a filled cell above."""
    covered: dict[int, dict[int, Merge]] = {}
    end, count = max(by_line, default=0), 0
    for merge in merges:
        if any(by_line.get(merge.first, [])[merge.column : merge.column + 1]):
            below = range(merge.first + 1, min(merge.last, end) + 1)
            if (count := count + len(below)) > _MAX_COVERED:
                raise refusal(FIELD, "too_many_cells", most=_MAX_COVERED)
            for line in filter(by_line.__contains__, below):
                covered.setdefault(line, {})[merge.column] = merge
    return covered


def _roles_named(row: Sequence[str]) -> list[str]:
    """Each column's role, if this is a row of titles."""
    if any(map(_FIGURE.fullmatch, row)):
        return []
    roles = [role_of(cell.strip())[0] for cell in row]
    return roles if len(roles) - roles.count(IGNORED) > 1 else []


def _role(roles: Sequence[str], column: int) -> str:
    return roles[column] if column < len(roles) else IGNORED


def _only_continues(row: Sequence[str], merged: dict[int, str], roles: Sequence[str]) -> bool:
    """Whether the record is in the merged cells, and the row has only remarks of its own."""
    own = [column for column, cell in enumerate(row) if cell and column not in merged]
    figures = [column for column, cell in merged.items() if _FIGURE.fullmatch(cell)]
    if not own:
        return True
    if not figures or any(_role(roles, column) != IGNORED for column in own):
        return False
    if any(_role(roles, column) in _QUANTITIES for column in figures):
        return True
    # Under titles that are not known, a short word may be the type of a series that shares its strike with another.
    return len(figures) > 1 and all(len(row[column]) > 4 and not _FIGURE.fullmatch(row[column]) for column in own)


def _add_remarks(record: list[str], row: Sequence[str], merged: dict[int, str]) -> None:
    record += [""] * (len(row) - len(record))
    for column, cell in enumerate(row):
        if cell and column not in merged and len(record[column]) < _LONGEST_REMARK:
            record[column] = f"{record[column]}; {cell}" if record[column] else cell
