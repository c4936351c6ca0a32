"""What a notice says: its facts for the page and the terminal, and all of it as JSON."""

from datetime import date
from decimal import Decimal

from ..core.events import EVENTS
from ..core.exact import plain
from ..core.verify import Comparison
from ..messages import Wording
from ..records.notice import (
    DATES,
    FIGURES,
    LOT_UNSTATED,
    OPTIONS,
    WORDS,
    Fact,
    FeeWaiver,
    Figure,
    Review,
    label,
    meaning,
)
from .blocks import Section, pairs, section
from .request import Json, series_json
from .result import figure, findings_json

_LONGEST_TEXT = 200
_ORDER = (*WORDS[:4], *DATES, "type", *FIGURES[:-4], "amount_per", "basis", *WORDS[4:], "o_class", *FIGURES[-4:])


def _names(review: Review) -> list[str]:
    """The facts to show: those found, and those missing."""
    names = {*review.notice.facts, *review.missing, *(["o_class"] if review.splits else [])}
    unstated = {one.start for one in review.notice.figures if one.why == LOT_UNSTATED}
    names.update(f"lot_size.{lot.code}" for lot in review.notice.attachment.lots if lot.span.start in unstated)
    if (kind := review.notice.value("type")) and review.request["event"]["type"] == "published_ratio":
        names.update(field.name for field in EVENTS[kind].fields if field.required)  # So that they can be typed in.
    return sorted((name for name in names if _base(name) in _ORDER), key=lambda name: (_ORDER.index(_base(name)), name))


def _base(name: str) -> str:
    return name.partition(".")[0]


def _quotes(fact: Fact) -> list[tuple[str, str]]:
    """The words behind the value, then those behind each other value."""
    variants = sorted(fact.variants, key=lambda one: fact.value is None or meaning(one.value) != meaning(fact.value))
    return [(one.lang, one.quote) for one in variants[:5]]


def _shown(name: str, value: str | None, say: Wording) -> str:
    """As it would be typed into the fact's field."""
    if value and _base(name) in FIGURES:
        return say.typed(Decimal(value))
    return say.value(date.fromisoformat(value)) if value and name in DATES else value or ""


def _option(name: str, value: str, say: Wording) -> str:
    return say(f"event.{value}" if name == "type" else f"option.{value}")


def facts_view(review: Review, say: Wording) -> list[Json]:
    """For the page, where each fact has a field."""
    views = []
    for name in _names(review):
        fact = review.notice.facts.get(name, Fact(None))
        choices = [_shown(name, one.value, say) for one in fact.variants[:5]] if name in review.undecided else []
        views.append(
            {
                "name": name,
                "label": say.value(label(name)),
                "value": _shown(name, fact.value, say),
                "options": [[value, _option(name, value, say)] for value in OPTIONS.get(name, ())],
                "choices": [
                    {"label": _option(name, one, say) if name in OPTIONS else one, "text": one} for one in choices
                ],
                "missing": fact.value is None and not fact.sightings and name != "o_class",
            }
        )
    return views


def facts_section(review: Review, say: Wording) -> Section:
    """For the terminal."""
    items = []
    for name in _names(review):
        fact = review.notice.facts.get(name, Fact(None))
        value = _option(name, fact.value, say) if fact.value and name in OPTIONS else _shown(name, fact.value, say)
        quotes = [say("format.quoted", text=quote) for _, quote in _quotes(fact) if name != "conditions"]
        items.append(
            (say.value(label(name)), "  ".join([value or ("?" if quotes else say("notice.not_found")), *quotes]))
        )
    return section("facts", say("section.facts"), [pairs(items)])


def _comparison_json(one: Comparison) -> Json:
    series = series_json(one.series) if one.series else {}
    return {
        "name": one.name,
        "code": one.code,
        **series,
        **({} if one.version is None else {"version": one.version}),
        "published": plain(one.published),
        "computed": figure(one.computed),
    }


def _unexplained_json(one: Figure, text: str, say: Wording) -> Json:
    return {
        "number": one.number,
        "text": " ".join(text[one.start : one.end].split())[:_LONGEST_TEXT],
        "quote": one.quote,
        "reason": one.why,
        "message": say(f"figure.{one.why}"),
        "suggestion": one.name,
        "values": list(one.values),
    }


def _waiver_json(one: FeeWaiver) -> Json:
    start, until = (day and day.isoformat() for day in (one.start, one.until))
    return {"account": one.account, "fee": plain(one.fee), "from": start, "until": until, "for_life": one.for_life}


def notice_json(review: Review, say: Wording) -> Json:
    """The format of `restrike notice --format json` (docs/notices.md)."""
    notice, check, last_cum = review.notice, review.check, review.last_cum_date
    return {
        "notice": {
            "status": "final" if notice.is_final else "preliminary",
            **{name: notice.value(name) for name in (*WORDS[:5], "issue_date", "effective_date", "type")},
            "isin_valid": review.isin_valid,
            "last_cum_date": last_cum and last_cum.isoformat(),
            "approximate": "approximate" in notice.facts,
            "languages": list(notice.languages),
            "references": list(notice.references),
            "fee_waivers": [_waiver_json(one) for one in notice.fee_waivers],
        },
        "verdict": review.verdict,
        "unexplained": [_unexplained_json(one, notice.text, say) for one in notice.unexplained],
        "request": review.request,
        "check": check
        and {
            "cum_price": figure(check.published.cum_price),
            "ratio": figure(check.published.ratio),
            "implied_amount": figure(check.implied_amount),
            "rows": len(check.published.rows),
            "matched": check.matched,
            "unread": check.published.unread,
            "unchecked": check.unchecked,
            "figures": [_comparison_json(one) for one in check.figures],
            "differences": [_comparison_json(one) for one in check.differences],
        },
        "sources": {
            name: [{"value": one.value, "language": one.lang, "quote": one.quote} for one in fact.sightings]
            for name, fact in notice.facts.items()
            if _base(name) in _ORDER
        },
        "missing": review.missing,
        "findings": findings_json(review.findings, say),
    }
