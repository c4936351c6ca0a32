"""The open notice: its form, the user's corrections, and how the page shows it."""

from collections.abc import Callable, Mapping
from typing import TypedDict

from ..messages import Wording
from ..readers.notice import read_notice, settled, text_of
from ..readers.notice.request import request_of, terms_in
from ..records.notice import Notice, Review
from ..writers.blocks import Section
from ..writers.marked_notice import MarksView, marks_view
from ..writers.notice import facts_view
from ..writers.report import PAGE_SIZE
from ..writers.request import Json, form_of
from ..writers.verdict import notice_section
from .protocol import Form


class Open(TypedDict, total=False):
    """Comes with the notice's bytes. `attachment` is the text of a separate one."""

    attachment: str


class Correct(TypedDict):
    """The corrections so far, and what the user has just typed."""

    corrections: dict[str, str]
    changes: dict[str, str]


class Corrected(TypedDict):
    """The form that the notice gives, and the corrections to send from now on."""

    form: Form
    corrections: dict[str, str]
    final: bool


class Opened(Corrected):
    """With the notice's text, which the page keeps in place of the file."""

    text: str


class NoticeView(TypedDict):
    """The verdict, each fact with its field, and the text marked up. It `asks` for an answer, or for a look."""

    sections: list[Section]
    facts: list[Json]
    marks: MarksView
    asks: bool


class OpenNotice:
    """A notice as it was read. The page holds the corrections, and sends them with each call."""

    def __init__(self, data: bytes, attachment: str | None, progress: Callable[[float], None]) -> None:
        self._text = text_of(data, progress)
        self._reading = read_notice(self._text, attachment, progress)

    def with_corrections(self, corrections: Mapping[str, str]) -> Notice:
        """Corrections are kept with a point, so that they outlast the language."""
        return settled(self._reading, corrections, ".")

    def opened(self, say: Wording) -> Opened:
        """The first answer about it."""
        return {"text": self._text, **self.correct({"corrections": {}, "changes": {}}, say)}

    def correct(self, asked: Correct, say: Wording) -> Corrected:
        """The form after the user's changes."""
        changes = settled(self._reading, asked["changes"], say.mark).corrections
        kept = {name: value for name, value in asked["corrections"].items() if name not in asked["changes"]}
        notice = self.with_corrections(kept | changes)
        form = form_of(request_of(notice), say)
        if (kind := notice.value("type")) and form["event"]["type"] != kind:  # Ready for whoever prefers the terms.
            form["shelved"] = {kind: form_of({"event": {"type": kind, **terms_in(notice)}}, say)["event"]}
        return {"form": form, "corrections": notice.corrections, "final": notice.is_final}


def notice_view(review: Review, say: Wording, seen: str | None, *, leads: bool) -> NoticeView:
    """The notice `leads` where there is no result to do so."""
    verdict = notice_section(review, say, 10 * PAGE_SIZE, leads=leads)
    asks = bool(review.notice.unexplained or review.undecided or review.verdict == "differs")
    return {
        "sections": [verdict],
        "facts": facts_view(review, say),
        "marks": marks_view(review, say, seen),
        "asks": asks,
    }
