"""Check the figures that a final notice publishes against the computed ones."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from .contracts import price_places
from .events import rounded_ratio
from .exact import CASH_PLACES, EXACT, places_of, round_to, unit
from .lots import adjusted_lot
from .model import AdjustedContract, Adjustment, Kind, Series
from .published import Lot, Published, Row, Span

_MOST_AMOUNT_PLACES = 6


class Comparison(NamedTuple):
    """`computed` is None where the calculation has no such class. `series` is set for a row of the attachment.

    `span` is the published figure's place in a table of the notice, and `version` that of Eurex's series.
    """

    name: str
    code: str | None
    series: Series | None
    published: Decimal
    computed: Decimal | None
    span: Span | None = None
    version: int | None = None

    @property
    def agrees(self) -> bool:
        return self.published == self.computed


class Check(NamedTuple):
    """`figures` are the ratio, the lots and Eurex's futures prices. `differences` adds the rows that differ to theirs.

    `unchecked` counts what is published and was not compared, by its kind.
    """

    published: Published
    implied_amount: Decimal | None
    figures: list[Comparison]
    matched: int
    differences: list[Comparison]
    unchecked: dict[str, int]

    @property
    def compared(self) -> bool:
        """Whether anything was."""
        return bool(self.figures or self.published.rows)


class _Results:
    """The adjusted contracts by code. A table that names no class is about the first contract of its kind."""

    def __init__(self, adjustment: Adjustment) -> None:
        self._all = adjustment.contracts
        self._by_code = {
            _key(code): result
            for result in reversed(self._all)
            for code in (result.contract.new_code, result.contract.code)
            if code
        }

    def of(self, code: str | None, kind: Kind | None = "option") -> AdjustedContract | None:
        if code:
            return self._by_code.get(_key(code))
        return min(self._all, key=lambda one: one.contract.kind != kind, default=None)


def verify(published: Published, adjustment: Adjustment) -> Check:
    """The ratio against the terms, and every lot and row against the adjustment."""
    results = _Results(adjustment)
    ratio = list(_ratio(published, adjustment))
    figures = [*ratio, *_stated_lots(published, results)]
    figures += [
        _version(lot, results.of(lot.code, lot.kind), adjustment) for lot in published.versions if not lot.is_lepo
    ]
    figures += [_price(row, results.of(row.code, row.kind), adjustment) for row in published.prices]
    matched, differences = 0, [figure for figure in figures if not figure.agrees]
    listed = {_key(row.code) for row in published.rows}
    for row in published.rows:
        result = results.of(row.code, row.kind)
        wrong = [one for one in (_price(row, result, adjustment), *_row_lot(row, result, listed)) if not one.agrees]
        matched += not wrong
        differences += wrong
    counts = {
        "ratio": int(published.ratio is not None and not ratio),
        "lepo_lot": sum(lot.is_lepo for lot in published.versions),
        "lot": published.unfounded_lots,
        "payment": published.payments,
        "closing_value": published.closing_values,
        "unread": published.unread,
    }
    unchecked = {name: count for name, count in counts.items() if count}
    return Check(published, implied_amount(published), figures, matched, differences, unchecked)


def _key(code: str | None) -> str | None:
    return code.upper() if code else None


def _ratio(published: Published, adjustment: Adjustment) -> Iterator[Comparison]:
    request = adjustment.request
    if published.ratio is None:
        return
    if request.event.type != "published_ratio" or published.ratio != adjustment.ratio:
        yield Comparison("ratio", None, None, published.ratio, adjustment.ratio)
    elif published.event:
        yield Comparison("ratio", None, None, published.ratio, rounded_ratio(published.event, request.rulebook.ratio))


def _stated_lots(published: Published, results: _Results) -> Iterator[Comparison]:
    for code, lot in published.lots.items():
        found = results.of(code)
        yield Comparison("adjusted_lot_size", code or None, None, lot, found.lot_size if found else None)
    for code, lot in published.class_lots.items():
        yield Comparison("class_lot", code or None, None, lot, _class_lot(results.of(code), code or None))


def _class_lot(result: AdjustedContract | None, code: str | None) -> Decimal | None:
    parts = result.classes if result else ()
    return next((part.lot_size for part in parts if code is None or _key(part.code) == _key(code)), None)


def _version(lot: Lot, result: AdjustedContract | None, adjustment: Adjustment) -> Comparison:
    """Each version of Eurex's series has a lot of its own."""
    computed = result.lot_size if result else None
    if result and lot.before and adjustment.ratio:
        contract = result.contract._replace(lot_size=lot.before)
        computed = adjusted_lot(contract, adjustment.ratio, adjustment.request.rulebook)
    return Comparison("adjusted_lot_size", lot.code, None, lot.after, computed, lot.span, lot.version)


def _price(row: Row, result: AdjustedContract | None, adjustment: Adjustment) -> Comparison:
    """A future's places go by its tick, which only the published price shows. A LEPO keeps its strike."""
    before = row.series.strike or row.series.settlement_price or Decimal(0)
    computed = before if result else None
    if result and adjustment.ratio and not row.is_lepo:
        places = price_places(result.contract, adjustment.request.rulebook)
        if row.kind == "future":
            places = max(places_of(row.adjusted), CASH_PLACES)
        computed = EXACT.multiply(before, adjustment.ratio).quantize(unit(places), context=EXACT)
    name = "adjusted_strike" if row.kind == "option" else "reference_price"
    return Comparison(name, row.code, row.series, row.adjusted, computed, row.span, row.version)


def _row_lot(row: Row, result: AdjustedContract | None, listed: set[str | None]) -> Iterator[Comparison]:
    """A table that names no class may give the lot of either, or of both. So may one whose O-class has no table."""
    if row.lot_size is None:
        return
    allowed = []
    if result and (row.code is None or _key(result.contract.new_code) not in listed - {None}):
        allowed = [result.lot_size, *(part.lot_size for part in result.classes if row.code is None)]
    lot = row.lot_size if row.lot_size in allowed else _class_lot(result, row.code)
    yield Comparison("class_lot", row.code, row.series, row.lot_size, lot, row.lot_span)


def implied_amount(published: Published) -> Decimal | None:
    """The cash amount, with the fewest places from a cent on, that gives the published ratio at the published close."""
    ratio, close, ordinary = published.ratio, published.cum_price, published.ordinary_dividend
    if ratio is None or close is None or ordinary is None or ratio >= 1 or close <= ordinary:
        return None
    price = Fraction(close) - Fraction(ordinary)
    amounts = [round_to(price * (1 - Fraction(ratio)), n) for n in range(CASH_PLACES, _MOST_AMOUNT_PLACES + 1)]
    return next((one for one in amounts if round_to(1 - Fraction(one) / price, places_of(ratio)) == ratio), amounts[-1])
