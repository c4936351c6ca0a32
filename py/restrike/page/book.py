"""The open book, as the page's controls show it."""

from collections.abc import Mapping
from typing import Any, TypedDict

from ..desk.book import OpenBook, Options, read_options
from ..messages import Wording
from ..readers.vocabulary.titles import ROLES
from ..records.book import Book
from ..records.quoting import quoted
from ..writers.blocks import Section
from ..writers.book import book_sections

_MOST_OTHERS = 12
_LONGEST_CODE = 6


class BookView(TypedDict):
    """`others` are the codes and kinds that no contract took, the most frequent first."""

    sections: list[Section]
    columns: list[dict[str, object]]
    roles: list[tuple[str, str]]
    sheets: list[str]
    others: list[tuple[str, str]]


def options_of(answers: Mapping[str, Any]) -> Options:
    """A control that is left empty is no answer."""
    return read_options({name: value for name, value in answers.items() if value})


def book_view(opened: OpenBook, book: Book, size: int, page: int, say: Wording) -> BookView:
    """`size` and `page` choose among the rows that were left out."""
    return {
        "sections": [] if book.problems and not book.left_out else book_sections(book, say, size, page),
        "columns": [
            {**one._asdict(), "title": quoted(one.title), "example": quoted(one.example)} for one in book.columns
        ],
        "roles": [(role, say(f"role.{role}")) for role in ROLES],
        "sheets": [sheet.name for sheet in opened.sheets if sheet.name and sheet.rows and not book.export],
        "others": _others(book),
    }


def _others(book: Book) -> list[tuple[str, str]]:
    classes = [(name, kind) for name, kind in book.others if name.isalnum() and len(name) <= _LONGEST_CODE]
    return sorted(classes, key=book.others.__getitem__, reverse=True)[:_MOST_OTHERS]
