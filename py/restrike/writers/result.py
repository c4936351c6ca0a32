"""The result format (docs/request.md)."""

from collections.abc import Iterable
from decimal import Decimal

from ..core.exact import plain
from ..core.formula import Named, Step
from ..core.model import AccountCash, AdjustedContract, Deliverable
from ..core.notes import Finding
from ..messages import Wording, unrounded
from ..records.outcome import Outcome
from ..version import FORMAT_VERSION
from .cash import total_cash
from .methods import wording_of
from .methods.base import MethodWording
from .request import Json, event_json, model_json, series_json
from .working import formula_of, numbers_of


def figure(value: Decimal | None) -> str | None:
    """A figure's string, or null."""
    return None if value is None else plain(value)


def findings_json(findings: Iterable[Finding], say: Wording) -> list[Json]:
    """Each with its code, level and message."""
    return [{"code": one.code, "level": one.level, "message": say.finding(one)} for one in findings]


def lots_json(result: AdjustedContract) -> Json:
    """What one contract becomes, without its series."""
    return {
        "kind": result.contract.kind,
        "code": result.contract.code,
        "lot_size": plain(result.contract.lot),
        "adjusted_lot_size": plain(result.lot_size),
        "classes": [
            {"code": part.code, "lot_size": plain(part.lot_size), "per_contract": str(part.per_contract)}
            for part in result.classes
        ],
        **(_deliverable(result.deliverable) if result.deliverable else {}),
    }


def _deliverable(deliverable: Deliverable) -> Json:
    shares = [{"name": name, "shares": plain(count)} for name, count in deliverable.shares]
    return {"deliverable": shares, "deliverable_cash": plain(deliverable.cash)}


def _contract(result: AdjustedContract, words: MethodWording) -> Json:
    contract, rows = result.contract, []
    price_name, cash_name = result.price_name, result.cash_name
    for series, price, cash in zip(contract.series, result.prices, result.cash, strict=True):
        row = {**series_json(series), price_name: plain(price)}
        if cash is not None:
            row[cash_name] = plain(cash)
        if (held := series.position) is not None:
            row["positions"] = [{"code": c.code, "position": str(held * c.per_contract)} for c in result.classes]
        rows.append(row)
    for key, cells in words.json_columns(result).items():
        for row, cell in zip(rows, cells, strict=True):
            if cell is not None:
                row[key] = cell
    return {
        **lots_json(result),
        "new_code": contract.new_code,
        "standard_lot_size": plain(contract.standard_lot_size),
        **({} if contract.price_decimals is None else {"price_decimals": contract.price_decimals}),
        **model_json(contract),
        **({} if result.total_cash is None else {f"total_{cash_name}": plain(result.total_cash)}),
        "series": rows,
    }


def _step(step: Step, say: Wording) -> Json:
    named = (token for token in step.term.tokens if isinstance(token, Named))
    inputs = {f"{name}.{about}" if about else name: value for name, value, about in named}
    return {
        "name": step.name,
        "contract": step.contract,
        "formula": formula_of(step.term, say),
        "numbers": numbers_of(step.term, say),
        "inputs": {name: plain(one if isinstance(one, Decimal) else unrounded(one)[0]) for name, one in inputs.items()},
        "exact": str(step.term.value),
        "unrounded": plain(unrounded(step.term.value)[0]),
        "rounded": figure(step.rounded),
        "evidence": step.evidence,
    }


def _account(cash: AccountCash) -> Json:
    partial = {"positions_without_cash": cash.without_cash} if cash.without_cash else {}
    return {"account": cash.account, "total_cash": figure(cash.total_cash), **partial}


def result_json(outcome: Outcome, say: Wording) -> Json:
    """Figures are strings with exactly their rule's places."""
    adjustment, request = outcome.adjustment, outcome.adjustment.request
    words = wording_of(adjustment, say)
    result: Json = {
        "version": FORMAT_VERSION,
        "rules": request.rules,
        "event": event_json(request.event),
        "method": adjustment.method,
        "ratio": figure(adjustment.ratio),
        "effective_date": request.effective_date and request.effective_date.isoformat(),
        "last_cum_date": adjustment.last_cum_date and adjustment.last_cum_date.isoformat(),
        "orders": words.orders(),
        "contracts": [_contract(result, words) for result in adjustment.contracts],
        "total_cash": figure(total_cash(adjustment)),
        "findings": findings_json(adjustment.findings, say),
        "working": [_step(step, say) for step in adjustment.working],
    }
    if adjustment.package_price is not None:
        result["package_price"] = plain(adjustment.package_price)
    if adjustment.is_estimate:
        result["estimate"] = True
    if adjustment.accounts:
        result["accounts"] = list(map(_account, adjustment.accounts))
    if outcome.book:
        from .book import book_json, reconciliation_json

        result["book"] = book_json(outcome.book, say)
        if outcome.reconciliation:
            result["reconciliation"] = reconciliation_json(outcome.reconciliation, say)
    return result
