"""A series has one published value, whether the notice gives it or any one row of the book."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from ..core.model import Contract, Request, Series
from ..core.notes import Finding

_Givers = Mapping[object, Sequence[Series]]


def with_values_shared(request: Request) -> Request:
    """A row without a value takes that of its series, where all that give one agree."""
    return request._replace(contracts=tuple(map(_shared_within, request.contracts)))


def findings_about_values(request: Request) -> Iterator[Finding]:
    """Rows whose series has several values, and which therefore keep their own or have none."""
    for contract in request.contracts:
        givers = _givers(contract)
        if count := sum(len(_values_for(one, givers)) > 1 for one in contract.series if givers):
            yield Finding("published_values_differ", "warning", {"count": count})


def _shared_within(contract: Contract) -> Contract:
    givers = _givers(contract)

    def valued(series: Series) -> Series:
        values = _values_for(series, givers) if series.published_value is None else set()
        return series._replace(published_value=values.pop()) if len(values) == 1 else series

    return contract._replace(series=list(map(valued, contract.series))) if givers else contract


def _key(series: Series) -> object:
    return series.put_call, series.strike, (series.expiry or "")[: len("YYYY-MM")]


def _givers(contract: Contract) -> _Givers:
    distinct = {(one[:3], one.published_value): one for one in contract.series if one.published_value is not None}
    givers = defaultdict(list)
    for one in distinct.values():
        givers[_key(one)].append(one)
    return givers


def _values_for(series: Series, givers: _Givers) -> set[Decimal | None]:
    """A month stands for a day in it, but two days are two series."""
    own = series.expiry or ""
    same = (
        one for one in givers.get(_key(series), ()) if own.startswith(one.expiry or "") or own in (one.expiry or "")
    )
    return {one.published_value for one in same}
