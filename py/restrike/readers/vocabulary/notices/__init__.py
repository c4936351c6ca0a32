"""The words of notices: one file a language, with the same keys, each a meaning with its phrases between commas.

Case, accents, hyphens and a plural's "s" make no difference. A phrase may have several meanings. `plain` lists the
words that change nothing in a sentence that states a term, and `common` those that show its language.
"""

import json
import re
from functools import cache
from pathlib import Path
from typing import Any

from ...values.text import fold

LANGUAGES = ("en", "fr", "nl")
Phrase = tuple[str, ...]


def stem(word: str) -> str:
    """A folded word without the "s" of a plural."""
    return word[:-1] if len(word) > 3 and word[-1] == "s" != word[-2] else word


@cache
def words_of(lang: str) -> dict[str, list[str]]:
    """The folded phrases of each meaning."""
    loader: Any = __spec__.loader  # In the page the package is a zip.
    listed = json.loads(loader.get_data(str(Path(__file__).with_name(f"{lang}.json"))))
    return {meaning: fold(phrases).split(", ") for meaning, phrases in listed.items()}


@cache
def meanings() -> dict[Phrase, frozenset[str]]:
    """Each phrase of any language, since notices mix them. A longer phrase's start is there too, with no meaning."""
    found: dict[Phrase, frozenset[str]] = {}
    for lang in LANGUAGES:
        for meaning, phrases in words_of(lang).items():
            for written in phrases if meaning != "common" else ():
                phrase = tuple(map(stem, re.split("[ '-]", written)))
                for length in range(1, len(phrase)):
                    found.setdefault(phrase[:length], frozenset())
                found[phrase] = found.get(phrase, frozenset()) | {meaning}
    return found
