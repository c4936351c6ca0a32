"""The words of an attachment that the books' column titles do not cover, in a file for each language.

`harmless` words name a column whose figures cannot change a strike or a lot.
"""

import json
import re
from functools import cache
from pathlib import Path
from typing import Any

from ....values.text import fold

_LANGUAGES = ("en", "fr", "nl")


@cache
def words_for(meaning: str) -> frozenset[str]:
    """In all languages, in lower case and without accents."""
    loader: Any = __spec__.loader  # In the page the package is a zip.
    lists = [json.loads(loader.get_data(str(Path(__file__).with_name(f"{lang}.json")))) for lang in _LANGUAGES]
    return frozenset(word for words in lists for word in words[meaning].split())


def says(text: str, meaning: str) -> bool:
    """Whether a word of the text has this meaning. "OldStrike" is two words."""
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", text)
    return not words_for(meaning).isdisjoint(re.findall("[a-z]+", fold(spaced)))
