"""A notice's facts to a request, and to the figures that are to be checked."""

from datetime import date
from decimal import Decimal
from typing import Any

from ...core.calendar import last_cum_date
from ...core.events import EVENTS, Event, event_problems, rounded_ratio
from ...core.exact import EXACT, places_of
from ...core.model import STANDARD_LOT
from ...core.published import Published
from ...core.rulebooks import DEFAULT_RULES, LAST_FIVE_PLACE_YEAR, RULEBOOKS
from ...records.notice import CASH_EVENTS, Notice
from ...version import FORMAT_VERSION
from .contracts import contracts_of, has_o_class

_FIVE_PLACES = "euronext-5dp"
_EUREX_WHOLE_LOTS = "2025-11"


def terms_in(notice: Notice) -> dict[str, str | None]:
    """The event's required terms, found or not, and the optional ones that were found."""
    kind = notice.value("type")
    fields = EVENTS[kind].fields if kind else ()
    needed = {need for field in fields if notice.value(field.name) for need in field.needs}
    return {
        field.name: notice.value(field.name)
        for field in fields
        if field.required or field.name in needed or field.name in notice.facts
    }


def _event(notice: Notice) -> dict[str, Any]:
    event: dict[str, Any] = {"type": notice.value("type"), **terms_in(notice)}
    if event["type"] == "package":
        event["components"] = _components(notice)
    elif event["type"] == "close_out":
        dividends = sorted(notice.by_suffix("dividend").items())
        event["dividends"] = [{"date": day, "amount": amount} for day, amount in dividends]
    return event


def _components(notice: Notice) -> list[dict[str, str | None]]:
    """As the notice lists them, or else the old share with what its holder gets."""
    listed: list[dict[str, str | None]] = [
        {"name": name, "shares": shares} for name, shares in notice.by_suffix("component").items()
    ]
    held = notice.by_suffix("held_shares")
    if not listed and notice.value("action") != "merger":
        listed.append({"name": notice.value("company"), "shares": "1"})
    if not notice.by_suffix("component"):
        for name, shares in notice.by_suffix("new_shares").items() or [("", None)]:
            per = {} if held.get(name) == "1" else {"per": held.get(name)}
            listed.append({"name": name or None, "shares": shares, **per})
    if len(listed) == 2 and notice.value("cum_price") and notice.value("demerged_price"):
        listed[0]["price"], listed[1]["price"] = notice.value("cum_price"), notice.value("demerged_price")
    return listed


def _stated_event(notice: Notice) -> Event | None:
    """The event, if the notice gives all its terms and they make a ratio."""
    kind, terms = notice.value("type"), terms_in(notice)
    if not kind or EVENTS[kind].method != "ratio" or not all(terms.values()):
        return None
    if any(one.name not in terms and one.name in _names_of(kind) for one in notice.unexplained):
        return None
    figures = {name: Decimal(value) for name, value in terms.items() if value and name != "amount_per"}
    if any(figures.get(field.name) == 0 and not field.zero_allowed for field in EVENTS[kind].fields):
        return None
    event = Event(kind, figures, terms.get("amount_per"))
    return None if event_problems(event, RULEBOOKS[DEFAULT_RULES].ratio) else event


def _names_of(kind: str) -> list[str]:
    return [field.name for field in EVENTS[kind].fields]


def _rules(notice: Notice) -> str:
    """At Euronext the published ratio's places choose the rulebook; without them, the year does."""
    ratio, day = notice.figure("ratio"), notice.value("effective_date") or notice.value("issue_date")
    if notice.exchange == "eurex":
        return "eurex" if _has_whole_lots(notice, day) else "eurex-fractional"
    if notice.exchange == "ice":
        return "ice"
    if notice.value("market") == "Milan" and (not ratio or places_of(ratio) == RULEBOOKS["milan"].ratio):
        return "milan"
    five = RULEBOOKS[_FIVE_PLACES].ratio
    if ratio and places_of(ratio) >= five:
        return _FIVE_PLACES if places_of(ratio) == five else DEFAULT_RULES
    return _FIVE_PLACES if day and int(day[:4]) <= LAST_FIVE_PLACE_YEAR else DEFAULT_RULES


