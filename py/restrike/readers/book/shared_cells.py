"""A long column repeats a few cells. Knowing which makes each later pass over it many times quicker."""

from collections.abc import Sequence

_SAMPLE = 1000


class _Shared(tuple[str, ...]):
    distinct: Sequence[str]


def shared(column: Sequence[str]) -> Sequence[str]:
    """The same cells, of which equal ones are one object."""
    if hardly_repeats(column):
        return column
    seen: dict[str, str] = {}
    cells = _Shared([seen.setdefault(cell, cell) for cell in column])
    cells.distinct = list(seen)
    return cells


def hardly_repeats(column: Sequence[str]) -> bool:
    """Judged by its start. The answer decides only how fast a result comes."""
    return len(set(column[:_SAMPLE])) == _SAMPLE


def occurring(column: Sequence[str]) -> Sequence[str]:
    """Every cell at least once, in order of first appearance."""
    return column.distinct if isinstance(column, _Shared) else column
