"""The single words that ordinary notices are made of: one file a language, each key with its words between spaces.

- `matter`: what a result depends on. `pointers`: what may stand for it. `actors`: who may decide on it.
- `routine`, `business`: they show a sentence about a desk's routine or the company's trade.
- `leads` start an aside, and `verbs` end one.
- `conditionals` start a condition. `modals` do so only as the first word.
- `things`: background, which any word may describe.
- `limits` restrict or change something. `shifts` do so beside a payment or a date, and `periods` beside a date
  or a `relative` word, as in "a week later".
- `latter` refers to a payment of the sentence before.
- `pending` makes a denial "not yet". `harmless` may be denied of a share or a holder.
- `words`: the rest. Leave out one that can undo, change or put off a term: "down", "notional", "pair".

A word is found with any of the `endings`. With one of the `derivations`, or as half of a Dutch compound, it is among
the `words`.
"""

import json
import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from ....values.text import fold
from .. import LANGUAGES, words_of

_SHORTEST_ROOT = 4
_COMPOUNDING = ("nl",)
_LONGEST_WORD = 40
_DOUBLED = re.compile(r"([a-z])\1")


@cache
def lists_of(lang: str) -> dict[str, list[str]]:
    """The folded words under each key."""
    loader: Any = __spec__.loader  # In the page the package is a zip.
    listed = json.loads(loader.get_data(str(Path(__file__).with_name(f"{lang}.json"))))
    return {key: fold(words).split() for key, words in listed.items()}


def _roots(word: str, lang: str) -> set[str]:
    """An ending may double a letter, or undo that."""
    cut = {word.removesuffix(ending) for ending in lists_of(lang)["endings"]}
    cut |= {_DOUBLED.sub(r"\1", root) for root in cut if len(root) > _SHORTEST_ROOT + 1}
    return {word, *(root for root in cut if len(root) >= _SHORTEST_ROOT)}


@cache
def _keys_by_word(lang: str) -> dict[str, set[str]]:
    lists = {**lists_of(lang), "endings": [], "derivations": [], "plain": words_of(lang)["plain"]}
    keys: dict[str, set[str]] = {}
    for key, words in lists.items():
        for word in words:
            keys.setdefault(word, set()).add(key)
    return keys


@cache
def _keys_by_root(lang: str) -> dict[str, set[str]]:
    keys: dict[str, set[str]] = {}
    for word, listed in _keys_by_word(lang).items():
        for root in _roots(word, lang):
            keys.setdefault(root, set()).update(listed)
    return keys


@lru_cache(maxsize=4096)
def keys_of(word: str, lang: str) -> frozenset[str]:
    """The keys that list a word: none if it is not ordinary. Any language may borrow an English word."""
    word = fold(word)
    if keys := _listed(word, lang):
        return keys
    bases = {word.removesuffix(ending) for ending in lists_of(lang)["derivations"]}
    is_derived = any(_listed(base, lang) for base in bases if len(base) >= _SHORTEST_ROOT)
    is_ordinary = is_derived or _listed(word, LANGUAGES[0]) or (lang in _COMPOUNDING and _is_compound(word, lang))
    return frozenset({"words"} if is_ordinary else ())


def _listed(word: str, lang: str) -> frozenset[str]:
    """A word that is listed itself takes no key from one with the same root: a warrant is no warranty."""
    if (keys := _keys_by_word(lang).get(word)) and keys != {"plain"}:
        return frozenset(keys)
    by_root = _keys_by_root(lang)
    return frozenset(key for root in _roots(word, lang) for key in by_root.get(root, ()))


def _is_compound(word: str, lang: str) -> bool:
    cuts = range(_SHORTEST_ROOT, min(len(word), _LONGEST_WORD) - _SHORTEST_ROOT + 1)
    return any(_listed(word[:cut], lang) and _listed(word[cut:], lang) for cut in cuts)
