"""What the company is doing, and why that changes or ends a contract."""

from ..core.events import EVENTS
from ..core.model import Request
from ..messages import Wording
from .blocks import Block, Section, paragraph, section
from .methods import wording_class
from .methods.base import MethodWording
from .series import Place


def event_sentence(request: Request, say: Wording) -> str:
    """The event alone. It needs no result, and no close."""
    return wording_class(EVENTS[request.event.type].method).cause_of(request.event, say)


def explanation_section(words: MethodWording, focus: Place | None) -> Section:
    """With the numbers of the series in `focus`, where there is one."""
    blocks: list[Block] = [paragraph(f"{words.cause()} {words.effect()}")]
    if focus:
        blocks += words.explanation(words.adjustment.contracts[focus[0]], focus[1])
    return section("why", words.say("section.why"), blocks)
