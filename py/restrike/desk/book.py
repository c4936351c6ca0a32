"""A book that is open on the desk, and how its rows join the terms."""

from collections.abc import Iterator, Sequence

from ..core.events import EVENTS, Event
from ..core.model import Contract, Request
from ..core.notes import Finding, Refusal
from ..readers.book import read_book
from ..readers.book.options import Options, read_options
from ..readers.tables.grid import open_sheets
from ..readers.tables.sheet import Progress
from ..records.book import Book

__all__ = ["OpenBook", "Options", "findings_about", "joined", "read_options"]

_FAR = 20  # Times the price, or a part of it.


class OpenBook:
    """A file cut into cells, with the user's answers. It keeps its last reading, which typing seldom outdates."""

    def __init__(self, data: bytes, options: Options | None = None, progress: Progress = lambda _: None) -> None:
        self.sheets, self.options, self._progress = open_sheets(data, progress), options or Options(), progress
        self._last: tuple[object, Book] | None = None

    def read_for(self, request: Request) -> Book:
        """The rows, as series of this request's contracts."""
        contracts = [contract._replace(series=()) for contract in _contracts_of(request)]
        options = self.options._replace(with_values=EVENTS[request.event.type].method == "close_out")
        key = (contracts, options)
        if not self._last or self._last[0] != key:
            self._last = None  # Two readings of a large book need not be in memory together.
            self._last = key, read_book(self.sheets, contracts, options, self._progress)
        return self._last[1]


def _contracts_of(request: Request) -> Sequence[Contract]:
    """A request without contracts has one option class for a book to join."""
    return request.contracts or (Contract("option"),)


def joined(book: Book, request: Request) -> Request:
    """The request with the book's series after its own. Raises `Refusal` if any row could not be read."""
    if book.problems:
        raise Refusal(book.problems)
    contracts = (
        contract._replace(series=[*contract.series, *series], lot_size=contract.lot_size or book.lots.get(n))
        for n, (contract, series) in enumerate(zip([*_contracts_of(request), *book.added], book.series, strict=True))
    )
    return request._replace(contracts=tuple(contracts))


def findings_about(book: Book, request: Request) -> Iterator[Finding]:
    """What a reader should know about how the book went into this request."""
    if count := _held_twice(book, request):
        yield Finding("held_twice", "warning", {"count": count})
    yield from _strikes_far(book, request.event)
    if count := sum(row.reason not in ("text", "total") for row in book.left_out):
        yield Finding("rows_left_out", "note", {"count": count})
    if book.sheets_skipped and book.format not in ("json", "xml"):
        yield Finding("sheets_skipped", "warning", {"sheets": book.sheets_skipped[:10]})
    yield from book.findings


def _strikes_far(book: Book, event: Event) -> Iterator[Finding]:
    """A class whose strikes are all far from the share's price may be in cents, or another company's."""
    if not (price := event.terms.get("cum_price") or event.terms.get("price")):
        return
    for series in book.series:
        strikes = (one.strike for one in series if one.strike)
        if series and series[0].strike and all(max(one, price) > _FAR * min(one, price) for one in strikes):
            yield Finding("strikes_far", "warning", {"strike": series[0].strike, "price": price})
            return


def _held_twice(book: Book, request: Request) -> int:
    """How many of the request's own positions are in a series that the book has a position in too."""
    count = 0
    for contract, series in zip(_contracts_of(request), book.series, strict=False):
        if own := [one[:3] for one in contract.series if one.position]:
            listed = {one[:3] for one in series if one.position}
            count += sum(one in listed for one in own)
    return count
