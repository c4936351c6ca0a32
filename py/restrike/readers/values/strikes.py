"""A list of strikes as typed or pasted: "26 28 29.5", one to a line, or "Sep 2011: 26 28" for an expiry."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .numbers import CURRENCY, Unreadable, readings

_TOKEN = re.compile(r"[^ \t;|]+")
_SIGN_ALONE = re.compile(rf"{CURRENCY},?|[,/•]", re.IGNORECASE)
_LADDER_STEP = 4  # Neighbouring strikes are never this many times apart.


class Token(NamedTuple):
    """One strike's text and where it stands. `apart` holds its other reading where it may be several strikes."""

    text: str
    start: int
    line: int
    expiry: str | None
    apart: tuple[str, ...] = ()

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def looks_like_table(text: str) -> bool:
    """Cells from a spreadsheet in several rows and columns: the other columns may not be strikes."""
    return sum(1 for line in text.split("\n") if "\t" in line.strip() and ":" not in line) > 1


def strike_tokens(text: str) -> Iterator[Token]:
    """Split a list into strikes, without reading them."""
    offset = 0
    for number, line in enumerate(text.split("\n"), 1):
        label, colon, rest = line.rpartition(":")
        start, expiry = offset + len(label) + len(colon), label.strip() or None
        words = [
            Token(match[0].rstrip(","), start + match.start(), number, expiry)
            for match in _TOKEN.finditer(rest)
            if match[0].strip(",\xa0\u202f\r") and not _SIGN_ALONE.fullmatch(match[0])
        ]
        for word in _join_thousands(words, text):
            yield from _split_commas(word)
        offset += len(line) + 1


def _join_thousands(words: list[Token], text: str) -> Iterator[Token]:
    """ "1 250,00" is one strike and "95 100" two. "12 500" could be either."""
    index, in_ladder = 0, False
    while index < len(words):
        word, following = words[index], words[index + 1] if index + 1 < len(words) else None
        head = re.fullmatch(r"[€$£]?([1-9][0-9]{0,2})", word.text)
        tail = following and re.fullmatch(r"([0-9]{3})([.,][0-9]+)?[€$£]?", following.text)
        index += 1
        if not (head and following and tail and text[word.end : following.start] == " "):
            in_ladder = bool(following) and text[word.end : word.end + 1] == " "
            yield word
            continue
        certain = tail[1].startswith("0") or (len(head[1]) == 1 and bool(tail[2]))
        if not certain and (in_ladder or int(tail[1]) < int(head[1]) * _LADDER_STEP):
            in_ladder = True
            yield word
            continue
        index += 1
        yield word._replace(text=text[word.start : following.end], apart=() if certain else (word.text, following.text))


def _split_commas(word: Token) -> Iterator[Token]:
    """ "26.00,28.00" and "26,28,30" are lists. "100,110,120" and "26,00,28,00" are not read without asking."""
    parts = word.text.split(",")
    if len(parts) == 1 or (len(parts) == 2 and "." not in word.text):
        yield word
        return
    try:
        readings(word.text)
    except Unreadable:
        if all(re.fullmatch(r"[€$£]?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?", part) for part in parts):
            start = word.start
            for part in parts:
                yield word._replace(text=part, start=start)
                start += len(part) + 1
        else:
            yield word
    else:
        yield (
            word._replace(apart=tuple(parts))
            if re.fullmatch(r"[0-9]{2,3}(,[1-9][0-9]{2})+(\.[0-9]+)?", word.text)
            else word
        )
