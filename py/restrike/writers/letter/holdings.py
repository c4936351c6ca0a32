"""A client's positions and cash, in sentences. What differs between the methods is in the messages."""

from collections.abc import Iterator
from decimal import Decimal

from ...core.model import AdjustedContract, Adjustment, Contract, ContractClass, Series
from ...messages import Wording
from ..accounts import is_estimate


def held(contract: Contract, series: Series, say: Wording) -> str:
    """ "a long position of 10 TLN calls (September 2011, strike 30.00, lot of 100 shares)"."""
    name = say(f"letter.name.{series.put_call or contract.kind}", count=abs(series.position or 0))
    details = [
        series.expiry and say.expiry(series.expiry),
        say(f"letter.price.{contract.kind}", price=contract.price_of(series)),
        say("letter.lot", count=contract.lot),
    ]
    return say(
        "letter.short" if _is_short(series) else "letter.long",
        contracts=abs(series.position or 0),
        name=say("letter.coded", name=name, code=contract.code) if contract.code else name,
        details=say("format.separator").join(filter(None, details)),
    )


def position_sentences(adjustment: Adjustment, result: AdjustedContract, row: int, say: Wording) -> str:
    """What one position becomes, and its cash."""
    contract, series = result.contract, result.contract.series[row]
    if is_delisted(result):
        return say("letter.position.delisted", held=held(contract, series, say))
    classes = [_class(part, abs(series.position or 0), say) for part in result.classes]
    estimated = is_estimate(adjustment, series)
    text = say(
        f"letter.{adjustment.method}.{contract.kind}",
        held=held(contract, series, say),
        classes=say("letter.still_short", classes=classes) if _is_short(series) else classes,
        price=_amount(result.prices[row], estimated, say),
        deliverable=list(_delivered(result, say)),
    )
    cash = result.cash[row]
    return text if cash is None else f"{text} {cash_sentence('letter.cash', cash, estimated, say)}"


def cash_sentence(key: str, cash: Decimal, estimated: bool, say: Wording) -> str:
    """Who pays, and how much."""
    direction = "receive" if cash > 0 else "pay" if cash else "nothing"
    return say(f"{key}.{direction}", amount=_amount(cash.copy_abs(), estimated, say))


def is_delisted(result: AdjustedContract) -> bool:
    """Its lot rounds to zero, so that it ends without a value that can be computed."""
    return not result.classes and result.valuations is None


def _is_short(series: Series) -> bool:
    return (series.position or 0) < 0


def _amount(amount: Decimal, estimated: bool, say: Wording) -> str:
    return say("letter.about", amount=amount) if estimated else say.value(amount)


def _class(part: ContractClass, contracts: int, say: Wording) -> str:
    key = "letter.class.coded" if part.code else "letter.class.new" if part.is_new else "letter.class"
    return say(
        key, count=contracts * part.per_contract, code=part.code, shares=say("letter.shares", count=part.lot_size)
    )


def _delivered(result: AdjustedContract, say: Wording) -> Iterator[str]:
    if result.deliverable:
        yield from (say("letter.shares_of", count=shares, name=name) for name, shares in result.deliverable.shares)
        if result.deliverable.cash:
            yield say("letter.in_cash", amount=result.deliverable.cash)
