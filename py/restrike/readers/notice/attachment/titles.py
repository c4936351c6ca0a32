"""The titles of a table with a series a row, and what each of its columns holds."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...vocabulary.titles import IGNORED, MAYBE, role_of
from .cells import GAP, SEPARATORS, WORDS, Cell, split
from .words import says

# An option's and a future's figure before and after the event.
PAIRS = (("strike", "adjusted_strike"), ("settlement_price", "reference_price"))
VALUES = ("published_value", "volatility_percent")  # Of an option that is closed out.
HARMLESS = "harmless"
_USED = (
    *PAIRS[0],
    *PAIRS[1],
    *VALUES,
    "lot_size",
    "adjusted_lot_size",
    "code",
    "new_code",
    "expiry",
    "year",
    "put_call",
)
_OF_NO_CONCERN = ("position", "long", "short", "name", "kind")
MOST_LINES = 3
_MOST_WORDS = 5


class Titles(NamedTuple):
    """`roles` and `cells` have an entry for each column. The titles take up `height` lines."""

    separator: str
    roles: list[str]
    cells: list[Cell]
    height: int


def find_titles(lines: Sequence[Cell], first_row: Cell) -> Titles | None:
    """The titles that end with the last of these lines, if they name a figure before and after the event."""
    found = [
        Titles(separator, roles, cells, height)
        for separator, cells, height in _candidates(lines[-MOST_LINES:], first_row)
        if (roles := _roles([cell.text for cell in cells]))
    ]
    # A caption above the titles must not be taken for part of them: the reading that knows most columns wins.
    return min(found, key=lambda one: (one.separator == WORDS, one.roles.count(IGNORED), one.height), default=None)


def _candidates(lines: Sequence[Cell], first_row: Cell) -> Iterator[tuple[str, list[Cell], int]]:
    for separator in SEPARATORS[:-2]:
        if separator in lines[-1].text:
            cells = split(lines[-1], separator)
            if len(lines) > 1 and separator in lines[-2].text and not any(map(str.isdigit, lines[-2].text)):
                yield separator, _stacked(split(lines[-2], separator), cells), 2
            yield separator, cells, 1
    if len(split(first_row, GAP)) > 1:
        for height in range(len(lines), 0, -1):
            if all(GAP in line.text.rstrip() and not re.search("[0-9]", line.text) for line in lines[-height:]):
                yield GAP, _above(first_row, lines[-height:]), height
    yield GAP, split(lines[-1], GAP), 1
    yield WORDS, _phrases(split(lines[-1], WORDS)), 1


def _stacked(upper: list[Cell], lower: list[Cell]) -> list[Cell]:
    """Titles on two rows. A merged cell, such as "Strike" over "Old" and "New", serves the columns after it too."""
    cells, over = [], ""
    for n, cell in enumerate(lower):
        own = upper[n].text if n < len(upper) else ""
        over = own or (over if cell.text and role_of(cell.text)[0] == IGNORED else "")
        cells.append(Cell(f"{over} {cell.text}".strip(), cell.start))
    return cells


def nearest_columns(line: Cell, model: Cell) -> list[int]:
    """For each cell of an aligned line, the model's column that it stands in. Empty where two share one."""

    def middles(one: Cell) -> list[int]:
        return [cell.start - one.start + len(cell.text) // 2 for cell in split(one, GAP)]

    own, columns = middles(line), middles(model)
    if len(own) == len(columns):
        return list(range(len(columns)))
    nearest = [min(range(len(columns)), key=lambda n: abs(columns[n] - middle)) for middle in own]
    return nearest if len(set(nearest)) == len(nearest) else []


def _above(row: Cell, lines: Sequence[Cell]) -> list[Cell]:
    """Aligned titles, which may wrap: each piece belongs to the column that is nearest below it."""
    pieces: list[list[Cell]] = [[] for _ in split(row, GAP)]
    for line in lines:
        if not (columns := nearest_columns(line, row)):
            return []
        for n, cell in zip(columns, split(line, GAP), strict=True):
            pieces[n].append(cell)
    return [Cell(" ".join(cell.text for cell in own), own[-1].start) for own in pieces] if all(pieces) else []


def _phrases(words: list[Cell]) -> list[Cell]:
    """Titles that only single spaces part. The longest known title is taken each time."""
    cells, at = [], 0
    while at < len(words):
        texts = [word.text for word in words[at : at + _MOST_WORDS]]
        size = next((size for size in range(len(texts), 1, -1) if _is_one_title(texts[:size])), 1)
        cells.append(Cell(" ".join(texts[:size]), words[at].start))
        at += size
    return cells


def _is_one_title(words: list[str]) -> bool:
    """ "New" opens the next title rather than ends this one, except in French."""
    if says(words[-1], "before") or (says(words[-1], "after") and not words[-1].lower().startswith("ajust")):
        return False
    if (role := _role(title := " ".join(words))) != HARMLESS:
        return role != IGNORED and role_of(title)[1] != MAYBE
    return len(words) == 2 and says(words[1], HARMLESS) and (says(words[0], "before") or says(words[0], "after"))


def _role(title: str) -> str:
    role = role_of(title)[0]
    if role == "kept_lot":
        return "adjusted_lot_size"
    if role == IGNORED and says(title, HARMLESS):
        return HARMLESS
    if role == IGNORED and says(title, "after"):
        rest = " ".join(word for word in title.split() if not says(word, "after"))
        return "new_code" if role_of(rest)[0] in ("code", "name") else IGNORED
    return role


def _roles(titles: list[str]) -> list[str] | None:
    """None without a pair or a closing value, or with a figure twice. Of several like labels the surest counts."""
    roles = [_role(title) for title in titles]
    is_valued = roles.count("strike") == roles.count("published_value") == 1 and "adjusted_strike" not in roles
    if not (is_valued or any(roles.count(before) == roles.count(after) == 1 for before, after in PAIRS)):
        return None
    roles = [IGNORED if role in VALUES and not is_valued else role for role in roles]
    if "lot_size" in roles and "adjusted_lot_size" not in roles:
        # A lone "Lot size" that follows the adjusted figure is the lot after the event.
        last = max(n for n, role in enumerate(roles) if role == "lot_size")
        if not says(titles[last], "before") and any(after in roles[:last] for _, after in PAIRS):
            roles[last] = "adjusted_lot_size"
    for role in _USED:
        same = sorted((n for n in range(len(roles)) if roles[n] == role), key=lambda n: -role_of(titles[n])[1])
        for n in same[1:]:
            roles[n] = IGNORED
    return roles


def is_unknown(role: str) -> bool:
    """Whether figures in a column of this role would go unchecked without the user's knowing."""
    return role not in (*_USED, *_OF_NO_CONCERN, HARMLESS, "equalisation")
