"""The result format (docs/request.md)."""

from collections.abc import Iterable
from decimal import Decimal

from ..core.cash import total
from ..core.contracts import CASH_NAMES, PRICE_NAMES
from ..core.exact import plain
from ..core.formula import Named, Step
from ..core.model import AdjustedContract, Adjustment
from ..core.notes import Finding
from ..messages import Wording, unrounded
from ..records.outcome import Outcome
from ..version import FORMAT_VERSION
from .request import Json, event_json, series_json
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
    }


def _contract(result: AdjustedContract) -> Json:
    contract, rows = result.contract, []
    price_name, cash_name = PRICE_NAMES[contract.kind], CASH_NAMES[contract.kind]
    for series, price, cash in zip(contract.series, result.prices, result.cash, strict=True):
        row = {**series_json(series), price_name: plain(price)}
        if cash is not None:
            row[cash_name] = plain(cash)
        if (held := series.position) is not None:
            row["positions"] = [{"code": c.code, "position": str(held * c.per_contract)} for c in result.classes]
        rows.append(row)
    return {
        **lots_json(result),
        "new_code": contract.new_code,
        "standard_lot_size": plain(contract.standard_lot_size),
        **({} if contract.price_decimals is None else {"price_decimals": contract.price_decimals}),
        **({} if result.total_cash is None else {f"total_{cash_name}": plain(result.total_cash)}),
        "series": rows,
    }


def _step(step: Step, say: Wording) -> Json:
    named = (token for token in step.term.tokens if isinstance(token, Named))
    return {
        "name": step.name,
        "contract": step.contract,
        "formula": formula_of(step.term, say),
        "numbers": numbers_of(step.term, say),
        "inputs": {name: plain(value if isinstance(value, Decimal) else unrounded(value)[0]) for name, value in named},
        "exact": str(step.term.value),
        "unrounded": plain(unrounded(step.term.value)[0]),
        "rounded": figure(step.rounded),
        "evidence": step.evidence,
    }


def total_cash(adjustment: Adjustment) -> Decimal | None:
    """Over all contracts."""
    return total([result.total_cash for result in adjustment.contracts])


def result_json(outcome: Outcome, say: Wording) -> Json:
    """Figures are strings with exactly their rule's places."""
    adjustment, request = outcome.adjustment, outcome.adjustment.request
    result = {
        "version": FORMAT_VERSION,
        "rules": request.rules,
        "event": event_json(request),
        "ratio": plain(adjustment.ratio),
        "effective_date": request.effective_date and request.effective_date.isoformat(),
        "last_cum_date": adjustment.last_cum_date and adjustment.last_cum_date.isoformat(),
        "orders": say("timeline.orders"),
        "contracts": [_contract(result) for result in adjustment.contracts],
        "total_cash": figure(total_cash(adjustment)),
        "findings": findings_json(adjustment.findings, say),
        "working": [_step(step, say) for step in adjustment.working],
    }
    if outcome.book:
        from .book import book_json, reconciliation_json

        result["book"] = book_json(outcome.book, say)
        if outcome.reconciliation:
            result["reconciliation"] = reconciliation_json(outcome.reconciliation, say)
    return result
