"""Share terms: so many shares for so many. A sentence's counts are found first, and then who gives and who gets."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ...core.exact import MAX_PLACES, plain, trimmed
from ...records.notice import CASH_EVENTS, Figure
from .amounts import count_of
from .event import EVENT_WORDS
from .scene import Scene
from .sentences import Sentence, Version

_AGES = ("additional", "new", "old")
_NOUNS = ("share", "right")
_LINKS = ("for", "into", "per", ":", "/")
_LONGEST_DESCRIPTION = 9
_WHOLE_ISSUE = 100_000  # More shares than this are a total, and no term.


class _Count(NamedTuple):
    """A number of shares or rights, in the tokens from `at` up to `end`. "Each share" is a count of 1."""

    at: int
    end: int
    values: tuple[str, ...]
    noun: str | None
    age: str | None
    name: str

    @property
    def value(self) -> Fraction:
        return Fraction(self.values[0]) if self.values else Fraction(0)


class _Terms(NamedTuple):
    """`is_sure` where the words show which count is which."""

    sentence: Sentence
    held: _Count
    got: _Count
    is_sure: bool

    def figures(self, held: str, got: str, doubt: str | None = None) -> Iterator[Figure]:
        for count, name in ((self.held, held), (self.got, got)):
            yield self.sentence.term(count.at, name, doubt or (None if self.is_sure else "order"), count.values)


def shares_of(version: Version, scene: Scene) -> Iterator[Figure]:
    """The terms under the names that the event gives them."""
    found: list[_Terms] = []
    for sentence in version.sentences:
        if not sentence.has(*_NOUNS, "share_ratio", "terms", "package", "one_contract", *EVENT_WORDS):
            continue
        counts = [count for at in range(len(sentence.tokens)) if (count := _count_at(sentence, at, scene))]
        yield from (sentence.aside(one.at, "total") for one in counts if one.value >= _WHOLE_ISSUE)
        counts = [one for one in counts if one.value < _WHOLE_ISSUE]
        if scene.kind == "package" and (parts := _components(sentence, counts)):
            yield from _package(sentence, parts, scene)
        else:
            found += _pairs(sentence, counts)
    rights = [one for one in found if (one.held.noun, one.got.noun) == ("share", "right")]
    each = next((one.got.value / one.held.value for one in rights if one.held.value and one.got.value), Fraction(1))
    ways = {way for way in ("split", "consolidation") if version.find(way)}
    for terms in found:
        if (terms.held.noun, terms.got.noun) != ("share", "right"):
            yield from _named(_in_shares(terms, each), scene, ways, None if each == 1 else "rights_per_share")
        else:
            yield from (terms.sentence.aside(one.at, "one_right") for one in (terms.held, terms.got))


def _in_shares(terms: _Terms, rights_a_share: Fraction) -> _Terms:
    """With 2 rights a share, 1 for 6 rights is 2 for 6 shares."""
    if rights_a_share == 1 or terms.held.noun != "right":
        return terms
    if (held := terms.held.value / rights_a_share).denominator == 1:
        return terms._replace(held=terms.held._replace(values=_written(held)))
    return terms._replace(got=terms.got._replace(values=_written(terms.got.value * rights_a_share)))


def _count_at(sentence: Sentence, at: int, scene: Scene) -> _Count | None:
    is_number = sentence[at].means("number")
    if not is_number and (not sentence[at].means("each", "per", "article") or sentence[at + 1].means("number", "each")):
        return None
    noun = at + 1
    while noun < at + _LONGEST_DESCRIPTION and _describes(sentence, noun) and not sentence[noun].means(*_NOUNS):
        noun += 1
    has_noun = sentence[noun].means(*_NOUNS)
    if sentence[at].means("each") and sentence[at + 1].means("old") and not has_noun:  # "2 new shares for each held"
        return _Count(at, at + 2, ("1",), None, "old", "")
    is_component = scene.kind == "package" and noun > at + 1 and sentence.has("package", "one_contract")
    if not (has_noun or (is_number and (is_component or _is_linked(sentence, at, noun)))):
        return None
    end = _end_of_count(sentence, noun + 1) if has_noun else noun
    words = sentence.tokens[at + 1 : end]
    age = next((age for age in _AGES if any(word.means(age) and not word.written.istitle() for word in words)), None)
    named = [word for word in words if word.is_capitalised and not word.means("legal_form", *_NOUNS)]
    name = sentence.written(named[0].start, named[-1].end) if named else ""
    return _Count(at, end, count_of(sentence[at]) if is_number else ("1",), sentence[noun].which(_NOUNS), age, name)


def _describes(sentence: Sentence, at: int) -> bool:
    token, before = sentence[at], sentence[at - 1]
    joins_name = (
        token.means("-", "and")
        and sentence[at + 1].is_capitalised
        and (token.written == "&" or before.end == token.start)
    )
    if (joins_name and before.is_capitalised) or (
        token.means(".") and (before.means("legal_form") or (before.is_capitalised and len(before.written) == 1))
    ):
        return True
    return token.means(*_AGES, "ordinary", "legal_form") or (token.is_capitalised and token.means("word"))


def _end_of_count(sentence: Sentence, at: int) -> int:
    """Past what follows the noun: "held", "nouvelles", "of Havik"."""
    for end in range(at, at + _LONGEST_DESCRIPTION):
        leads_to_name = sentence[end].written in ("of", "in", "de", "van") and sentence[end + 1].is_capitalised
        if not (_describes(sentence, end) or leads_to_name) or sentence[end].means(*_NOUNS):
            break
    return end


def _is_linked(sentence: Sentence, at: int, end: int) -> bool:
    """As each number is in "3-for-1", "1:5" and "10 old shares into 1"."""
    link = sentence.past(end, "-")
    if sentence[link].means(*_LINKS) and sentence[sentence.past(link + 1, "-", "each")].means("number"):
        return True
    link = at - 1 - sentence[at - 1].means("-", "each")
    counted = link - 1
    while counted > link - 4 and sentence[counted].means("-", "is", "split", "consolidation", "exchanged"):
        counted -= 1
    is_count = sentence[counted].means("number", *_NOUNS, *_AGES) and sentence.near(link, -7, "number")
    return sentence[link].means(*_LINKS) and is_count


def _components(sentence: Sentence, counts: Sequence[_Count]) -> list[_Count]:
    """Named shares that stand in a list, and not one for another."""
    stated = [one for one in counts if sentence[one.at].means("number")]
    is_list = all(one.name and not sentence.near(one.at, -2, "for", "per", "each") for one in stated)
    return stated if is_list and (len(stated) > 1 or len(counts) == 1) else []


def _package(sentence: Sentence, parts: Sequence[_Count], scene: Scene) -> Iterator[Figure]:
    """What a contract delivers is divided by its number of the company's own shares, to give the package of one."""
    own = next((one.value for one in parts if one.name.lower().split()[0] in scene.own_names), None)
    doubt = "per_contract" if own is None and sentence.has("one_contract", "lot") else None
    for one in parts:
        yield sentence.term(one.at, f"component.{one.name}", doubt, _written(one.value / own) if own else one.values)
    for at in sentence.find("sum"):
        values = (
            tuple(plain(trimmed(Fraction(value) / own, MAX_PLACES, 2)) for value in sentence[at].values) if own else ()
        )
        yield sentence.term(at, "cash", doubt, values)


