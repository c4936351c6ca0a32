"""Columns that are lined up with spaces. A row with empty cells is read by where its other cells stand."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise

from .sheet import MAX_COLUMNS

_CELLS = {" ": re.compile(r"[^ ]+"), "  ": re.compile(r"[^ ]+(?: [^ ]+)*")}
_RULER = re.compile(r" *[-=]+(?: +[-=]+){2,200} *")
_FIGURE_FIRST = re.compile(r"[-+(€ ]*[0-9]")

Span = tuple[int, int]


class _Columns:
    """Where the titles stand, and the edges at which the cells of full rows start and end."""

    def __init__(self, titles: Sequence[Span]) -> None:
        self.titles, self.ends = titles, [end for _, end in titles]
        self.by_start = {start: {n} for n, (start, _) in enumerate(titles)}
        self.by_end = {end: {n} for n, (_, end) in enumerate(titles)}

    def learn(self, spans: Sequence[Span]) -> None:
        for n, (start, end) in enumerate(spans):
            self.by_start.setdefault(start, set()).add(n)
            self.by_end.setdefault(end, set()).add(n)

    def of(self, span: Span) -> int | None:
        """The one column that a cell lines up with. Being near a title is not enough."""
        start, end = span
        first = bisect_right(self.ends, start)
        under = {n for n in range(first, min(first + 2, len(self.titles))) if self.titles[n][0] < end}
        found = self.by_start.get(start, set()) | self.by_end.get(end, set())
        found |= {n for n in under if self.titles[n][0] <= start and end <= self.titles[n][1]}
        return min(found) if len(found) == 1 and under <= found else None


def split_aligned(lines: Sequence[str], gap: str) -> list[list[str]]:
    """`gap` is one space or two. A row that does not line up stays short, for the reader to refuse."""
    between = re.compile(f"{gap} *")
    rows = [between.split(line.strip()) for line in lines]
    if len({len(row) for row in rows if len(row) > 1}) > 1:
        starts = [n for n, row in enumerate(rows) if _is_titles(row)]
        for first, end in zip(starts, [*starts[1:], len(rows)], strict=False):
            if any(1 < len(row) < len(rows[first]) for row in rows[first:end]):
                rows[first:end] = _placed(lines[first:end], rows[first:end], _CELLS[gap])
    return rows


def split_by_rulers(lines: Sequence[str]) -> list[list[str]] | None:
    """Dashes under each title show the columns, even where one space parts them. None without such a line."""
    rulers = {
        n: [dash.start() for dash in re.finditer("[-=]+", line)]
        for n, line in enumerate(lines)
        if _RULER.fullmatch(line)
    }
    if not rulers:
        return None
    rows: list[list[str]] = []
    starts: list[int] = []
    for n, line in enumerate(lines):
        starts = rulers.get(n + 1, starts)
        is_cut_cleanly = starts and all(" " in line[at - 1 : at + 1] or at >= len(line) for at in starts[1:])
        cells = (
            [line[start:end].strip() for start, end in pairwise([0, *starts[1:], len(line)])] if is_cut_cleanly else []
        )
        rows.append(cells if any(cells) else re.split("  +", line.strip()))
    return rows


def _is_titles(row: Sequence[str]) -> bool:
    if not 2 < len(row) <= MAX_COLUMNS or not all(re.search(r"[^\W\d_]|[%#]", cell) for cell in row):
        return False
    return not any(map(_FIGURE_FIRST.match, row))


def _placed(lines: Sequence[str], rows: list[list[str]], cell: re.Pattern[str]) -> list[list[str]]:
    """The rows of one table, of which the first has the titles."""
    spans = [tuple(found.span() for found in cell.finditer(line.rstrip())) for line in lines]
    columns, width = _Columns(spans[0]), len(rows[0])
    if len(spans[0]) != width or width * len(rows) > 20 * sum(map(len, rows)):
        return rows
    for full in {one for one in spans if len(one) == width}:
        columns.learn(full)
    places = {one: [columns.of(span) for span in one] for one in set(spans) if 1 < len(one) < width}
    return [_spread(row, places.get(one, []), width) for row, one in zip(rows, spans, strict=True)]


def _spread(row: list[str], places: Sequence[int | None], width: int) -> list[str]:
    cells = dict(zip(places, row, strict=False))
    if None in cells or len(cells) != len(row):
        return row
    return [cells.get(n, "") for n in range(width)]