def _has_whole_lots(notice: Notice, day: str | None) -> bool:
    """By the day, and for a page without one by its options' lots."""
    lots = [lot.after for lot in notice.attachment.lots if lot.kind == "option"]
    return day >= _EUREX_WHOLE_LOTS if day else all(lot == int(lot) for lot in lots)


def request_of(notice: Notice) -> dict[str, Any]:
    """In the request format, with null for what the notice leaves open. A published ratio prevails over the terms."""
    rules, ratio, stated = _rules(notice), notice.figure("ratio"), _stated_event(notice)
    event = _event(notice)
    follows = stated and rounded_ratio(stated, RULEBOOKS[rules].ratio) == ratio
    if uses_ratio(notice) and ((ratio and not follows) or ("ratio" in notice.facts and not stated)):
        event = {"type": "published_ratio", "ratio": notice.value("ratio")}
    contracts = contracts_of(notice)
    may_split = uses_ratio(notice) and RULEBOOKS[rules].lot_treatment == "o_class"
    whole = may_split and not has_o_class(notice) and any(contract["kind"] == "option" for contract in contracts)
    return {
        "version": FORMAT_VERSION,
        "rules": rules,
        "effective_date": notice.value("effective_date"),
        "event": event,
        **({"overrides": {"lot_treatment": "whole_lot"}} if whole else {}),
        "contracts": contracts,
    }


def uses_ratio(notice: Notice) -> bool:
    """Whether it is of the Ratio Method, as far as is known."""
    return notice.value("type") not in ("package", "close_out")


def published_of(notice: Notice) -> Published | None:
    """The figures to check, if the notice has any."""

    def lots(name: str) -> dict[str, Decimal]:
        return {code: Decimal(value) for code, value in notice.by_suffix(name).items()}

    if not (notice.is_final or notice.value("ratio")):
        return None
    tables = notice.attachment
    cash = notice.value("type") in CASH_EVENTS and notice.facts.keys().isdisjoint(("shares_before", "fx_rate"))
    adjusted = [row for row in tables.rows if row.series.published_value is None]
    prices = [row for row in adjusted if tables.is_eurex and row.kind == "future"]
    founded = {one.start for one in notice.figures if one.status == "read"}
    return Published(
        notice.figure("ratio"),
        notice.figure("cum_price"),
        _stated_event(notice),
        (notice.figure("ordinary_dividend") or Decimal(0)) if cash else None,
        {code: _over_all_contracts(notice, lot) for code, lot in lots("adjusted_lot_size").items()},
        lots("class_lot"),
        [row for row in adjusted if not (prices and row.kind == "future")],
        prices,
        [lot for lot in tables.lots if lot.before or lot.is_lepo or lot.span.start in founded],
        sum(not (lot.before or lot.is_lepo or lot.span.start in founded) for lot in tables.lots),
        sum(figure.kind == "rows" for figure in notice.unexplained),
        len(tables.payments),
        len(tables.rows) - len(adjusted),
    )


def _over_all_contracts(notice: Notice, lot: Decimal) -> Decimal:
    """Where positions are multiplied, a lot that stays standard is that of each contract."""
    standard = notice.figure("standard_lot_size") or STANDARD_LOT
    return EXACT.multiply(lot, notice.figure("contracts_each") or 1) if lot == standard else lot


def awaited_close(notice: Notice) -> date | None:
    """The last cum day: as the notice states it, else by the calendar."""
    stated, effective = notice.value("last_cum_date"), notice.value("effective_date")
    return date.fromisoformat(stated) if stated else last_cum_date(date.fromisoformat(effective)) if effective else None
