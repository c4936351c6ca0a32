"""Cash by account. One account's receipt is never set against another's payment."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from decimal import Decimal
from itertools import compress
from operator import attrgetter

from .cash import total
from .findings import without_cash
from .model import AccountCash, AdjustedContract


def accounts_of(results: Sequence[AdjustedContract]) -> tuple[AccountCash, ...]:
    """In order of first appearance. Positions that name no account share the account None. Empty if none is named."""
    if not any(any(map(attrgetter("account"), result.contract.series)) for result in results):
        return ()
    amounts: defaultdict[str | None, list[Decimal | None]] = defaultdict(list)
    lacking: Counter[str | None] = Counter()
    positions: Counter[str | None] = Counter()
    for result in results:
        series = result.contract.series
        accounts, held = list(map(attrgetter("account"), series)), list(map(attrgetter("position"), series))
        for account, position, amount in zip(accounts, held, result.cash, strict=True):
            if account or position:
                amounts[account].append(amount)
        positions.update(compress(accounts, held))
        if without_cash(result):
            pairs = compress(zip(accounts, result.cash, strict=True), held)
            lacking.update(account for account, amount in pairs if amount is None)
    return tuple(AccountCash(name, total(cash), positions[name], lacking[name]) for name, cash in amounts.items())
