"""Terms, a notice and a book, worked out: what every writer starts from."""

from collections.abc import Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

from ..core.model import Adjustment, Request
from ..core.notes import Finding, Problem, Refusal

if TYPE_CHECKING:  # None of these is on the path to the page's first result.
    from ..core.listed import Doubts
    from ..core.reconcile import Reconciliation
    from ..core.sweep import Sweep
    from .book import Book
    from .notice import Review


class Likely(NamedTuple):
    """The results for the closes around a rough price, and what there is to say at that price."""

    sweep: "Sweep"
    findings: Sequence[Finding]


class Search(NamedTuple):
    """What the user looks for among the series: the start of a price, and the prices that it may be as a whole."""

    start: str = ""
    exact: frozenset[Decimal] = frozenset()


class Outcome(NamedTuple):
    """An outcome is in one of three states.

    | state           | `request`                           | `calculated` |
    | calculated      | the terms with the book's series    | set          |
    | awaiting close  | the same, but without the close     | None         |
    | refused         | None, and `problems` says why       | None         |

    `likely` is set where there is a rough price, and `reconciliation` where the book has figures of its own.
    `doubts` are the positions that a final notice does not list.
    """

    request: Request | None = None
    calculated: Adjustment | None = None
    problems: Sequence[Problem] = ()
    likely: Likely | None = None
    book: "Book | None" = None
    reconciliation: "Reconciliation | None" = None
    review: "Review | None" = None
    doubts: "Doubts" = {}

    @property
    def awaits_close(self) -> bool:
        """Whether the close is all that is lacking."""
        return self.request is not None and self.calculated is None

    @property
    def adjustment(self) -> Adjustment:
        """For a writer that needs figures. Raises `Refusal` with the reason why there are none."""
        if self.calculated is None:
            code = "export_needs_close" if self.awaits_close else "export_needs_terms"
            raise Refusal(self.problems if self.problems and not self.awaits_close else [Problem("export", code)])
        return self.calculated

    @property
    def differs(self) -> bool:
        """Whether one of the book's own figures differs from the computed one."""
        return bool(self.reconciliation and self.reconciliation.differences)
