"""The contracts of a notice: their codes, the O-class clause, and the lots."""

from collections.abc import Iterator
from typing import NamedTuple

from ...records.notice import Figure
from .amounts import count_of
from .event import is_denied
from .scene import Scene
from .sentences import Passage, Sentence, Version
from .wording import Wording

KINDS = ("dividend_futures", "options", "futures")  # A dividend future is a future too.
_LOTS = ("standard_lot", "old_lot", "new_lot", "lot")
_LONGEST_BRACKET = 10
_MOST_CODES = 100


def listed_codes(version: Version) -> Iterator[Figure]:
    """Each code that stands with the name of its kind of contract, once."""
    seen: set[str] = set()
    clause = next((one[0].start for one in version.sentences if one.has("new_contract", *_LOTS[1:])), None)
    for at in version.find(*KINDS):
        kind = version[at].which(KINDS) or ""
        may_be_new = kind == "options" and seen and clause is not None and version[at].start >= clause
        for place in () if may_be_new or len(seen) > _MOST_CODES else _codes_at(version, at):
            if version[place].written not in seen:
                seen.add(version[place].written)
                names = ("futures", kind) if kind == "dividend_futures" else (kind,)
                yield from (version.word(place, place, name, version[place].written) for name in names)


def _codes_at(passage: Passage, kind: int) -> list[int]:
    """As in "Options (COB & Flex): ABC and ABD", or in "ABC (options)"."""
    if passage[kind + 1].means(")") and (bracket := passage.before(kind, "(", within=3)) is not None:
        return [bracket - 1] if passage[bracket - 1].is_code else []
    at = passage.past(kind + 1, ":", "-", "code")
    if passage[at].means("(") and not passage[at + 1].is_code:
        at = next((n for n in range(at, at + _LONGEST_BRACKET) if passage[n].means(")")), at)
    at = passage.past(at, ":", "(", ")", "code")
    places: list[int] = []
    while passage[at].is_code and not passage[at].means("and", "denial") and len(places) < _MOST_CODES:
        places.append(at)
        if not passage[at + 1].means(",", "and", "/"):
            break
        at = passage.past(at + 1, ",", "and", "/")
    return places


class _Section(NamedTuple):
    """The contracts that a part of the text is about."""

    kind: str
    code: str


def lots_of(version: Version, scene: Scene, listed: dict[str, str]) -> Iterator[Figure]:
    """`listed` has the kind of each code."""
    first = {kind: code for code, kind in reversed(listed.items())}
    kind = next((one for one in ("options", "futures", "dividend_futures") if one in first), "options")
    section = _Section(kind, first.get(kind, ""))
    for sentence in version.sentences:
        section = _heading(sentence, first, listed) or section
        if section.kind == "options" and sentence.has("new_contract"):
            yield from _o_class_clause(sentence, scene, listed)
        if sentence.has(*_LOTS) or (sentence.is_under(*_LOTS) and sentence[0].written in listed):
            for at in sentence.find("number"):
                named = sentence.before(at, *KINDS, within=at)
                kind = section.kind if named is None else sentence[named].which(KINDS) or ""
                yield from _lot(
                    sentence, at, section if kind == section.kind else _Section(kind, first.get(kind, "")), listed
                )


def _heading(sentence: Sentence, first: dict[str, str], listed: dict[str, str]) -> _Section | None:
    """A sentence that names a kind of contract in its first words."""
    at = next((at for at in range(3) if sentence[at].means(*KINDS)), None)
    if at is None or sentence[0].means("section") or sentence.near(at, -2, "denial"):
        return None
    kind = sentence[at].which(KINDS) or ""
    codes = [sentence[place].written for place in _codes_at(sentence, at)]
    is_heading = len(sentence.tokens) <= at + 1 or sentence.near(at, 4, ":") or sentence.has(*_LOTS)
    return _Section(kind, next((one for one in codes if one in listed), first.get(kind, ""))) if is_heading else None


def _o_class_clause(sentence: Sentence, scene: Scene, listed: dict[str, str]) -> Iterator[Figure]:
    places = sentence.find("new_contract")
    if sentence.has("futures") and not sentence.has("options"):
        return
    if any(is_denied(sentence, at) for at in places):
        if not sentence.has("supposing"):
            yield sentence.word(places[0], places[0], "o_class", "no")
        return
    clause = sentence.word(places[0], places[0], "o_class", "yes")
    yield (
        clause
        if Wording(sentence).is_plain()
        else clause._replace(status="unexplained", why="clause_not_plain", quote=sentence.aside(places[0], "").quote)
    )
    for at, token in enumerate(sentence.tokens):
        if token.is_code and token.written not in listed and token.written.lower() not in scene.own_names:
            yield sentence.word(at, at, "new_code", token.written)


def _lot(sentence: Sentence, at: int, section: _Section, listed: dict[str, str]) -> Iterator[Figure]:
    if sentence[at + 1].means("measure") or sentence[at - 1].means("cited", "/", "×", "ratio", "times", "over"):
        return
    cue = sentence.before(at, *_LOTS, "ratio", "strike", within=at)
    if cue is not None and not sentence[cue].means(*_LOTS) and not sentence.near(at, -3, "is", "to", ":"):
        return
    cue = sentence.before(at, *_LOTS, within=at)
    owner = _owner(sentence, at)
    code = section.code if owner is None else sentence[owner].written
    name = _name(sentence, at, cue, owner, listed.get(code, section.kind))
    if code not in listed and owner is not None and section.kind == "options":
        name = "class_lot"
        yield sentence.word(owner, owner, "new_code", code)
    if not code and section.kind != "options" and listed:  # About a kind of contract that is not listed.
        return
    if name == "standard_lot_size" and listed.get(code, section.kind) == "options":
        code = ""
    figure = sentence.labelled(at, f"{name}.{code}" if code else name, count_of(sentence[at]))
    # A clause speaks of the standard lot with "if", and a lot is there to be changed.
    is_harmless = figure.why in ("change", "respectively") or (name == "standard_lot_size" and figure.why != "example")
    yield figure._replace(status="read", why="plain") if is_harmless and figure.value else figure


def _owner(sentence: Sentence, at: int) -> int | None:
    """The place of the code in "105 for ABC", else of the last code since the figure before."""
    link = sentence.past(at + 1, "share", "per", "section", "lot")
    following = sentence.past(link + 1, "section", "is", *KINDS)
    if sentence[link].means("for", "(") and sentence[following].is_code:
        return following
    for place in range(at - 1, -1, -1):
        if sentence[place].is_code:
            return place
        if sentence[place].means("number") and not sentence[at - 1].means("to", "arrow"):
            break
    return None


def _name(sentence: Sentence, at: int, cue: int | None, owner: int | None, kind: str) -> str:
    follows_cue = cue is not None and sentence.before(at, "number", within=at - cue) is None
    word = sentence[cue].which(_LOTS) if cue is not None and follows_cue else "lot"
    if word == "standard_lot":
        return "standard_lot_size"
    goes_on = sentence[sentence.past(at + 1, "share", "per", "section")].means("to", "arrow")
    if word == "old_lot" or (goes_on and sentence.near(at, 5, "number")):
        return "lot_size"
    # "ABC (lot size 100)" is a part of the adjusted lot where the class is split.
    is_part = owner is not None and cue is not None and owner < cue and word == "lot" and kind == "options"
    is_split = sentence.has("new_contract") or len({one.written for one in sentence.tokens if one.is_code}) > 1
    return "class_lot" if is_part and is_split else "adjusted_lot_size"
