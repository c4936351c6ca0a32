"""What a reader of a Ratio Method result should know: assumed rules that decided it, and signs of a mistake."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal, localcontext
from itertools import compress
from operator import ne
from typing import NamedTuple

from ..contracts import adjust_contract, price_places
from ..events import EVENTS, exact_ratio, rounded_ratio
from ..exact import EXACT, is_tie, unit
from ..findings import EXAMPLES_SHOWN, about, cash_findings, expired
from ..lots import lot_places, lot_term, may_split
from ..model import AdjustedContract, Adjustment
from ..notes import Finding, Phrase
from ..repeats import all_differ, mostly_repeat
from ..rulebooks import (
    FIRST_EIGHT_PLACE_YEAR,
    LAST_FIVE_PLACE_YEAR,
    LAST_MILAN_YEAR,
    LAST_O_CLASS_YEAR,
    OTHER_PLACES,
    Rulebook,
)


class _Prices(NamedTuple):
    """A contract's prices before and after. Where most of them repeat, each is there once."""

    old: Sequence[Decimal]
    new: Sequence[Decimal]


def _prices_of(result: AdjustedContract) -> _Prices:
    old = result.contract.prices()
    if not mostly_repeat(old):
        return _Prices(old, result.prices)
    distinct = dict(zip(old, result.prices, strict=True))
    return _Prices(list(distinct), list(distinct.values()))


def findings_of(adjustment: Adjustment, ratio: Decimal) -> Iterator[Finding]:
    """Those about the event and the rules, and then each contract's."""
    request, rules = adjustment.request, adjustment.request.rulebook
    yield from EVENTS[request.event.type].findings(request.event)
    yield from _rules(adjustment)
    yield from _ratio_places(adjustment)
    for result in adjustment.contracts:
        prices = _prices_of(result)
        yield from about(
            result.contract,
            *_lots(result, rules),
            *_ties(result, prices, ratio, rules),
            *expired(result.contract, request.effective_date),
            *_new_prices(result, prices, rules),
            *cash_findings(result),
        )


def _rules(adjustment: Adjustment) -> Iterator[Finding]:
    request, rules = adjustment.request, adjustment.request.rulebook
    year = request.effective_date.year if request.effective_date else None
    rounded = request.event.type != "published_ratio"
    if rounded and rules.exchange != "eurex" and is_tie(exact_ratio(request.event), rules.ratio):
        yield Finding("assumed_ratio_tie", "warning", {"ratio": adjustment.ratio})
    if rules.exchange == "milan" and (year is None or year > LAST_MILAN_YEAR):
        yield Finding("rulebook_dated", "note", {"year": str(LAST_MILAN_YEAR)})
    attested = year is not None and year <= LAST_O_CLASS_YEAR
    if not attested and any(part.is_new for result in adjustment.contracts for part in result.classes):
        yield Finding("o_class_unconfirmed", "note", {"year": str(LAST_O_CLASS_YEAR)})


def _ratio_places(adjustment: Adjustment) -> Iterator[Finding]:
    """Compare five places with eight, unless the date shows that the rulebook has the right ones."""
    request, rules = adjustment.request, adjustment.request.rulebook
    if rules.exchange != "euronext" or request.event.type == "published_ratio" or rules.ratio not in OTHER_PLACES:
        return
    year = request.effective_date.year if request.effective_date else None
    attested = (
        None if year is None else 5 if year <= LAST_FIVE_PLACE_YEAR else 8 if year >= FIRST_EIGHT_PLACE_YEAR else None
    )
    if attested == rules.ratio:
        return
    if attested:
        yield Finding("ratio_places_era", "warning", {"year": str(year), "places": attested})
    other = rounded_ratio(request.event, OTHER_PLACES[rules.ratio])
    changes = [
        pair
        for result in (adjustment.contracts if other and other != adjustment.ratio else ())
        for pair in _changes(result, adjust_contract(result.contract, other, rules))
    ]
    values = {"places": OTHER_PLACES[rules.ratio], "ratio": other}
    if changes:
        ours, theirs = changes[0]
        yield Finding(
            "ratio_places_differ", "warning", {**values, "count": len(changes), "ours": ours, "theirs": theirs}
        )
    elif year and not attested:
        yield Finding("ratio_places_agree", "note", values)


