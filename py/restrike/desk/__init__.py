"""The one place where terms, a notice and a book meet. The doors hand them in, and take an `Outcome` to a writer.

What serves books, notices and a rough price is imported on use: it is not on the path to the page's first result.
"""

from collections.abc import Sequence
from decimal import Decimal
from typing import TYPE_CHECKING

from ..core.adjustment import calculate
from ..core.events import EVENTS
from ..core.model import Adjustment, Request
from ..core.notes import Finding, Refusal
from ..records.outcome import Likely, Outcome
from ..records.terms import Terms

if TYPE_CHECKING:
    from ..records.notice import Notice
    from .book import OpenBook


def work_out(terms: Terms | None, notice: "Notice | None" = None, book: "OpenBook | None" = None) -> Outcome:
    """Without terms, the notice's own apply. Bad input is in the outcome's problems, and is not raised."""
    if notice is None:
        return _with_book(terms or Terms(None), book)
    from .doubts import with_doubts
    from .notice import review, terms_of

    outcome = _with_book(terms or terms_of(notice), book)
    return with_doubts(outcome._replace(review=review(notice, outcome.calculated)), notice)


def _with_book(terms: Terms, opened: "OpenBook | None") -> Outcome:
    request = terms.request or terms.without_close
    if request is None:
        return Outcome(problems=terms.problems)
    if opened is None:
        return _outcome(terms, request, terms.remarks)
    from ..core.reconcile import reconcile
    from .book import findings_about, joined

    book = opened.read_for(request)
    try:
        outcome = _outcome(terms, joined(book, request), [*terms.remarks, *findings_about(book, request)])
    except Refusal as refused:
        return Outcome(problems=[*terms.problems, *refused.problems], book=book)
    checked = reconcile(outcome.calculated, book.claims) if outcome.calculated and book.claims else None
    return outcome._replace(book=book, reconciliation=checked)


def _outcome(terms: Terms, request: Request, remarks: Sequence[Finding]) -> Outcome:
    calculated = _calculated(request, remarks) if terms.request else None
    likely = _likely(request, terms.around, remarks) if terms.around else None
    return Outcome(request, calculated, terms.problems, likely)


def _calculated(request: Request, remarks: Sequence[Finding]) -> Adjustment:
    adjustment = calculate(request)
    return adjustment._replace(findings=(*remarks, *adjustment.findings))


def _likely(request: Request, around: Decimal, remarks: Sequence[Finding]) -> Likely:
    from ..core.sweep import sweep

    event = request.event
    rough = request._replace(event=event._replace(terms={**event.terms, EVENTS[event.type].close or "": around}))
    return Likely(sweep(rough), _calculated(rough, remarks).findings)
