"""The table of strikes for anyone to read: each series once, and nothing of who holds it."""

from collections.abc import Iterator

from ...core.model import AdjustedContract, Adjustment, Series
from ...messages import Wording
from ..blocks import Block
from ..series import tables_of


def strike_tables(adjustment: Adjustment, say: Wording) -> Block | None:
    """By contract, expiry and strike."""
    public = adjustment._replace(contracts=tuple(map(_without_holders, adjustment.contracts)), accounts=())
    places = [(index, row) for index, result in enumerate(public.contracts) for row in range(len(result.prices))]
    return {"type": "tables", "items": list(tables_of(public, places, None, say))} if places else None


def _without_holders(result: AdjustedContract) -> AdjustedContract:
    contract = result.contract
    rows = dict(zip(_public_series(result), range(len(result.prices)), strict=True))
    series = sorted(rows, key=lambda one: (one.expiry or "~", contract.price_of(one), one.put_call or ""))
    return result._replace(
        contract=contract._replace(series=series),
        prices=[result.prices[rows[one]] for one in series],
        cash=[None] * len(series),
        total_cash=None,
        valuations=result.valuations and [result.valuations[rows[one]] for one in series],
    )


def _public_series(result: AdjustedContract) -> Iterator[Series]:
    """The type is given only where the figure depends on it. Beside a ladder, it would show which series are held."""
    is_future = result.contract.kind == "future"
    for one in result.contract.series:
        yield Series(
            one.expiry,
            None if result.valuations is None else one.put_call,
            one.strike,
            settlement_price=one.settlement_price if is_future else None,
            volatility_percent=one.volatility_percent,
            published_value=one.published_value,
        )
