"""The table of series: by contract and expiry, searched and cut into pages."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import chain, groupby, repeat
from operator import itemgetter
from typing import NamedTuple

from ..core.exact import plain
from ..core.findings import subject
from ..core.model import AdjustedContract, Adjustment, Contract, Series
from ..core.repeats import all_differ
from ..messages import Wording, sentence
from ..records.outcome import Outcome, Search
from .blocks import Block, Section, page_of, paragraph, section, table
from .methods import wording_of
from .methods.base import Column, MethodWording

Place = tuple[int, int]  # A contract's index, and a series' index within it.

# What makes a series, whoever holds it.
_IDENTITY = {
    "option": ("expiry", "put_call", "strike", "volatility_percent", "published_value"),
    "future": ("expiry", "settlement_price", "published_value"),
}


class Ladder(NamedTuple):
    """The `rows` of a contract that the table shows. The first `own` are not a book's, and show their positions."""

    rows: Sequence[int]
    own: int


def ladder_of(outcome: Outcome) -> list[Ladder]:
    """A book's positions are shown by account. Here they only stand in, as series, for a ladder that is lacking."""
    ladders = []
    for index, result in enumerate(outcome.adjustment.contracts):
        series = result.contract.series
        own = len(series) - (len(outcome.book.series[index]) if outcome.book else 0)
        of_book: Sequence[int] = range(own, len(series))
        if own:
            of_book = [row for row in of_book if series[row].position is None]
        ladders.append(Ladder([*range(own), *_distinct(result.contract, of_book)], own))
    return ladders


def _distinct(contract: Contract, rows: Sequence[int]) -> list[int]:
    if len(rows) == len(contract.series) and all_differ(contract.prices()):
        return list(rows)
    backwards = rows[::-1]  # So that the first row of each series is the one that stays.
    identity = itemgetter(*map(Series._fields.index, _IDENTITY[contract.kind]))
    identities = map(identity, [contract.series[row] for row in backwards])
    return sorted(dict(zip(identities, backwards, strict=True)).values())


def search(adjustment: Adjustment, ladders: Sequence[Ladder], query: Search) -> tuple[list[Place], Place | None]:
    """The series in order of expiry whose old or new price starts with the query, and the best exact match."""
    found: list[Place] = []
    by_old = by_new = None
    for index, (result, (rows, own)) in enumerate(zip(adjustment.contracts, ladders, strict=True)):
        if query.start:
            rows, old, new = _matching(result, rows, query)
            by_old = by_old or (None if old is None else (index, old))
            by_new = by_new or (None if new is None else (index, new))
        found += zip(repeat(index), _by_expiry(result.contract, rows, own))
    return found, by_old or by_new


def _by_expiry(contract: Contract, rows: Sequence[int], own: int) -> list[int]:
    """Within an expiry, the user's own positions come before bare strikes."""
    series = contract.series
    if own:
        rows = sorted(rows, key=lambda row: row >= own or series[row].position is None)
    expiring: defaultdict[str, list[int]] = defaultdict(list)
    for row in rows:
        expiring[series[row].expiry or "~"].append(row)
    return list(chain.from_iterable(expiring[expiry] for expiry in sorted(expiring)))


def _matching(result: AdjustedContract, rows: Sequence[int], query: Search) -> tuple[list[int], int | None, int | None]:
    """The rows that match, and the first whose old price and whose new price is the query."""
    contract, (start, exact) = result.contract, query
    olds = {row: contract.price_of(contract.series[row]) for row in rows}
    news = {row: result.prices[row] for row in rows} if result.valuations is None else olds
    hits = {price for price in {*olds.values(), *news.values()} if price in exact or plain(price).startswith(start)}
    kept = [row for row in rows if olds[row] in hits or news[row] in hits]
    old, new = (next((row for row in kept if prices[row] in exact), None) for prices in (olds, news))
    return kept, old, new


