"""What the page's worker calls. `static/protocol.js` describes each operation's JSON."""

import gc
import json
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from ..core.events import EVENTS
from ..core.exact import plain
from ..core.model import Request
from ..core.notes import Finding, Problem, Refusal, refusal
from ..messages import Wording
from ..readers.terms.form import Filled, read_form
from ..records.outcome import Outcome, work_out
from ..writers.blocks import notes, pairs, section
from ..writers.report import PAGE_SIZE, View, report
from ..writers.request import Json, compact, pack, request_json
from ..writers.result import errors_json, lots_json
from ..writers.working import event_terms

if TYPE_CHECKING:  # Imported when first needed: they are not on the path to the first result.
    from ..readers.book import Book
    from ..readers.notice import Notice
    from ..readers.tables.grid import Sheet

Progress = Callable[[float], None]
PLAIN_LINK = 1500  # A longer request goes into a link in its packed form.
LONGEST_LINK = 60_000
_ANY_PRICE = "99999999"  # Stands in for a close that is not known, so that the other terms can be read.
_OPERATIONS = ("calculate", "open_request", "open_book", "open_notice", "correct_notice", "link", "export")


class Session:
    """Keeps the opened book and notice, and the last result, so that typing does not read them again."""

    def __init__(self, progress: Progress = lambda _: None) -> None:
        self.progress = progress
        self.sheets: list[Sheet] = []
        self.notice: Notice | None = None
        self._book: tuple[object, Book] | None = None
        self._last: tuple[object, Filled, Outcome | None, list[Problem]] | None = None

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
            answer = {"errors": _errors(refused.problems, say)}
        finally:
            gc.freeze() if self.sheets else gc.unfreeze()
            gc.enable()
        file = answer.pop("file", b"")
        return json.dumps(answer), file, ""

    def _book_for(self, asked: Json, request: Request) -> "Book | None":
        if asked.get("book") is None:
            return None
        from ..readers.book import Options, contracts_of, read_book

        contracts = [contract._replace(series=()) for contract in contracts_of(request)]
        key = (contracts, asked["book"])
        if not self._book or self._book[0] != key:
            self._book = None
            options = Options(**{name: value for name, value in asked["book"].items() if value})
            self._book = key, read_book(self.sheets, contracts, options, self.progress)
        return self._book[1]

    def _worked_out(self, asked: Json) -> tuple[Filled, Outcome | None, list[Problem]]:
        key = (asked["form"], asked["lang"], asked.get("book"))
        if not self._last or self._last[0] != key:
            self._last = None
            filled, outcome = read_form(asked["form"], asked["lang"]), None
            problems = filled.problems
            if request := filled.request or filled.rough:
                code = "close_provisional" if asked["form"].get("asks") else "illustrative"
                remarks = [Finding(code, "warning")] if asked["form"].get("illustrative") else []
                try:
                    outcome = work_out(request, self._book_for(asked, request), remarks)
                except Refusal as refused:
                    problems = list(refused.problems)
            self._last = key, filled, outcome, problems
        return self._last[1:]

    def _outcome(self, asked: Json) -> tuple[Filled, Outcome]:
        """A calculation that lacks only its close can still be saved and shared."""
        filled, outcome, problems = self._worked_out(asked)
        if _awaits_close(asked, problems):
            filled, outcome, problems = self._worked_out({**asked, "form": {**asked["form"], "around": _ANY_PRICE}})
        if not outcome:
            raise Refusal(problems)
        return filled, outcome

    def calculate(self, asked: Json, data: bytes, say: Wording) -> Json:
        """Everything that the page shows for a form."""
        filled, outcome, problems = self._worked_out(asked)
        view = asked.get("view", {})
        pages, size = view.get("pages", {}), view.get("size", PAGE_SIZE)
        answer: Json = {"errors": _errors(problems, say), "rewrites": filled.rewrites, "sections": []}
        answer["sharable"] = bool(outcome) or _awaits_close(asked, problems)
        final = outcome if filled.request else None
        if asked.get("notice") is not None:
            answer["notice"] = self._notice_view(asked["notice"], final, say)
        if final:
            adjustment = final.adjustment
            answer["sections"] = report(
                final, say, View(view.get("query", ""), pages.get("series", 0), size, pages.get("reconciliation", 0))
            )
            # The host of an embed is told this: no positions, and nothing from a file.
            typed = len(filled.request.contracts) if filled.request else 0
            answer["summary"] = {
                "ratio": plain(adjustment.ratio),
                "contracts": [lots_json(one) for one in adjustment.contracts[:typed]],
                **({"illustrative": True} if asked["form"].get("illustrative") else {}),
            }
        if outcome and filled.rough:
            from ..core.sweep import sweep
            from ..writers.sweep import sweep_section

            rough = outcome.adjustment.request._replace(event=filled.rough.event)
            answer["sections"][1:1] = [sweep_section(sweep(rough), say), *([] if final else _rough_terms(outcome, say))]
        if request := filled.request or filled.rough:
            if outcome:
                answer["link"] = _link(filled, request, positions=False)
            if (book := self._book_for(asked, request)) is not None:
                answer["book"] = self._book_view(book, size, pages.get("book", 0), say)
        return answer

    def _book_view(self, book: "Book", size: int, page: int, say: Wording) -> Json:
        from ..readers.values.text import quoted
        from ..readers.vocabulary.titles import ROLES
        from ..writers.book import book_sections

        return {
            "sections": [] if book.problems and not book.left_out else book_sections(book, say, size, page),
            "columns": [
                {**one._asdict(), "title": quoted(one.title), "example": quoted(one.example)} for one in book.columns
            ],
            "roles": [[role, say(f"role.{role}")] for role in ROLES],
            "sheets": [sheet.name for sheet in self.sheets if sheet.name and sheet.rows],
            "others": [
                [code, kind] for code, kind in sorted(book.others, key=book.others.__getitem__, reverse=True)[:12]
            ],
        }

    def _corrected(self, corrections: Json, say: Wording) -> "Notice":
        from ..readers.notice import corrected

        if self.notice is None:
            raise ValueError("no notice is open")
        return corrected(self.notice, corrections, say.mark)

    def _notice_view(self, corrections: Json, outcome: Outcome | None, say: Wording) -> Json:
        from ..core.verify import verify
        from ..readers.notice.request import published_of
        from ..writers.notice import facts_view, notice_section

        notice = self._corrected(corrections, Wording("en"))
        published = published_of(notice)
        check = verify(published, outcome.adjustment) if published and outcome else None
        return {
            "sections": [notice_section(notice, check, say, 10 * PAGE_SIZE, leads=not outcome)],
            "facts": facts_view(notice, say),
        }

    def open_notice(self, asked: Json, data: bytes, say: Wording) -> Json:
        """A notice's text, and its form. A refusal leaves the open notice as it was."""
        from ..readers.notice import read_notice, text_of

        text = text_of(data, self.progress)
        self.notice = read_notice(text, self.progress)
        return {"text": text, **self.correct_notice({"corrections": {}, "changes": {}}, b"", say)}

    def correct_notice(self, asked: Json, data: bytes, say: Wording) -> Json:
        """The form after the user's changes. Corrections are kept with a point, so that they outlast the language."""
        from ..readers.notice import corrected
        from ..readers.notice.request import request_of, terms_in
        from ..writers.request import form_of

        notice = corrected(self._corrected(asked["corrections"], Wording("en")), asked["changes"], say.mark)
        corrections = {name: fact.value or "" for name, fact in notice.facts.items() if fact.corrected}
        form = form_of(request_of(notice), say)
        if (kind := notice.value("type")) and form["event"]["type"] != kind:  # Ready for whoever prefers the terms.
            form["shelved"] = {kind: form_of({"event": {"type": kind, **terms_in(notice)}}, say)["event"]}
        return {"form": form, "corrections": corrections, "final": notice.is_final}

    def open_book(self, asked: Json, data: bytes, say: Wording) -> Json:
        """Split a file into cells. `calculate` reads them, since that depends on the contracts."""
        from ..readers.tables.grid import open_sheets

        sheets = open_sheets(data, self.progress)
        self.sheets, self._book, self._last = sheets, None, None
        return {}

    def open_request(self, asked: Json, data: bytes, say: Wording) -> Json:
        """The form of a request file or a link."""
        from .opening import opened

        return opened(data, asked.get("packed"), asked.get("in_link", False), say)

    def link(self, asked: Json, data: bytes, say: Wording) -> Json:
        """A link's parameters for the whole calculation, or for its event alone."""
        filled, outcome = self._outcome(asked)
        request = outcome.adjustment.request
        link = _link(filled, request, positions=asked.get("positions", False), plainly=asked.get("plainly", False))
        if link is None:
            raise refusal("link", "link_too_long")
        return {"link": link}

    def export(self, asked: Json, data: bytes, say: Wording) -> Json:
        """`format` is "csv", "cells", "xlsx" or "json"."""
        from ..writers.delimited import to_cells, to_csv

        filled, outcome = self._outcome(asked)
        if asked["format"] == "json":
            request = _as_typed(filled, outcome.adjustment.request, positions=True)
            return {"file": (json.dumps(request, indent=2, ensure_ascii=False) + "\n").encode()}
        if not filled.request:
            raise refusal("export", "export_needs_close")
        if asked["format"] == "xlsx":
            from ..writers.xlsx import to_xlsx

            return {"file": to_xlsx(outcome, say, self.progress)}
        mark = asked.get("mark")
        return {
            "file": to_csv(outcome, say, mark) if asked["format"] == "csv" else to_cells(outcome, say, mark).encode()
        }


