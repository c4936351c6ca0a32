"""What a column's title says that it holds."""

import re
from functools import cache, lru_cache

from ..values.dates import MONTH
from ..values.numbers import CURRENCY
from ..values.text import fold
from .words import known, listings, words_in

IGNORED = "ignored"
POSITIONS = ("position", "long", "short")
INPUT_FIGURES = (
    *("strike", *POSITIONS, "settlement_price", "next_settlement_price", "lot_size"),
    *("volatility_percent", "published_value"),
)
OWN_FIGURES = (
    *("adjusted_strike", "reference_price", "adjusted_lot_size", "kept_lot", "new_lot"),
    *("equalisation", "variation_margin", "cash"),
)
LABELS = (
    *("account", "code", "name", "underlying", "main_code", "expiry", "year", "put_call", "kind", "side"),
    *("level", "date"),
)
ROLES = (IGNORED, *LABELS, *INPUT_FIGURES, *OWN_FIGURES)
SHORT_IF = "short:"  # "short:Writer" is the role of a column in which that word marks the short positions.
SKIP_IF = "skip:"  # And "skip:Y" that of one in which it marks the rows that do not count.
WITH_WORD = (SHORT_IF, SKIP_IF)

# A SURE title can mean nothing else. A MAYBE title counts only where the cells fit and no better one is present.
MAYBE, LIKELY, SURE = 1, 2, 3
_STRENGTHS = {"maybe": MAYBE, "likely": LIKELY, "sure": SURE}
_UNKNOWN = (IGNORED, 0)
_AFTER = {"strike": "adjusted_strike", "lot_size": "adjusted_lot_size", "settlement_price": "reference_price"}
_BY_KEYWORD = ("long", "short", "position", "strike", "expiry", "account", "underlying")
_NOISE = re.compile(rf"(?<![a-z])(?:{CURRENCY}|(?:[0-9]{{1,2}} )?\b{MONTH}\b\.? ?[0-9]+|[0-9]+[-/.][-/.0-9]+)")
_LONGEST, _FEWEST_LETTERS = 80, 2
_SHORTEST_NEAR = 4


@cache
def _titles() -> dict[str, tuple[str, int]]:
    """Each title as it is written, and without its small words."""
    titles = {}
    for meaning, listed in listings().items():
        role, _, tier = meaning.removeprefix("title.").partition(".")
        if tier in _STRENGTHS:
            for words in map(words_in, filter(None, listed.split(","))):
                titles["".join(words)] = role, _STRENGTHS[tier]
                if len(bare := _without(words, "title.small")) > 1:
                    titles.setdefault("".join(bare), (role, _STRENGTHS[tier]))
    return titles


def _without(words: list[str], *meanings: str) -> list[str]:
    return [word for word in words if word not in known(*meanings)]


def _look_up(words: list[str]) -> tuple[str, int] | None:
    if found := _titles().get("".join(words)):
        return found
    role, strength = _titles().get("".join(_without(words, "title.small", "title.adjusted", "title.next")), _UNKNOWN)
    if not strength:
        return _with_side(words)
    if not known("title.next").isdisjoint(words):
        return ("next_settlement_price", strength) if role == "settlement_price" else _UNKNOWN
    if not known("title.adjusted").isdisjoint(words) and role not in OWN_FIGURES:
        return (_AFTER[role], strength) if role in _AFTER else _UNKNOWN
    return role, strength


def _with_side(words: list[str]) -> tuple[str, int] | None:
    """ "Pos. courte" and "Quantity sold": a title of positions, and a word for their side."""
    for role, meanings in (("long", ("side.long", "side.buy")), ("short", ("side.short", "side.sell"))):
        sided = [word for word in words if len(word) > 2 and word in known(*meanings)]
        rest = _without([word for word in words if word not in sided], "title.small")
        if sided and _titles().get("".join(rest), _UNKNOWN) in (("position", LIKELY), ("position", SURE)):
            return role, LIKELY
    return None


def is_known(title: str) -> bool:
    """Whether every word of it is accounted for. "Strike (cents)" has a role, but is not known."""
    return _look_up(words_of(title)) is not None or _look_up(words_of(title.rpartition(".")[2])) is not None


