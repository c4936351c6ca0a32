"""Which column holds what: by the user's choice, by a known export, by its title and by its cells."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence, Set
from functools import cached_property
from typing import NamedTuple

from ...records.book import Column
from ..values.numbers import CURRENCY
from ..values.text import fold
from ..vocabulary.titles import (
    IGNORED,
    LIKELY,
    MAYBE,
    POSITIONS,
    SHORT_IF,
    SKIP_IF,
    SURE,
    is_qualified,
    is_unused,
    means,
    role_of,
    side_of,
)
from .cells import clean, each, is_number, wholes_in
from .names import ISIN, is_expiry, read_name
from .sections import Section
from .shared_cells import occurring
from .words import is_code, is_side, level_of, side_in, type_in, type_of

CHOSEN = SURE + 1
_SAMPLE = 200
# Every column with one of these roles is read, and they are compared. Of the others only the best one counts.
_COMPARED = ("name", "kind", "put_call", "side", "level", "underlying")
_NONE = (IGNORED, 0)
Guess = tuple[str, int]


class Profile:
    """What a column's cells are like. Each distinct cell is looked at once, and only if the title leaves a doubt."""

    def __init__(self, cells: Sequence[str]) -> None:
        self.cells = cells

    @cached_property
    def distinct(self) -> list[str]:
        return [cell for cell in dict.fromkeys(occurring(self.cells)) if cell]

    @cached_property
    def sample(self) -> list[str]:
        return [cell for cell in map(clean, self.distinct[:: 1 + len(self.distinct) // _SAMPLE]) if cell]

    @cached_property
    def example(self) -> str:
        return next(filter(None, map(clean, filter(None, self.cells))), "")

    def all(self, test: Callable[[str], object]) -> bool:
        return bool(self.sample) and all(map(test, self.sample))

    def most(self, test: Callable[[str], object]) -> bool:
        return sum(map(bool, map(test, self.sample))) * 2 > len(self.sample)

    def holds_any(self, codes: Set[str]) -> bool:
        return any(cell.strip().upper() in codes for cell in self.distinct)

    @cached_property
    def has_names(self) -> bool:
        return any(cell[-1].isalnum() or ">" in cell for cell in self.sample if not is_number(cell) and read_name(cell))


class Understood(NamedTuple):
    """A column with its cells. It is `settled` where the user or a known export has given its role."""

    column: Column
    cells: Sequence[str]
    settled: bool


def columns_of(
    section: Section, cells: Sequence[Sequence[str]], chosen: Mapping[str, str], codes: Set[str]
) -> list[Understood]:
    """`cells` are the section's, by column. `chosen` maps a folded title or a number to a role."""
    titles = [*section.header, *[""] * (len(cells) - len(section.header))]
    profiles = [Profile(column) for column in cells]
    # What Restrike's own export carried along from an earlier file says nothing of this one.
    end = next((n for n, title in enumerate(titles) if means(title, "title.source_line")), len(titles))
    sides = _sides(titles[:end], section.sides) + [None] * (len(titles) - end)
    bare = [(side_of(title) or ("", title))[1] if side else title for title, side in zip(titles, sides, strict=True)]
    fixed: dict[int, str] = {}
    for n, title in enumerate(titles):
        declared = IGNORED if n >= end else section.export and section.export.role_of(title)
        role = IGNORED if n < section.tag_columns else chosen.get(str(n + 1)) or chosen.get(fold(title)) or declared
        if role and role.startswith(SHORT_IF):
            profiles[n], role = Profile(_as_sides(cells[n], role.removeprefix(SHORT_IF))), "side"
        if role and role.startswith(SKIP_IF):
            profiles[n], role = Profile(_as_levels(cells[n], role.removeprefix(SKIP_IF))), "level"
        if role:
            fixed[n] = role
    guesses = _guesses(bare, profiles, fixed, codes, is_chain=any(sides)) if section.header else _untitled(profiles)
    for n, role in fixed.items():
        guesses[n] = role, CHOSEN
    roles = _settle_rivals(guesses, sides, profiles)
    counts = Counter(titles)
    understood = []
    for n, (title, profile) in enumerate(zip(titles, profiles, strict=True)):
        if n >= section.tag_columns and (title or profile.example):
            key = title if title and counts[title] == 1 and not title.isdigit() else str(n + 1)
            column = Column(n + 1, title, key, roles[n], profile.example, sides[n])
            understood.append(Understood(column, profile.cells, n in fixed))
    return understood


def _as_sides(cells: Sequence[str], mark: str) -> list[str]:
    return each(lambda cell: "short" if fold(cell.strip()) == fold(mark) else "long", cells)


def _as_levels(cells: Sequence[str], mark: str) -> list[str]:
    return each(lambda cell: "cancelled" if fold(cell.strip()) == fold(mark) else "", cells)


def _sides(titles: Sequence[str], above: Sequence[str]) -> list[str | None]:
    """In a chain the titles say "call" and "put", or come twice: calls first, unless the row above says otherwise."""
    named = [found[0] if role_of(title)[1] < SURE and (found := side_of(title)) else None for title in titles]
    if not {"call", "put"} <= set(named):
        named = [None] * len(titles)
    strikes = [n for n, title in enumerate(titles) if role_of(title)[0] == "strike"]
    folded = [fold(title) for title in titles]
    if not above:
        has_type = any(role_of(title)[0] == "put_call" for title in titles)
        if len(strikes) != 1 or has_type or not set(folded[: strikes[0]]) & set(folded[strikes[0] :]) - {""}:
            return named
    order = above or list(dict.fromkeys(filter(None, named))) or ["call", "put"]
    counts, seen = Counter(folded), set()
    for n, title in enumerate(folded):
        if title and counts[title] == 2 and not named[n]:
            named[n] = order[title in seen]
            seen.add(title)
    return named


def _guesses(
    titles: Sequence[str], profiles: Sequence[Profile], fixed: Mapping[int, str], codes: Set[str], *, is_chain: bool
) -> list[Guess]:
    guesses = [
        (fixed[n], CHOSEN) if n in fixed else _checked(role_of(title), profile, codes)
        for n, (title, profile) in enumerate(zip(titles, profiles, strict=True))
    ]
    present = {role for (role, _), profile in zip(guesses, profiles, strict=True) if profile.example}
    has_quotes = is_chain or sum(means(title, "title.quote") for title in titles) > 1
    for n, ((role, strength), title, profile) in enumerate(zip(guesses, titles, profiles, strict=True)):
        if n in fixed:
            continue
        if role == "code" and "name" in present and not _names_classes(profile, codes, shortest=3):
            guesses[n] = _NONE  # A broker's notes, such as "P" for a partial execution.
        elif role == "code" and not _names_classes(profile, codes) and not profile.most(str.isalpha):
            guesses[n] = "name", MAYBE
        elif role in POSITIONS and strength == MAYBE and has_quotes:
            guesses[n] = _NONE  # "Net" is the price's change, and "Buy" the bid.
        elif role == IGNORED and profile.example and not is_qualified(title.replace("long", "")):
            guesses[n] = _by_cells_alone(title, profile, codes, present)
    return guesses


def _names_classes(profile: Profile, codes: Set[str], shortest: int = 2) -> bool:
    are_codes = profile.most(lambda cell: is_code(cell.upper()) and len(cell) >= shortest)
    return not profile.example or profile.holds_any(codes) or are_codes


def _checked(guess: Guess, profile: Profile, codes: Set[str]) -> Guess:
    """A title's role, or the one that the cells show instead: "Product" and "Type" say little by themselves."""
    role, strength = guess
    if role == IGNORED or not profile.example:
        return guess
    if role in ("code", "name"):
        return _class_or_name(guess, profile, codes)
    if role in ("put_call", "kind", "side", "level"):
        return _by_words(profile) or (guess if strength == SURE and role != "level" else _NONE)
    if role in POSITIONS:
        if not is_number(profile.example) and profile.all(is_side):
            return "side", SURE
        if role != "position" and not any(map(is_number, profile.sample)):
            return _NONE  # "Short?" above "yes" and "no" is asked about.
        fits = profile.most(wholes_in) or (role == "position" and strength > MAYBE)
        return guess if fits or strength == SURE else _NONE  # "Achat" and "vente" are also the bid and the ask.
    if role == "underlying":
        return _NONE if profile.most(is_number) else guess
    if strength == MAYBE and role in ("strike", "expiry"):
        return guess if profile.most(is_number if role == "strike" else is_expiry) else _NONE
    return guess


def _class_or_name(guess: Guess, profile: Profile, codes: Set[str]) -> Guess:
    if profile.holds_any(codes) and len(profile.distinct) < _SAMPLE and profile.all(lambda cell: len(cell) < 7):
        return guess if guess[0] == "code" else ("code", LIKELY)
    if profile.has_names:
        return "name", guess[1]
    if profile.all(lambda cell: is_number(cell) or ISIN.fullmatch(cell)):
        return _NONE
    if guess[0] == "code" and not profile.all(lambda cell: type_of(cell) in ("option", "future", "share")):
        return guess
    if profile.all(lambda cell: type_of(cell) or is_side(cell)):
        return _by_words(profile) or _NONE
    return ("code", LIKELY) if profile.all(lambda cell: is_code(cell.upper())) else guess


def _by_words(profile: Profile) -> Guess | None:
    """For a title that promises a type, a side or a kind of row."""
    types = set(map(type_in, profile.sample))
    if types & {"call", "put"} and not profile.most(lambda cell: side_in(cell) is not None and len(cell) > 12):
        return "put_call", SURE
    if any(map(is_side, profile.sample)) and profile.most(lambda cell: not type_of(cell)):
        return "side", SURE
    if profile.most(lambda cell: side_in(cell) is not None):
        return "side", SURE
    if any(map(level_of, profile.sample)):
        return "level", SURE
    return ("kind", SURE) if types - {None} else None


def _by_cells_alone(title: str, profile: Profile, codes: Set[str], present: Set[str]) -> Guess:
    """To ignore a column of sides, classes or types because of its title would give a wrong result that looks right."""
    if is_number(profile.example) and profile.most(is_number):
        return _NONE
    if profile.holds_any(codes):
        return ("underlying", MAYBE) if present & {"code", "name"} else ("code", LIKELY)
    if profile.has_names and (profile.most(read_name) or not is_unused(title)):
        return "name", MAYBE
    tells = len(profile.sample) > 1 or len(profile.example) > 1  # A lone letter can stand for anything.
    if tells and profile.all(is_side):
        return "side", LIKELY
    if profile.all(lambda cell: type_in(cell) in ("call", "put") and side_in(cell) and len(cell.split()) == 2):
        return "put_call", LIKELY
    words = [cell for cell in profile.sample if len(cell) > 1]
    if profile.all(lambda cell: type_of(cell) in ("call", "put", "future")):
        return ("put_call", LIKELY) if words or not present & {"put_call", "name"} else _NONE
    if any(type_of(cell) in ("option", "other") for cell in words) and profile.most(type_in):
        return "kind", LIKELY
    levels = set(map(level_of, profile.sample))
    return ("level", LIKELY) if levels & {"lot", "void"} or (len(levels) > 1 and None not in levels) else _NONE


def _untitled(profiles: Sequence[Profile]) -> list[Guess]:
    """Words show what they are. Figures do not, unless there is only one column of them."""

    def role(cell: str) -> str:
        if is_number(cell):
            return "figure"
        if type_of(cell):
            return "put_call"
        if is_side(cell):
            return "side"
        if is_expiry(cell):
            return "expiry"
        is_class = is_code(cell) and not re.fullmatch(rf"{CURRENCY}|.*[0-9]{{3}}", fold(cell))
        return "name" if read_name(cell) else "code" if is_class else IGNORED

    roles = []
    for profile in profiles:
        counts = Counter(map(role, profile.sample))
        roles.append("name" if counts["name"] else max(counts, key=counts.__getitem__, default=IGNORED))
    figure = IGNORED if roles.count("figure") > 1 else "position" if "name" in roles else "strike"
    return [(figure if role == "figure" else role, LIKELY) for role in roles]


def _settle_rivals(guesses: Sequence[Guess], sides: Sequence[str | None], profiles: Sequence[Profile]) -> list[str]:
    """Of several columns for one role, those with the best claim keep it. The reader compares them row by row."""
    claims = [(role, strength if one.example else 0) for (role, strength), one in zip(guesses, profiles, strict=True)]
    best: dict[tuple[str, str | None], int] = {}
    for (role, strength), side in zip(claims, sides, strict=True):
        best[role, side] = max(strength, best.get((role, side), 0))
    roles: list[str] = []
    taken = set()
    for (role, strength), side in zip(claims, sides, strict=True):
        top = best[role, side]
        if role in POSITIONS:
            role = role if _counts(role, strength, {one: best.get((one, side), 0) for one in POSITIONS}) else IGNORED
        elif role == "code" and 0 < strength < top < CHOSEN:
            role = "underlying"  # A "Symbol" beside a "Class" is the share's.
        elif strength < top and not (role in _COMPARED and strength):
            role = IGNORED
        if (role, side) in taken and (not strength or role in ("account", "date", "year")):
            role = IGNORED
        taken.add((role, side))
        roles.append(role)
    return roles


def _counts(role: str, strength: int, best: Mapping[str, int]) -> bool:
    """Whether a column of quantities is one source of the position."""
    if best[role] == CHOSEN or (role == "position" and not strength):
        return strength == best[role]
    if role == "position":  # Beside a lone "Long", a vague title may as well be that of the short column.
        is_alone = best["position"] == MAYBE and not (best["long"] or best["short"])
        return strength > MAYBE or is_alone or bool(best["long"] and best["short"])
    if best["position"] >= SURE and max(best["long"], best["short"]) < SURE:
        return False  # "Bought" and "Sold" beside a position are the day's trades.
    return strength == best[role] and (strength > MAYBE or not best["position"] or bool(best["long"] and best["short"]))
