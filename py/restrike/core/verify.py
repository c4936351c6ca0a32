"""Check the figures that a final notice publishes against the computed ones."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from .contracts import adjust_contract
from .events import Event, rounded_ratio
from .exact import CASH_PLACES, places_of, round_to
from .model import AdjustedContract, Adjustment, Series

_MOST_AMOUNT_PLACES = 6


class PublishedRow(NamedTuple):
    """A row of the attachment. `code` is its class, where the table names one."""

    code: str | None
    series: Series
    adjusted_strike: Decimal
    lot_size: Decimal | None


class Published(NamedTuple):
    """`event` holds the terms if the notice gives them all. `ordinary_dividend` is None unless the event is cash alone.

    `lots` are adjusted lots over all classes and `class_lots` those of single classes, both by code.
    """

    ratio: Decimal | None
    cum_price: Decimal | None
    event: Event | None
    ordinary_dividend: Decimal | None
    lots: Mapping[str, Decimal]
    class_lots: Mapping[str, Decimal]
    rows: Sequence[PublishedRow]
    unread: int


class Comparison(NamedTuple):
    """`computed` is None where the calculation has no such class. `series` is set for a row of the attachment."""

    name: str
    code: str | None
    series: Series | None
    published: Decimal
    computed: Decimal | None
    span: tuple[int, int] | None = None  # The published figure's place in the notice's text.

    @property
    def agrees(self) -> bool:
        return self.published == self.computed


class Check(NamedTuple):
    """`figures` are the ratio and the lots; `differences` holds those that differ, and then the rows that do."""

    published: Published
    implied_amount: Decimal | None
    figures: list[Comparison]
    matched: int
    differences: list[Comparison]

    @property
    def agrees(self) -> bool:
        """A line that could not be read was not checked, so the notice as a whole is not confirmed."""
        return not self.differences and not self.published.unread


def verify(published: Published, adjustment: Adjustment) -> Check:
    """The ratio against the terms, and every lot and row against the adjustment."""
    figures = [*_ratio(published, adjustment)]
    results: dict[str | None, AdjustedContract] = {}
    for result in reversed(adjustment.contracts):
        results.update({_key(result.contract.new_code): result, _key(result.contract.code): result})
    if adjustment.contracts:
        results[None] = min(adjustment.contracts, key=lambda one: one.contract.kind != "option")
    for code, lot in published.lots.items():
        found = results.get(_key(code))
        figures.append(Comparison("adjusted_lot_size", code or None, None, lot, found.lot_size if found else None))
    for code, lot in published.class_lots.items():
        figures.append(Comparison("class_lot", code, None, lot, _class_lot(results.get(_key(code)), code)))
    matched, differences = 0, [figure for figure in figures if not figure.agrees]
    listed = {_key(row.code) for row in published.rows}
    for row in published.rows:
        wrong = [one for one in _row(row, results.get(_key(row.code)), adjustment, listed) if not one.agrees]
        matched += not wrong
        differences += wrong
    return Check(published, implied_amount(published), figures, matched, differences)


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


def _class_lot(result: AdjustedContract | None, code: str | None) -> Decimal | None:
    parts = result.classes if result else ()
    return next((part.lot_size for part in parts if code is None or _key(part.code) == _key(code)), None)


def _row(
    row: PublishedRow, result: AdjustedContract | None, adjustment: Adjustment, listed: set[str | None]
) -> Iterator[Comparison]:
    strike = None
    if result:
        series = row.series._replace(settlement_price=row.series.strike)  # A future's table lists its prices.
        contract = result.contract._replace(series=[series])
        (strike,) = adjust_contract(contract, adjustment.ratio, adjustment.request.rulebook).prices
    yield Comparison("adjusted_strike", row.code, row.series, row.adjusted_strike, strike)
    if row.lot_size is not None:
        # A table that names no class may give the lot of either, or of both together.
        unnamed = (
            result and row.code is None and row.lot_size in (result.lot_size, *(c.lot_size for c in result.classes))
        )
        # So may that of a class whose O-class has no table.
        whole = result and row.lot_size == result.lot_size and _key(result.contract.new_code) not in listed
        lot = row.lot_size if unnamed or whole else _class_lot(result, row.code)
        yield Comparison("class_lot", row.code, row.series, row.lot_size, lot)


def implied_amount(published: Published) -> Decimal | None:
    """The cash amount, with the fewest places from a cent on, that gives the published ratio at the published close."""
    ratio, close, ordinary = published.ratio, published.cum_price, published.ordinary_dividend
    if ratio is None or close is None or ordinary is None or ratio >= 1 or close <= ordinary:
        return None
    price = Fraction(close) - Fraction(ordinary)
    amounts = [round_to(price * (1 - Fraction(ratio)), n) for n in range(CASH_PLACES, _MOST_AMOUNT_PLACES + 1)]
    return next((one for one in amounts if round_to(1 - Fraction(one) / price, places_of(ratio)) == ratio), amounts[-1])
