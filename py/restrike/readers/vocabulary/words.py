"""The words of books, by meaning. Each language is a file in `books/`, with its entries parted by commas."""

import json
import re
from functools import cache
from pathlib import Path
from typing import Any

from ..values.text import fold

LANGUAGES = ("en", "fr", "nl", "de")
_WORD = re.compile(r"[a-z]+|[0-9]+")
_BETWEEN_WORDS = re.compile(r"[^a-z0-9,]+")


def load(name: str) -> Any:
    """A data file. In the page the package is a zip, which its loader can read from."""
    loader: Any = __spec__.loader
    return json.loads(loader.get_data(str(Path(__file__).with_name("books") / f"{name}.json")))


def _plain(text: str) -> str:
    return fold(text).replace("ß", "ss")


def words_in(text: str) -> list[str]:
    """In lower case and without accents."""
    return _WORD.findall(_plain(text))


def squeezed(text: str) -> str:
    """The form in which entries are compared: "Put / Call" and "putCall" are both "putcall"."""
    return _BETWEEN_WORDS.sub("", _plain(text)).replace(",", "")


def entries(listed: str) -> frozenset[str]:
    """Those of a list such as "put/call, option type"."""
    return frozenset(filter(None, _BETWEEN_WORDS.sub("", _plain(listed)).split(",")))


@cache
def listings() -> dict[str, str]:
    """Each meaning's entries in all languages, as they are written."""
    joined: dict[str, str] = {}
    for language in LANGUAGES:
        for meaning, listed in load(language).items():
            joined[meaning] = f"{joined.get(meaning, '')},{listed}"
    return joined


@cache
def known(*meanings: str) -> frozenset[str]:
    """The entries that have any of these meanings."""
    return entries(",".join(listings()[meaning] for meaning in meanings))


@cache
def meanings_under(prefix: str) -> dict[str, str]:
    """For "type": each entry of `type.call` to "call", and so on."""
    named = [meaning for meaning in listings() if meaning.startswith(f"{prefix}.")]
    return {entry: meaning.partition(".")[2] for meaning in named for entry in known(meaning)}