def _pairs(sentence: Sentence, counts: Sequence[_Count]) -> Iterator[_Terms]:
    """ "Per share" after a sum belongs to that sum, unless a count has no other partner."""
    stated = [one for one in counts if sentence[one.at].means("number", "1")]
    free = [one for one in counts if one in stated or not sentence.near(one.at, -2, "sum")]
    paired = next((group for group in (free, stated, counts) if group and len(group) % 2 == 0), [])
    for first, second in zip(paired[::2], paired[1::2], strict=True):
        if first in stated or second in stated:
            signs = _first_is_held(sentence, first, second)
            held, got = (first, second) if True in signs else (second, first)
            yield _Terms(sentence, held, got, len(signs) == 1)


def _first_is_held(sentence: Sentence, first: _Count, second: _Count) -> set[bool]:
    """What each sign says. The counts' own words go before the words between them."""
    signs = set()
    for count, is_first in ((first, True), (second, False)):
        is_each = sentence[count.at].means("each", "per") or sentence[count.at - 1].means("each", "per")
        if count.age == "old" or is_each:
            signs.add(is_first)
        elif count.age:
            signs.add(not is_first)
    between = frozenset().union(*(token.tags for token in sentence.tokens[first.end : second.at]))
    if signs or between.isdisjoint(("exchanged", "into", "entitles", "for")):
        return signs
    return {not between.isdisjoint(("exchanged", "into", "entitles"))}


