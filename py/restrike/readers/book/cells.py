"""One cell to a value, under the decimal mark and date order that the whole file shows."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cached_property

from ...core.exact import EXACT, places_of, round_to
from ..tables.sheet import Sheet, Stored
from ..values.dates import AmbiguousDate, order_shown, read_expiry
from ..values.numbers import Ambiguous, Unreadable, check_figure, check_whole, read_number, readings, within_limits
from ..values.text import fold, trim
from .names import TYPES

BLANKS = frozenset(("", "-", "--", "–", "—", "−", "n/a", "N/A", "n.a.", "NA", "null", "NULL", "n.v.t.", "€ -", "- €"))
_SIDES = {
    1: "l long b buy bought bot + a achat acheteur k koop gekocht",
    -1: "s short sell sold sld written - v vente vendeur verkoop verkocht geschreven",
}
SIDES = {word: sign for sign, words in _SIDES.items() for word in words.split()}
SIDE_OF_TYPE = r"\b(?:long|short)(?= +(?:call|put|fut))"
_CENTS = re.compile(r"[0-9]{1,12}\.[0-9]{2}")
_SCIENTIFIC = re.compile(r"-?[0-9][.,][0-9]{1,15}[Ee][-+][0-9]{2}")
_WITH_SIDE = re.compile(r"([a-z]*) ?([^a-z]+?) ?([a-z]*)")
_PRICE_PLACES = 2


def clean(cell: str) -> str:
    """Without the wrapping that keeps a spreadsheet from changing a cell: ="26.00", or a leading apostrophe."""
    if isinstance(cell, Stored):
        return cell
    text = trim(cell)
    if text[:1] in "='":
        text = text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")
    return "" if text in BLANKS else text


def type_of(cell: str) -> str | None:
    """ "call", "put", "future", "option" or "other", or None for a word that is not known."""
    return TYPES.get(re.sub(rf"{SIDE_OF_TYPE}|[^a-z0-9]", "", fold(cell)))


def read_side(cell: str) -> int:
    """1 for long, -1 for short."""
    if (sign := SIDES.get(fold(cell))) is None:
        raise Unreadable("not_a_side", cell)
    return sign


class Cells:
    """Reads a file's cells. `mark` and `order` stay None until a cell needs them, unless the user chose them."""

    def __init__(self, sheets: Sequence[Sheet], mark: str | None, order: str | None) -> None:
        self.sheets, self.mark, self.order = sheets, mark, order
        self.counts: set[str] = set()  # Cells that must be whole numbers: "1,200" among them shows the mark.

    def _texts(self) -> Iterator[str]:
        cells = {cell for sheet in self.sheets for row in sheet.rows for cell in row}
        return (cell for cell in cells if not isinstance(cell, Stored))

    @cached_property
    def _marks_shown(self) -> set[str]:
        marks = set()
        for cell in self._texts():
            if "." in cell or "," in cell:
                for text in [cell] if not re.search(r"[a-zA-Z;:]|  | [0-9]{1,2}[.,]", cell) else _figures_in(cell):
                    marks |= _marks_of(text, whole=False)
        for cell in self.counts:
            marks |= _marks_of(cell, whole=True)
        return marks

    @cached_property
    def _orders_shown(self) -> set[str]:
        return {order for cell in self._texts() if len(cell) > 5 and (order := order_shown(cell))}

    def number(self, cell: str) -> Decimal:
        """Any figure."""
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
            elif not self._marks_shown and "." in cell and self.sheets[0].separator == ",":
                return read_number(cell, ".")  # Where commas part the cells, a point is the decimal mark.
            return read_number(cell, self.mark)

    def price(self, cell: str) -> Decimal:
        """With two places or as many more as it needs, so that 26, 26.0 and 26.000 give the same result."""
        if _CENTS.fullmatch(cell):
            return Decimal(cell)
        value = check_figure(self.number(cell), zero_allowed=True)
        places = places_of(value)
        if places == _PRICE_PLACES:
            return value
        return round_to(value, max(_PRICE_PLACES, places_of(value.normalize(EXACT))))

    def strike(self, cell: str) -> Decimal:
        """A price above zero."""
        return (_CENTS.fullmatch(cell) and Decimal(cell)) or check_figure(self.price(cell))

    def lot(self, cell: str) -> Decimal:
        """A number of shares, without idle zeros."""
        value = check_figure(self.number(cell))
        return round_to(value, places_of(value.normalize(EXACT)))

    def position(self, cell: str) -> int:
        """-5, (5), 5-, or with a word: "5 short", "S 5"."""
        parts = _WITH_SIDE.fullmatch(fold(cell)) if cell[0].isalpha() or cell[-1].isalpha() else None
        # "5k" and "5b" may be thousands and billions.
        word = parts[1] + parts[3] if parts else ""
        if parts and word in SIDES and word not in "kb":
            return signed(check_whole(self.number(parts[2])), SIDES[word], cell)
        return check_whole(self.number(cell))

    def expiry(self, cell: str) -> str:
        """YYYY-MM or YYYY-MM-DD."""
        try:
            return read_expiry(cell, self.order if self.order and not order_shown(cell) else None)
        except AmbiguousDate:
            if len(self._orders_shown) == 1:
                (self.order,) = self._orders_shown
            return read_expiry(cell, self.order)


def signed(position: int, side: int, cell: object) -> int:
    """A short position may be written with or without its minus sign; a long one cannot have one."""
    if side > 0 > position:
        raise Unreadable("side_conflict", cell)
    return side * abs(position)


def _figures_in(text: str) -> list[str]:
    """The decimals within a name or a list, but not a date or a time."""
    return re.findall(r"(?<![0-9.,:])[0-9]+[.,][0-9]{1,2}(?![0-9:]|[.,][0-9])", text) if len(text) < 200 else []


def _marks_of(text: str, *, whole: bool) -> set[str]:
    try:
        found = readings(clean(text))
    except Unreadable:
        return set()
    if whole and len(found) > 1:
        found = {mark: value for mark, value in found.items() if value == int(value)}
    return set(found) if len(found) == 1 else set()
