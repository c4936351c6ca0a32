"""Unread columns that may say whether a row counts at all, such as "Cancelled" above Y and N."""

import re
from collections.abc import Iterable

from ..values.text import fold
from ..vocabulary.titles import IGNORED, SKIP_IF, words_of
from ..vocabulary.words import known, squeezed
from .cells import clean
from .facts import Facts
from .ledger import Doubt
from .options import about_columns
from .table import Source
from .unread import SAMPLE, UnreadColumn

MARK = re.compile(r"[^0-9]{0,20}|[-+]?[012]")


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
        return [cell for cell in cells if clean(cell) and _may_say_no(cell)]
    return []


def _may_say_no(cell: str) -> bool:
    return _says(cell, "flag.no") or (clean(cell).isalpha() and not _says(cell, "flag.yes"))


def is_unknown_flag(column: UnreadColumn) -> bool:
    """Whether it parts the rows in two by a word, a mark or a blank, and its title does not show why."""
    marks = {"y" if _says(cell, "flag.yes") else fold(clean(cell)) for cell in column.distinct[:SAMPLE]}
    is_explained = not known("flag.void", "flag.valid").isdisjoint(words_of(column.title))
    return column.is_unknown and not is_explained and len(marks) == 2 and all(map(MARK.fullmatch, marks))


def _says(cell: str, *meanings: str) -> bool:
    text = squeezed(cell)
    is_zero = set(text) == {"0"}
    return ("0" if is_zero else text) in known(*meanings)