def _by_keyword(title: str) -> tuple[str, int]:
    """ "Position at day end" has one word that tells, and none that speaks against it."""
    if is_unused(title):
        return _UNKNOWN
    roles = {role for role, strength in (_titles().get(word, _UNKNOWN) for word in words_of(title)) if strength > MAYBE}
    if roles & {"long", "short"}:
        roles.discard("position")
    return (roles.pop(), MAYBE) if len(roles) == 1 and roles <= {*_BY_KEYWORD} else _UNKNOWN


def words_of(title: str) -> list[str]:
    """Without currencies and dates, and with "putCall" as two words."""
    return words_in(_NOISE.sub(" ", fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title[:_LONGEST]))))


@lru_cache(maxsize=4096)
def role_of(title: str) -> tuple[str, int]:
    """A title's role and its strength, which is 0 for a title that gives none."""
    if len(title) > _LONGEST or sum(map(str.isalpha, title)) < _FEWEST_LETTERS:
        return _UNKNOWN
    if found := _look_up(words_of(title)):
        return found
    aside = " ".join(re.findall(r"[(\[](.*?)[)\]]", title))
    if aside and not is_qualified(aside) and (found := _look_up(words_of(re.sub(r"[(\[].*?[)\]]", " ", title)))):
        return found
    parent, _, key = title.rpartition(".")  # A nested record's "contract.symbol".
    if parent and role_of(parent)[0] == "name":
        return role_of(key)
    return _by_keyword(title)


def is_qualified(title: str) -> bool:
    """Whether it has a word that changes what the rest of a title means, as in "Position (previous)"."""
    changing = known("title.earlier", "title.adjusted", "title.next", "side.long", "side.short")
    words = {word for word in words_of(title) if len(word) > 1}
    return not changing.isdisjoint(words) and not (words & known("side.long") and words & known("side.short"))


def is_unused(title: str) -> bool:
    """Whether the title is known to name something that no calculation needs: a bid, a fee, yesterday's position."""
    unused = known("title.unused", "title.quote", "title.volume", "title.earlier", "title.adjusted", "title.next")
    whole = ("title.trade", "title.time", "title.close", "title.market_value", "title.own_export")
    return not unused.isdisjoint(words_of(title)) or means(title, *whole)


def means(title: str, *meanings: str) -> bool:
    """Whether the whole title is an entry with one of these meanings."""
    words = words_of(title)
    return not known(*meanings).isdisjoint(("".join(words), "".join(_without(words, "title.small"))))


def _slips(title: str) -> set[str]:
    return {title, *(title[:n] + title[n + 1 :] for n in range(len(title)))}


@cache
def _roles_by_slip() -> dict[str, str]:
    sound = [(title, role) for title, (role, strength) in _titles().items() if strength > MAYBE]
    return {slip: role for title, role in sound if len(title) >= _SHORTEST_NEAR for slip in _slips(title)}


def role_near(title: str) -> str | None:
    """The role of a title that is one slip of the keyboard away, or that this one is the start of."""
    text = "".join(words_of(title))
    if len(text) < _SHORTEST_NEAR - 1:
        return None
    slipped = (_roles_by_slip().get(slip) for slip in sorted(_slips(text), key=lambda one: (-len(one), one)))
    cut_short = (role for full, (role, strength) in _titles().items() if strength == SURE and full.startswith(text))
    return next(filter(None, slipped), None) or next(cut_short, None)


def side_of(title: str) -> tuple[str, str] | None:
    """ "Call settlement" and "c_settl" as "call" and the rest: a column of one side of an option chain."""
    if key := re.fullmatch(r"(?i)([cp])_(\w+)", title):
        return "call" if key[1] in "cC" else "put", key[2]
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title[:_LONGEST])
    sides = re.findall(r"(?i)(?<![a-z])(call|put)s?(?![a-z])", spaced)
    return (sides[0].lower(), re.sub(r"(?i)(call|put)s?", "", spaced).strip(" _.")) if len(sides) == 1 else None
