"""Unread columns that may say whether a row counts at all, such as "Cancelled" above Y and N."""

from collections.abc import Iterable

from ..values.text import fold
from ..vocabulary.titles import IGNORED, SKIP_IF, words_of
from ..vocabulary.words import known, squeezed
from .cells import clean
from .facts import Facts
from .ledger import Doubt
from .options import about_columns
from .table import Source
from .unread import UnreadColumn


def ask_about_flag(column: UnreadColumn, facts: Facts) -> bool:
    """Whether it was asked about. Rows can be skipped by one word, so several leave only the answer to count all."""
    if not (marked := _marks_of_idle_rows(column.title, column.distinct)):
        return False
    marks = {fold(mark.strip()) for mark in _marks_of_idle_rows(column.title, set(column.all_cells))}
    roles = [SKIP_IF + marked[0].strip()] if len(marks) == 1 and "=" not in marked[0] else []
    question = about_columns(*((column.key, role) for role in (*roles, IGNORED)))
    source = Source(column.key, column.title, column.all_cells)
    facts.report([column.texts.index(marked[0])], source, Doubt("row_flagged", marked[0], question))
    return True


def _marks_of_idle_rows(title: str, cells: Iterable[str]) -> list[str]:
    words = words_of(title)
    if not known("flag.void").isdisjoint(words):
        return [cell for cell in cells if clean(cell) and not _says(cell, "flag.no")]
    if not known("flag.valid").isdisjoint(words):
        return [cell for cell in cells if clean(cell) and _says(cell, "flag.no")]
    return []


def is_unknown_flag(column: UnreadColumn) -> bool:
    """Whether it says yes of some rows and no of the others, and its title does not show to what."""
    is_flag = all(_says(cell, "flag.yes", "flag.no") and cell.isalpha() for cell in column.sample)
    return column.is_unknown and is_flag and len({_says(cell, "flag.yes") for cell in column.sample}) == 2


def _says(cell: str, *meanings: str) -> bool:
    text = squeezed(cell)
    is_zero = set(text) == {"0"}
    return ("0" if is_zero else text) in known(*meanings)
