"""A request and its book, worked out: what every writer starts from."""

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from .core.adjustment import calculate
from .core.model import Adjustment, Request
from .core.notes import Finding
from .readers.text import quoted

if TYPE_CHECKING:  # Neither is on the path to the page's first result.
    from .core.reconcile import Reconciliation
    from .readers.book import Book

_LAYOUT = ("text", "total")
_MARKET_DATA = re.compile(r"(?i)vol|\bo\.?i\b|open|ouvert|bid|ask|last|bied|laat|dernier|achat|vente|\bid\b")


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
    if book and (count := book.held_twice(request)):
        remarks = [*remarks, Finding("held_twice", "warning", {"count": count})]
    adjustment = adjustment._replace(findings=(*remarks, *(_about(book) if book else ()), *adjustment.findings))
    if not book or not book.claims:
        return Outcome(adjustment, book)
    from .core.reconcile import reconcile

    return Outcome(adjustment, book, reconcile(adjustment, book.claims))


def _about(book: "Book") -> Iterator[Finding]:
    if rows := [row for row in book.left_out if row.reason not in _LAYOUT]:
        yield Finding("rows_left_out", "warning", {"count": len(rows)})
    if not any(column.role in ("position", "long", "short") for column in book.columns):
        unused = [one for one in book.columns if one.role == "ignored" and re.fullmatch(r"-?[0-9]+", one.example)]
        if unused := [one for one in unused if not _MARKET_DATA.search(one.title)]:
            yield Finding("no_position_column", "warning", {"columns": [quoted(one.key) for one in unused[:5]]})
    if book.sheets_skipped:
        yield Finding("sheets_skipped", "warning", {"sheets": book.sheets_skipped[:10]})
    if len(book.sheets_read) > 1:
        yield Finding("sheets_joined", "warning", {"sheets": book.sheets_read[:10]})
