"""That a ratio keeps a position's value: a few plain sentences with the reader's numbers, and a picture."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from ...core.exact import CASH_PLACES, round_to
from ...core.model import AdjustedContract
from ...messages import Wording
from ..blocks import Block, paragraph, picture, shape

_WIDTH, _HEIGHT = 400, 172
_BOX_WIDTH, _BOX_HEIGHT, _FLOOR = 136, 110, 146


def _cents(value: Fraction) -> Decimal:
    return round_to(value, CASH_PLACES)


def kept_value(result: AdjustedContract, row: int, say: Wording) -> Iterator[Block]:
    """One series' value before and after."""
    contract, series = result.contract, result.contract.series[row]
    held = abs(series.position or 1)
    lots = [Fraction(lot) * held for lot in (contract.lot, result.lot_size)]
    prices = [contract.price_of(series), result.prices[row]]
    before, after = (_cents(lot * Fraction(price)) for lot, price in zip(lots, prices, strict=True))
    values = {"shares": lots[0], "price": prices[0], "value": before}
    values |= {"new_shares": lots[1], "new_price": prices[1], "new_value": after}
    sentences = [say("why.before_after", count=held, **values)]
    gap = _cents(abs(Fraction(before) - Fraction(after)))
    sentences.append(say("why.rounding", gap=gap) if gap else say("why.same"))
    cash = result.cash[row]
    if contract.kind == "option" and cash and series.settlement_price and series.position:
        worth = _cents(Fraction(series.settlement_price) * Fraction(contract.lot) * series.position)
        kept = _cents(Fraction(worth) - Fraction(cash))
        sentences.append(
            say("why.equalised", price=series.settlement_price, before=worth, after=kept, cash=cash.copy_abs())
        )
    yield paragraph(" ".join(sentences))
    if all(prices):
        boxes = zip(("before", "after"), lots, prices, (before, after), strict=True)
        shapes = [
            part
            for n, (name, lot, price, value) in enumerate(boxes)
            for part in _box(
                n * _WIDTH // 2 + 58,
                max(2, int(_BOX_WIDTH * lot / max(lots))),
                max(2, int(_BOX_HEIGHT * Fraction(price) / Fraction(max(prices)))),
                name,
                (say(f"why.{name}", value=value), say.value(price), say("why.shares", shares=lot)),
            )
        ]
        yield picture(say("why.picture", **values), _WIDTH, _HEIGHT, shapes)
        yield paragraph(say("why.legend"), "quiet")


def _box(left: int, width: int, height: int, look: str, texts: tuple[str, str, str]) -> Iterator[Block]:
    """Shares across and the price upwards, so that the area is the value."""
    yield shape("text", "title", texts[0], x=left, y=22)
    yield shape("rect", look, x=left, y=_FLOOR - height, width=width, height=height)
    yield shape("text", "end", texts[1], x=left - 6, y=_FLOOR - height // 2 + 4)
    yield shape("text", "middle", texts[2], x=left + max(width, 60) // 2, y=_FLOOR + 18)
