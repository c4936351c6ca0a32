"""Trades, or the lots of positions, netted to positions."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from ...core.model import Series
from ..values.dates import read_expiry
from ..values.numbers import Unreadable
from ..vocabulary.titles import means
from .cells import Cells
from .ledger import Ledger
from .series import HOLDING, Batch
from .table import Table

_TIME = re.compile(r"[,; T]+[0-9]{1,2}:?[0-9]{2}:?[0-9]{0,2}\b.*")
_LONGEST = 40


def netted(batches: Sequence[Batch], ledger: Ledger) -> list[Batch]:
    """A series for each account, at its first row. What nets to nothing is closed, and drops out."""
    totals: Counter[object] = Counter()
    prices: defaultdict[object, set[object]] = defaultdict(set)
    for batch in batches:
        for one in batch.series:
            totals[HOLDING(one)] += one.position or 0
            prices[HOLDING(one)].add(one.settlement_price)
    found, seen = [], set()
    for batch in batches:
        firsts, closed = [], []
        for n, key in enumerate(map(HOLDING, batch.series)):
            if not totals[key]:
                closed.append(batch.part.rows[n])
            elif key not in seen:
                seen.add(key)
                firsts.append(n)
        ledger.leave_out(batch.part.table, closed, "closed")
        ledger.used -= len(closed)
        part, series = batch.only(firsts)
        found.append(Batch(part, [_with_total(one, totals[HOLDING(one)], prices[HOLDING(one)]) for one in series]))
    return found


def _with_total(series: Series, position: int, prices: set[object]) -> Series:
    """Settlement prices that differ are those of the days of the trades."""
    return series._replace(position=position, settlement_price=series.settlement_price if len(prices) == 1 else None)


def without_expired(batch: Batch, cells: Cells, ledger: Ledger) -> Batch:
    """No trade closes a series that expires, so one that expired before the table's last trade drops out."""
    last = _last_day(batch.part.table, cells.order)
    expired = {one.expiry for one in batch.series if one.expiry and one.expiry < last[: len(one.expiry)]}
    if not expired:
        return batch
    rows = [row for row, one in zip(batch.part.rows, batch.series, strict=True) if one.expiry in expired]
    ledger.leave_out(batch.part.table, rows, "expired")
    ledger.used -= len(rows)
    return batch.only([n for n, one in enumerate(batch.series) if one.expiry not in expired])


def _last_day(table: Table, order: str | None) -> str:
    """Empty where the trades have no dates."""
    columns = [source.cells for source in table.sources.get("date", ())]
    columns += [one.cells for one in table.unread if means(one.title, "title.time", "title.trade_date")]
    days = {_TIME.sub("", cell[:_LONGEST]) for column in columns[:1] for cell in set(column)}
    return max((_earliest_reading(day, order) for day in days), default="")


def _earliest_reading(day: str, order: str | None) -> str:
    readings = []
    for one in [order] if order else ["dmy", "mdy"]:
        try:
            readings.append(read_expiry(day, one))
        except Unreadable:
            continue
    return min((one for one in readings if len(one) == len("YYYY-MM-DD")), default="")
