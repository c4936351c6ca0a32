"""What the page asks, and what it is answered. `static/python/protocol.js` has the same for JavaScript."""

from typing import Any, Literal, NotRequired, TypedDict

from ..writers.blocks import Section
from ..writers.errors import FieldError

Form = dict[str, Any]  # See `readers.terms.form`.
Link = dict[str, str]  # A link's parameters.


class Shown(TypedDict, total=False):
    """Which rows the result shows. `name` is the view that is shown; `queries` and `pages` are by section."""

    name: str
    query: str
    queries: dict[str, str]
    pages: dict[str, int]
    size: int
    marks_seen: str | None


class AboutForm(TypedDict):
    """The user's work. `book` holds the answers about the open book, and `notice` the notice's corrections."""

    form: Form
    book: NotRequired[dict[str, Any] | None]
    notice: NotRequired[dict[str, str] | None]


class Calculate(AboutForm, total=False):
    """Asks for everything that the page shows."""

    view: Shown


class MakeLink(AboutForm, total=False):
    """`plainly` keeps the request readable, whatever its length."""

    positions: bool
    plainly: bool


class Export(AboutForm):
    """`format` is one of `writers.formats`, but "json" is the request and not the result."""

    format: str
    mark: NotRequired[str]


class OpenRequest(TypedDict, total=False):
    """Comes with a file's bytes, or with those of a link's `request` unless it is `packed`."""

    packed: str | None
    in_link: bool


class Identify(TypedDict, total=False):
    """Comes with a file's bytes. `kind` is set where the user has said what it is."""

    kind: Literal["notice", "attachment", "book", "request"] | None


class Identified(TypedDict):
    """`text` is set for a notice or an attachment, so that a PDF is extracted once."""

    kind: str
    text: str | None


class Summary(TypedDict):
    """The host of an embed is told this: no positions, and nothing from a file."""

    ratio: str | None
    contracts: list[dict[str, Any]]
    illustrative: NotRequired[bool]


class Answer(TypedDict, total=False):
    """Any operation may answer `errors` alone. `file` travels beside the JSON."""

    errors: list[FieldError]
    rewrites: dict[str, str]
    sections: list[Section]
    sharable: bool
    sentence: str
    summary: Summary
    link: Link | None
    book: object  # A `page.book.BookView`.
    notice: object  # A `page.notice.NoticeView`.
    form: Form
    file: bytes
