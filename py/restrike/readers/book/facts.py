"""A contract's rows to values, a column at a time. Every source of a fact is read, and they are compared."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial
from typing import NamedTuple, TypeVar

from ..values.numbers import Unreadable
from ..vocabulary.titles import IGNORED, means, role_near, role_of
from .cells import Cells, as_price, clean, is_number
from .ledger import Doubt, Ledger
from .options import Question, about_columns, about_setting
from .shared_cells import hardly_repeats, occurring
from .table import Source, Table, picked
from .tables import BARE_STRIKE, UNREAD_NAME
from .words import type_in, type_of

T = TypeVar("T")
Merge = Callable[[T, T], T | None]
_CENTS = 100
_PLAIN_PRICES = re.compile(r"(?:(?!0+\.00)[0-9]{1,12}\.[0-9]{2} )*+")
_SHORTEST_CODE = 3
_MOST_CHOICES = 4


def _same(first: T, second: T) -> T | None:
    return first if first == second else None


def _same_expiry(first: str, second: str) -> str | None:
    """A month and a day in it are one expiry. So are two days of it: brokers give the last trading day, or the next."""
    return max(first, second, key=len) if first[:7] == second[:7] else None


class Column(NamedTuple):
    """What one source says of each row."""

    source: Source
    texts: Sequence[str]


class Facts:
    """The facts of some rows of a table. What cannot be read goes to the ledger, and is None here."""

    def __init__(self, table: Table, rows: Sequence[int], cells: Cells, ledger: Ledger) -> None:
        self.table, self.cells, self.ledger = table, cells, ledger
        self.rows = range(len(rows)) if len(rows) == len(table.lines) else rows

    def columns(self, *roles: str) -> list[Column]:
        """The sources of these roles that say anything of the rows."""
        sources = (source for role in roles for source in self.table.sources.get(role, ()))
        return [column for source in sources if any((column := Column(source, picked(source.cells, self.rows))).texts)]

    def report(self, indexes: Sequence[int], source: Source | None, error: Unreadable) -> None:
        """`indexes` count within these rows."""
        if indexes:
            self.ledger.report(self.table, [self.rows[n] for n in indexes], source, error)

    def values(self, column: Column, read: Callable[[str], T | None]) -> list[T | None]:
        """Each distinct cell is read once, which is what makes a large book quick."""
        values: dict[str, T | None] = {}
        errors: dict[str, Unreadable] = {}
        for text in filter(None, dict.fromkeys(occurring(column.texts))):
            try:
                values[text] = read(text)
            except Unreadable as error:
                errors[text] = Unreadable("uncalculated", text) if text.startswith("=") else error
        for n, text in enumerate(column.texts if errors else ()):
            if text in errors:
                self.report([n], column.source, errors[text])
        return list(map(values.get, column.texts))

    def read(self, role: str, read: Callable[[str], T | None], merge: Merge[T] = _same) -> list[T | None]:
        """The one value that all sources of a role give."""
        return self.agreed([(column, self.values(column, read)) for column in self.columns(role)], merge)

    def prices(self, role: str, read: Callable[[str], Decimal]) -> list[Decimal | None]:
        """As `read`, but a column of many different prices in the plainest form is read in one go."""
        columns = self.columns(role)
        if len(columns) == 1 and hardly_repeats(columns[0].texts):
            joined = " ".join(texts := columns[0].texts)
            if joined.count(" ") < len(texts) and _PLAIN_PRICES.fullmatch(f"{joined} "):
                return list(map(Decimal, texts))
        return self.read(role, read)

    def agreed(self, readings: Sequence[tuple[Column, list[T | None]]], merge: Merge[T] = _same) -> list[T | None]:
        """A contradiction is reported, never settled by precedence."""
        if not readings:
            return [None] * len(self.rows)
        merged = readings[0][1]
        for count, (column, values) in enumerate(readings[1:], 1):
            if values == merged:
                continue
            for n, (old, new) in enumerate(zip(merged, values, strict=True)):
                if old is None or new is None:
                    merged[n] = new if old is None else old
                elif (both := merge(old, new)) is None:
                    self._contradict(n, next(one for one, _ in readings[:count] if one.texts[n]), column)
                else:
                    merged[n] = both
        return merged

    def _contradict(self, n: int, first: Column, second: Column) -> None:
        question = about_columns((first.source.key, IGNORED), (second.source.key, IGNORED))
        code = "sources_differ" if first.source.label and second.source.label else "heading_differs"
        if not second.source.label:
            first, second = second, first
        values = {"other": first.texts[n], "other_column": first.source.label}
        self.report([n], second.source, Doubt(code, second.texts[n], question, **values))

    def require(self, role: str, *also: str) -> None:
        """Report the rows for which no source has this fact."""
        columns = self.columns(role, *also)
        if any(all(column.texts) for column in columns):
            return
        lacking = [n for n in range(len(self.rows)) if not any(column.texts[n] for column in columns)]
        for names in self.columns(UNREAD_NAME) if role == "strike" else ():
            for n in lacking:
                if text := names.texts[n]:
                    self.report([n], names.source, Unreadable("not_a_series", text))
            lacking = [n for n in lacking if not names.texts[n]]
        if source := self.table.first(role, *also):
            self.report(lacking, source, Unreadable(f"cell_{role}_missing", ""))
        elif lacking:
            self.report(lacking[:1], None, Doubt(f"no_{role}_column", "", self._which_column(role)))

    def _which_column(self, role: str) -> Question:
        """Unread columns of figures, those whose title is near the role's or is a closing price first."""
        figures = [one for one in self.table.unread if is_number(clean(one.cells[self.rows[0]]))]
        figures.sort(key=lambda one: (role_near(one.title) != role, not means(one.title, "title.close")))
        return about_columns(*((one.key, role) for one in figures[:_MOST_CHOICES]))

    def require_names_read(self, expiries: Sequence[str | None]) -> None:
        """For futures: a name with figures in it has an expiry, which must not be lost."""
        for source, texts in self.columns(UNREAD_NAME):
            for n, text in enumerate(texts):
                if expiries[n] is None and re.search("[0-9]", text[_SHORTEST_CODE:]):
                    self.report([n], source, Unreadable("not_a_future", text))

    def expiries(self) -> list[str | None]:
        """Where two sources give one, they may show the order of day and month."""
        columns = self.columns("expiry")
        if len(columns) > 1:
            self.cells.learn_order(
                pair for pair in set(zip(columns[0].texts, columns[1].texts, strict=True)) if all(pair)
            )
        return self.read("expiry", self.cells.expiry, _same_expiry)

    def types(self) -> list[str | None]:
        """Call or put."""
        kinds = [(column, self.values(column, _type_among_kinds)) for column in self.columns("kind")]
        own = [(column, self.values(column, _put_call)) for column in self.columns("put_call")]
        types = self.agreed([*own, *kinds])
        for column, _ in (*own, *kinds) if None in types else ():
            untyped = {text: n for n, text in enumerate(column.texts) if text and types[n] is None and type_in(text)}
            is_of_types = role_of(column.source.label)[0] == "put_call"
            for text, n in untyped.items():  # The words beside "option" may give its type.
                if len(untyped) > 1 or (is_of_types and not type_of(text)):
                    self.report([n], column.source, Unreadable("not_put_or_call", text))
        return types

    def strikes(self, unit: str | None) -> list[Decimal | None]:
        """`unit` is the user's word on whether the file's strikes are in cents."""
        self.require("strike", BARE_STRIKE)
        has_bare = BARE_STRIKE in self.table.sources
        plain = partial(self._strike, unit=None if has_bare else unit)
        strikes = self.prices("strike", plain) if unit is None else self.read("strike", plain)
        for column in self.columns(BARE_STRIKE):
            for n, bare in enumerate(self.values(column, partial(self._strike, unit=unit))):
                if bare is None or strikes[n] in (bare, bare / _CENTS):
                    continue
                if strikes[n] is not None:
                    self._contradict(n, column, next(one for one in self.columns("strike") if one.texts[n]))
                elif unit is None:
                    doubt = Doubt("strike_in_cents", column.texts[n], about_setting("strikes"))
                    self.report([n], column.source, doubt)
                strikes[n] = bare
        return strikes

    def _strike(self, cell: str, unit: str | None) -> Decimal:
        strike = self.cells.strike(cell)
        return as_price(strike.scaleb(-2)) if unit == "cents" else strike


def _put_call(cell: str) -> str | None:
    found = type_in(cell)
    if found not in ("call", "put", "option", "equity"):
        raise Unreadable("not_put_or_call", cell)
    return found if found in ("call", "put") else None


def _type_among_kinds(cell: str) -> str | None:
    return found if (found := type_in(cell)) in ("call", "put") else None
