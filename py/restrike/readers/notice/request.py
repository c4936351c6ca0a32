"""A notice's facts to a request, with what is missing named and the notice's own doubts as findings."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from ...core.calendar import last_cum_date
from ...core.events import EVENTS, Event, event_problems, rounded_ratio
from ...core.exact import places_of, plain
from ...core.notes import Finding, Phrase
from ...core.rulebooks import DEFAULT_RULES, LAST_FIVE_PLACE_YEAR, RULEBOOKS
from ...core.verify import Published
from ...records.notice import Notice, label, meaning
from ...records.quoting import quoted
from ...version import FORMAT_VERSION
from ..terms.request import MAX_CONTRACTS
from .identity import is_valid_isin

_FIVE_PLACES = "euronext-5dp"
_FAR = 5  # A close is never this many times above or below all strikes.
_ALWAYS = ("number", "market", "company", "isin", "issue_date", "effective_date", "type")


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


def _stated_event(notice: Notice) -> Event | None:
    """The event, if the notice gives all its terms and they make a ratio."""
    kind, terms = notice.value("type"), terms_in(notice)
    if not kind or not all(terms.values()):
        return None
    figures = {name: value for name in terms if name != "amount_per" and (value := notice.figure(name))}
    event = Event(kind, figures, terms.get("amount_per"))
    complete = all(field.name in figures for field in EVENTS[kind].fields if field.required)
    paired = ("shares_before" in figures) == ("shares_after" in figures) and "cash" not in figures
    return event if complete and paired and not event_problems(event, RULEBOOKS[DEFAULT_RULES].ratio) else None


def _rules(notice: Notice) -> str:
    """The published ratio's places choose the rulebook; without them, the year does."""
    ratio, day = notice.figure("ratio"), notice.value("effective_date") or notice.value("issue_date")
    five = RULEBOOKS[_FIVE_PLACES].ratio
    if ratio and places_of(ratio) >= five:
        return _FIVE_PLACES if places_of(ratio) == five else DEFAULT_RULES
    return _FIVE_PLACES if day and int(day[:4]) <= LAST_FIVE_PLACE_YEAR else DEFAULT_RULES


