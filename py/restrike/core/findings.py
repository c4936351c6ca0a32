"""Findings that any method may have, and how they refer to a contract."""

from collections.abc import Iterator
from datetime import date

from .calendar import FIRST_CHECKED_YEAR, is_trading_day
from .model import AdjustedContract, Contract, Request, Series
from .notes import Finding, Phrase

EXAMPLES_SHOWN = 5


def subject(contract: Contract) -> Phrase:
    """How to refer to a contract, with or without a code."""
    return Phrase(f"subject.{contract.kind}" + (".coded" if contract.code else ""), {"code": contract.code})


def series_subject(contract: Contract, series: Series) -> Phrase:
    """How to refer to a series, by what is known of it."""
    name = Phrase("subject.series", {"contract": subject(contract), "price": contract.price_of(series)})
    return Phrase("subject.expiring", {"series": name, "expiry": series.expiry}) if series.expiry else name


def about(contract: Contract, *findings: Finding) -> list[Finding]:
    """The findings, each naming the contract."""
    return [one._replace(values={**one.values, "contract": subject(contract)}) for one in findings]


def date_findings(request: Request) -> Iterator[Finding]:
    """About the effective date, and the calendar that gave the last cum day."""
    day = request.effective_date
    if day is None:
        return
    if not is_trading_day(day):
        yield Finding("not_trading_day", "warning", {"date": day})
    if request.rulebook.exchange != "euronext":
        yield Finding("assumed_calendar", "warning")
    elif day.year < FIRST_CHECKED_YEAR:
        yield Finding("assumed_early_calendar", "warning", {"year": str(FIRST_CHECKED_YEAR)})


def expired(contract: Contract, effective: date | None) -> Iterator[Finding]:
    """About series that the event comes too late for."""
    if effective is None:
        return
    first = effective.isoformat()
    expiries = {series.expiry for series in contract.series}
    if past := sorted(expiry for expiry in expiries if expiry and expiry < first[: len(expiry)]):
        yield Finding("series_expired", "warning", {"expiries": past[:EXAMPLES_SHOWN]})


def cash_findings(result: AdjustedContract) -> Iterator[Finding]:
    """How far to rely on an equalisation payment or a variation margin, and which positions have none."""
    if not result.has_cash:
        return
    if result.total_cash is not None:
        yield Finding(f"assumed_{result.cash_name}", "note")
    if count := without_cash(result):
        code = f"{result.cash_name}_missing"
        yield Finding(code, "note" if result.total_cash is None else "warning", {"count": count})


def without_cash(result: AdjustedContract) -> int:
    """How many positions lack the price that their cash needs."""
    if not result.has_cash or not [amount for amount in result.cash if amount is None]:
        return 0
    pairs = zip(result.contract.series, result.cash, strict=True)
    return len([series for series, amount in pairs if amount is None and series.position])
