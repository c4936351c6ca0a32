"""One cell to a value, under the decimal mark and date order that the whole file shows."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import chain, islice
from typing import TypeVar

from ...core.exact import EXACT, places_of, round_to
from ..tables.sheet import Sheet, Stored
from ..values.dates import AmbiguousDate, order_shown, read_expiry, read_serial
from ..values.numbers import Ambiguous, Unreadable, check_figure, check_whole, read_number, readings, within_limits
from ..values.text import consists_of, fold, trim
from .names import BLOOMBERG, with_month_named
from .shared_cells import occurring
from .words import is_side, read_side

BLANKS = frozenset(("", "-", "--", "–", "—", "−", "n/a", "N/A", "n.a.", "NA", "null", "NULL", "n.v.t.", "€ -", "- €"))
FIGURE_SIGNS = b"0123456789.,-"
_PLAIN = FIGURE_SIGNS + b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
_CENTS = re.compile(r"[0-9]{1,12}\.[0-9]{2}")
_WHOLE = re.compile(r"-?[0-9]{1,6}")
_SCIENTIFIC = re.compile(r"-?[0-9][.,][0-9]{1,15}[Ee][-+][0-9]{2}")
_RESIDUE = re.compile(r"-?[0-9]{1,9}[.,][0-9]{13,20}")  # A binary number that a script printed in full.
_WITH_SIDE = re.compile(r"([a-z]*) ?([^a-z]+) ?([a-z]*)")
_PRICE_PLACES = 2
_RESIDUE_PLACES = 10
_LONGEST_ACCOUNT = 80
_LONGEST_WITNESS = 200
_MOST_WITNESSES = 200_000
T = TypeVar("T")


def clean(cell: str) -> str:
    """Without the wrapping that keeps a spreadsheet from changing a cell: ="26.00", or a leading apostrophe."""
    if isinstance(cell, Stored):
        return cell
    text = trim(cell)
    if text[:1] in "='":
        text = text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")
    return "" if text in BLANKS else text


def each(read: Callable[[str], T], column: Sequence[str]) -> list[T]:
    """`read` of every cell. It is called once for each distinct one, which is what makes a large book quick."""
    return list(map({cell: read(cell) for cell in set(occurring(column))}.__getitem__, column))


def cleaned(column: Sequence[str]) -> Sequence[str]:
    """`clean` of every cell."""
    joined = "".join(occurring(column))
    may_have_blanks = any(sign in joined for sign in "-nN")
    if consists_of(joined, _PLAIN) and (not may_have_blanks or (BLANKS - {""}).isdisjoint(occurring(column))):
        return column
    return each(clean, column)


def is_number(cell: str) -> bool:
    """Whether it is a figure under either decimal mark."""
    if cell.isalpha():
        return False
    try:
        return bool(readings(cell))
    except Unreadable:
        return bool(_RESIDUE.fullmatch(cell))


def wholes_in(cell: str) -> set[int]:
    """The whole numbers that the cell can stand for."""
    try:
        return {int(value) for value in readings(cell).values() if value == int(value)}
    except Unreadable:
        return set()


class Cells:
    """Reads a file's cells. `mark` and `order` stay None until a cell needs them, unless the user chose them."""

    def __init__(self, sheets: Sequence[Sheet], mark: str | None, order: str | None) -> None:
        self.sheets, self.mark, self.order = sheets, mark, order
        self.counts: list[Sequence[str]] = []  # Columns of whole numbers: "1,200" among them shows the mark.

    def _witnesses(self, pattern: str) -> Iterator[str]:
        """The file's distinct cells of text that have this in them."""
        cells = dict.fromkeys(chain.from_iterable(row for sheet in self.sheets for row in sheet.rows))
        found = filter(re.compile(pattern).search, cells)
        texts = (cell for cell in found if len(cell) < _LONGEST_WITNESS and not isinstance(cell, Stored))
        return islice(texts, _MOST_WITNESSES)

    @cached_property
    def _marks_shown(self) -> set[str]:
        marks = set()
        for cell in self._witnesses("[.,]"):
            if not BLOOMBERG.match(cell):
                for text in [cell] if not re.search(r"[a-zA-Z;:]|  | [0-9]{1,2}[.,]", cell) else _figures_in(cell):
                    marks |= _marks_of(text, whole=False)
        for cell in set(chain.from_iterable(self.counts)):
            marks |= set() if isinstance(cell, Stored) else _marks_of(cell, whole=True)
        return marks

    @cached_property
    def _orders_shown(self) -> set[str]:
        dates = (cell for cell in self._witnesses(r"[-/.][0-9]{1,2}[-/.]") if not BLOOMBERG.match(cell))
        return set(filter(None, map(order_shown, dates)))

    def learn_order(self, pairs: Iterable[tuple[str, str]]) -> None:
        """From two sources of the same expiry, such as 02/09/2011 and 2SEP11."""
        for pair in pairs if self.order is None else ():
            try:
                fitting = [order for order in ("dmy", "mdy") if len({read_expiry(c, order)[:7] for c in pair}) == 1]
            except Unreadable:
                continue
            if len(fitting) == 1 and not self._orders_shown:
                self.order = fitting[0]
                return

    def number(self, cell: str) -> Decimal:
        """Any figure."""
        if _RESIDUE.fullmatch(cell):
            value = round_to(Decimal(cell.replace(",", ".")), _RESIDUE_PLACES)
            return _without_idle_zeros(value)
        if isinstance(cell, Stored):
            return within_limits(Decimal(cell), cell)
        if _SCIENTIFIC.fullmatch(cell):
            value = Decimal(cell.replace(",", "."))
            if int(value.as_tuple().exponent) <= 0:  # Otherwise a narrow column may have cost it digits.
                return within_limits(value, cell)
        try:
            return read_number(cell, self.mark)
        except Ambiguous:
            if len(self._marks_shown) == 1:
                (self.mark,) = self._marks_shown
            elif not self._marks_shown and "." in cell and self._has_points():
                return read_number(cell, ".")
            return read_number(cell, self.mark)

    def _has_points(self) -> bool:
        """Where commas part the cells, and in files that programs write for programs, a point is the decimal mark."""
        return self.sheets[0].separator == "," or self.sheets[0].format in ("json", "xml")

    def price(self, cell: str) -> Decimal:
        """With two places or as many more as it needs, so that 26, 26.0 and 26.000 give the same result."""
        if _CENTS.fullmatch(cell):
            return Decimal(cell)
        return as_price(check_figure(self.number(cell), zero_allowed=True))

    def strike(self, cell: str) -> Decimal:
        """A price above zero."""
        return (_CENTS.fullmatch(cell) and Decimal(cell)) or check_figure(self.price(cell))

    def lot(self, cell: str) -> Decimal:
        """A number of shares."""
        return _without_idle_zeros(check_figure(self.number(cell)))

    def volatility(self, cell: str) -> Decimal:
        """In percent. Without its sign, 0.285 may be meant as 28.5%."""
        value = check_figure(self.number(cell.removesuffix("%").rstrip() if cell.endswith("%") else cell))
        if value < 2 and not cell.endswith("%"):
            raise Unreadable("volatility_fraction", cell)
        return value

    def position(self, cell: str) -> int:
        """-5, (5), 5-, or with a word: "5 short", "S 5"."""
        if _WHOLE.fullmatch(cell):
            return int(cell)
        has_word = (cell[0].isalpha() or cell[-1].isalpha()) and len(cell) < _LONGEST_WITNESS
        parts = _WITH_SIDE.fullmatch(fold(cell)) if has_word else None
        # "5k" and "5b" may be thousands and billions.
        word = parts[1] + parts[3] if parts else ""
        if parts and word not in "kb" and is_side(word):
            return signed(check_whole(self.number(parts[2])), read_side(word), cell)
        return check_whole(self.number(cell))

    def expiry(self, cell: str) -> str:
        """YYYY-MM or YYYY-MM-DD."""
        cell = with_month_named(cell)
        try:
            return read_serial(cell) or read_expiry(cell, self.order if self.order and not order_shown(cell) else None)
        except AmbiguousDate:
            if len(self._orders_shown) == 1:
                (self.order,) = self._orders_shown
            return read_expiry(cell, self.order)


