"""A value with the words that it came from, and how the languages' values are weighed against each other."""

import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import lru_cache

from ...core.exact import plain
from ...records.notice import Fact, Sighting, meaning
from ..values.numbers import Unreadable, readings
from .prose import Prose

# A space joins only groups of three before a decimal mark, so that "5.20 1" is 5.20 and its footnote.
NUMBER = r"(?:[0-9]{1,3}(?: [0-9]{3}){1,3}[.,][0-9]{1,8}|[0-9]{1,12}(?:[.,][0-9]{1,15}){0,4})(?![.,]?[0-9])"
_QUOTE_LENGTH = 200


def seen(prose: Prose, name: str, value: str, start: int, end: int) -> Sighting:
    """A sighting that quotes the text from `start` to `end`."""
    quote = prose.text[start:end].strip(" ,;")
    return Sighting(name, value, quote if len(quote) <= _QUOTE_LENGTH else quote[:_QUOTE_LENGTH] + "…", prose.lang)


@lru_cache(maxsize=3)
def _mark_of(prose: Prose) -> str | None:
    marks = set(re.findall(r"(?<![0-9.,])[0-9]+([.,])(?:[0-9]{1,2}|[0-9]{4,})(?![0-9]|[.,][0-9])", prose.folded))
    return marks.pop() if len(marks) == 1 else "." if prose.lang == "en" and not marks else None


def figures(prose: Prose, text: str) -> Iterator[Decimal]:
    """A figure's value; both values where the text does not show its decimal mark, so that the user is asked."""
    try:
        found = readings(text)
    except Unreadable:
        return
    mark = _mark_of(prose)
    yield from [found[mark]] if mark in found else dict.fromkeys(found.values())


def seen_figure(prose: Prose, name: str, match: re.Match[str], group: int | str = 1) -> Iterator[Sighting]:
    """The sightings of the figure in a group of a match."""
    for value in figures(prose, match[group]):
        yield seen(prose, name, plain(value), *match.span())


def weigh(sightings: Iterable[Sighting]) -> dict[str, Fact]:
    """Each name's value is the one that most languages give."""
    by_name: dict[str, dict[tuple[str, str], Sighting]] = {}
    for sighting in sightings:
        by_name.setdefault(sighting.name, {}).setdefault((sighting.lang, sighting.value), sighting)
    return {name: _majority(list(found.values())) for name, found in by_name.items()}


def _majority(sightings: Sequence[Sighting]) -> Fact:
    groups: dict[object, list[Sighting]] = {}
    for sighting in sightings:
        groups.setdefault(meaning(sighting.value), []).append(sighting)
    votes = sorted(((len({one.lang for one in group}), group) for group in groups.values()), key=lambda vote: -vote[0])
    if len(votes) > 1 and votes[0][0] == votes[1][0]:
        return Fact(None, tuple(sightings))
    return Fact(max((one.value for one in votes[0][1]), key=len), tuple(sightings))
