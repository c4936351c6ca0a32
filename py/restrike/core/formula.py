"""Arithmetic that remembers how it was done, so that the working is the calculation itself."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

Evidence = Literal["published", "published_eurex", "reported", "derived", "assumed"]

_SUM, _PRODUCT, _ATOM = range(3)


class Named(NamedTuple):
    """A quantity in a formula. `about` tells apart those of one name, such as the prices in a package."""

    name: str
    value: Decimal | Fraction
    about: str | None = None


class Term:
    """An exact value with the formula that gave it: operators, brackets and named quantities in reading order."""

    __slots__ = ("binding", "tokens", "value")

    def __init__(self, value: Fraction, tokens: tuple[str | Named, ...], binding: int = _ATOM) -> None:
        self.value = value
        self.tokens = tokens
        self.binding = binding

    def _within(self, binding: int) -> tuple[str | Named, ...]:
        return self.tokens if self.binding >= binding else ("(", *self.tokens, ")")

    def _join(self, sign: str, other: Term, value: Fraction, binding: int) -> Term:
        return Term(value, (*self._within(binding), sign, *other._within(binding + 1)), binding)

    def __add__(self, other: Term) -> Term:
        return self._join(" + ", other, self.value + other.value, _SUM)

    def __sub__(self, other: Term) -> Term:
        return self._join(" − ", other, self.value - other.value, _SUM)

    def __mul__(self, other: Term) -> Term:
        return self._join(" × ", other, self.value * other.value, _PRODUCT)

    def __truediv__(self, other: Term) -> Term:
        return self._join(" ÷ ", other, self.value / other.value, _PRODUCT)


ZERO = Term(Fraction(0), ("0",))
ONE = Term(Fraction(1), ("1",))


def quantity(name: str, value: Decimal | Fraction | int, about: str | None = None) -> Term:
    """A named figure to build formulas from."""
    return Term(Fraction(value), (Named(name, Decimal(value) if isinstance(value, int) else value, about),))


def function(name: str, value: Decimal | Fraction, *arguments: Term) -> Term:
    """A function of other terms, whose value was found elsewhere. Its name is written as it is."""
    tokens: list[str | Named] = [f"{name}("]
    for argument in arguments:
        tokens += [*argument.tokens, "; "]
    return Term(Fraction(value), (*tokens[:-1], ")"))


class Step(NamedTuple):
    """One line of the working. `rounded` is None where the exact value is carried on."""

    name: str
    term: Term
    evidence: Evidence
    rounded: Decimal | None = None
    contract: int | None = None
    about: str | None = None
