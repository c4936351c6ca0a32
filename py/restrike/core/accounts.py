"""Cash by account. One account's receipt is never set against another's payment."""

from collections.abc import Sequence
from decimal import Decimal, localcontext

from .cash import NO_CASH
from .exact import EXACT
from .model import AccountCash, AdjustedContract


def accounts_of(results: Sequence[AdjustedContract]) -> tuple[AccountCash, ...]:
    """In order of first appearance. Positions that name no account share the account None. Empty if none is named."""
    if not any(series.account for result in results for series in result.contract.series):
        return ()
    amounts: dict[str | None, list[Decimal]] = {}
    positions: dict[str | None, int] = {}
    lacking: dict[str | None, int] = {}
    for result in results:
        for series, amount in zip(result.contract.series, result.cash, strict=True):
            account = series.account
            if account not in amounts:
                if account is None and not series.position:
                    continue
                amounts[account], positions[account], lacking[account] = [], 0, 0
            if amount is not None:
                amounts[account].append(amount)
            if series.position:
                positions[account] += 1
                if amount is None and result.has_cash:
                    lacking[account] += 1
    with localcontext(EXACT):
        return tuple(
            AccountCash(account, sum(known, NO_CASH) if known else None, positions[account], lacking[account])
            for account, known in amounts.items()
        )
