"""Bytes to text, and text to a form that is easy to match."""

import codecs
import re
import unicodedata
from functools import cache

from ...core.notes import refusal

MEGABYTE = 1024 * 1024
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LEGACY = ("cp1252", "iso8859_15", "mac_roman", "cp850")
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", *_LEGACY)
_USUAL = frozenset("éÉèêëàâçîïôöûùü€£\xa0’–")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\xad"))


def check_size(data: bytes | str, limit: int, field: str) -> None:
    """Refuse a file over `limit` bytes before any work is done on it."""
    if len(data) > limit:
        raise refusal(field, "file_too_large", limit=limit // MEGABYTE)


def decode(data: bytes, field: str) -> str:
    """Text in any encoding that Western European computers save, with "\\n" line ends."""
    try:
        text = _decode(data)
    except UnicodeDecodeError:
        raise refusal(field, "not_text") from None
    text = text.rstrip("\x00\x1a")
    if len(re.findall(r"[\x00-\x08\x0e-\x1f]", text[:4096])) > 2 or "\x00" in text:
        raise refusal(field, "not_text")
    if not text.isascii():
        text = unicodedata.normalize("NFC", re.sub("[\ufeff\u200b\u200e\u200f\u2060\xad]", "", text))
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    head = data[:2048]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 4:
        return data.decode("utf-16-le" if odd > even else "utf-16-be")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        mended = data.decode("utf-8", "replace")
        stray = mended.count("\ufffd")
        if len(mended) - len(mended.encode("ascii", "ignore")) > 2 * stray:  # UTF-8 after all, with a stray byte.
            return mended
        # Code pages agree on digits and signs, so the choice can only change letters: take the most French one.
        high = data.translate(None, bytes(range(128)))[:4096]
        best = max(_LEGACY, key=lambda name: sum(letter in _USUAL for letter in high.decode(name, "replace")))
        return data.decode(best, "replace")


@cache
def _folding() -> dict[int, str]:
    letters = {code: unicodedata.normalize("NFD", chr(code))[0].lower() for code in range(192, 384)}
    marks = {"’‘`´": "'", "–—−‐‑‒": "-", "\xa0\u202f\u2009\u2007": " ", "“”«»": '"'}
    return letters | {ord(mark): plain for group, plain in marks.items() for mark in group}


def fold(text: str) -> str:
    """Lower case without accents or typographic marks. Keeps the length, so that a match can be quoted."""
    if text.isascii() and "`" not in text:
        return text.lower()
    return re.sub("[^ -_a-~\t\n]+", lambda run: run[0].translate(_folding()), text).lower()


def consists_of(text: str, characters: bytes) -> bool:
    """Whether it has no others. On a whole column, this is many times quicker than a pattern."""
    return text.isascii() and not text.encode().translate(None, characters)


def trim(text: str) -> str:
    """Without invisible marks and surrounding space."""
    return (text if text.isascii() else text.translate(_INVISIBLE)).strip()
