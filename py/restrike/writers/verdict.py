"""The verdict on a notice: what was compared, what was not, and what waits for an answer."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ..core.verify import Check, Comparison
from ..messages import Wording
from ..records.notice import FeeWaiver, Figure, Review, label
from .blocks import Block, Section, notes, pairs, paragraph, section, table

_TONES = {"agrees": "good", "differs": "bad", "needs_a_look": "bad"}
_LONGEST_FIGURE = 60


def notice_section(review: Review, say: Wording, limit: int | None, *, leads: bool = True) -> Section:
    """The verdict on a final notice, or what a preliminary one still waits for."""
    notice = review.notice
    named = " · ".join(filter(None, map(notice.value, ("company", "number", "isin"))))
    blocks: list[Block | None] = [paragraph(named)] if named else []
    if sentences := list(_verdict(review, say)):
        blocks.append(paragraph(" ".join(sentences), _TONES.get(review.verdict or "")))
    if review.check:
        blocks += _details(review.check, say, limit)
    if not notice.is_final and not notice.halt:
        blocks += _awaited(review, say, leads=leads)
    if names := review.undecided:
        blocks.append(paragraph(say("notice.undecided", facts=[label(name) for name in names]), "bad"))
    blocks += [paragraph(_waiver(one, say), "quiet") for one in dict.fromkeys(notice.fee_waivers)]
    if notice.references:
        blocks.append(paragraph(say("notice.references", numbers=list(notice.references)), "quiet"))
    blocks.append(notes(review.findings, say))
    return section("notice", say("notice.final" if notice.is_final else "notice.preliminary"), blocks)


def _verdict(review: Review, say: Wording) -> Iterator[str]:
    notice = review.notice
    if review.verdict:
        yield say(f"verdict.{review.verdict}")
    if notice.halt:
        yield say(f"notice.halt.{notice.halt.why}", quote=notice.halt.quote)
    elif notice.unexplained:
        yield say("notice.unexplained", count=len(notice.unexplained))
    if review.check:
        yield from _compared(review.check, say, by_ratio=notice.value("type") not in ("package", "close_out"))
    elif notice.is_final and not notice.halt:
        yield say("notice.unchecked")


def _compared(check: Check, say: Wording, *, by_ratio: bool) -> Iterator[str]:
    """Each kind of figure by itself, and then all that was not compared."""
    if rows := len(check.published.rows):
        yield say("notice.rows", matched=check.matched, total=rows)
    for ratio in _named(check, "ratio"):
        key = "notice.ratio_agrees" if ratio.agrees else "notice.ratio_differs"
        yield say(key, published=ratio.published, computed=ratio.computed or "–")
    for key, names in (("lots", ("adjusted_lot_size", "class_lot")), ("prices", ("reference_price",))):
        if found := _named(check, *names):
            yield say(f"notice.{key}", matched=sum(one.agrees for one in found), total=len(found))
    left = [say(f"unchecked.{name}", count=count) for name, count in check.unchecked.items()]
    if by_ratio and not rows and not check.published.unread:
        left.append(say("unchecked.strikes"))
    if not check.compared:
        yield say("notice.nothing_compared")
    if left:
        yield say("notice.not_compared", what="; ".join(left))


def _named(check: Check, *names: str) -> list[Comparison]:
    return [one for one in check.figures if one.name in names]


def _details(check: Check, say: Wording, limit: int | None) -> Iterator[Block]:
    published = check.published
    if check.implied_amount is not None:
        yield paragraph(
            say("notice.implied", close=published.cum_price, ratio=published.ratio, amount=check.implied_amount)
        )
    agreeing = [one for one in check.figures if one.agrees]
    for caption, found in (("notice.differences", check.differences), ("notice.agreeing", agreeing)):
        if found:
            yield _table(say(caption, count=len(found)), found[:limit], say)
        if limit and len(found) > limit:
            yield paragraph(say("series.shown", first=1, last=limit), "quiet")


def _table(caption: str, found: Sequence[Comparison], say: Wording) -> Block:
    titles = [say(f"column.{key}") for key in ("figure", "published", "computed")]
    cells = [
        [_about(one, say), say.value(one.published), say.value("–" if one.computed is None else one.computed)]
        for one in found
    ]
    return table(caption, titles, "tnr", cells)


def _about(one: Comparison, say: Wording) -> str:
    parts = [one.code]
    if series := one.series:
        parts += [series.expiry and say.expiry(series.expiry), say.value(series.strike) if series.strike else None]
    if one.version:
        parts.append(say("notice.version", version=one.version))
    name, which = say(f"fact.{one.name}"), " ".join(filter(None, parts))
    return say("working.of", step=name, contract=which) if which else name


def _awaited(review: Review, say: Wording, *, leads: bool) -> Iterator[Block]:
    if review.awaits_close:
        day = review.last_cum_date
        yield paragraph(say("notice.awaits" if day else "notice.awaits_undated", date=day), "lead" if leads else None)
    if conditions := review.notice.value("conditions"):
        yield paragraph(say("notice.conditional", quote=conditions))


def _waiver(waiver: FeeWaiver, say: Wording) -> str:
    period = [
        waiver.start and say("letter.fee.from", date=waiver.start),
        waiver.until and say("letter.fee.until", date=waiver.until),
        waiver.for_life and say("letter.fee.for_life"),
    ]
    account = say(f"notice.account.{waiver.account}")
    return say("notice.fee", account=account, fee=waiver.fee, period="".join(f" {part}" for part in period if part))


def questions_section(review: Review, say: Wording) -> list[Section]:
    """For the terminal: each unexplained figure under the number that answers for it."""
    notice = review.notice
    items = [(str(one.number), _question(one, notice.text, say)) for one in notice.unexplained]
    blocks = [pairs(items), paragraph(say("cli.answer"))]
    return [section("unexplained", say("section.unexplained"), blocks)] if items else []


def _question(figure: Figure, text: str, say: Wording) -> str:
    written = " ".join(text[figure.start : figure.end].split())[:_LONGEST_FIGURE]
    parts = [say("cli.figure", text=written, quote=figure.quote), say(f"figure.{figure.why}")]
    if figure.name and figure.values:
        values = " / ".join(
            value if figure.kind in ("date", "word") else say.typed(Decimal(value)) for value in figure.values
        )
        parts.append(say("cli.suggestion", name=figure.name, value=values))
    return " ".join(parts)
