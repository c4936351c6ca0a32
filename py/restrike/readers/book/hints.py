"""What unread columns suggest without stopping the result: warnings."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import product

from ...core.notes import Finding
from ...records.quoting import quoted
from ..values.numbers import Unreadable
from ..vocabulary.titles import means
from .cells import clean
from .facts import Facts
from .flags import is_unknown_flag
from .quantities import Positions
from .table import picked
from .unread import SAMPLE, UnreadColumn


def warnings_about(facts: Facts, positions: Positions, lot: Decimal) -> Iterator[Finding]:
    """What columns with known titles suggest, although they give no fact."""
    table = facts.table
    if any(means(one.title, "title.deliverable") and any(picked(one.cells, facts.rows)) for one in table.unread):
        yield Finding("deliverable_unread", "warning")
    for one in table.unread if not table.export else ():
        if means(one.title, "title.exchange") and len(venues := UnreadColumn(one, facts).sample) > 1:
            yield Finding("several_exchanges", "warning", {"names": list(map(quoted, venues[:5]))})
    unsettled = [UnreadColumn(one, facts) for one in table.unread if not one.settled]
    if flags := [quoted(one.key) for one in unsettled if is_unknown_flag(one)]:
        yield Finding("flag_unread", "warning", {"columns": flags[:5]})
    labels = [quoted(one.key) for one in unsettled if one.is_unknown and one.may_be_accounts()]
    if labels and any(positions) and not facts.columns("account"):
        yield Finding("no_account_column", "warning", {"columns": labels[:5]})
    if positions.count(None) == len(positions) and not table.export:
        if counts := [
            quoted(one.key) for one in unsettled if one.sample and one.is_whole() and not one.is_market_data()
        ]:
            yield Finding("no_position_column", "warning", {"columns": counts[:5]})
    elif not facts.columns("lot_size") and (implied := _implied_lot(facts, positions, lot)):
        yield Finding("lot_implied", "warning", {"implied": implied, "lot": lot})


def _implied_lot(facts: Facts, positions: Positions, lot: Decimal) -> int | None:
    """The lot that a position's value gives, as quantity times price times lot, where none gives the one in use."""
    prices = [one.cells for one in facts.table.unread if means(one.title, "title.close")]
    prices += [column.source.cells for column in facts.columns("settlement_price")]
    values = [one.cells for one in facts.table.unread if means(one.title, "title.market_value") or not one.title]
    held = [(row, one) for row, one in zip(facts.rows[:SAMPLE], positions, strict=False) if one]
    lots = {_lot_between(facts, held, *pair) for pair in product(prices, values)}
    return None if lot in lots else min((one for one in lots if one and one > 1), default=None)


def _lot_between(
    facts: Facts, held: Sequence[tuple[int, int]], prices: Sequence[str], values: Sequence[str]
) -> int | None:
    lots = set()
    for row, position in held:
        price, value = clean(prices[row]), clean(values[row])
        try:
            if price and value and (each := facts.cells.number(price) * position):
                lots.add(abs(facts.cells.number(value) / each))
        except Unreadable:
            return None
    wholes = {round(one) for one in lots}
    is_steady = len(wholes) == 1 and all(abs(one - round(one)) * 50 < 1 for one in lots)
    return wholes.pop() if is_steady else None
