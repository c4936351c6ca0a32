"""The door for the page's worker. `protocol` has each operation's messages.

What serves files is imported on use: it is not on the path to the first result.
"""

import gc
import json
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..core.notes import Refusal, refusal
from ..desk import work_out
from ..messages import Wording
from ..readers.terms.form import LiveForm
from ..records.outcome import Outcome
from ..records.terms import Terms
from ..writers.errors import field_errors
from ..writers.report import PAGE_SIZE
from ..writers.request import request_json
from .protocol import AboutForm, Answer, Calculate, Export, Identified, Identify, MakeLink, OpenRequest
from .result import answer_of
from .sharing import link_to, whole_request

if TYPE_CHECKING:
    from ..desk.book import OpenBook
    from .letters import AskLetters, LettersAnswer
    from .notice import Correct, Corrected, Open, Opened, OpenNotice

_OPERATIONS = (
    *("calculate", "identify", "open_request", "open_book", "open_notice", "correct_notice"),
    *("adjust_again", "link", "export", "letters"),
)


class Session:
    """Keeps the opened book and notice, and the last outcome, so that typing does not read them again."""

    def __init__(self, progress: Callable[[float], None] = lambda _: None) -> None:
        self._progress = progress
        self._form = LiveForm()
        self._book: OpenBook | None = None
        self._notice: OpenNotice | None = None
        self._last: tuple[object, Terms, Outcome] | None = None

    def handle(self, operation: str, text: str, data: Any = None) -> tuple[str, bytes, str]:
        """The answer's JSON and the bytes of its file; or the name of a module that the worker must fetch first."""
        if operation not in _OPERATIONS:
            raise ValueError(f"unknown operation {operation!r}")
        asked = json.loads(text)
        say = Wording(asked["lang"])
        gc.disable()  # A large book makes millions of objects and no cycles.
        try:
            answer = getattr(self, operation)(asked, data.to_bytes() if hasattr(data, "to_bytes") else data or b"", say)
        except ModuleNotFoundError as missing:
            return "", b"", (missing.name or "").partition(".")[0]
        except Refusal as refused:
            answer = {"errors": field_errors(refused.problems, say)}
        finally:
            gc.freeze() if self._book else gc.unfreeze()
            gc.enable()
        file = answer.pop("file", b"")
        return json.dumps(answer), file, ""

    def _worked_out(self, asked: AboutForm, say: Wording) -> tuple[Terms, Outcome]:
        answers, corrections = asked.get("book"), asked.get("notice")
        key = (asked["form"], say.lang, answers, corrections)
        if not self._last or self._last[0] != key:
            self._last = None
            terms = self._form.read(asked["form"], say.lang)
            notice = None if corrections is None else self._open_notice().with_corrections(corrections)
            book = None if answers is None else self._open_book(answers)
            self._last = key, terms, work_out(terms, notice, book, self._progress)
        return self._last[1:]

    def _open_book(self, answers: dict[str, Any]) -> "OpenBook":
        from .book import options_of

        if self._book is None:
            raise ValueError("no book is open")
        self._book.options = options_of(answers)
        return self._book

    def _open_notice(self) -> "OpenNotice":
        if self._notice is None:
            raise ValueError("no notice is open")
        return self._notice

    def calculate(self, asked: Calculate, data: bytes, say: Wording) -> Answer:
        """Everything that the page shows for a form."""
        terms, outcome = self._worked_out(asked, say)
        shown = asked.get("view", {})
        answer = answer_of(terms, outcome, shown, say)
        if outcome.review:
            from .notice import notice_view

            answer["notice"] = notice_view(outcome.review, say, shown.get("marks_seen"), leads=not outcome.calculated)
        if outcome.book and self._book:
            from .book import book_view

            page = shown.get("pages", {}).get("book", 0)
            answer["book"] = book_view(self._book, outcome.book, shown.get("size", PAGE_SIZE), page, say)
        return answer

    def identify(self, asked: Identify, data: bytes, say: Wording) -> Identified:
        """What kind of file this is."""
        from ..readers.identify import identify

        found = identify(data, asked.get("kind"), self._progress)
        return {"kind": found.kind, "text": found.text}

    def open_notice(self, asked: "Open", data: bytes, say: Wording) -> "Opened":
        """A notice's text, and its form. A refusal leaves the open notice as it was."""
        from .notice import OpenNotice

        self._notice, self._last = OpenNotice(data, asked.get("attachment"), self._progress), None
        return self._notice.opened(say)

    def correct_notice(self, asked: "Correct", data: bytes, say: Wording) -> "Corrected":
        """The form after the user's changes."""
        return self._open_notice().correct(asked, say)

    def open_book(self, asked: object, data: bytes, say: Wording) -> Answer:
        """Split a file into cells. `calculate` reads them, since that depends on the contracts."""
        from ..desk.book import OpenBook

        self._book, self._last = OpenBook(data, progress=self._progress), None
        return {}

    def open_request(self, asked: OpenRequest, data: bytes, say: Wording) -> Answer:
        """The form of a request file or a link."""
        from .opening import opened

        return opened(data, asked.get("packed"), asked.get("in_link", False), say)

    def adjust_again(self, asked: AboutForm, data: bytes, say: Wording) -> Answer:
        """The result as the form, and perhaps the book, of the next event."""
        from .again import next_event

        return next_event(*self._worked_out(asked, say), say)

    def link(self, asked: MakeLink, data: bytes, say: Wording) -> Answer:
        """A link's parameters for the whole calculation, or for its event alone."""
        terms, outcome = self._worked_out(asked, say)
        positions, plainly = asked.get("positions", False), asked.get("plainly", False)
        if (link := link_to(whole_request(outcome), terms, positions=positions, plainly=plainly)) is None:
            raise refusal("link", "link_too_long")
        return {"link": link}

    def export(self, asked: Export, data: bytes, say: Wording) -> Answer:
        """A file to save or to copy."""
        from ..writers.formats import json_file, write

        _, outcome = self._worked_out(asked, say)
        if asked["format"] == "json":
            return {"file": json_file(request_json(whole_request(outcome)))}
        return {"file": write(outcome, asked["format"], say, asked.get("mark"), self._progress)}

    def letters(self, asked: "AskLetters", data: bytes, say: Wording) -> "LettersAnswer":
        """Letters to clients: one to preview, or all as a file."""
        from .letters import letters

        return letters(self._worked_out(asked, say)[1], asked, say, self._progress)
