"""The event, its method and its ratio, with the terms that `sums` and `shares` read."""

import re
from collections.abc import Iterator

from ...records.notice import Sighting
from .kinds import CASH_EVENT, CLOSE, EVENT, KINDS
from .prose import Prose
from .shares import shares_of
from .sightings import NUMBER, seen
from .sums import sums_of

_METHODS = {
    "ratio": r"ratio[ -]?method|methode du ratio",
    "package": r"(?:package|basket|pakket)[ -]?method|methode du (?:package|panier)",
    "fair_value": r"fair[ -]value|juste valeur|reele waarde",
}


def terms_of(prose: Prose) -> Iterator[Sighting]:
    """The sightings in one language."""
    label = prose.first(r"(?:corporate action|operation(?: sur titres?)?) ?:.{0,100}")
    match = (label and re.compile(EVENT).search(prose.folded, *label.span())) or prose.first(EVENT)
    kind = next(name for name, pattern in KINDS.items() if re.fullmatch(pattern, match[0])) if match else None
    if (
        match
        and kind == "split"
        and (cash := re.compile(CASH_EVENT).search(prose.folded, match.end(), match.end() + 40))
    ):
        match, kind = cash, next(name for name, pattern in KINDS.items() if re.fullmatch(pattern, cash[0]))
    if match and kind:
        yield seen(prose, "type", kind, *match.span())
    methods = [(found.start(), name, found) for name, pattern in _METHODS.items() if (found := prose.first(pattern))]
    if methods:
        _, name, found = min(methods, key=lambda method: method[0])
        yield seen(prose, "method", name, *found.span())
    yield from sums_of(prose, kind)
    yield from _ratio(prose)
    yield from shares_of(prose, kind)


def _ratio(prose: Prose) -> Iterator[Sighting]:
    # "Ratio = (…) / (…) = 0.86111" gives its figure last. "A ratio of 2 new shares" and "Ratio: 1:5" are terms.
    lead = r"(?<!exchange )(?<!split )(?<!subscription )\bratio(?: ?[:=]| is| of| de| van| est| bedraagt)?"
    shares = "(?:new|nouvel|nieuw|for|pour|voor|share|action|aande)"
    end = rf"(?! ?[-/:=÷x×)%] ?[0-9(€e]| ?\)| {shares}[a-z]*\b(?![a-z ]{{0,20}}:))"
    formula = rf"(?:[^=:a-z]|{CLOSE}|eur){{1,90}}= ?"
    for match in prose.find(rf"{lead} ?(?:{formula})?({NUMBER}){end}"):
        if re.search("[.,]", match[1]) or (
            re.search("[:=]", match[0]) and prose.folded[match.end() : match.end() + 2] != " -"
        ):
            value = match[1].replace(",", ".")  # A ratio has no thousands.
            if re.fullmatch(r"[0-9]+(?:\.[0-9]+)?", value):
                yield seen(prose, "ratio", value, *match.span())
