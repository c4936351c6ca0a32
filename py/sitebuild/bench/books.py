"""The request and the books that are measured."""

import random
from collections.abc import Iterator

RATIO = "0.86111"
REQUEST = {
    "rules": "euronext-5dp",
    "effective_date": "2011-07-26",
    "event": {"type": "return_of_capital", "cum_price": "32.40", "amount": "4.50"},
    "contracts": [{"kind": "option", "code": "TLN", "new_code": "TNX"}],
}
_EXPIRIES = ("2011-08", "2011-09", "2011-10", "2011-12", "2012-03", "2012-06")


def _cents(count: int) -> str:
    return f"{count // 100}.{count % 100:02}"


def _rows(count: int, *, distinct: bool) -> Iterator[str]:
    draw = random.Random(2011)
    for n in range(count):
        strike = _cents(100 + n if distinct else 50 * draw.randint(20, 120))
        series = f"TLN,{draw.choice(_EXPIRIES)},{draw.choice('CP')},{strike}"
        yield f"{series},{draw.choice((-1, 1)) * draw.randint(1, 500)},{_cents(draw.randint(1, 2000))}\n"


def book(count: int, *, distinct: bool = False) -> bytes:
    """Positions in 1,212 series; or, which no real book has, with another strike in every row."""
    return ("class,expiry,type,strike,position,settlement\n" + "".join(_rows(count, distinct=distinct))).encode()
