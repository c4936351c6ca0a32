"""Before the close is known: the result across a range of closes, and the closes at which the lot steps."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from .contracts import adjust_contract
from .events import EVENTS, event_problems, rounded_ratio
from .exact import EXACT, places_of
from .lots import adjusted_lot, classes_of, lot_places
from .model import AdjustedContract, Contract, ContractClass, Request, Series

SPREAD = Fraction(1, 10)
MAX_ROWS = 12
MAX_BANDS = 25
MAX_STRIKES = 60
_FAR = 1000  # A lot that holds up to this many times the rough price is shown without an upper end.


class Scenario(NamedTuple):
    """The result at one close."""

    close: Decimal
    ratio: Decimal
    result: AdjustedContract


class Band(NamedTuple):
    """The closes that give one lot, both ends included. `last` is None where no higher close changes it."""

    first: Decimal
    last: Decimal | None
    lot_size: Decimal
    classes: tuple[ContractClass, ...]


class Sweep(NamedTuple):
    """`bands` is empty where lots are fractional. `all_bands` is False where only those near `around` are listed."""

    around: Decimal
    tick: Decimal
    scenarios: list[Scenario]
    bands: list[Band]
    all_bands: bool
    strikes_left_out: int


def sweep(request: Request) -> Sweep:
    """Vary the close by 10% around the request's, for its first option class (else its first contract)."""
    rules, field = request.rulebook, EVENTS[request.event.type].close or ""
    around = request.event.terms[field]
    places = max(2, places_of(around), 1 - around.adjusted())
    contract, left_out = _subject(request)

    def close_at(ticks: int) -> Decimal:
        return Decimal(ticks).scaleb(-places, EXACT)

    def ratio_at(ticks: int) -> Decimal | None:
        event = request.event._replace(terms={**request.event.terms, field: close_at(ticks)})
        return None if event_problems(event, rules.ratio) else rounded_ratio(event, rules.ratio)

    def lot_at(ticks: int) -> Decimal | None:
        return adjusted_lot(contract, ratio, rules) if (ratio := ratio_at(ticks)) else None

    middle = int(around.scaleb(places, EXACT))
    low, high = middle - int(middle * SPREAD), middle + int(middle * SPREAD)
    step = _round_step(high - low)
    scenarios = [
        Scenario(close_at(ticks), ratio, adjust_contract(contract, ratio, rules))
        for ticks in sorted({middle, *range(-(-low // step) * step, high + 1, step)})
        if (ratio := ratio_at(ticks))
    ]
    runs, complete = ([], True) if lot_places(contract, rules) else _runs(lot_at, middle, low, high)
    bands = [
        Band(close_at(first), None if last == middle * _FAR else close_at(last), lot, classes_of(contract, lot, rules))
        for first, last, lot in runs
    ]
    return Sweep(around, close_at(1), scenarios, bands, complete, left_out)


def _subject(request: Request) -> tuple[Contract, int]:
    """The contract to show, with each of its strikes once, and the number of strikes over the limit."""
    contract = min(request.contracts, key=lambda item: item.kind != "option", default=Contract("option"))
    strikes = list(dict.fromkeys(series.strike for series in contract.series if series.strike))
    shown = [Series(strike=strike) for strike in strikes[:MAX_STRIKES]]
    return contract._replace(series=shown), len(strikes) - len(shown)


def _round_step(span: int) -> int:
    """The smallest of 1, 2, 5, 10, 20... that keeps the table short."""
    steps = (digit * 10**power for power in range(len(str(span)) + 1) for digit in (1, 2, 5))
    return int(next(step for step in steps if span // step < MAX_ROWS))


def _runs(
    lot_at: Callable[[int], Decimal | None], middle: int, low: int, high: int
) -> tuple[list[tuple[int, int, Decimal]], bool]:
    """Runs of ticks with one lot, from the middle out. The lot is monotonic in the close, so bisection is exact."""

    def edge(start: int, direction: int, room: int) -> int:
        lot, same, beyond = lot_at(start), 0, 1
        while beyond <= room and lot_at(start + direction * beyond) == lot:
            same, beyond = beyond, beyond * 2
        beyond = min(beyond, room + 1)
        while beyond - same > 1:
            halfway = (same + beyond) // 2
            same, beyond = (halfway, beyond) if lot_at(start + direction * halfway) == lot else (same, halfway)
        return start + direction * same

    def run_at(ticks: int) -> list[tuple[int, int, Decimal]]:
        lot = lot_at(ticks) if low <= ticks <= high else None
        return [] if lot is None else [(edge(ticks, -1, ticks - 1), edge(ticks, 1, middle * _FAR - ticks), lot)]

    runs = run_at(middle)
    while runs and (neighbours := (run_at(runs[0][0] - 1), run_at(runs[-1][1] + 1))) != ([], []):
        if len(runs) >= MAX_BANDS:
            return runs, False
        runs = neighbours[0] + runs + neighbours[1]
    return runs, True
