"""What the company is doing, and what that means for the contracts. None of it needs the close."""

from collections.abc import Iterator
from fractions import Fraction

from ...core.events import EVENTS, Component, Event
from ...core.model import Adjustment
from ...messages import Wording

_MOST_PLACES = 6  # A number of shares that needs more is written as a fraction.


def cause_sentences(event: Event, company: str | None, say: Wording, named: str | None = None) -> Iterator[str]:
    """The event, and each further term that a shareholder would notice. `named` is the type that a notice gives it."""
    is_named = event.type == "published_ratio" and say.has(f"letter.named.{named}")
    key = f"letter.named.{named}" if is_named else f"letter.event.{event.type}"
    terms, parts = event.terms, [_part(component, say) for component in event.components]
    yield say(key, company=company or say("letter.company"), parts=parts, **terms)
    if terms.get("fx_rate"):
        yield say("letter.event.fx_rate", **terms)
    if event.amount_per and "shares_before" in terms:
        yield say(f"letter.event.amount_per.{event.amount_per}", **terms)
    yield from (say(f"letter.event.{name}", **terms) for name in ("cash", "ordinary_dividend") if terms.get(name))


def _part(component: Component, say: Wording) -> str:
    shares = Fraction(component.shares) / Fraction(component.per or 1)
    if (shares * 10**_MOST_PLACES).denominator > 1:
        return say("package.shares_per", **component._asdict())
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
