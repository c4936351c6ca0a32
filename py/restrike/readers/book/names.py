"""Series as brokers name them: TLN C26.00 19AUG11, TLN P SEP 2011 30, TL6 FUT SEP11, TLN 110916C00030000."""

import re
from functools import lru_cache
from typing import NamedTuple

from ..values.dates import MONTHS, AmbiguousDate, read_expiry
from ..values.numbers import CURRENCY, Unreadable
from ..values.text import fold

_TYPES = {
    "call": "c call calls calloption optiondachat koopoptie calloptie",
    "put": "p put puts putoption optiondevente verkoopoptie putoptie",
    "future": "f fut future futures ssf stockfuture singlestockfuture singlestockfutures contrataterme termijncontract",
    "option": "o opt option options optie opties equityoption equityoptions stockoption",
    "other": "share shares stock stocks stk equity equities action actions aandeel aandelen cash bond etf fund warrant",
}
TYPES = {word: name for name, words in _TYPES.items() for word in words.split()}
_OCC = re.compile(r"([A-Z][A-Z0-9]{0,5}?) *([0-9]{6})([CP])([0-9]{5})([0-9]{3})")
_NUMBER = re.compile(r"[0-9][0-9.,]*")
_JOINED = re.compile(r"(?i)(call|put|[cp])([0-9][0-9.,]*)|([0-9][0-9.,]*)(call|put|[cp])")
_MONEY = re.compile(rf"(?i)(?<![a-z]){CURRENCY}|@|\((?:[A-Za-z ]*)\)")
_MOST_WORDS = 12


class Name(NamedTuple):
    """The parts of a name, as text: the file's decimal mark and date order are applied later."""

    code: str
    type: str
    strike: str
    expiry: str


@lru_cache(maxsize=4096)
def is_expiry(text: str) -> bool:
    """Whether the text reads as an expiry, in either order of day and month."""
    try:
        read_expiry(text)
    except Unreadable as error:
        return isinstance(error, AmbiguousDate)
    return True


def read_name(text: str) -> Name | None:
    """None unless the text is an option or a future that can be read in just one way."""
    if occ := _OCC.fullmatch(text):
        return Name(occ[1], TYPES[occ[3].lower()], f"{int(occ[4])}.{occ[5]}0", f"20{occ[2]}")
    words = _MONEY.sub(" ", text).replace("_", " ").split()
    if len(words) == 1 and words[0][0].isalpha():
        words = re.findall(r"[^-/]+", words[0])
    if not 1 < len(words) <= _MOST_WORDS:
        return None
    code: list[str] = []
    rest: list[str] = []  # The strike and the expiry's words, with "" where another word stands between them.
    types, attached = set(), None
    for index, word in enumerate(words):
        lower = fold(word).rstrip(".,")
        joined = _JOINED.fullmatch(word) if code else None
        if joined:
            types.add(TYPES[(joined[1] or joined[4]).lower()])
            attached = len(rest) + 1
            rest += ["", joined[2] or joined[3], ""]
        elif TYPES.get(lower, "other") != "other" and (index or len(word) > 1 or words[1][0].isalpha()):
            types.add(TYPES[lower])
            rest.append("")
        elif word[0].isalpha() and not any(rest) and not (code and (lower in MONTHS or is_expiry(word))):
            code.append(word)
        elif word != "-":
            rest.append(word.rstrip(","))
    types.discard("option")
    if len(types) > 1:
        return None
    kind = types.pop() if types else ""
    if kind in ("call", "put"):
        found = [
            Name(" ".join(code), kind, word, expiry)
            for index, word in enumerate(rest)
            if _NUMBER.fullmatch(word) and attached in (None, index)
            if (expiry := _expiry_in([*rest[:index], "", *rest[index + 1 :]])) is not None
        ]
        return found[0] if len(found) == 1 else None
    expiry = _expiry_in(rest)
    # Without the word "future", anything between the code and the expiry may be a mistyped option.
    is_future = expiry is not None and (bool(kind) or (bool(expiry) and len(code) == 1))
    return Name(" ".join(code), "future", "", expiry or "") if is_future else None


def _expiry_in(words: list[str]) -> str | None:
    """The expiry that these words make up, if they stand together; "" if there are none."""
    text = " ".join(words).strip()
    return text if not text or ("  " not in text and is_expiry(text)) else None


def resembles_series(text: str) -> bool:
    """A name that could not be read, but holds a call, a put or a month beside its figures."""
    words = re.findall(r"[a-z]+", fold(text))
    return bool(re.search("[0-9]", text)) and any(w in MONTHS or TYPES.get(w) in ("call", "put") for w in words)
