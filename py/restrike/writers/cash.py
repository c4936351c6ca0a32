"""Positions by class, and who pays whom. Accounts are never set against each other, and a partial total says so."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ..core.cash import total
from ..core.findings import subject, without_cash
from ..core.model import Adjustment, Contract
from ..messages import Wording, sentence
from .methods import wording_of
from .names import about


class Total(NamedTuple):
    """An amount that is received or paid. `accounts` counts those that it adds up, where there are several in all."""

    direction: str
    amount: Decimal
    accounts: int | None = None


def total_cash(adjustment: Adjustment) -> Decimal | None:
    """Over all contracts and accounts."""
    return total([result.total_cash for result in adjustment.contracts])


def _direction(amount: Decimal) -> str:
    return "receive" if amount > 0 else "pay" if amount else "none"


def _totals(adjustment: Adjustment) -> list[Total]:
    """One holder's balance; or what the accounts that receive do, and what those that pay do."""
    balance = total_cash(adjustment)
    if balance is None:
        return []
    amounts = [one.total_cash for one in adjustment.accounts if one.total_cash]
    if len(adjustment.accounts) < 2 or not amounts:
        return [Total(_direction(balance), balance)]
    sides = {"receive": [one for one in amounts if one > 0], "pay": [one for one in amounts if one < 0]}
    return [Total(name, total(side) or balance, len(side)) for name, side in sides.items() if side]


def _coverage(adjustment: Adjustment, say: Wording) -> str:
    """Empty where every position that has cash is in the totals."""
    lacking = sum(map(without_cash, adjustment.contracts))
    return say("total.partial", count=lacking) if lacking else ""


def _qualified(text: str, coverage: str) -> str:
    return f"{text} ({coverage})" if coverage else text


def cash_figures(adjustment: Adjustment, say: Wording) -> Iterator[tuple[str, str]]:
    """The totals as labels and values."""
    totals = _totals(adjustment)
    coverage = _coverage(adjustment, say) if totals else ""
    for direction, amount, accounts in totals:
        if accounts:
            label = say(f"total.accounts_{direction}", count=accounts)
        else:
            label = say("label.you_pay" if amount < 0 else "label.you_receive")
        yield _qualified(label, coverage), about(amount, adjustment.is_estimate, say)


def cash_sentences(adjustment: Adjustment, say: Wording) -> Iterator[str]:
    """Who pays whom."""
    words, totals = wording_of(adjustment, say), _totals(adjustment)
    paying = [result for result in adjustment.contracts if result.total_cash is not None]
    if len(adjustment.accounts) > 1:
        for label, figure in cash_figures(adjustment, say) if any(one.accounts for one in totals) else ():
            yield say("format.labelled", label=label, text=figure) + "."
        for result in paying:
            if remark := words.cash_remark(result):
                yield sentence(say("format.labelled", label=subject(result.contract), text=remark))
        return
    for result in paying:
        amount, lacking = result.total_cash or Decimal(0), without_cash(result)
        values = {"name": say(f"term.{result.cash_name}"), "contract": subject(result.contract)}
        text = sentence(say(f"cash.{_direction(amount)}", **values, amount=about(amount, adjustment.is_estimate, say)))
        partial = say("total.leaves_out", count=lacking) if lacking else ""
        yield " ".join(filter(None, (text, partial, words.cash_remark(result))))
    if len(paying) > 1:
        direction, amount, _ = totals[0]
        text = say(f"cash.total_{direction}", amount=about(amount, adjustment.is_estimate, say))
        lacking = sum(map(without_cash, adjustment.contracts))
        yield f"{text} {say('total.leaves_out', count=lacking)}" if lacking else text


def position_rows(adjustment: Adjustment, say: Wording) -> Iterator[tuple[str, str, Decimal, int, int]]:
    """For each class before and after: when, its name, its lot, and the contracts held long and short."""
    for result in adjustment.contracts:
        contract = result.contract
        held = [series.position for series in contract.series if series.position]
        if not held:
            continue
        long = sum([position for position in held if position > 0])
        short = long - sum(held)
        yield say("positions.before"), _name(contract, say), contract.lot, long, short
        for part in result.classes:
            name = part.code or (say("positions.new_class") if part.is_new else _name(contract, say))
            yield say("positions.after"), name, part.lot_size, long * part.per_contract, short * part.per_contract


def position_titles(say: Wording) -> list[str]:
    """The titles of `position_rows`."""
    return [say(f"column.{key}") for key in ("when", "code", "lot_size", "long", "short")]


def _name(contract: Contract, say: Wording) -> str:
    return contract.code or say(f"kind.{contract.kind}")
