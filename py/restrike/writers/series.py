"""The table of series: by contract and expiry, searched and cut into pages."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby

from ..core.contracts import CASH_NAMES, PRICE_NAMES
from ..core.exact import plain
from ..core.findings import subject
from ..core.model import AdjustedContract, Adjustment
from ..messages import Wording, sentence
from ..records.outcome import Search
from .blocks import Block, table

Place = tuple[int, int]  # A contract's index, and a series' index within it.


def search(adjustment: Adjustment, query: Search) -> tuple[list[Place], Place | None]:
    """The series in order of expiry whose old or new price starts with the query, and the best exact match."""
    start, exact = query
    found: list[Place] = []
    by_old = by_new = None
    for index, result in enumerate(adjustment.contracts):
        series, rows = result.contract.series, range(len(result.prices))
        if start:
            olds = list(map(result.contract.price_of, series))
            hits = {price for price in {*olds, *result.prices} if price in exact or plain(price).startswith(start)}
            kept = [row for row in rows if olds[row] in hits or result.prices[row] in hits]
            by_old = by_old or next(((index, row) for row in kept if olds[row] in exact), None)
            by_new = by_new or next(((index, row) for row in kept if result.prices[row] in exact), None)
        # Within an expiry, positions come before bare strikes.
        expiries = [(one.expiry or "~") + (" " if one.position is None else "") for one in series]
        found += [(index, row) for row in sorted(kept if start else rows, key=expiries.__getitem__)]
    return found, by_old or by_new


def positions_after(result: AdjustedContract, position: int, say: Wording) -> str:
    """ "10 TLN + 10 TNX"."""
    parts = [
        f"{say.value(position * part.per_contract)} {part.code or say('class.lot', lot=part.lot_size)}"
        for part in result.classes
    ]
    return (" + " if position >= 0 else say("format.separator")).join(parts) or "0"


def signed(amount: Decimal | None, say: Wording) -> str:
    """Cash, with a plus sign where it is received."""
    return "" if amount is None else ("+" if amount > 0 else "") + say.value(amount)


def _columns(result: AdjustedContract, rows: Sequence[int], say: Wording) -> Iterator[tuple[str, str, list[object]]]:
    """Each column's key, kind and values."""
    contract = result.contract
    series = [contract.series[row] for row in rows]
    option = contract.kind == "option"
    if option:
        yield "put_call", "t", [one.put_call and say(f"option.{one.put_call}") for one in series]
    else:
        yield "expiry", "t", [one.expiry and say.expiry(one.expiry) for one in series]
    yield "strike" if option else "settlement_price", "n", [contract.price_of(one) for one in series]
    yield PRICE_NAMES[contract.kind], "r", [result.prices[row] for row in rows]
    yield "position", "n", [one.position for one in series]
    if [(part.code, part.per_contract, part.is_new) for part in result.classes] != [(contract.code, 1, False)]:
        yield "after", "n", [positions_after(result, one.position, say) if one.position else None for one in series]
    key = "settlement_price" if option else "next_settlement_price"
    yield key, "n", [getattr(one, key) for one in series]
    yield CASH_NAMES[contract.kind], "r", [signed(result.cash[row], say) or None for row in rows]


def tables_of(adjustment: Adjustment, places: Sequence[Place], focus: Place | None, say: Wording) -> Iterator[Block]:
    """One table for each expiry of an option class, and one for each future. Empty columns are left out."""
    for index, group in groupby(places, key=lambda place: place[0]):
        result = adjustment.contracts[index]
        contract, rows = result.contract, [row for _, row in group]
        columns = [column for column in _columns(result, rows, say) if any(value is not None for value in column[2])]
        titles, kinds = [say(f"column.{key}") for key, _, _ in columns], "".join(kind for _, kind, _ in columns)
        cells = list(zip(*([say.value(value) for value in values] for _, _, values in columns), strict=True))
        expiries = [contract.series[row].expiry if contract.kind == "option" else None for row in rows]
        for expiry, run in groupby(range(len(rows)), key=expiries.__getitem__):
            numbers = list(run)
            name = sentence(say.value(subject(contract)))
            caption = " · ".join(filter(None, (contract.code, say.expiry(expiry)))) if expiry else name
            marked = [n for n, number in enumerate(numbers) if (index, rows[number]) == focus]
            yield table(caption, titles, kinds, [cells[number] for number in numbers], marked)