def _codes(notice: Notice, name: str) -> list[str]:
    return list(dict.fromkeys((notice.value(name) or "").replace(",", " ").split()))[: MAX_CONTRACTS // 2]


def _has_o_class(notice: Notice) -> bool:
    return notice.value("o_class") == "yes" or (bool(_codes(notice, "new_code")) and notice.value("o_class") is None)


def _contracts(notice: Notice) -> list[dict[str, Any]]:
    options: list[str | None] = [*_codes(notice, "options")]
    futures, new_codes = _codes(notice, "futures"), _codes(notice, "new_code")
    if not options and (not futures or notice.rows):
        options = [next((row.code for row in notice.rows if row.code not in futures), None)]
    contracts: list[dict[str, Any]] = []
    for n, code in enumerate(options):
        own = [row.series for row in notice.rows if row.code == code or (row.code is None and n == 0)]
        series = [{"expiry": one.expiry, "strike": plain(one.strike or 0)} for one in own]
        new_code = new_codes[n] if n < len(new_codes) else None
        contracts.append({"kind": "option", "code": code, "new_code": new_code, "series": series})
    contracts += [{"kind": "future", "code": code, "new_code": None, "series": []} for code in futures]
    for contract in contracts:
        kept = notice.value(f"class_lot.{contract['code']}") if contract["new_code"] else None
        lots = {
            "lot_size": notice.value(f"lot_size.{contract['code']}"),
            # Where a class splits, it keeps the standard lot.
            "standard_lot_size": notice.value("standard_lot_size") or kept,
        }
        contract.update({key: value for key, value in lots.items() if value}, series=contract.pop("series"))
    return contracts


def request_of(notice: Notice) -> dict[str, Any]:
    """In the request format, with null for what the notice leaves open. A published ratio prevails over the terms."""
    rules, ratio, stated = _rules(notice), notice.figure("ratio"), _stated_event(notice)
    event: dict[str, Any] = {"type": notice.value("type"), **terms_in(notice)}
    follows = stated and rounded_ratio(stated, RULEBOOKS[rules].ratio) == ratio
    if (ratio and not follows) or ("ratio" in notice.facts and not stated):
        event = {"type": "published_ratio", "ratio": notice.value("ratio")}
    contracts = _contracts(notice)
    whole = not _has_o_class(notice) and any(contract["kind"] == "option" for contract in contracts)
    return {
        "version": FORMAT_VERSION,
        "rules": rules,
        "effective_date": notice.value("effective_date"),
        "event": event,
        **({"overrides": {"lot_treatment": "whole_lot"}} if whole else {}),
        "contracts": contracts,
    }


def published_of(notice: Notice) -> Published | None:
    """The figures to check, if the notice has any."""

    def lots(prefix: str) -> dict[str, Decimal]:
        names = (name for name in notice.facts if name.startswith(prefix))
        return {name.partition(".")[2]: value for name in names if (value := notice.figure(name)) is not None}

    if not (notice.is_final or notice.value("ratio")):
        return None
    cash = notice.value("type") in ("special_dividend", "return_of_capital") and "shares_before" not in notice.facts
    return Published(
        notice.figure("ratio"),
        notice.figure("cum_price"),
        _stated_event(notice),
        (notice.figure("ordinary_dividend") or Decimal(0)) if cash else None,
        lots("adjusted_lot_size"),
        lots("class_lot."),
        notice.rows,
        len(notice.unread),
    )


def awaited_close(notice: Notice) -> date | None:
    """The last cum day: as the notice states it, else by the calendar."""
    stated, effective = notice.value("last_cum_date"), notice.value("effective_date")
    return date.fromisoformat(stated) if stated else last_cum_date(date.fromisoformat(effective)) if effective else None


def missing_from(notice: Notice) -> list[str]:
    """The facts that a notice like this one should have, and this one has not. A close to come is not missing."""
    kind = notice.value("type")
    wanted = [*_ALWAYS, *([] if "futures" in notice.facts else ["options"])]
    if "ratio" not in notice.facts:
        close = EVENTS[kind].close if kind and not notice.is_final else None
        wanted += [name for name in terms_in(notice) if name != close] + ["ratio"] * notice.is_final
    lots = any(name.startswith(("adjusted_lot_size", "class_lot.")) for name in notice.facts)
    if notice.is_final and not lots and not any(row.lot_size for row in notice.rows):
        wanted.append("adjusted_lot_size")
    return [
        name for name in wanted if name not in notice.facts or not (notice.value(name) or notice.facts[name].sightings)
    ]


def undecided(notice: Notice) -> list[str]:
    """The facts on which the notice disagrees with itself, without a majority."""
    return [name for name, fact in notice.facts.items() if fact.value is None and not fact.corrected]


def findings_about(notice: Notice) -> Iterator[Finding]:
    """What a reader of this notice should know before relying on it."""
    for name, fact in notice.facts.items():
        if fact.value and not fact.corrected and len(fact.variants) > 1:
            quotes = {one.lang: one for one in fact.sightings if meaning(one.value) == meaning(fact.value)}
            others = [one for one in fact.variants if meaning(one.value) != meaning(fact.value)][:3]
            said = [
                [
                    Phrase("notice.says", {"language": Phrase(f"language.{one.lang}"), "quote": one.quote})
                    for one in group
                ]
                for group in (others, list(quotes.values()))
            ]
            yield Finding("languages_differ", "warning", {"fact": label(name), "odd": said[0], "most": said[1]})
    if (isin := notice.value("isin")) and not is_valid_isin(isin):
        yield Finding("isin_check_digit", "warning", {"isin": quoted(isin)})
    effective, stated = notice.value("effective_date"), awaited_close(notice)
    if effective and stated != (computed := last_cum_date(date.fromisoformat(effective))):
        yield Finding("last_cum_date_differs", "warning", {"stated": stated, "computed": computed})
    close, strikes = notice.figure("cum_price"), [row.series.strike for row in notice.rows if row.series.strike]
    if close and strikes and not min(strikes) <= close * _FAR <= max(strikes) * _FAR**2:
        yield Finding("close_far_from_strikes", "warning", {"close": close, "low": min(strikes), "high": max(strikes)})
    if "approximate" in notice.facts and not notice.is_final:
        yield Finding("amount_approximate", "warning", {"quote": notice.facts["approximate"].sightings[0].quote})
    if "foreign_amount" in notice.facts and not notice.value("amount") and not notice.value("ratio"):
        yield Finding("amount_foreign", "warning", {"quote": notice.facts["foreign_amount"].sightings[0].quote})
    if missing := missing_from(notice):
        yield Finding("notice_incomplete", "warning", {"facts": [label(name) for name in missing]})
    if notice.unread:
        line, text = min(notice.unread)
        yield Finding(
            "attachment_unread", "warning", {"count": len(notice.unread), "line": str(line), "text": quoted(text)}
        )
    if unknown := sum(row.series.expiry is None for row in notice.rows):
        yield Finding("attachment_expiry_unknown", "note", {"count": unknown})
    if "method" not in notice.facts and "ratio" not in notice.facts:
        yield Finding("method_unstated", "warning")
    if len(_codes(notice, "options")) > 1:
        yield Finding("several_classes", "warning")
    if "overrides" in request_of(notice):
        yield Finding("no_o_class_clause", "note")
