"""An option's fair value on a Cox-Ross-Rubinstein tree with escrowed dividends. Only here is a figure a float.

The tree carries the share less its escrowed dividends, and every amount in today's money, so nothing is discounted on
the way back and no rate can push a probability past 1. A plain tree would need thousands of steps, so:

- the last step is Black and Scholes's formula, which is the tree's limit where nothing is exercised early;
- each stretch between ex-dates has its own steps, so that a call is exercised exactly before its dividend;
- nodes too far out to matter are left off;
- two trees, one with twice the steps, are extrapolated to many (Broadie and Detemple, 1996).
"""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, erfc, exp, log, sqrt
from typing import NamedTuple

STEPS = 40  # Of the coarser tree, from today to the end of any stretch.
_DEVIATIONS = 4.2  # How far the nodes reach, in standard deviations.
_SQRT_2 = sqrt(2)


class Option(NamedTuple):
    """Times are in years from today. `dividends` are (time, amount), by time, and all go ex by the expiry."""

    is_call: bool
    is_american: bool
    price: float
    strike: float
    years: float
    volatility: float
    rate: float
    dividends: tuple[tuple[float, float], ...] = ()

    @property
    def sign(self) -> int:
        return 1 if self.is_call else -1

    def escrow(self, after: float) -> float:
        """Today's value of the dividends that go ex later than this."""
        return sum(amount * exp(-self.rate * time) for time, amount in self.dividends if time > after)


class _Level(NamedTuple):
    """The values at one time, at logarithms of the share from `-reach` to `reach` moves, two moves apart."""

    values: list[float]
    move: float

    def at(self, logarithm: float) -> float:
        """Cubic between the nodes, and linear in the share beyond them."""
        values, last = self.values, len(self.values) - 1
        place = (logarithm / self.move + last) / 2
        if not 0 <= place <= last:
            edge, inner = (last, last - 1) if place > 0 else (0, 1)
            beyond, within = (exp(2 * self.move * (node - edge)) - 1 for node in (place, inner))
            return values[edge] + (values[inner] - values[edge]) * beyond / within
        first = min(max(int(place) - 1, 0), last - 3)
        a, b, c, d = values[first : first + 4]
        x = place - first
        return a + x * (b - a + (x - 1) / 2 * (c - 2 * b + a + (x - 2) / 3 * (d - 3 * c + 3 * b - a)))


def fair_value(option: Option) -> float:
    """A share's worth of the option today."""
    share, at_once = option.price - option.escrow(0), max(0.0, option.sign * (option.price - option.strike))
    if not option.years:
        return at_once
    if share <= 0 or not option.volatility:
        return _certain_value(option, max(share, 0.0))
    (european,) = _european(option, [share], option.years)
    if not _may_exercise(option):
        return european
    return max(2 * _tree(option, share, 2 * STEPS) - _tree(option, share, STEPS), european, at_once)


def _may_exercise(option: Option) -> bool:
    """Early exercise gains interest on the strike, or a dividend."""
    if not option.is_american:
        return False
    return (option.rate < 0 or bool(option.dividends)) if option.is_call else option.rate > 0


def _certain_value(option: Option, share: float) -> float:
    """Where the share cannot move: the best of the days on which to exercise."""
    days = [(option.years, 0.0)]
    if option.is_american:
        days.append((0.0, option.escrow(0)))
        for time, amount in option.dividends:
            later = option.escrow(time)
            days += [(time, later), (time, later + amount * exp(-option.rate * time))]
    return max(0.0, *(option.sign * share + _gain(option, time, escrow) for time, escrow in days))


def _gain(option: Option, time: float, escrow: float) -> float:
    """What exercise at this time brings beside the tree's share."""
    return option.sign * (escrow - option.strike * exp(-option.rate * time))


def _european(option: Option, shares: Sequence[float], years_left: float) -> list[float]:
    sign, strike = option.sign, option.strike * exp(-option.rate * option.years)
    if not years_left:
        return [max(0.0, sign * (share - strike)) for share in shares]
    spread = option.volatility * sqrt(years_left)
    scale = -sign / _SQRT_2
    values = []
    for share in shares:
        upper = log(share / strike) / spread + spread / 2
        values.append(sign * (share * erfc(scale * upper) - strike * erfc(scale * (upper - spread))) / 2)
    return values


def _tree(option: Option, share: float, steps: int) -> float:
    times = sorted({0.0, option.years, *(time for time, _ in option.dividends)})
    level = None
    for start, end in reversed(list(pairwise(times))):
        # A whole multiple, so that the finer tree's steps are exactly half as long.
        count = ceil(STEPS * (end - start) / end) * steps // STEPS
        level = _stretch(option, share, start, end, count, level)
    return level.values[0] if level else 0.0


def _stretch(option: Option, share: float, start: float, end: float, count: int, later: _Level | None) -> _Level:
    """Go back from `end` to `start`. No dividend goes ex in between."""
    step, sign, escrow = (end - start) / count, option.sign, option.escrow(start)
    move, spread = option.volatility * sqrt(step), option.volatility * sqrt(end)
    widest = ceil((_DEVIATIONS * spread + spread * spread / 2) / move)
    reach = widest + (widest + count) % 2
    signed = [sign * share * exp(move * node) for node in range(-reach, reach + 1)]
    if later is None and not (option.is_call and option.escrow(end - step / 2)):
        count -= 1
        reach -= 1
        shares = [abs(one) for one in signed[1::2]]
        gain = _gain(option, end - step, escrow)
        values = list(map(max, _european(option, shares, step), [one + gain for one in signed[1::2]]))
    else:
        if later is None:
            held = _european(option, [abs(one) for one in signed[::2]], 0)
        else:
            held = [later.at(move * node) for node in range(-reach, reach + 1, 2)]
        gain = _gain(option, end, escrow)
        values = _exercised(held, [one + gain for one in signed[::2]]) if option.is_call else held
    return _Level(_walk_back(option, values, signed, move, start, step, count), move)


def _exercised(held: list[float], payoffs: list[float]) -> list[float]:
    """The better of holding and exercising. Nodes miss the kink between the two, and Euler-Maclaurin mends that."""
    values = list(map(max, held, payoffs))
    gains = [payoff - value for value, payoff in zip(held, payoffs, strict=True)]
    for node, (low, high) in enumerate(pairwise(gains)):
        if (low > 0) != (high > 0):
            place = low / (low - high)
            missed = abs(high - low) * (place * place - place + 1 / 6) / 2
            values[node] += missed * (1 - place)
            values[node + 1] += missed * place
    return values


def _walk_back(
    option: Option, values: list[float], signed: list[float], move: float, start: float, step: float, count: int
) -> list[float]:
    """`signed` is the share at every move, negative for a put. Today's tree narrows to one node."""
    up = 1 / (1 + exp(move))
    down, rise = 1 - up, exp(2 * move)
    escrow, middle = option.escrow(start), len(signed) // 2
    for number in reversed(range(count)):
        reach = len(values) - 2
        if not start and reach > number:
            cut = (reach - number) // 2
            values, reach = values[cut : len(values) - cut], number
        elif reach < middle - 1 and (start or reach < number):
            below, above = values[0] + (values[0] - values[1]) / rise, values[-1] + (values[-1] - values[-2]) * rise
            values, reach = [below, *values, above], reach + 2
        gain = _gain(option, start + number * step, escrow)
        nodes = zip(values, values[1:], signed[middle - reach : middle + reach + 1 : 2], strict=False)
        values = [
            held if (held := down * low + up * high) > share + gain else share + gain for low, high, share in nodes
        ]
    return values
