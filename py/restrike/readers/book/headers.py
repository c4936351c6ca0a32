"""Rows of titles: how they are told from other rows, and how two of them make one."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import zip_longest

from ..values.text import fold
from ..vocabulary.titles import IGNORED, MAYBE, is_qualified, role_of, side_of
from .cells import clean, is_number
from .names import read_name
from .words import is_side, is_total, type_of

_FIGURES = frozenset(("strike", "position", "settlement_price", "long", "short"))


def titles_in(row: Sequence[str]) -> list[str]:
    """Each on one line."""
    return [" ".join(clean(cell).split()) for cell in row]


def is_header(row: Sequence[str], chosen: Mapping[str, str], *, first: bool) -> bool:
    """A row of titles that names a figure or a series. After the first, one known word is not enough."""
    titles = [cell for cell in map(clean, row) if cell]
    if any(map(is_number, titles)):
        return False
    guesses = [(chosen[fold(title)], MAYBE + 1) if fold(title) in chosen else _guess(title) for title in titles]
    roles = {role for role, _ in guesses} - {IGNORED}
    if sum(strength > 0 for _, strength in guesses) * 3 < len(titles) and any(map(read_name, titles)):
        return False
    if len(roles) > 1:
        return bool(roles & _FIGURES) or (first and "name" in roles)
    is_plain = any(strength > MAYBE for _, strength in guesses) or is_wordy(titles)
    return roles == {"strike"} and is_plain


def _guess(title: str) -> tuple[str, int]:
    found = role_of(title)
    side = None if found[1] > MAYBE else side_of(title)
    return role_of(side[1]) if side and side[1] else found


def is_wordy(filled: Sequence[str]) -> bool:
    """Several cells without a digit: titles, known or not."""
    return len(filled) > 1 and not re.search("[0-9]", "".join(filled)) and not is_total(filled[0])


def sides_above(row: Sequence[str]) -> list[str]:
    """["put", "call"] for a row that holds just "Puts" and "Calls"; otherwise nothing."""
    words = [word for cell in row for word in re.findall(r"[^\W\d]+", cell)]
    sides = list(dict.fromkeys(type_of(word) or "" for word in words))
    return sides if sorted(sides) == ["call", "put"] else []


def stacked(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """One title a column. A word such as "Adjusted" may stand above several columns whose own titles recur."""
    above, below = titles_in(upper), titles_in(lower)
    counts = Counter(below)
    titles, spanning = [], ""
    for top, bottom in zip_longest(above, below, fillvalue=""):
        if top:
            spanning = top if is_qualified(top) or is_side(top) else ""
        titles.append(_joined(top or (spanning if bottom and counts[bottom] > 1 else ""), bottom))
    return titles


def _joined(top: str, bottom: str) -> str:
    if not (top and bottom) or top == bottom:
        return top or bottom
    whole = f"{top} {bottom}"
    if role_of(whole)[1] > MAYBE or is_qualified(top):
        return whole
    # An unknown word above a quantity may be its side, so it stays in the title.
    shorter = [f"{bottom} {top}"] if role_of(bottom)[0] == "position" else [f"{bottom} {top}", bottom]
    return next((title for title in shorter if role_of(title)[1] > MAYBE), whole)


def known_titles(row: Sequence[str]) -> int:
    """How many of its cells give a role."""
    return sum(role_of(title)[1] > MAYBE for title in titles_in(row))