def series_section(
    words: MethodWording,
    ladders: Sequence[Ladder],
    places: Sequence[Place],
    match: Place | None,
    query: Search,
    page: int,
    size: int | None,
) -> Section:
    """One page of the series that were found."""
    say, (shown, paging) = words.say, page_of(places, size, page)
    everything = sum(len(ladder.rows) for ladder in ladders)
    count = say("series.count", count=everything)
    if query.start:
        count = say("series.found" if places else "series.none", count=len(places), total=everything)
    if paging["pages"] > 1:
        count += " " + say("series.shown", first=paging["first"] + 1, last=paging["first"] + len(shown))
    blocks = [paragraph(count, "quiet"), *_tables(words, shown, match, [ladder.own for ladder in ladders])]
    return {**section("series", say("section.series"), blocks), **paging}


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


def _series_columns(words: MethodWording, result: AdjustedContract, rows: Sequence[int]) -> Iterator[Column]:
    contract, say = result.contract, words.say
    series = [contract.series[row] for row in rows]
    if contract.kind == "option":
        yield "put_call", "t", [one.put_call and say(f"option.{one.put_call}") for one in series]
        yield "strike", "n", [one.strike for one in series]
    else:
        yield "expiry", "t", [one.expiry and say.expiry(one.expiry) for one in series]
        yield "settlement_price", "n", [one.settlement_price for one in series]
    yield from words.shown_columns(result, rows)


def _position_columns(words: MethodWording, result: AdjustedContract, rows: Sequence[int]) -> Iterator[Column]:
    contract, say = result.contract, words.say
    series = [contract.series[row] for row in rows]
    yield "account", "t", [one.account for one in series]
    yield "position", "n", [one.position for one in series]
    classes = [(part.code, part.per_contract, part.is_new) for part in result.classes]
    if result.valuations is None and classes != [(contract.code, 1, False)]:
        yield "after", "n", [positions_after(result, one.position, say) if one.position else None for one in series]
    yield from words.cash_columns(result, rows)
    yield result.cash_name, "r", [signed(result.cash[row], say) or None for row in rows]


def _columns(words: MethodWording, result: AdjustedContract, rows: Sequence[int], own: int) -> list[Column]:
    """Those that hold anything. Only a row below `own` shows its position."""
    columns = list(_series_columns(words, result, rows))
    if own:
        for key, kind, values in _position_columns(words, result, rows):
            columns.append((key, kind, [value if row < own else None for row, value in zip(rows, values, strict=True)]))
    return [column for column in columns if any(value is not None for value in column[2])]


def tables_of(adjustment: Adjustment, places: Sequence[Place], focus: Place | None, say: Wording) -> Iterator[Block]:
    """The tables of these series, without anybody's positions."""
    return _tables(wording_of(adjustment, say), places, focus, [0] * len(adjustment.contracts))


def _tables(words: MethodWording, places: Sequence[Place], focus: Place | None, own: Sequence[int]) -> Iterator[Block]:
    """One table for each expiry of an option class, and one for each future."""
    say = words.say
    for index, group in groupby(places, key=lambda place: place[0]):
        result = words.adjustment.contracts[index]
        contract, rows = result.contract, [row for _, row in group]
        columns = _columns(words, result, rows, own[index])
        titles, kinds = [say(f"column.{key}") for key, _, _ in columns], "".join(kind for _, kind, _ in columns)
        cells = list(zip(*(map(say.value, values) for _, _, values in columns), strict=True))
        expiries = [contract.series[row].expiry if contract.kind == "option" else None for row in rows]
        name = sentence(say.value(subject(contract)))
        for expiry, run in groupby(range(len(rows)), key=expiries.__getitem__):
            numbers = list(run)
            caption = " · ".join(filter(None, (contract.code, say.expiry(expiry)))) if expiry else name
            marked = [n for n, number in enumerate(numbers) if (index, rows[number]) == focus]
            yield table(caption, titles, kinds, [cells[number] for number in numbers], marked)
