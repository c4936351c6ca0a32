"""Compare somebody's own adjusted figures with the computed ones, and find what would explain a difference."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_EVEN, Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

from .adjustment import adjusted
from .cash import cash_term
from .events import exact_ratio
from .exact import CASH_PLACES, EXACT, is_tie, places_of, round_to, truncate, unit
from .model import AdjustedContract, Adjustment, Series
from .rulebooks import OTHER_PLACES

# "lot" is the lot over all classes; "kept_lot" and "new_lot" are those of the contract's own class and the O-class.
Figure = Literal["price", "cash", "lot", "kept_lot", "new_lot"]


class Claim(NamedTuple):
    """A figure that a file gives for a series of the contract at index `contract`."""

    place: tuple[str | None, int]  # The sheet and the line.
    contract: int
    series: Series
    figure: Figure
    value: Decimal


class Difference(NamedTuple):
    """`name` is the figure's key in a result. `cause` is None where no known mistake gives the claimed value."""

    claim: Claim
    name: str
    computed: Decimal
    cause: str | None


class Reconciliation(NamedTuple):
    """`unchecked` counts cash figures for which the inputs are missing."""

    compared: int
    differences: list[Difference]
    unchecked: int


def reconcile(adjustment: Adjustment, claims: Sequence[Claim]) -> Reconciliation:
    """Check each claim. Figures agree when they are equal as numbers."""
    results = [
        adjusted(adjustment, result.contract._replace(series=[one.series for one in claims if one.contract == index]))
        for index, result in enumerate(adjustment.contracts)
    ]
    rows = [zip(result.prices, result.cash, strict=True) for result in results]
    ratio = adjustment.ratio
    ratios = list(_other_ratios(adjustment, ratio)) if ratio else []
    differences, unchecked = [], 0
    for claim in claims:
        result, (price, cash) = results[claim.contract], next(rows[claim.contract])
        computed = price if claim.figure == "price" else cash if claim.figure == "cash" else _lot(claim, result)
        if computed is None:
            unchecked += 1
        elif computed != claim.value:
            causes = _mistakes(claim, result, ratio, ratios, price, computed) if ratio else _wrong_sign(claim, computed)
            cause = next((name for name, value in causes if value == claim.value), None)
            name = {"price": result.price_name, "cash": result.cash_name}.get(claim.figure, "adjusted_lot_size")
            differences.append(Difference(claim, name, computed, cause))
    return Reconciliation(len(claims) - unchecked, differences, unchecked)


def _lot(claim: Claim, result: AdjustedContract) -> Decimal:
    if claim.figure == "lot" or (claim.figure == "kept_lot" and claim.value == result.lot_size):
        return result.lot_size
    wanted = claim.figure == "new_lot"
    absent = Decimal(0) if wanted else result.lot_size
    return next((part.lot_size for part in result.classes if part.is_new == wanted), absent)


def _other_ratios(adjustment: Adjustment, ratio: Decimal) -> Iterator[tuple[str, Fraction]]:
    exact, used = exact_ratio(adjustment.request.event), Fraction(ratio)
    if exact != used:
        yield "unrounded_ratio", exact
    for places in OTHER_PLACES:
        if (other := Fraction(round_to(exact, places))) not in (0, used):
            yield f"ratio_{places}_places", other


def _wrong_sign(claim: Claim, computed: Decimal) -> Iterator[tuple[str, Decimal | Fraction]]:
    if claim.figure == "cash":
        yield "sign", computed.copy_negate()


def _mistakes(
    claim: Claim,
    result: AdjustedContract,
    ratio: Decimal,
    other_ratios: list[tuple[str, Fraction]],
    price: Decimal,
    computed: Decimal,
) -> Iterator[tuple[str, Decimal | Fraction]]:
    """The value that each known mistake would give, the likeliest first."""
    contract, series, places = result.contract, claim.series, places_of(computed)

    def unrounded(used: Fraction) -> Fraction:
        if claim.figure == "price":
            return Fraction(contract.price_of(series)) * used
        if claim.figure != "cash":
            return Fraction(contract.lot) / used
        reference = round_to(Fraction(contract.price_of(series)) * used, places_of(price))
        term = cash_term(contract, series, used, result.lot_size, reference)
        return term.value if term else Fraction(0)

    exact = unrounded(Fraction(ratio))
    if claim.figure == "cash":
        yield from _wrong_sign(claim, computed)
    elif claim.figure == "price":
        yield "not_adjusted", contract.price_of(series)
    elif len(result.classes) > 1 and result.classes[-1].is_new:
        yield "missed_o_class", Decimal(0) if claim.figure == "new_lot" else result.classes[0].lot_size
    else:
        yield "not_adjusted", contract.lot
    if is_tie(exact, places):
        yield "half_to_even", round_to(exact, places + 1).quantize(unit(places), ROUND_HALF_EVEN, EXACT)
    # Near a half, another ratio and truncation give the same figure. The ratio explains more: it only differs there.
    for name, other in other_ratios:
        yield name, round_to(unrounded(other), places)
    yield "truncated", truncate(exact, places)
    if (claimed_places := places_of(claim.value)) > places:
        yield "not_rounded", round_to(exact, claimed_places)
        for name, other in other_ratios:
            yield name, round_to(unrounded(other), claimed_places)
    if claim.figure == "cash" and series.position:
        yield "rounded_per_contract", Fraction(round_to(exact / series.position, CASH_PLACES)) * series.position
