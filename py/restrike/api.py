"""The door for programs: JSON and files in, JSON out."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from .core.notes import Refusal
from .desk import work_out
from .messages import Wording
from .readers.terms.request import read_request
from .records.terms import Terms
from .writers.document import outcome_json
from .writers.errors import errors_json

if TYPE_CHECKING:
    from .desk.book import OpenBook


def adjust(
    request: object, lang: str = "en", *, book: bytes | None = None, book_options: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """A request's result, or `{"errors": [...]}` with every problem. `lang` is "en", "fr" or "nl".

    `book` is a file of series and positions, and `book_options` answers what it leaves open (docs/request.md).
    """
    say = Wording(lang)
    try:
        return outcome_json(work_out(Terms(read_request(request)), None, _open_book(book, book_options)), say)
    except Refusal as refused:
        return {"errors": errors_json(refused.problems, say)}


def check_notice(
    data: bytes,
    lang: str = "en",
    *,
    book: bytes | None = None,
    corrections: Mapping[str, str] | None = None,
    attachment: bytes | None = None,
    book_options: Mapping[str, Any] | None = None,
) -> dict[str, Any]:
    """What `restrike notice --format json` prints for a notice as text or PDF.

    `corrections` are its `--set`, with answers such as `{"figure.7": "dismiss"}`. `attachment` is a separate table.
    """
    from .desk.notice import open_notice

    say = Wording(lang)
    try:
        notice = open_notice(
            _file(data), corrections or {}, say.mark, None if attachment is None else _file(attachment)
        )
        return outcome_json(work_out(None, notice, _open_book(book, book_options)), say)
    except Refusal as refused:
        return {"errors": errors_json(refused.problems, say)}


def _open_book(data: bytes | None, options: Mapping[str, Any] | None) -> "OpenBook | None":
    if data is None:
        return None
    from .desk.book import OpenBook, read_options

    return OpenBook(_file(data), read_options(options or {}))


def _file(data: object) -> bytes:
    if not isinstance(data, bytes | bytearray | memoryview):
        raise TypeError(f"a file is given as its bytes, not as {type(data).__name__}")
    return bytes(data)
