"""What the company is doing, and what that means for the contracts. None of it needs the close."""

from collections.abc import Iterator
from fractions import Fraction

from ...core.events import EVENTS, Component, Event
from ...core.model import Adjustment
from ...messages import Wording


def cause_sentences(event: Event, company: str | None, say: Wording) -> Iterator[str]:
    """The event, and then each further term that a shareholder would notice."""
    terms, parts = event.terms, [_part(component, say) for component in event.components]
    yield say(f"letter.event.{event.type}", company=company or say("letter.company"), parts=parts, **terms)
    if terms.get("fx_rate"):
        yield say("letter.event.fx_rate", **terms)
    if event.amount_per and "shares_before" in terms:
        yield say(f"letter.event.amount_per.{event.amount_per}", **terms)
    yield from (say(f"letter.event.{name}", **terms) for name in ("cash", "ordinary_dividend") if terms.get(name))


def _part(component: Component, say: Wording) -> str:
    shares = Fraction(component.shares) / Fraction(component.per or 1)
    return say("letter.shares_of", count=shares, name=component.name)


def effect_sentences(event: Event, adjustment: Adjustment | None, say: Wording) -> Iterator[str]:
    """That value is kept, or why the contracts end."""
    ratio = adjustment.ratio if adjustment else None
    if ratio == 1:
        yield say("letter.ratio.unchanged")
        return
    yield say(".".join(filter(None, ("letter", EVENTS[event.type].method, "why", event.basis))))
    if ratio:
        yield say("letter.ratio.is", ratio=ratio)
