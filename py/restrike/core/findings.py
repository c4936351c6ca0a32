"""What a reader of a result should know: assumed rules that decided it, and signs of a mistake."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal, localcontext

from .calendar import FIRST_CHECKED_YEAR, is_trading_day
from .cash import has_cash
from .contracts import CASH_NAMES, adjust_contract, price_places
from .events import EVENTS, exact_ratio, rounded_ratio
from .exact import EXACT, is_tie, unit
from .lots import lot_places, lot_term, may_split
from .model import AdjustedContract, Adjustment, Contract
from .notes import Finding, Phrase
from .rulebooks import FIRST_EIGHT_PLACE_YEAR, LAST_FIVE_PLACE_YEAR, LAST_O_CLASS_YEAR, OTHER_PLACES, Rulebook

EXAMPLES_SHOWN = 5


def subject(contract: Contract) -> Phrase:
    """How to refer to a contract, with or without a code."""
    return Phrase(f"subject.{contract.kind}" + (".coded" if contract.code else ""), {"code": contract.code})


def findings_of(adjustment: Adjustment) -> tuple[Finding, ...]:
    """Every finding, warnings first."""
    request, rules = adjustment.request, adjustment.request.rulebook
    found = [*EVENTS[request.event.type].findings(request.event), *_dates(adjustment), *_rules(adjustment)]
    found += _ratio_places(adjustment)
    for result in adjustment.contracts:
        about = [
            *_lots(result, rules),
            *_ties(result, adjustment.ratio, rules),
            *_series(result, adjustment),
            *_cash(result, rules),
        ]
        found += [item._replace(values={**item.values, "contract": subject(result.contract)}) for item in about]
    return tuple(sorted(found, key=lambda finding: finding.level != "warning"))


def _dates(adjustment: Adjustment) -> Iterator[Finding]:
    day = adjustment.request.effective_date
    if day is None:
        return
    if not is_trading_day(day):
        yield Finding("not_trading_day", "warning", {"date": day})
    if adjustment.request.rulebook.exchange != "euronext":
        yield Finding("assumed_calendar", "warning")
    elif day.year < FIRST_CHECKED_YEAR:
        yield Finding("assumed_early_calendar", "warning", {"year": str(FIRST_CHECKED_YEAR)})


def _rules(adjustment: Adjustment) -> Iterator[Finding]:
    request, rules = adjustment.request, adjustment.request.rulebook
    if request.event.type != "published_ratio" and is_tie(exact_ratio(request.event), rules.ratio):
        yield Finding("assumed_ratio_tie", "warning", {"ratio": adjustment.ratio})
    if not rules.has_worked_case:
        yield Finding("rulebook_unchecked", "note")
    attested = request.effective_date is not None and request.effective_date.year <= LAST_O_CLASS_YEAR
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
    figures = ([result.lot_size, *result.prices, *result.cash] for result in (ours, theirs))
    return [(one, other) for one, other in zip(*figures, strict=True) if one != other and None not in (one, other)]


def _lots(result: AdjustedContract, rules: Rulebook) -> Iterator[Finding]:
    contract, lot = result.contract, result.lot_size
    if not lot:
        yield Finding("lot_zero", "warning")
    elif may_split(contract, rules):
        if result.classes[0].per_contract > 1:
            yield Finding("assumed_several_contracts", "warning", {"lot": lot})
        if result.classes[-1].is_new and contract.new_code is None:
            yield Finding("new_code_unknown", "note")
    elif contract.kind == "future" and lot != contract.lot:
        yield Finding("assumed_future_lot", "note", {"lot": lot})
        if rules.exchange == "euronext" and lot > contract.standard_lot_size:
            yield Finding("future_new_contract", "note")


def _ties(result: AdjustedContract, ratio: Decimal, rules: Rulebook) -> Iterator[Finding]:
    contract = result.contract
    if is_tie(lot_term(contract, ratio).value, lot_places(contract, rules)):
        yield Finding("assumed_lot_tie", "warning", {"lot": result.lot_size})
    with localcontext(EXACT):
        half = unit(price_places(contract, rules)) / 2
        pairs = zip(map(contract.price_of, contract.series), result.prices, strict=True)
        ties = list(dict.fromkeys([(old, new) for old, new in pairs if new - old * ratio == half]))
    if ties:
        shown = [Phrase("list.becomes", {"old": old, "new": new}) for old, new in ties[:EXAMPLES_SHOWN]]
        yield Finding("assumed_tie", "warning", {"count": len(ties), "examples": shown})


def _series(result: AdjustedContract, adjustment: Adjustment) -> Iterator[Finding]:
    contract = result.contract
    if day := adjustment.request.effective_date:
        first = day.isoformat()
        expiries = {series.expiry for series in contract.series}
        if past := sorted(expiry for expiry in expiries if expiry and expiry < first[: len(expiry)]):
            yield Finding("series_expired", "warning", {"expiries": past[:EXAMPLES_SHOWN]})
    if contract.kind == "future":
        return
    if not all(result.prices):
        yield Finding("strike_zero", "warning", {"strike": contract.series[result.prices.index(Decimal(0))].strike})
    if collisions := _collisions(result):
        shown = [Phrase("list.becomes", {"old": old, "new": new}) for old, new in collisions[:EXAMPLES_SHOWN]]
        yield Finding("strike_collision", "warning", {"count": len(collisions), "examples": shown})


def _collisions(result: AdjustedContract) -> list[tuple[tuple[Decimal, ...], Decimal]]:
    """Different strikes of one expiry that get the same adjusted strike."""
    first: dict[tuple[str | None, str], Decimal | None] = {}
    groups: defaultdict[tuple[str | None, Decimal], set[Decimal]] = defaultdict(set)
    for series, price in zip(result.contract.series, result.prices, strict=True):
        expiry, strike = series.expiry, series.strike
        other = first.setdefault((expiry, str(price)), strike)  # A Decimal is slow to hash.
        if other != strike and other and strike:
            groups[expiry, price] |= {other, strike}
    return list(dict.fromkeys((tuple(sorted(old)[:EXAMPLES_SHOWN]), new) for (_, new), old in groups.items()))


def _cash(result: AdjustedContract, rules: Rulebook) -> Iterator[Finding]:
    contract = result.contract
    if contract.kind == "future" and result.prices and contract.price_decimals is None and rules.exchange != "eurex":
        yield Finding("assumed_reference_places", "note", {"places": rules.reference_price})
    if not has_cash(contract, result.lot_size, rules):
        return
    name = CASH_NAMES[contract.kind]
    if result.total_cash is not None:
        yield Finding(f"assumed_{name}", "note")
    pairs = zip(contract.series, result.cash, strict=True)
    if count := sum(1 for series, amount in pairs if amount is None and series.position):
        yield Finding(f"{name}_missing", "note" if result.total_cash is None else "warning", {"count": count})
