"""The terms that a notice states in shares. A bare "1:5" can mean either, and is not read."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ...core.exact import EXACT, plain
from ...records.notice import Sighting
from .kinds import CASH_EVENT, CASH_KINDS, EVENT, KINDS
from .prose import Prose
from .sightings import NUMBER, figures, seen

_WORDS = {
    1: "one un une een a each every chaque elk elke ieder iedere",
    2: "two deux twee",
    3: "three trois drie",
    4: "four quatre vier",
    5: "five cinq vijf",
    6: "six zes",
    7: "seven sept zeven",
    8: "eight huit acht",
    9: "nine neuf negen",
    10: "ten dix tien",
    11: "eleven onze elf",
    12: "twelve douze twaalf",
    15: "fifteen quinze vijftien",
    20: "twenty vingt twintig",
    25: "twenty-five vingt-cinq vijfentwintig",
    30: "thirty trente dertig",
    40: "forty quarante veertig",
    50: "fifty cinquante vijftig",
    100: "hundred cent honderd",
    1000: "thousand mille duizend",
}
_COUNTS = {word: n for n, words in _WORDS.items() for word in words.split()}
_WORD = "|".join(sorted(_COUNTS, key=len, reverse=True))
_COUNT = rf"(?<![a-z0-9.,€-])(?<!€ )(?<!eur )(?:[0-9]{{1,3}}(?: [0-9]{{3}}){{1,3}}\b|{NUMBER}|(?:{_WORD})\b)"
_FOR, _INTO = "for|pour|voor|per", "into|by|en|contre|par|in|tot|naar|tegen"
_EVERY = r"(?:(?:every|each|chaque|elke?|iedere?) )?"
_NEW = r"\bnew\b|nouvel|nieuw|bonus|gratuit|gratis|additional|supplement|bijkomend|extra"
_OLD = r"existing|\bold\b|\bheld\b|current|ancien|existant|detenu|bestaand|\boude?\b|gehouden"
_QUANTITY = (
    rf"(?P<count>{_COUNT})(?: \([0-9]+\))?(?:(?: (?!(?:{_FOR}|{_INTO}|of|{_WORD})\b)[a-z'-]+){{0,4}}?"
    r" (?:(?P<shares>shares?|actions?|(?:bonus)?aande(?:el|len))"
    r"|(?P<rights>rights?|droits?|dps|[a-z]*recht(?:en)?|claims?))\b"
    rf"(?! (?:split|consolidation|issue|offering|capital|price))(?: (?:ordinaires? )?(?:{_NEW}|{_OLD})[a-z]*)?"
    rf"|(?P<bare> (?:{_NEW}|{_OLD})[a-z]*|(?=[.,;] |\.?$)))"
)
_EXCHANGED = r"(?:exchang|swap|echang|omgewisseld|omgeruild|ingeruild)[a-z]* $"
_CONSOLIDATION = r"reverse|consolidat|regroup|omgekeerd|samenvoeg|samengevoegd"
_CASH_AND_SPLIT = "(?:{0}).{{1,12}}(?:{1})|(?:{1}).{{1,12}}(?:{0})".format(CASH_EVENT, KINDS["split"])
_LONGEST_GAP = 90


class _Terms(NamedTuple):
    new: str
    held: str
    start: int
    end: int


def shares_of(prose: Prose, kind: str | None) -> Iterator[Sighting]:
    """The sightings in one language."""
    consolidates = bool(prose.first(_CONSOLIDATION))
    splits = kind == "split" or (kind in CASH_KINDS and (consolidates or bool(prose.first(_CASH_AND_SPLIT))))
    if not splits and kind not in ("bonus_issue", "rights_issue", "demerger"):
        return
    for terms in (*_in_sentences(prose), *_in_short(prose, splits=splits, consolidates=consolidates)):
        new, held = _values(prose, terms.new), _values(prose, terms.held)
        words = prose.folded[terms.start : terms.end + 16]
        if not (new and held and all([*new, *held])) or re.search(r"contra[ct]|lot size", words):
            continue
        if splits and re.search("additional|supplement|bijkomend|extra ", words):
            new = [EXACT.add(one, held[0]) for one in new]
        if splits and (new == held or (consolidates and min(new) > max(held))):
            continue
        names = ("shares_after", "shares_before") if splits else ("new_shares", "held_shares")
        for name, values in zip(names, (new, held), strict=True):
            yield from (seen(prose, name, plain(value), terms.start, terms.end) for value in values)
        return


def _values(prose: Prose, text: str) -> list[Decimal]:
    return [Decimal(_COUNTS[text])] if text in _COUNTS else list(figures(prose, text))


def _in_sentences(prose: Prose) -> Iterator[_Terms]:
    """Two neighbouring quantities of one sentence. Rights count as shares held unless a share has several."""
    text, one_right_each = prose.folded, True
    for first, second in pairwise(one for one in prose.find(_QUANTITY) if _stands_alone(text, one)):
        between = text[first.end() : min(second.start(), first.end() + _LONGEST_GAP + 1)]
        if len(between) > _LONGEST_GAP or re.search(r"[;:]|\.(?![0-9])", between) or first["bare"] is not None:
            continue
        if (new_first := _new_comes_first(text, first, second, between)) is None:
            continue
        new, held = (first, second) if new_first else (second, first)
        if new["rights"]:
            one_right_each = _values(prose, new["count"]) == _values(prose, held["count"])
        elif one_right_each or not held["rights"]:
            yield _Terms(new["count"], held["count"], first.start(), second.end())


def _stands_alone(text: str, quantity: re.Match[str]) -> bool:
    """Not the end of a longer number in words, such as "twenty three"; and without a noun, only after "for"."""
    before = text[max(0, quantity.start() - 16) : quantity.start()]
    word = before.rstrip().rpartition(" ")[2]
    if quantity["count"] in _COUNTS and _COUNTS.get(word, 1) > 1:
        return False
    return quantity["bare"] is None or bool(re.search(rf"\b(?:{_FOR}|into|contre|tegen) {_EVERY}$", before))


def _new_comes_first(text: str, first: re.Match[str], second: re.Match[str], between: str) -> bool | None:
    """None where the two are not terms of each other."""
    link = re.search(rf"\b(?:(?P<for>{_FOR})|{_INTO}) {_EVERY}$", between)
    led = re.search(rf"\b(?:{_FOR}) {_EVERY}$", text[max(0, first.start() - 16) : first.start()])
    is_new, is_old = ([bool(re.search(words, one[0])) for one in (first, second)] for words in (_NEW, _OLD))
    if first["rights"] and is_new[1]:
        return False
    if not (link or led or (is_new[1] and re.search("entitle|droit|recht", between))):
        return None
    if is_new[0] != is_new[1] and not first["rights"]:
        return is_new[0]
    if is_old[0] != is_old[1]:
        return is_old[1]
    return bool(link and link["for"] and not re.search(_EXCHANGED, between[: link.start()]))


def _in_short(prose: Prose, *, splits: bool, consolidates: bool) -> Iterator[_Terms]:
    """ "A 4-for-1 split", and "division par cinq"."""
    for match in prose.find(rf"({_COUNT})[- ](?:for|pour|voor)[- ]({NUMBER}|{_WORD})(?= (?:{EVENT}))"):
        yield _Terms(match[1], match[2], *match.span())
        if splits and consolidates:  # "10-for-1 reverse split" is said both ways round.
            yield _Terms(match[2], match[1], *match.span())
    for match in prose.find(rf"\bdivis(?:ion|e[a-z]*) (?:[a-z' ]{{0,40}} )?par ({_COUNT})") if splits else ():
        yield _Terms(match[1], "one", *match.span())