def read_account(cell: str) -> str:
    """Any short text on one line."""
    text = " ".join(cell.split())
    if len(text) > _LONGEST_ACCOUNT or not text.isprintable():
        raise Unreadable("cell_account", cell, most=_LONGEST_ACCOUNT)
    return text


def as_price(value: Decimal) -> Decimal:
    """With two places, or as many more as it needs."""
    if places_of(value) == _PRICE_PLACES:
        return value
    return round_to(value, max(_PRICE_PLACES, places_of(value.normalize(EXACT))))


def _without_idle_zeros(value: Decimal) -> Decimal:
    return round_to(value, places_of(value.normalize(EXACT)))


def signed(position: int, side: int, cell: object) -> int:
    """A short position may be written with or without its minus sign; a long one cannot have one."""
    if side > 0 > position:
        raise Unreadable("side_conflict", cell)
    return side * abs(position) if side else position


def _figures_in(text: str) -> list[str]:
    """The decimals within a name or a list, but not a date or a time."""
    return re.findall(r"(?<![0-9.,:])[0-9]+[.,][0-9]{1,2}(?![0-9:]|[.,][0-9])", text)


def _marks_of(text: str, *, whole: bool) -> set[str]:
    try:
        found = readings(clean(text))
    except Unreadable:
        return set()
    if whole and len(found) > 1:
        found = {mark: value for mark, value in found.items() if value == int(value)}
    return set(found) if len(found) == 1 else set()
