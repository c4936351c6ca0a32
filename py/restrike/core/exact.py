"""Exact rounding: halves go away from zero (an assumed rule, see docs/method.md)."""

from decimal import ROUND_HALF_UP, Context, Decimal, DivisionByZero, InvalidOperation, Overflow
from fractions import Fraction

MAX_WHOLE_DIGITS = 12
MAX_PLACES = 15
CASH_PLACES = 2

# Wide enough that no product of figures within the limits above is rounded by the context.
# Use it explicitly: a caller's own context must not change a result.
EXACT = Context(prec=200, rounding=ROUND_HALF_UP, traps=[InvalidOperation, DivisionByZero, Overflow])


def unit(places: int) -> Decimal:
    """One in the last place: 0.01 for two places."""
    return Decimal(1).scaleb(-places, EXACT)


def round_to(value: Fraction | Decimal, places: int) -> Decimal:
    """Round once, to exactly `places` places. Never gives a negative zero."""
    numerator, denominator = value.as_integer_ratio()
    units = (2 * abs(numerator) * 10**places + denominator) // (2 * denominator)
    return Decimal(-units if numerator < 0 else units).scaleb(-places, EXACT)


def trimmed(value: Fraction | Decimal, most: int, least: int = 0) -> Decimal:
    """Round to `most` places, and drop trailing zeros down to `least` places."""
    rounded = round_to(value, most)
    return round_to(rounded, max(least, places_of(rounded.normalize(EXACT))))


def truncate(value: Fraction | Decimal, places: int) -> Decimal:
    """Cut off after `places` places."""
    return Decimal(int(Fraction(value) * 10**places)).scaleb(-places, EXACT)


def is_tie(value: Fraction | Decimal, places: int) -> bool:
    """Whether the value lies exactly halfway between two rounded ones."""
    return bool((Fraction(value) * 10**places).denominator == 2)


def places_of(value: Decimal) -> int:
    """The number of places that a finite figure is written with."""
    return max(0, -int(value.as_tuple().exponent))


def plain(value: Decimal | int) -> str:
    """A figure as the formats write it: a point, no grouping, no exponent."""
    text = str(value)
    return format(value, "f") if "E" in text else text
