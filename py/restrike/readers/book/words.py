"""What the words in a cell say: the type of instrument, the side, the kind of row."""

import re
from functools import lru_cache

from ..values.numbers import Unreadable
from ..vocabulary.words import known, meanings_under, squeezed, words_in

SIGNED = 0  # A side that leaves the sign to the quantity, as that of a cancelled trade does.
_LONGEST = 120
_SIGNS = {"long": 1, "buy": 1, "short": -1, "sell": -1}
_MARKS = {"+": 1, "-": -1, "−": -1}
_CODE = re.compile(r"[A-Z0-9]{2,6}")


@lru_cache(maxsize=4096)
def type_of(cell: str) -> str | None:
    """ "call", "put", "option", "future", "share", "equity" or "other", where the whole cell says so."""
    return meanings_under("type").get(squeezed(cell)) if len(cell) <= _LONGEST else None


@lru_cache(maxsize=4096)
def type_in(cell: str) -> str | None:
    """The type that a phrase names. The narrowest word decides: "Call warrant" is "other", "Stock option" "option"."""
    if found := type_of(cell):
        return found
    types = {type_of(word) for word in words_in(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell[:_LONGEST])) if len(word) > 1}
    if "other" in types or ("future" in types and types & {"option", "call", "put"}):
        return "other"
    if {"call", "put"} <= types:
        return "option"
    return next((name for name in ("call", "put", "future", "option", "share", "equity") if name in types), None)


def _side_words(cell: str) -> list[str]:
    return [word for word in words_in(cell[:_LONGEST]) if word not in known("side.filler")]


@lru_cache(maxsize=4096)
def side_in(cell: str) -> int | None:
    """1 for long or bought, -1 for short or sold. In "Sell to close" and "Buy to cover short" the trade decides."""
    if cell in _MARKS:
        return _MARKS[cell]
    if " " in cell and type_of(cell):  # An "option de vente" is a put, not a sale.
        return None
    words = _side_words(cell)
    meanings = {meanings_under("side").get(word) for word in words if len(word) > 1 or len(words) == 1}
    telling = meanings & {"buy", "sell"} or (set() if "closing" in meanings else meanings & {"long", "short"})
    if len(telling) != 1:
        return None
    return SIGNED if "signed" in meanings else _SIGNS[telling.pop() or ""]


def is_side(cell: str) -> bool:
    """Whether the cell gives a side and says nothing else."""
    return side_in(cell) is not None and all(word in meanings_under("side") for word in _side_words(cell))


def is_trade_side(cell: str) -> bool:
    """Whether it speaks of buying or selling, not of being long or short."""
    return not known("side.buy", "side.sell").isdisjoint(words_in(cell[:_LONGEST]))


def read_side(cell: str) -> int:
    """As `side_in`, but a cell that gives none is an error."""
    if (sign := side_in(cell)) is None:
        raise Unreadable("not_a_side", cell)
    return sign


@lru_cache(maxsize=4096)
def level_of(cell: str) -> str | None:
    """ "position", "lot", "order", "execution", "total" or "void", where the whole cell says so."""
    return meanings_under("row").get(squeezed(cell)) if len(cell) <= _LONGEST else None


def beside_total(cell: str) -> str | None:
    """ "A100" for "Total A100" and "A100 total", "" for "Grand total", and None for a cell that is no total."""
    if not (cell[:1].isalpha() or cell[-1:].isalpha()) or len(cell) > _LONGEST:
        return None
    words, totals = words_in(cell), known("row.total")
    for count in (2, 1):
        if "".join(words[:count]) in totals:
            return "".join(words[count:])
    return "".join(words[:-1]) if words and words[-1] in totals else None


def is_total(cell: str) -> bool:
    """Whether the cell starts or ends with a word for a total."""
    return beside_total(cell) is not None


def is_code(text: str) -> bool:
    """Whether it has the shape of a class's code: TLN, TL6, 4MT."""
    return bool(_CODE.fullmatch(text)) and not text.isdigit()