def _errors(problems: Iterable[Problem], say: Wording) -> list[Json]:
    listed = list(problems)
    return [
        {**error, "choices": [{"label": say.value(label), "text": text} for label, text in problem.choices]}
        for problem, error in zip(listed, errors_json(listed, say), strict=True)
    ]


def _awaits_close(asked: Json, problems: list[Problem]) -> bool:
    close = EVENTS[asked["form"]["event"]["type"]].close
    return [(one.field, one.code) for one in problems] in (
        [(f"event.{close}", code)] for code in ("missing", f"needs_{close}")
    )


def _rough_terms(outcome: Outcome, say: Wording) -> list[Json]:
    """Before the close there is no result, but the terms and the warnings still apply."""
    request = outcome.adjustment.request
    close = EVENTS[request.event.type].close
    event = request.event._replace(terms={name: value for name, value in request.event.terms.items() if name != close})
    items = [(label, say.value(value)) for label, value in event_terms(request._replace(event=event), say)]
    items.append((say("label.rules"), say(f"rules.{request.rules}")))
    return [section("terms", say("section.terms"), [pairs(items), notes(outcome.adjustment.findings, say)])]


def _as_typed(filled: Filled, request: Request, *, positions: bool) -> Json:
    """A rough price must not pass for the close."""
    written = request_json(request, positions=positions)
    if not filled.request:
        del written["event"][EVENTS[request.event.type].close]
    return written


def _link(filled: Filled, request: Request, *, positions: bool, plainly: bool = False) -> dict[str, Any] | None:
    if sum(len(contract.series) for contract in request.contracts) > LONGEST_LINK // 10:
        return None
    text = compact(_as_typed(filled, request, positions=positions))
    link = {"request": text} if plainly or len(text) <= PLAIN_LINK else {"packed": pack(text)}
    if (
        filled.rough
        and (around := plain(filled.rough.event.terms[EVENTS[request.event.type].close or ""])) != _ANY_PRICE
    ):
        link["around"] = around
    return link if len(link.get("packed", "")) <= LONGEST_LINK else None
