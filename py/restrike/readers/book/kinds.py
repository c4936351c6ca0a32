"""What a row is: a total, a position, a lot or a trade; an option, a future or something else."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import repeat
from typing import NamedTuple

from ...core.notes import refusal
from ..tables.sheet import FIELD
from ..values.numbers import Unreadable
from ..values.text import consists_of
from ..vocabulary.titles import IGNORED, POSITIONS
from ..vocabulary.words import known, squeezed
from .cells import FIGURE_SIGNS, each
from .headings import TOPIC
from .ledger import Doubt, Ledger
from .names import DATED
from .options import about_columns
from .shared_cells import occurring
from .table import Source, Table
from .tables import BARE_STRIKE, COMPANY, HEADING_KIND, NAMED_TYPE, SECTION, UNREAD_NAME
from .words import beside_total, level_of, type_in

MAX_INSTRUMENTS = 50_000  # Classes, shares and the like in one table; the series of a class count as one.
_TELLING = (
    *("code", "main_code", "underlying", COMPANY, TOPIC, SECTION, UNREAD_NAME),
    *("put_call", "kind", NAMED_TYPE, HEADING_KIND, "level", "lot_size"),
)
_PRESENCE = {"strike": ("strike", BARE_STRIKE), "expiry": ("expiry",), "quantity": POSITIONS}
_MAY_SAY_TOTAL = ("code", "underlying", UNREAD_NAME, "expiry", "put_call", "kind", "side", "strike", "date")
_FIGURE = re.compile(r"\b[0-9]+\b|[0-9]{4,}")
_KIND_OF_LEVEL = {"position": "positions", "lot": "lots", "order": "trades", "execution": "trades"}
_KIND_OF_TYPE = {"call": "option", "put": "option", "option": "option", "future": "future", "share": "share"}


class Said(NamedTuple):
    """A cell that is not empty."""

    source: Source
    text: str


class Group(NamedTuple):
    """Rows that agree in every cell that tells what they are, so that they are judged once.

    `has` holds "strike", "expiry" and "quantity" where the rows have one.
    """

    table: Table
    rows: Sequence[int]
    said: Mapping[str, Sequence[Said]]
    has: frozenset[str]

    def cells(self, *roles: str) -> list[Said]:
        """Those of these roles."""
        return [one for role in roles for one in self.said.get(role, ())]

    def text(self, *roles: str) -> str:
        """The first of `cells`."""
        return next((one.text for one in self.cells(*roles)), "")


def groups_of(table: Table, ledger: Ledger) -> list[Group]:
    """Without the totals, which go to the ledger."""
    telling = [(role, source) for role in _TELLING for source in table.sources.get(role, ())]
    present = [_filled(table, roles, name) for name, roles in _PRESENCE.items()]
    by_cells = _rows_by_cells([*(_as_told(role, source.cells) for role, source in telling), *present])
    if len(by_cells) > MAX_INSTRUMENTS:
        raise refusal(FIELD, "too_many_instruments", most=MAX_INSTRUMENTS)
    totals = set(_totals(table, has_strike=present[0]))
    ledger.leave_out(table, sorted(totals), "total")
    groups = []
    for key, rows in by_cells.items():
        said = defaultdict(list)
        for (role, source), text in zip(telling, key, strict=False):
            if text:
                said[role].append(Said(source, text))
        if kept := [row for row in rows if row not in totals] if totals else rows:
            groups.append(Group(table, kept, dict(said), frozenset(filter(None, key[len(telling) :]))))
    return groups


def _as_told(role: str, cells: Sequence[str]) -> Sequence[str]:
    """Calls and puts are alike in what they tell here, and so are names that differ only in their figures."""
    if role == UNREAD_NAME:
        return each(lambda name: _FIGURE.sub("00", name), cells)
    is_options = role == "put_call" and all(type_in(cell) in ("call", "put") for cell in set(occurring(cells)))
    return [*cells[:1]] * len(cells) if is_options else cells


def _rows_by_cells(columns: Sequence[Sequence[str]]) -> Mapping[tuple[str, ...], list[int]]:
    if all(column and column.count(column[0]) == len(column) for column in columns):
        return {tuple(column[0] for column in columns): list(range(len(columns[0])))}
    rows = defaultdict(list)
    for row, key in enumerate(zip(*columns, strict=True)):
        rows[key].append(row)
    return rows


def _filled(table: Table, roles: Sequence[str], name: str) -> list[str]:
    """`name` for each row that has a cell in one of these roles. Exports give a share the strike 0."""
    blanks = "0.," if name != "quantity" else ""
    columns = [source.cells for role in roles for source in table.sources.get(role, ())]
    if not columns or any(all(map(str.strip, occurring(column), repeat(blanks))) for column in columns):
        return [name if columns else ""] * len(table.lines)
    found = [each(lambda cell: name if cell.strip(blanks) else "", column) for column in columns]
    return list(map(max, zip(*found, strict=True)))


def _saying_total(cells: Sequence[str]) -> dict[str, str]:
    """Each distinct cell that has a word for a total, with what stands beside that."""
    cells = occurring(cells)
    distinct = set() if consists_of("".join(cells), FIGURE_SIGNS) else set(cells)
    together = squeezed("".join(distinct))
    if not any(word in together for word in known("row.total")):
        return {}
    return {cell: rest for cell in distinct if (rest := beside_total(cell)) is not None}


def _totals(table: Table, has_strike: Sequence[str]) -> Iterator[int]:
    """Total is also a company and may be a client, so the word alone does not do beside a strike."""
    for source in table.sources.get("account", ()):
        if sums := _saying_total(source.cells):
            rests = {"", *map(squeezed, set(source.cells))}
            summed = {cell for cell, rest in sums.items() if rest in rests}
            yield from (row for row, cell in enumerate(source.cells) if cell in summed)
    for role in _MAY_SAY_TOTAL:
        for source in table.sources.get(role, ()):
            may_be_company = role in ("code", "underlying", UNREAD_NAME)
            if sums := _saying_total(source.cells):
                rows = (row for row, cell in enumerate(source.cells) if cell in sums)
                yield from (row for row in rows if not (may_be_company and has_strike[row]))
    for column in table.unread if not all(has_strike) else ():
        if summed := {
            cell for cell in set(column.cells) if cell[:1].isalpha() and squeezed(cell) in known("row.total")
        }:
            yield from (row for row, cell in enumerate(column.cells) if cell in summed and not has_strike[row])


def levels_of(group: Group) -> set[str]:
    """What its cells say that a row is, as in `level_of`."""
    return {level for one in group.cells("level") if (level := level_of(one.text))}


def standing_of(group: Group) -> str:
    """The kind of table that the rows belong in, or "total" or "void"."""
    levels, kind = levels_of(group), group.table.kind
    if idle := levels & {"total", "void"}:
        return min(idle)
    named = {_KIND_OF_LEVEL[level] for level in levels}
    if kind == "prices" or not named:
        return kind
    return "void" if kind == "trades" and named == {"lots"} else min(named)


def instrument_of(group: Group) -> str | None:
    """ "option", "future", "share" or "other". None where the row does not show it."""
    types = _types(group)
    if "other" in types:
        return "other"
    kinds = {_KIND_OF_TYPE[one] for one in types if one in _KIND_OF_TYPE}
    if "strike" in group.has or "option" in kinds:
        return "option"
    if kinds:
        return min(kinds)
    name = group.text(UNREAD_NAME)
    if (named := _KIND_OF_TYPE.get(type_in(name) or "")) and re.search("[0-9]", name):
        return named
    heading = type_in(group.text(HEADING_KIND))
    if heading == "future":
        return heading
    has_columns = len(group.table.sources.keys() & {"strike", "expiry", "put_call"}) > 1
    is_bare = not re.search("[0-9]", name) if name else has_columns and bool(group.cells("code", "underlying"))
    return "share" if "expiry" not in group.has and (is_bare or "equity" in types) else None


def _types(group: Group) -> set[str]:
    types = {type_in(one.text) for one in group.cells("put_call", "kind")}
    types |= {one.text for one in group.cells(NAMED_TYPE) if one.text != DATED}
    if type_in(group.text(HEADING_KIND)) == "other" and not group.cells("kind"):
        types.add("other")
    return {one for one in types if one}


def fault_in_kind(group: Group) -> tuple[Source, Unreadable] | None:
    """For rows that are this contract's by their class: do all their cells speak of the same instrument?"""
    is_option = instrument_of(group) == "option"
    for source, text in group.cells("kind", "put_call", NAMED_TYPE):
        found = type_in(text)
        if is_option and found in ("future", "share"):
            return source, Doubt("kind_conflict", text, about_columns((source.key, IGNORED)))
    for source, text in group.cells("kind"):
        if not type_in(text) and any(type_in(cell) in ("option", "future") for cell in set(source.cells)):
            return source, Doubt("kind_unknown", text, about_columns((source.key, IGNORED)))
    for source, text in group.cells("level"):
        if not level_of(text) and any(level_of(cell) in _KIND_OF_LEVEL for cell in set(source.cells)):
            return source, Doubt("level_unknown", text, about_columns((source.key, IGNORED)))
    return None