def _named(terms: _Terms, scene: Scene, ways: set[str], doubt: str | None) -> Iterator[Figure]:
    if _has_the_wrong_company(terms, scene):
        yield from (terms.sentence.term(one.at, None, "other_company") for one in (terms.held, terms.got))
    elif scene.kind == "package":
        name = terms.got.name or _other_company(terms.sentence, scene)
        yield from terms.figures(f"held_shares.{name}", f"new_shares.{name}")
    elif scene.kind == "merger":
        yield from _offer(terms)
    elif scene.kind == "split" or (scene.kind in CASH_EVENTS and ways):
        yield from _split(terms, is_reverse="consolidation" in ways)
    elif scene.kind in ("bonus_issue", "rights_issue", "demerger"):
        # "10 shares become 11" counts the old shares among the new.
        is_total = any(token.means("exchanged") or token.written == "become" for token in terms.sentence.tokens)
        is_total = is_total or (
            scene.kind == "bonus_issue" and not terms.got.age and terms.got.value > terms.held.value
        )
        yield from terms.figures("held_shares", "new_shares", doubt or ("order" if is_total else None))


def _has_the_wrong_company(terms: _Terms, scene: Scene) -> bool:
    """The shares held are the company's own. So are those that a split or an issue gives."""

    def is_other(count: _Count) -> bool:
        words = terms.sentence.tokens[count.at + 1 : count.end]
        return any(map(scene.is_stranger, words)) and not any(one.written.lower() in scene.own_names for one in words)

    gives_its_own = scene.kind in ("split", "bonus_issue", "rights_issue")
    return (
        len(scene.own_names) > 1 and terms.is_sure and (is_other(terms.held) or (gives_its_own and is_other(terms.got)))
    )


def _other_company(sentence: Sentence, scene: Scene) -> str:
    return next((token.written for token in sentence.tokens[1:] if scene.is_stranger(token)), "")


def _offer(terms: _Terms) -> Iterator[Figure]:
    """An offer is so many shares for one. "2 for 3" has no exact decimal, and gets more places than any ratio has."""
    if terms.is_sure and terms.held.value and terms.got.value:
        each = plain(trimmed(terms.got.value / terms.held.value, MAX_PLACES))
        values = terms.got.values if terms.held.value == 1 else (each,)
        yield terms.sentence.term(terms.got.at, "shares_offered", None, values)
        yield terms.sentence.aside(terms.held.at, "per_share")


def _split(terms: _Terms, *, is_reverse: bool) -> Iterator[Figure]:
    """Words that contradict the event's direction are asked about. So is a bare "1:5", but for a consolidation."""
    held, got = terms.held, terms.got
    if got.age == "additional" or terms.sentence[got.end].means("besides"):
        got = got._replace(values=_written(got.value + held.value))
    is_bare = not (held.noun or got.noun)
    if (got.value < held.value) == is_reverse:
        terms = terms._replace(got=got, is_sure=terms.is_sure or (is_bare and is_reverse))
    else:
        terms = terms._replace(held=got, got=held, is_sure=is_bare and is_reverse)
    yield from terms.figures("shares_before", "shares_after")


def _written(value: Fraction) -> tuple[str, ...]:
    """Nothing for a value such as a third, which has no exact decimal."""
    decimal: Decimal = trimmed(value, MAX_PLACES)
    return (plain(decimal),) if decimal == value else ()
