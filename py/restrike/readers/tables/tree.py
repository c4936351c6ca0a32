"""Records within records, as XML and JSON hold them, to one sheet for each kind of record."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from ...core.notes import refusal
from .sheet import FIELD, MAX_SHEETS, Format, Sheet, check_extent

MAX_DEPTH = 50
STEP = "\0"  # Parts the keys on the way to a value inside a record.
_INHERITED = "\1"
_SAYS_NOTHING = ("value", "amount", "raw", "text")


class Record(NamedTuple):
    """Values by key, and the records inside it. Without a `line`, records are counted."""

    kind: str
    values: dict[str, str]
    inner: Sequence["Record"] = ()
    line: int = 0


class _Kind(NamedTuple):
    name: str
    within: str | None


class _Row(NamedTuple):
    record: Record
    inherited: Mapping[str, str]


def sheets_of(records: Iterable[Record], format: Format) -> list[Sheet]:
    """Each record also has the values of those around it, such as its account or its expiry."""
    kinds: dict[_Kind, list[_Row]] = {}
    _collect(records, None, {}, kinds)
    sheets, cells = [], 0
    for kind, rows in kinds.items():
        sheets.append(sheet := _sheet(kind, rows, format, cells))
        cells += len(rows) * len(sheet.rows[0])
    check_extent(sum(map(len, kinds.values())), 0)
    return sheets


def _collect(
    records: Iterable[Record], within: str | None, inherited: Mapping[str, str], kinds: dict[_Kind, list[_Row]]
) -> None:
    for record in records:
        if record.values:
            kinds.setdefault(_Kind(record.kind, within), []).append(_Row(record, inherited))
            if len(kinds) > MAX_SHEETS:
                raise refusal(FIELD, "too_many_tables", most=MAX_SHEETS)
        if record.inner and record.values:
            own = {f"{_INHERITED}{record.kind}{STEP}{key}": value for key, value in record.values.items()}
            check_extent(len(record.inner), len(own) + len(inherited))
            _collect(record.inner, record.kind, {**own, **inherited}, kinds)
        elif record.inner:
            _collect(record.inner, within, inherited, kinds)


def _sheet(kind: _Kind, rows: Sequence[_Row], format: Format, cells: int) -> Sheet:
    own = list(dict.fromkeys(chain.from_iterable(row.record.values for row in rows)))
    around = {id(row.inherited): row.inherited for row in rows}
    outer = list(dict.fromkeys(chain.from_iterable(around.values())))
    check_extent(len(rows), len(own) + len(outer), cells)
    columns = {key: [row.record.values.get(key, "") for row in rows] for key in own}
    for key in outer:
        column, twin = [row.inherited.get(key, "") for row in rows], key.partition(STEP)[2]
        # A Flex query names the account on the statement and again on each position.
        if columns.get(twin) != column:
            columns[key] = column
    lines = [row.record.line or number for number, row in enumerate(rows, 1)]
    return Sheet(
        kind.name or None,
        [_titles(list(columns)), *map(list, zip(*columns.values(), strict=True))],
        [lines[0] - 1, *lines],
        format=format,
        within=kind.within,
        inherited=frozenset(range(len(own), len(columns))),
    )


def _titles(keys: Sequence[str]) -> list[str]:
    """A value's own key. Where that is not enough to tell it from another, the keys that lead to it."""
    paths = [key.removeprefix(_INHERITED).split(STEP) for key in keys]
    short = [
        path[-2] if path[-1] in _SAYS_NOTHING and path[1:] and not key.startswith(_INHERITED) else path[-1]
        for key, path in zip(keys, paths, strict=True)
    ]
    uses = Counter(short)
    return [title if uses[title] == 1 else ".".join(path) for title, path in zip(short, paths, strict=True)]
