"""What a notice says, beside its own words, and whether its figures agree with the computed ones."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from ..core.exact import plain
from ..core.verify import Check, Comparison
from ..messages import Wording
from ..records.notice import DATES, FIGURES, OPTIONS, WORDS, Fact, Review, label, meaning
from .blocks import Block, Section, notes, pairs, paragraph, section, table
from .request import Json, series_json
from .result import figure, findings_json

_ORDER = (*WORDS[:4], *DATES, "type", *FIGURES[:-4], "amount_per", *WORDS[4:], "o_class", *FIGURES[-4:])


def _names(review: Review) -> list[str]:
    """The facts to show: those found, those missing, and a close that is still awaited."""
    names = {*review.notice.facts, *review.missing, "o_class"}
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
                "quotes": _quotes(fact),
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
        "published": plain(one.published),
        "computed": figure(one.computed),
    }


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
        },
        "request": review.request,
        "check": check
        and {
            "cum_price": figure(check.published.cum_price),
            "ratio": figure(check.published.ratio),
            "implied_amount": figure(check.implied_amount),
            "rows": len(check.published.rows),
            "matched": check.matched,
            "unread": check.published.unread,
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


def notice_section(review: Review, say: Wording, limit: int | None, *, leads: bool = True) -> Section:
    """The verdict on a final notice, or what a preliminary one still waits for."""
    notice, check = review.notice, review.check
    named = " · ".join(filter(None, map(notice.value, ("company", "number", "isin"))))
    blocks: list[Block | None] = [paragraph(named)] if named else []
    if check:
        blocks += _verdict(check, say, limit)
    elif notice.is_final:
        blocks.append(paragraph(say("notice.unchecked"), "bad"))
    if not notice.is_final:
        if review.awaits_close:
            day = review.last_cum_date
            awaited = say("notice.awaits" if day else "notice.awaits_undated", date=day)
            blocks.append(paragraph(awaited, "lead") if leads else paragraph(awaited))
        if conditions := notice.value("conditions"):
            blocks.append(paragraph(say("notice.conditional", quote=conditions)))
    if names := review.undecided:
        blocks.append(paragraph(say("notice.undecided", facts=[label(name) for name in names]), "bad"))
    blocks.append(notes(review.findings, say))
    return section("notice", say("notice.final" if notice.is_final else "notice.preliminary"), blocks)


def _verdict(check: Check, say: Wording, limit: int | None) -> Iterator[Block]:
    rows, tone = len(check.published.rows), "good" if check.agrees else "bad"
    figures = [one for one in check.figures if one.agrees]
    sentences = [say("notice.rows", matched=check.matched, total=rows)] if rows else [say("notice.no_attachment")]
    if check.figures:
        sentences.append(say("notice.figures", matched=len(figures), total=len(check.figures)))
    yield paragraph(" ".join(sentences), tone if rows or check.figures else None)
    if check.implied_amount is not None:
        yield paragraph(
            say(
                "notice.implied",
                close=check.published.cum_price,
                ratio=check.published.ratio,
                amount=check.implied_amount,
            )
        )
    if check.published.ratio and not any(one.name == "ratio" for one in check.figures):
        yield paragraph(say("notice.ratio_taken"), "quiet")
    titles = [say(f"column.{key}") for key in ("figure", "published", "computed")]
    for caption, found in (("notice.differences", check.differences), ("notice.agreeing", figures)):
        cells = [
            [_about(one, say), say.value(one.published), say.value("–" if one.computed is None else one.computed)]
            for one in found[:limit]
        ]
        if cells:
            yield table(say(caption, count=len(found)), titles, "tnr", cells)
        if len(cells) < len(found):
            yield paragraph(say("series.shown", first=1, last=len(cells)), "quiet")


def _about(one: Comparison, say: Wording) -> str:
    series = one.series
    parts = (one.code, series.expiry and say.expiry(series.expiry), say.value(series.strike)) if series else (one.code,)
    name, which = say(f"fact.{one.name}"), " ".join(filter(None, parts))
    return say("working.of", step=name, contract=which) if which else name
