"""Positions against the series that a final notice lists: a book may be older or newer than the event."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cache
from typing import Literal, NamedTuple

from .model import Adjustment, Contract, Series
from .notes import Finding, Phrase

Doubt = Literal["not_listed", "adjusted_already"]
Doubts = Mapping[tuple[int, int], Doubt]  # By a contract's index, and a series' index within it.
_EXAMPLES = 3


class Listed(NamedTuple):
    """An option series of the attachment, as it was before the event. `code` is its class, where one is named."""

    code: str | None
    series: Series
    adjusted_strike: Decimal


def doubts_about(adjustment: Adjustment, listed: Sequence[Listed]) -> Doubts:
    """The option positions that the attachment does not have. A class that it lists nothing for is not judged."""
    contracts = [result.contract for result in adjustment.contracts]
    return {
        (index, row): doubt
        for index, contract in enumerate(contracts)
        if contract.kind == "option" and (own := _rows_of(contract, contracts, listed))
        for row, doubt in _doubted(contract.series, own)
    }


def _rows_of(contract: Contract, contracts: Sequence[Contract], listed: Sequence[Listed]) -> list[Listed]:
    """A table that names no class is the first option class's, as is any table where that class has no code."""
    is_first = contract is next(one for one in contracts if one.kind == "option")
    codes = {code.upper() for code in (contract.code, contract.new_code) if code}
    return [one for one in listed if (one.code.upper() in codes if one.code and contract.code else is_first)]


def _doubted(held: Iterable[Series], listed: Iterable[Listed]) -> Iterator[tuple[int, Doubt]]:
    before: defaultdict[Decimal | None, list[Series]] = defaultdict(list)
    after: defaultdict[Decimal | None, list[Series]] = defaultdict(list)
    for one in listed:
        before[one.series.strike].append(one.series)
        after[one.adjusted_strike].append(one.series)

    @cache
    def judge(expiry: str | None, put_call: str | None, strike: Decimal | None) -> Doubt | None:
        if any(_may_be(one, expiry, put_call) for one in before.get(strike, ())):
            return None
        was_adjusted = any(_may_be(one, expiry, put_call) for one in after.get(strike, ()))
        return "adjusted_already" if was_adjusted else "not_listed"

    for row, series in enumerate(held):
        if series.position and (doubt := judge(series.expiry, series.put_call, series.strike)):
            yield row, doubt


def _may_be(listed: Series, expiry: str | None, put_call: str | None) -> bool:
    """What either side leaves out fits anything, and a month fits its days."""
    ours, theirs = expiry or "", listed.expiry or ""
    same_type = put_call is None or listed.put_call in (None, put_call)
    return same_type and (ours.startswith(theirs) or theirs.startswith(ours))


def doubt_findings(adjustment: Adjustment, doubts: Doubts) -> Iterator[Finding]:
    """One warning for each kind of doubt, with its first positions."""
    for kind in ("adjusted_already", "not_listed"):
        if places := [place for place, doubt in doubts.items() if doubt == kind]:
            examples = [_named(adjustment.contracts[index].contract, row) for index, row in places[:_EXAMPLES]]
            yield Finding(f"position_{kind}", "warning", {"count": len(places), "examples": examples})


def _named(contract: Contract, row: int) -> Phrase:
    series = contract.series[row]
    strike = Phrase("doubt.strike", {"strike": series.strike})
    name = Phrase("doubt.expiry", {"strike": strike, "expiry": series.expiry}) if series.expiry else strike
    return Phrase("doubt.account", {"series": name, "account": series.account}) if series.account else name
