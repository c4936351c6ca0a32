"""The O-class's trading fees, by kind of account."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Literal

from ...records.notice import FeeWaiver
from .sentences import Sentence, Version

_Account = Literal["client", "liquidity_provider", "own", "all"]
_ACCOUNTS: tuple[_Account, ...] = ("client", "liquidity_provider", "own")


def fee_waivers_of(version: Version) -> Iterator[FeeWaiver]:
    """One for each kind of account in a sentence that gives one fee, and neither denies nor supposes it."""
    for sentence in version.sentences:
        if not sentence.has("fee") or sentence.doubt in ("denial", "example", "supposing", "respectively"):
            continue
        fees = {Decimal(value) for at in sentence.find("sum") for value in sentence[at].values}
        if sentence.has("waived"):
            fees.add(Decimal("0.00"))
        start, until = _days(sentence, ends=False), _days(sentence, ends=True)
        if len(fees) == 1 and len(start) < 2 and len(until) + sentence.has("lifetime") < 2:
            accounts: list[_Account] = [account for account in _ACCOUNTS if sentence.has(account)]
            for account in accounts or ["all"]:
                days = min(start, default=None), min(until, default=None)
                yield FeeWaiver(account, min(fees), *days, sentence.has("lifetime"))


def _days(sentence: Sentence, *, ends: bool) -> list[date]:
    places = [at for at in sentence.find("date") if sentence[at - 1].means("until", "to") == ends]
    return [date.fromisoformat(day) for at in places for day in sentence[at].values]
