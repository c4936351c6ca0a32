"""The terms as they were read, and each formula with the user's numbers in it."""

from collections.abc import Iterator, Sequence

from ..core.exact import places_of
from ..core.findings import subject
from ..core.formula import Named, Step, Term
from ..core.model import Adjustment, Request
from ..messages import Wording, sentence
from ..version import __version__
from .blocks import Block, Section, pairs, paragraph, section
from .methods import wording_of


def formula_of(term: Term, say: Wording) -> str:
    """In words."""
    return "".join(token if isinstance(token, str) else _name(token, say) for token in term.tokens)


def _name(named: Named | Step, say: Wording) -> str:
    return say(f"term.{named.name}", name=named.about)


def numbers_of(term: Term, say: Wording) -> str:
    """With the figures as they were read."""
    return "".join(
        token
        if isinstance(token, str)
        else f"({say.value(token.value)})"
        if token.value < 0
        else say.value(token.value)
        for token in term.tokens
    )


def steps_of(adjustment: Adjustment, steps: Sequence[Step], say: Wording) -> list[Block]:
    """Each step as a label, the lines that lead to its result, the result, and its evidence."""
    items = []
    for step in steps:
        label = sentence(_name(step, say))
        if step.contract is not None and len(adjustment.contracts) > 1:
            label = say("working.of", step=label, contract=subject(adjustment.contracts[step.contract].contract))
        lines = [formula_of(step.term, say), f"= {numbers_of(step.term, say)}", f"= {say.value(step.term.value)}"]
        result = ""
        if step.rounded is not None:
            places = places_of(step.rounded)
            result = say("working.rounded" if places else "working.whole", value=step.rounded, count=places)
        if len(step.term.tokens) == 1:
            lines, result = [], say.value(step.term.value if step.rounded is None else step.rounded)
        items.append({"label": label, "lines": lines, "result": result, "evidence": say(f"evidence.{step.evidence}")})
    return items


def working_section(adjustment: Adjustment, steps: Sequence[Step], say: Wording) -> Section:
    """The steps, and what their evidence means."""
    block = {"type": "steps", "items": steps_of(adjustment, steps, say)}
    legend = paragraph(say(f"working.evidence.{adjustment.method}"), "quiet")
    return section("working", say("section.working"), [block, legend] if steps else [])


def event_terms(request: Request, say: Wording) -> Iterator[tuple[str, object]]:
    """The event as labels and values."""
    event = request.event
    yield say("label.event"), say(f"event.{event.type}")
    if event.basis:
        yield sentence(say("term.basis")), say(f"option.{event.basis}")
    for one in event.components:
        shares = say("package.for_every", shares=one.shares, per=one.per or 1)
        yield one.name, shares if one.price is None else say("package.at_price", shares=shares, price=one.price)
    for name, value in event.terms.items():
        yield sentence(say(f"term.{name}")), value
    for dividend in event.dividends:
        yield say("label.dividend", date=dividend.date), dividend.amount
    if event.amount_per:
        yield sentence(say("term.amount_per")), say(f"option.{event.amount_per}")
    if request.effective_date:
        yield say("label.effective_date"), request.effective_date


def terms_of(adjustment: Adjustment, say: Wording) -> Iterator[tuple[str, object]]:
    """Everything that decided the result, and the version that computed it."""
    request = adjustment.request
    yield from event_terms(request, say)
    yield say("label.rules"), f"{say(f'rules.{request.rules}')} ({request.rules})"
    yield from wording_of(adjustment, say).rules()
    yield say("label.version"), f"Restrike {__version__}"


def terms_section(adjustment: Adjustment, say: Wording) -> Section:
    """`terms_of` for a report."""
    items = ((label, say.value(value)) for label, value in terms_of(adjustment, say))
    return section("terms", say("section.terms"), [pairs(items)])
