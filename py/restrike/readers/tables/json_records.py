"""JSON, or JSON Lines, to a sheet for each list of records, however deep it lies. Numbers keep their digits."""

import html
import json
import re
from collections import Counter
from decimal import Decimal
from functools import lru_cache
from typing import Any

from ...core.notes import refusal
from ...records.quoting import quoted
from .sheet import FIELD, MAX_ROWS, MAX_SHEETS, Sheet, Stored, check_extent, stored
from .tree import MAX_DEPTH, STEP, Record, sheets_of

_MAX_CONTAINERS = 4 * MAX_ROWS
_MAX_VALUES = 4_000_000
_FLOAT_DIGITS = 15
_SPACE = re.compile(r"\s*")
_TAG = re.compile(r"<[^<>]*>")
_TITLE_KEYS = ("columns", "fields", "header", "headers", "titles")
_CONSTANTS = {None: "", True: "true", False: "false"}


def read_json(text: str) -> list[Sheet]:
    """Raises `Refusal` for broken JSON, with its place."""
    if text.count("{") + text.count("[") > _MAX_CONTAINERS or text.count(",") > _MAX_VALUES:
        raise refusal(FIELD, "too_many_cells", most=_MAX_VALUES)
    documents = _documents(text)
    grids: list[Sheet] = []
    top = documents[0] if len(documents) == 1 else documents
    if isinstance(top, dict) and not _is_keyed(top):
        records = [_Walk(grids).record("", top, 0, listed=False)]
    else:
        records = _Walk(grids).records("", top, 0)
    check_extent(sum(len(grid.rows) for grid in grids), max((len(row) for g in grids for row in g.rows), default=0))
    return sheets_of(records, "json") + grids


def _documents(text: str) -> list[Any]:
    decoder = json.JSONDecoder(parse_float=_number, parse_int=str, parse_constant=str, object_pairs_hook=_object)
    documents, at = [], 0
    try:
        while (at := _SPACE.match(text, at).end()) < len(text):  # type: ignore[union-attr]
            document, at = decoder.raw_decode(text, at)
            documents.append(document)
    except json.JSONDecodeError as error:
        raise refusal(FIELD, "file_broken", format="JSON", line=str(error.lineno), column=str(error.colno)) from None
    except RecursionError:
        raise refusal(FIELD, "nested_too_deep", format="JSON", most=MAX_DEPTH) from None
    return documents


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        twice = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise refusal(FIELD, "key_twice", key=quoted(twice))
    return found


@lru_cache(maxsize=4096)
def _number(text: str) -> str:
    """As written, unless it has all the digits of a binary number that a program has printed."""
    _, _, exponent = text.lower().partition("e")
    if len(exponent) > 3 or len(text) > 40:
        return text
    number = Decimal(text)
    if len(number.as_tuple().digits) >= _FLOAT_DIGITS and number == Decimal(repr(float(text))):
        return stored(float(text))
    return Stored(format(number, "f"))


def _cell(value: str | bool | None) -> str:
    if not isinstance(value, str):
        return _CONSTANTS[value]
    if value.startswith("<") and value.endswith(">"):  # Euronext Live wraps a strike in its link.
        value = html.unescape(_TAG.sub("", value)).strip()
    # An escape can spell half of a character, which no output could hold.
    return value if value.isascii() else value.encode(errors="replace").decode()


def _is_keyed(value: dict[str, Any]) -> bool:
    """Whether an object is a list in effect: records with keys in common, each under its own name."""
    members = list(value.values())
    if len(members) < 2 or not all(isinstance(member, dict) and member for member in members):
        return False
    return all(2 * len(member.keys() & members[0].keys()) > len(member) for member in members)


class _Walk:
    """Makes records of objects. A list of lists is a grid already, and goes to `grids`."""

    def __init__(self, grids: list[Sheet]) -> None:
        self.grids = grids

    def records(self, kind: str, items: list[Any] | dict[str, Any], depth: int) -> list[Record]:
        """The records of a list, or of an object that serves as one."""
        self._check(depth)
        check_extent(len(items), 0)
        if isinstance(items, dict):
            return [self.record(kind, {"(key)": key, **item}, depth) for key, item in items.items()]
        if items and all(_is_row(item) for item in items):
            self._add_grid(kind, items)
            return []
        records = []
        for item in items:
            if isinstance(item, dict):
                records.append(self.record(kind, item, depth))
            elif isinstance(item, list):
                records += self.records(kind, item, depth + 1)
            elif item is not None:
                records.append(Record(kind, {kind: _cell(item)}))
        return records

    def record(self, kind: str, members: dict[str, Any], depth: int, *, listed: bool = True) -> Record:
        """An object inside a record is part of that record; a list inside it holds records of its own."""
        self._check(depth)
        values: dict[str, str] = {}
        inner: list[Record] = []
        for spelt, value in _with_titles(members).items():
            key = spelt if spelt.isascii() else _cell(spelt)
            if not isinstance(value, dict | list):
                values[key] = _cell(value)
            elif isinstance(value, list) or (not listed and _is_keyed(value)):
                inner += self.records(key, value, depth + 1)
            else:
                part = self.record(key, value, depth + 1, listed=listed)
                if part.inner and not listed:
                    inner.append(part)
                else:
                    values |= {f"{key}{STEP}{name}": cell for name, cell in part.values.items()}
                    inner += part.inner
        return Record(kind, values, inner)

    def _add_grid(self, kind: str, items: list[list[Any]]) -> None:
        if len(self.grids) >= MAX_SHEETS:
            raise refusal(FIELD, "too_many_tables", most=MAX_SHEETS)
        check_extent(len(items), max(map(len, items)))
        rows = [list(map(_cell, item)) for item in items]
        self.grids.append(Sheet(kind or None, rows, range(len(rows)), format="json"))

    @staticmethod
    def _check(depth: int) -> None:
        if depth > MAX_DEPTH:
            raise refusal(FIELD, "nested_too_deep", format="JSON", most=MAX_DEPTH)


def _is_row(item: object) -> bool:
    return isinstance(item, list) and not any(isinstance(cell, dict | list) for cell in item)


def _with_titles(members: dict[str, Any]) -> dict[str, Any]:
    """{"columns": [titles], "data": [rows]}, as pandas writes it, with each row as a record."""
    key = next((key for key in _TITLE_KEYS if key in members), None)
    titles = members[key] if key else None
    if not titles or not _is_row(titles) or len(set(titles)) < len(titles):
        return members

    def titled(value: Any) -> Any:
        if isinstance(value, list) and all(_is_row(row) and len(row) == len(titles) for row in value):
            return [dict(zip(map(_cell, titles), row, strict=True)) for row in value]
        return value

    return {name: titled(value) for name, value in members.items() if name not in (key, "index")}
