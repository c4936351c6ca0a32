"""The inputs of a fair value, from a request's exact figures to the model and back.

Assumed: years are actual days ÷ 365, the rate is continuous, and dividends are escrowed.
"""

from datetime import date
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from ..calendar import expiry_date
from ..events import Dividend
from ..exact import round_to
from ..formula import Term, function, quantity
from ..model import Contract, Request, Series
from .tree import Option, fair_value

DAYS_A_YEAR = 365
VOLATILITY_STEP = 5  # Percentage points.
_SHOWN_PLACES = 6  # Of the tree's value in the working: it is not accurate to more.
_GROWTH = Context(prec=50)

# Typing a position, or a price and then the old one again, values nothing anew.
_cached_value = lru_cache(maxsize=30_000)(fair_value)


class Market(NamedTuple):
    """What every series is valued on."""

    today: date
    price: Decimal
    rate_percent: Decimal
    dividends: tuple[Dividend, ...]

    def years_to(self, day: date) -> Fraction:
        return Fraction((day - self.today).days, DAYS_A_YEAR)

    def growth(self, years: Fraction) -> Fraction:
        """What 1 grows to."""
        power = Fraction(self.rate_percent) / 100 * years
        return Fraction(_GROWTH.exp(_GROWTH.divide(power.numerator, power.denominator)))

    def present_value(self, dividend: Dividend) -> Fraction:
        return Fraction(dividend.amount) / self.growth(self.years_to(dividend.date))

    def dividends_by(self, day: date) -> list[Dividend]:
        """Those that go ex after today and by that day, in order."""
        return sorted(one for one in self.dividends if self.today < one.date <= day)

    def first_dividend_too_many(self) -> int | None:
        """The index of the dividend with which they add up to the price, as paid or at their present value."""
        paid = present = Fraction(0)
        for index, dividend in enumerate(self.dividends):
            if dividend.date > self.today and dividend.amount:
                paid, present = paid + Fraction(dividend.amount), present + self.present_value(dividend)
                if max(paid, present) >= self.price:
                    return index
        return None


def market_of(request: Request) -> Market:
    """Of a request that has its date and its rate."""
    if request.effective_date is None:
        raise ValueError("a fair value needs the effective date")
    terms = request.event.terms
    return Market(request.effective_date, terms["price"], terms["rate_percent"], request.event.dividends)


def _inputs(market: Market, expiry: str) -> tuple[Term, Term, Term, Term]:
    """The price, the dividends' present value, the rate and the years."""
    day = expiry_date(expiry)
    escrow = sum(map(market.present_value, market.dividends_by(day)), Fraction(0))
    return (
        quantity("price", market.price),
        quantity("dividends_value", escrow),
        quantity("rate", Fraction(market.rate_percent) / 100),
        quantity("years", market.years_to(day)),
    )


def future_term(market: Market, expiry: str) -> Term:
    """The price less the dividends, carried to the expiry."""
    price, dividends, rate, years = _inputs(market, expiry)
    return (price - dividends) * function("exp", market.growth(years.value), rate * years)


def option_values(market: Market, contract: Contract, series: Series) -> list[Fraction]:
    """At the series' volatility, at 5 points less (but not below 0), and at 5 more. Empty without a volatility."""
    percent = series.volatility_percent or contract.volatility_percent
    if percent is None or series.expiry is None:
        return []
    years, dividends = _times(market, series.expiry)
    option = Option(
        series.put_call == "call",
        contract.style != "european",
        float(market.price),
        float(contract.price_of(series)),
        years,
        0.0,
        float(market.rate_percent) / 100,
        dividends,
    )
    volatilities = (max(0.0, float(percent) + shift) / 100 for shift in (0, -VOLATILITY_STEP, VOLATILITY_STEP))
    return [Fraction(_cached_value(option._replace(volatility=one))) for one in volatilities]


@lru_cache(maxsize=256)
def _times(market: Market, expiry: str) -> tuple[float, tuple[tuple[float, float], ...]]:
    day = expiry_date(expiry)
    dividends = [one for one in market.dividends_by(day) if one.amount]
    return float(market.years_to(day)), tuple(
        (float(market.years_to(one.date)), float(one.amount)) for one in dividends
    )


def option_term(market: Market, contract: Contract, series: Series) -> Term:
    """The tree as a function of its inputs, for a series that has a volatility and an expiry."""
    price, dividends, rate, years = _inputs(market, series.expiry or "")
    volatility = Fraction(series.volatility_percent or contract.volatility_percent or 0) / 100
    value = round_to(option_values(market, contract, series)[0], _SHOWN_PLACES)
    strike = quantity("strike", contract.price_of(series))
    return function("CRR", value, price, strike, quantity("volatility", volatility), rate, years, dividends)
