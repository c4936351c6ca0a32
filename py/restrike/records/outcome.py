"""A request and its book, worked out: what every writer starts from."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from ..core.adjustment import calculate
from ..core.model import Adjustment, Request
from ..core.notes import Finding

if TYPE_CHECKING:  # Neither is on the path to the page's first result.
    from ..core.reconcile import Reconciliation
    from ..readers.book import Book


class Outcome(NamedTuple):
    """`reconciliation` is set where the book has figures of its own."""

    adjustment: Adjustment
    book: "Book | None" = None
    reconciliation: "Reconciliation | None" = None

    @property
    def differs(self) -> bool:
        """Whether one of the book's own figures differs from the computed one."""
        return bool(self.reconciliation and self.reconciliation.differences)


def work_out(request: Request, book: "Book | None" = None, remarks: Iterable[Finding] = ()) -> Outcome:
    """Raises `Refusal`. `remarks` go before the calculation's own findings."""
    adjustment = calculate(book.joined(request) if book else request)
    about_book = book.findings(request) if book else ()
    adjustment = adjustment._replace(findings=(*remarks, *about_book, *adjustment.findings))
    if not book or not book.claims:
        return Outcome(adjustment, book)
    from ..core.reconcile import reconcile

    return Outcome(adjustment, book, reconcile(adjustment, book.claims))
