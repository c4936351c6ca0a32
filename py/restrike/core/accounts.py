"""Cash by account. One account's receipt is never set against another's payment."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from decimal import Decimal
from operator import attrgetter

from .cash import totals
from .model import AccountCash, AdjustedContract


def accounts_of(results: Sequence[AdjustedContract]) -> tuple[AccountCash, ...]:
    """In order of first appearance. Positions that name no account share the account None. Empty if none is named."""
    if not any(any(map(attrgetter("account"), result.contract.series)) for result in results):
        return ()
    amounts: defaultdict[str | None, list[Decimal | None]] = defaultdict(list)
    lacking: Counter[str | None] = Counter()
    idle: Counter[str | None] = Counter()
    for result in results:
        for series, amount in zip(result.contract.series, result.cash, strict=True):
            if series.position:
                amounts[series.account].append(amount)
                if amount is None and result.has_cash:
                    lacking[series.account] += 1
            elif series.account:
                amounts[series.account].append(amount)
                idle[series.account] += 1
    return tuple(
        AccountCash(name, total, len(cash) - idle.get(name, 0), lacking.get(name, 0))
        for (name, cash), total in zip(amounts.items(), totals(amounts.values()), strict=True)
    )
