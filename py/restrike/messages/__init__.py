"""The wording: one catalogue a language, in a file for each topic, for the page and the command line alike.

A message has `{name}` placeholders. Where `count` is 1 and the key exists with `.one` added, that form is used.
"""

import json
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

from ..core.exact import plain, truncate
from ..core.notes import Finding, Phrase, Problem

LANGUAGES = ("en", "fr", "nl")
TOPICS = ("common", "form", "result", "book", "tables", "notice", "attachment", "exports", "page", "runtime")
DECIMAL_MARKS = {"en": ".", "fr": ",", "nl": ","}
_GROUP_MARKS = {"en": ",", "fr": "\u202f", "nl": "."}
_UNROUNDED_PLACES = 12


@cache
def catalogue(lang: str) -> dict[str, str]:
    """Every message of a language, by key."""
    # In the page the package is a zip. Its loader reads from that, without the cost of importing importlib.resources.
    loader: Any = __spec__.loader
    messages: dict[str, str] = {}
    for topic in TOPICS:
        messages |= json.loads(loader.get_data(str(Path(__file__).with_name(lang) / f"{topic}.json")))
    return messages


def unrounded(value: Fraction) -> tuple[Decimal, bool]:
    """An exact value as far as it is shown, and whether digits were cut off."""
    for places in range(_UNROUNDED_PLACES + 1):
        if (value * 10**places).denominator == 1:
            return truncate(value, places), False
    return truncate(value, _UNROUNDED_PLACES), True


class Wording:
    """Words messages, numbers and dates in one language. Call it with a key and the message's values."""

    def __init__(self, lang: str = "en") -> None:
        if lang not in LANGUAGES:
            raise ValueError(f"lang must be one of {', '.join(LANGUAGES)}, not {lang!r}")
        self.lang = lang
        self.mark = DECIMAL_MARKS[lang]
        self._messages = catalogue(lang)
        self._marks = str.maketrans({".": self.mark, ",": _GROUP_MARKS[lang]})

    def __call__(self, key: str, /, **values: object) -> str:
        if values.get("count") == 1 and f"{key}.one" in self._messages:
            key += ".one"
        return self._messages[key].format_map({name: self.value(value) for name, value in values.items()})

    def has(self, key: str) -> bool:
        """Whether there is such a message."""
        return key in self._messages

    def first(self, *keys: str) -> str:
        """The first of these messages that exists: a specific wording before a general one."""
        return self(next((key for key in keys if key in self._messages), keys[-1]))

    def value(self, value: object) -> str:
        """Any value as a reader of this language writes it. Text stays as it is."""
        if isinstance(value, str):
            return value
        if isinstance(value, Decimal | int):
            return format(Decimal(value), ",f").translate(self._marks)
        if isinstance(value, Fraction):
            shown, cut = unrounded(value)
            return self.value(shown) + ("…" if cut else "")
        if isinstance(value, date):
            day = self("format.first_day") if value.day == 1 else str(value.day)
            return self("format.date", day=day, month=self._month(value.month), year=str(value.year))
        if isinstance(value, Phrase):
            return self(value.key, **value.values)
        if isinstance(value, list | tuple):
            items = [self.value(item) for item in value]
            separator = self("format.separator")
            return self("format.and", first=separator.join(items[:-1]), last=items[-1]) if items[1:] else "".join(items)
        return "" if value is None else str(value)

    def typed(self, value: Decimal) -> str:
        """A figure as it is typed into a field or written to CSV: this language's decimal mark, no grouping."""
        return plain(value).replace(".", self.mark)

    def expiry(self, expiry: str) -> str:
        """`2011-09` or `2011-09-16` in words."""
        if len(expiry) > len("YYYY-MM"):
            return self.value(date.fromisoformat(expiry))
        return f"{self._month(int(expiry[5:]))} {expiry[:4]}"

    def problem(self, problem: Problem) -> str:
        """An error's message, after its place where it has one."""
        message = self(f"error.{problem.code}", **problem.values)
        return self("format.labelled", label=problem.place, text=message) if problem.place else message

    def finding(self, finding: Finding) -> str:
        """A finding's message."""
        return sentence(self(f"finding.{finding.code}", **finding.values))

    def _month(self, month: int) -> str:
        return self._messages["format.months"].split()[month - 1]


def sentence(text: str) -> str:
    """With a capital first letter."""
    return text[:1].upper() + text[1:]
