"""Contracts, series and positions in words."""

from collections.abc import Sequence
from decimal import Decimal

from ..core.model import Contract, ContractClass, Series
from ..messages import Wording


def each_name(contract: Contract, say: Wording) -> str:
    """For "Each TLN contract"."""
    return say("each.coded", code=contract.code) if contract.code else say(f"each.{contract.kind}")


def classes_in_words(classes: Sequence[ContractClass], say: Wording) -> list[str]:
    """ "one TLN of 100", "one TNX of 16"."""
    return [
        say(
            f"class.{'coded' if part.code else 'new' if part.is_new else 'own'}",
            count=part.per_contract,
            code=part.code,
            lot=part.lot_size,
        )
        for part in classes
    ]


def series_name(contract: Contract, series: Series, say: Wording) -> str:
    """ "TLN Call September 2011 30.00"."""
    kind = say(f"option.{series.put_call}") if series.put_call else say(f"kind.{contract.kind}")
    parts = (contract.code, kind, series.expiry and say.expiry(series.expiry), say.value(series.strike))
    return " ".join(filter(None, parts))


def held_name(contract: Contract, series: Series, say: Wording) -> str:
    """ "10 calls", "5 short puts"."""
    position = series.position or 0
    return say(f"held.{'short' if position < 0 else 'long'}.{series.put_call or contract.kind}", count=abs(position))


def of_account(series: Series, text: str, say: Wording) -> str:
    """A sentence about a position, after its account where it has one."""
    return say("answer.of_account", account=series.account, text=text) if series.account else text


def about(amount: Decimal, is_estimate: bool, say: Wording) -> str:
    """An amount without its sign. An estimate is called one."""
    return say("amount.about", amount=amount.copy_abs()) if is_estimate else say.value(amount.copy_abs())
