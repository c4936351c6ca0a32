"""What a notice lacks, and what its reader should know before relying on it."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from ...core.calendar import last_cum_date
from ...core.events import EVENTS
from ...core.notes import Finding, Phrase
from ...records.notice import Notice, label, meaning
from ...records.quoting import quoted
from .contracts import inferred_lot
from .identity import is_valid_isin
from .request import awaited_close, terms_in, uses_ratio

_FAR = 5  # A close is never this many times above or below all strikes.
_ALWAYS = ("number", "market", "company", "isin", "issue_date", "effective_date", "type")
_AT_EUREX = ("company", "type")


def missing_from(notice: Notice) -> list[str]:
    """The facts that a notice like this one should have, and this one has not. A close to come is not missing."""
    kind, tables = notice.value("type"), notice.attachment
    wanted = [*(_AT_EUREX if notice.exchange == "eurex" else _ALWAYS)]
    if "futures" not in notice.facts and not tables.is_eurex:
        wanted.append("options")
    publishes = notice.is_final and uses_ratio(notice)
    if "ratio" not in notice.facts:
        close = EVENTS[kind].close if kind and not notice.is_final else None
        wanted += [name for name in terms_in(notice) if name != close] + ["ratio"] * publishes
    lots = notice.by_suffix("adjusted_lot_size") or notice.by_suffix("class_lot") or tables.lots
    if publishes and not lots and not any(row.lot_size for row in tables.rows):
        wanted.append("adjusted_lot_size")
    return [
        name for name in wanted if name not in notice.facts or not (notice.value(name) or notice.facts[name].sightings)
    ]


def undecided(notice: Notice) -> list[str]:
    """The facts on which the notice disagrees with itself, without a majority."""
    return [name for name, fact in notice.facts.items() if fact.value is None and not fact.corrected]


def findings_about(notice: Notice, request: dict[str, Any]) -> Iterator[Finding]:
    """`request` is the notice's own."""
    yield from _misprints(notice)
    yield from _oddities(notice)
    if missing := missing_from(notice):
        yield Finding("notice_incomplete", "warning", {"facts": [label(name) for name in missing]})
    yield from _about_tables(notice)
    for contract in request["contracts"]:
        code = contract["code"]
        if code in notice.codes("dividend_futures") and contract.keys().isdisjoint(("lot_size", "standard_lot_size")):
            yield Finding("lot_unstated", "warning", {"code": code})
        if lot := inferred_lot(notice, code):
            yield Finding(
                "lot_inferred", "note" if notice.attachment.is_eurex else "warning", {"code": code, "lot": lot}
            )
    if "method" not in notice.facts and "ratio" not in notice.facts:
        yield Finding("method_unstated", "warning")
    if len(notice.codes("options")) > 1 and notice.exchange != "eurex":
        yield Finding("several_classes", "warning")
    if "overrides" in request and notice.value("o_class") is None:
        yield Finding("no_o_class_clause", "note")


def _misprints(notice: Notice) -> Iterator[Finding]:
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


def _oddities(notice: Notice) -> Iterator[Finding]:
    if (isin := notice.value("isin")) and not is_valid_isin(isin):
        yield Finding("isin_check_digit", "warning", {"isin": quoted(isin)})
    effective, stated = notice.value("effective_date"), awaited_close(notice)
    if effective and stated != (computed := last_cum_date(date.fromisoformat(effective))):
        yield Finding("last_cum_date_differs", "warning", {"stated": stated, "computed": computed})
    close, strikes = (
        notice.figure("cum_price"),
        [row.series.strike for row in notice.attachment.rows if row.series.strike],
    )
    if close and strikes and not min(strikes) <= close * _FAR <= max(strikes) * _FAR**2:
        yield Finding("close_far_from_strikes", "warning", {"close": close, "low": min(strikes), "high": max(strikes)})
    if "approximate" in notice.facts and not notice.is_final:
        yield Finding("amount_approximate", "warning", {"quote": notice.facts["approximate"].sightings[0].quote})


def _about_tables(notice: Notice) -> Iterator[Finding]:
    tables = notice.attachment
    if unread := [figure for figure in notice.unexplained if figure.kind == "rows"]:
        line = notice.text.count("\n", 0, unread[0].start) + 1
        yield Finding(
            "attachment_unread", "warning", {"count": len(unread), "line": str(line), "text": unread[0].quote}
        )
    if not tables.is_eurex and (unknown := sum(row.series.expiry is None for row in tables.rows)):
        yield Finding("attachment_expiry_unknown", "note", {"count": unknown})
    if any(row.version for row in tables.rows) or any(lot.version for lot in tables.lots):
        yield Finding("older_versions", "warning")
