"""The wording: one catalogue a language, in a file for each topic, for the page and the command line alike.

A message has `{name}` placeholders. Where `count` is 1 and its topic has the key with `.one` added, that form is used.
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
# In the order in which they are read. A result of typed terms needs only the first group.
FIRST_TOPICS = ("common", "result", "form", "exports", "page")
TOPICS = (*FIRST_TOPICS, "book", "tables", "notice", "attachment", "letters", "runtime")
DECIMAL_MARKS = {"en": ".", "fr": ",", "nl": ","}
_GROUP_MARKS = {"en": ",", "fr": "\u202f", "nl": "."}
_UNROUNDED_PLACES = 12


@cache
def _topic(lang: str, topic: str) -> dict[str, str]:
    # In the page the package is a zip. Its loader reads from that, without the cost of importing importlib.resources.
    loader: Any = __spec__.loader
    messages: dict[str, str] = json.loads(loader.get_data(str(Path(__file__).with_name(lang) / f"{topic}.json")))
    return messages


def catalogue(lang: str) -> dict[str, str]:
    """Every message of a language, by key."""
    return {key: text for topic in TOPICS for key, text in _topic(lang, topic).items()}


class _Messages(dict[str, str]):
    """Reads one topic after another until it has the key that is wanted."""

    def __init__(self, lang: str) -> None:
        self._lang, self._unread = lang, list(TOPICS)

    def __missing__(self, key: str) -> str:
        while self._unread and key not in self:
            self.update(_topic(self._lang, self._unread[0]))
            del self._unread[0]
        if key not in self:
            raise KeyError(key)
        return self[key]


_messages_of = cache(_Messages)


def unrounded(value: Fraction) -> tuple[Decimal, bool]:
    """An exact value as far as it is shown, and whether digits were cut off."""
    for places in range(_UNROUNDED_PLACES + 1):
        if 10**places % value.denominator == 0:
            return truncate(value, places), False
    return truncate(value, _UNROUNDED_PLACES), True


class Wording:
    """Words messages, numbers and dates in one language. Call it with a key and the message's values."""

    def __init__(self, lang: str = "en") -> None:
        if lang not in LANGUAGES:
            raise ValueError(f"lang must be one of {', '.join(LANGUAGES)}, not {lang!r}")
        self.lang = lang
        self.mark = DECIMAL_MARKS[lang]
        self._messages = _messages_of(lang)
        self._marks = str.maketrans({".": self.mark, ",": _GROUP_MARKS[lang]})

    def __call__(self, key: str, /, **values: object) -> str:
        text = self._messages[key]
        if values.get("count") == 1:
            text = self._messages.get(f"{key}.one", text)
        return text.format_map({name: self.value(value) for name, value in values.items()})

    def has(self, key: str) -> bool:
        """Whether there is such a message."""
        try:
            return bool(self._messages[key])
        except KeyError:
            return False

    def value(self, value: object) -> str:
        """Any value as a reader of this language writes it. Text stays as it is."""
        if isinstance(value, str):
            return value
        if isinstance(value, (Decimal, int)):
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
