"""An option's fair value on a Cox-Ross-Rubinstein tree with escrowed dividends. Only here is a figure a float.

The tree carries the share less its escrowed dividends, and every amount in today's money, so nothing is discounted on
the way back and no rate can push a probability past 1. A plain tree would need thousands of steps, so:

- the last step is Black and Scholes's formula, which is the tree's limit where nothing is exercised early;
- each stretch between ex-dates has its own steps, so that a call is exercised exactly before its dividend;
- nodes too far out to matter are left off;
- two trees, one with twice the steps, are extrapolated to many (Broadie and Detemple, 1996).
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import ceil, erfc, exp, expm1, inf, log, sqrt
from operator import add, sub
from typing import NamedTuple

STEPS = 32  # Of the coarser tree, from today to the end of any stretch. Volatility and interest add up to 4 times that.
_MOST_EXTRA = 4
_INTEREST_WEIGHT = 10
_LEAST_STEPS = 4  # Before the expiry.
_SOON = 1 / 8  # Of the option's life.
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
    """The values at one time, at logarithms of the share around 0 that are two moves apart.

    After today a call's are less the share, which grows too fast for a cubic to follow.
    """

    values: list[float]
    move: float

    def at(self, logarithms: Iterable[float]) -> list[float]:
        """Cubic between the nodes, and linear in the share beyond them."""
        values, last, apart = self.values, len(self.values) - 1, 2 * self.move
        found = []
        for logarithm in logarithms:
            place = logarithm / apart + last / 2
            if 1 <= place < last - 1:
                node = int(place)
                a, b, c, d = values[node - 1 : node + 3]
                x = place - node
                found.append(b + x * (c - b + (x - 1) * (a - 2 * b + c + (x + 1) * (d - a + 3 * (b - c)) / 3) / 2))
            else:
                edge, inner = (last, last - 1) if place > 1 else (0, 1)
                share = expm1(apart * (place - edge)) / expm1(apart * (inner - edge))
                found.append(values[edge] + (values[inner] - values[edge]) * share)
        return found


class _Stretch(NamedTuple):
    """A time with steps of one length and no ex-date within it. With `has_kink`, a call may be exercised at its end."""

    start: float
    end: float
    steps: int
    has_kink: bool = False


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
    return max(2 * _tree(option, share, 2) - _tree(option, share, 1), european, at_once)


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


def _european(option: Option, shares: Iterable[float], years_left: float) -> list[float]:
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


def _stretches(option: Option, fineness: int) -> Iterator[_Stretch]:
    """From today on. A `fineness` of 2 halves every step."""
    ex_dates = {time for time, _ in option.dividends}
    interest = max(0.0, -option.sign * option.rate * option.years)  # What early exercise can earn on the strike.
    steps = STEPS * (1 + min(_MOST_EXTRA, option.volatility * sqrt(option.years) + _INTEREST_WEIGHT * interest))
    # Exercise may then be near today's price, and only short steps find it there.
    soon = option.years * _SOON
    near = [soon] if interest and min(ex_dates, default=inf) > 2 * soon else []
    for start, end in pairwise(sorted({0.0, *near, *ex_dates, option.years})):
        least = _LEAST_STEPS if end == option.years else 1
        count = fineness * max(least, ceil(steps * (end - start) / end))
        if not (option.is_call and end in ex_dates):
            yield _Stretch(start, end, count)
            continue
        # Exercise before a dividend leaves a kink, which four short steps smooth out.
        last = end - (end - start) / count
        if count > 1:
            yield _Stretch(start, last, count - 1)
        yield _Stretch(last if count > 1 else start, end, 4, has_kink=True)


def _tree(option: Option, share: float, fineness: int) -> float:
    level = None
    for stretch in reversed(list(_stretches(option, fineness))):
        level = _go_back(option, share, stretch, level)
    return level.values[0] if level else 0.0


def _go_back(option: Option, share: float, stretch: _Stretch, later: _Level | None) -> _Level:
    """From the values at a stretch's end, which are the expiry's without `later`, to those at its start."""
    start, end, count, has_kink = stretch
    step, escrow = (end - start) / count, option.escrow(start)
    move, spread = option.volatility * sqrt(step), option.volatility * sqrt(end)
    reach = max(4, ceil((_DEVIATIONS * spread + spread * spread / 2) / move))
    reach += (reach + count) % 2
    signed = [option.sign * share * exp(move * node) for node in range(-reach, reach + 1)]
    if later is None and not has_kink:
        count -= 1
        gain, nodes = _gain(option, end - step, escrow), signed[1::2]
        values = list(map(max, _european(option, map(abs, nodes), step), [one + gain for one in nodes]))
    elif later is None:
        values = _european(option, map(abs, signed[::2]), 0)
    else:
        values = later.at([move * node for node in range(-reach, reach + 1, 2)])
        if option.is_call:
            values = list(map(add, values, signed[::2]))
    if has_kink:
        gain = _gain(option, end, escrow)
        values = _exercised(values, [one + gain for one in signed[::2]])
    values = _walk_back(option, values, signed, move, start, step, count)
    if option.is_call and start:
        beyond = reach - len(values) + 1
        values = list(map(sub, values, signed[beyond::2]))
    return _Level(values, move)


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
