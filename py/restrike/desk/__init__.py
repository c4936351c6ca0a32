"""The one place where terms, a notice and a book meet. The doors hand them in, and take an `Outcome` to a writer.

What serves books, notices and a rough price is imported on use: it is not on the path to the page's first result.
"""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING

from ..core.adjustment import calculate
from ..core.events import EVENTS
from ..core.model import Request
from ..core.notes import Finding, Refusal
from ..records.outcome import Likely, Outcome
from ..records.terms import Terms

if TYPE_CHECKING:
    from ..records.book import Book
    from ..records.notice import Notice
    from .book import OpenBook

Progress = Callable[[float], None]


def work_out(
    terms: Terms | None,
    notice: "Notice | None" = None,
    book: "OpenBook | None" = None,
    progress: Progress = lambda _: None,
) -> Outcome:
    """Without terms, the notice's own apply. Bad input is in the outcome's problems, and is not raised."""
    if notice is None:
        return _with_book(terms or Terms(None), book, progress)
    from .doubts import with_doubts
    from .notice import review, terms_of

    outcome = Outcome() if notice.halt else _with_book(terms or terms_of(notice), book, progress)
    return with_doubts(outcome._replace(review=review(notice, outcome.calculated)), notice)


def _with_book(terms: Terms, opened: "OpenBook | None", progress: Progress) -> Outcome:
    request = terms.request or terms.without_close
    if request is None:
        return Outcome(problems=terms.problems)
    book = opened.read_for(request) if opened else None
    try:
        return _joined(terms, request, book, progress) if book else _outcome(terms, request, terms.remarks, progress)
    except Refusal as refused:
        return Outcome(problems=[*terms.problems, *refused.problems], book=book)


def _joined(terms: Terms, request: Request, book: "Book", progress: Progress) -> Outcome:
    from ..core.reconcile import reconcile
    from .book import findings_about, joined
    from .published import findings_about_values, with_values_shared

    whole, remarks = joined(book, request), [*terms.remarks, *findings_about(book, request)]
    if EVENTS[request.event.type].method == "close_out":
        remarks += findings_about_values(whole)
        whole = with_values_shared(whole)
    outcome = _outcome(terms, whole, remarks, progress)
    checked = reconcile(outcome.calculated, book.claims) if outcome.calculated and book.claims else None
    return outcome._replace(book=book, reconciliation=checked)


def _outcome(terms: Terms, request: Request, remarks: Sequence[Finding], progress: Progress) -> Outcome:
    calculated = calculate(request, progress) if terms.request else None
    if calculated:
        calculated = calculated._replace(findings=(*remarks, *calculated.findings))
    likely = _likely(request, terms.around, remarks) if terms.around else None
    return Outcome(request, calculated, terms.problems, likely)


def _likely(request: Request, around: Decimal, remarks: Sequence[Finding]) -> Likely:
    from ..core.sweep import sweep

    event = request.event
    rough = request._replace(event=event._replace(terms={**event.terms, EVENTS[event.type].close or "": around}))
    return Likely(sweep(rough), (*remarks, *calculate(rough).findings))