def _changes(ours: AdjustedContract, theirs: AdjustedContract) -> list[tuple[Decimal | None, Decimal | None]]:
    one, other = ([result.lot_size, *result.prices, *result.cash] for result in (ours, theirs))
    return [pair for pair in compress(zip(one, other, strict=True), map(ne, one, other)) if None not in pair]


def _lots(result: AdjustedContract, rules: Rulebook) -> Iterator[Finding]:
    contract, lot = result.contract, result.lot_size
    if not lot:
        yield Finding("lot_zero", "warning")
    elif may_split(contract, rules):
        if result.classes[0].per_contract > 1:
            yield Finding("assumed_several_contracts", "warning", {"lot": lot})
        if result.classes[-1].is_new and contract.new_code is None:
            yield Finding("new_code_unknown", "note")
    elif contract.kind == "future" and lot != contract.lot and rules.exchange != "eurex":
        yield Finding("assumed_future_lot", "note", {"lot": lot})
        if rules.exchange == "euronext" and lot > contract.standard_lot_size:
            yield Finding("future_new_contract", "note")


def _ties(result: AdjustedContract, prices: _Prices, ratio: Decimal, rules: Rulebook) -> Iterator[Finding]:
    contract = result.contract
    if rules.exchange == "eurex":  # Its rounding of a half is published: Umicore 2017.
        return
    if is_tie(lot_term(contract, ratio).value, lot_places(contract, rules)):
        yield Finding("assumed_lot_tie", "warning", {"lot": result.lot_size})
    with localcontext(EXACT):
        half = unit(price_places(contract, rules)) / 2
        pairs = zip(*prices, strict=True)
        ties = list(dict.fromkeys([(old, new) for old, new in pairs if new - old * ratio == half]))
    if ties:
        shown = [Phrase("list.becomes", {"old": old, "new": new}) for old, new in ties[:EXAMPLES_SHOWN]]
        yield Finding("assumed_tie", "warning", {"count": len(ties), "examples": shown})


def _new_prices(result: AdjustedContract, prices: _Prices, rules: Rulebook) -> Iterator[Finding]:
    contract = result.contract
    if contract.kind == "future":
        if result.prices and contract.price_decimals is None and rules.exchange != "eurex":
            yield Finding("assumed_reference_places", "note", {"places": rules.reference_price})
        return
    if not all(prices.new):
        yield Finding("strike_zero", "warning", {"strike": prices.old[prices.new.index(Decimal(0))]})
    if not all_differ(prices.new) and (collisions := _collisions(result)):
        shown = [Phrase("list.becomes", {"old": old, "new": new}) for old, new in collisions[:EXAMPLES_SHOWN]]
        yield Finding("strike_collision", "warning", {"count": len(collisions), "examples": shown})


def _collisions(result: AdjustedContract) -> list[tuple[tuple[Decimal, ...], Decimal]]:
    """Different strikes of one expiry that get the same adjusted strike."""
    series, strikes, prices = result.contract.series, result.contract.prices(), result.prices
    groups: defaultdict[tuple[str, Decimal], set[Decimal]] = defaultdict(set)
    before: dict[str | None, int] = {}
    # A ratio keeps the strikes' order, so those that collide follow one another within their expiry.
    for row in sorted(range(len(strikes)), key=strikes.__getitem__):
        expiry = series[row].expiry
        lower = before.get(expiry, row)
        if prices[lower] == prices[row] and strikes[lower] != strikes[row]:
            groups[expiry or "", prices[row]] |= {strikes[lower], strikes[row]}
        before[expiry] = row
    found = ((tuple(sorted(groups[expiry, new])[:EXAMPLES_SHOWN]), new) for expiry, new in sorted(groups))
    return list(dict.fromkeys(found))
