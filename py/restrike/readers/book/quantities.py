"""A row's position: from signed quantities, sides, and long and short columns, which must agree."""

import re
from collections.abc import Sequence
from functools import partial

from ..values.numbers import Unreadable
from ..vocabulary.titles import IGNORED
from .cells import signed
from .facts import Column, Facts
from .headings import DOUBTFUL_SIDE
from .ledger import Doubt
from .options import about_columns, short_marks
from .shared_cells import occurring
from .table import Source, Table
from .words import SIGNED, is_trade_side, side_in

Positions = list[int | None]


def positions_in(facts: Facts) -> Positions:
    """None for a row without a quantity."""
    columns, gross = facts.columns("position"), facts.columns("long", "short")
    sides = facts.agreed(
        [(one, facts.values(one, partial(_side, one.source))) for one in facts.columns("side")], _same_side
    )
    readings = [(column, _with_sides(facts, column, sides)) for column in columns]
    if gross:
        readings.append((_first_filled(gross), _net(facts)))
        _check_gross(facts, readings[-1], sides)
    positions = facts.agreed(readings)
    if columns and not gross:
        _check_blank_sides(facts, positions, sides)
    return positions


def shows_signs(table: Table) -> bool:
    """Whether anything in the table tells short positions from long ones."""
    if any(any(source.cells) for role in ("side", "long", "short") for source in table.sources.get(role, ())):
        return True
    return any(
        re.search("[-−(a-zA-Z]", "".join(occurring(source.cells))) for source in table.sources.get("position", ())
    )


def _side(source: Source, cell: str) -> int:
    if (sign := side_in(cell)) is None:
        marks = short_marks(source.cells)
        raise Doubt("not_a_side", cell, about_columns(*((source.key, role) for role in marks)))
    return sign


def _same_side(first: int, second: int) -> int | None:
    return SIGNED if SIGNED in (first, second) else first if first == second else None


def _with_sides(facts: Facts, column: Column, sides: Positions) -> Positions:
    positions = facts.values(column, facts.cells.position)
    if not any(sides):
        return positions
    _check_short_heading(facts, column, positions)
    for n, (position, side) in enumerate(zip(positions, sides, strict=True)):
        if position and side:
            try:
                positions[n] = signed(position, side, column.texts[n])
            except Unreadable as error:
                facts.report([n], column.source, error)
    return positions


def _check_short_heading(facts: Facts, column: Column, positions: Positions) -> None:
    """Under "Short positions", quantities of both signs show that the heading does not hold for all of them."""
    for heading in facts.columns("side"):
        if not heading.source.key:
            under = [(n, one) for n, one in enumerate(positions) if one and heading.texts[n] == "short"]
            if any(one < 0 for _, one in under):
                for n in (n for n, one in under if one > 0):
                    facts.report([n], column.source, Unreadable("heading_side_doubt", column.texts[n]))


def _net(facts: Facts) -> Positions:
    def long(cell: str) -> int:
        return signed(facts.cells.position(cell), 1, cell)

    def short(cell: str) -> int:
        return abs(facts.cells.position(cell))

    pairs = zip(facts.read("long", long), facts.read("short", short), strict=True)
    return [None if bought is None and sold is None else (bought or 0) - (sold or 0) for bought, sold in pairs]


def _first_filled(columns: Sequence[Column]) -> Column:
    """Long and short as one column, for a message to quote."""
    texts = [" / ".join(filter(None, cells)) for cells in zip(*(column.texts for column in columns), strict=True)]
    label = " / ".join(column.source.label for column in columns)
    return Column(columns[0].source._replace(key="", label=label), texts)


def _check_gross(facts: Facts, reading: tuple[Column, Positions], sides: Positions) -> None:
    column, positions = reading
    for n, (position, side) in enumerate(zip(positions, sides, strict=True) if any(sides) else ()):
        if position and side and position * side < 0:
            facts.report([n], column.source, Unreadable("side_against_columns", column.texts[n]))


def _check_blank_sides(facts: Facts, positions: Positions, sides: Positions) -> None:
    """A quantity without a sign is long only where nothing suggests that its side was lost."""
    sources = [source for source in facts.table.sources.get("side", ()) if source.key and any(source.cells)]
    doubtful = facts.columns(DOUBTFUL_SIDE)
    if not (sources or doubtful):
        return
    unsided = [n for n, one in enumerate(positions) if one and sides[n] is None]
    for heading in doubtful:
        under = {n: positions[n] or 0 for n in unsided if heading.texts[n] == "short"}
        if under and min(under.values()) > 0:
            facts.report(list(under), None, Unreadable("heading_side_doubt", under[min(under)]))
    for source in sources[:1]:
        words = set(source.cells) - {""}
        marks_shorts_only = all(side_in(word) == -1 and not is_trade_side(word) for word in words)
        blank = [n for n in unsided if (positions[n] or 0) > 0 and not source.cells[facts.rows[n]]]
        if not marks_shorts_only:
            facts.report(blank, source, Doubt("side_missing", "", about_columns((source.key, IGNORED))))
