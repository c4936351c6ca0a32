"""What headings and a sheet's name say of the rows below them, and how long each holds."""

import re
from collections.abc import Sequence, Set

from ..values.dates import MONTH
from ..values.text import fold
from ..vocabulary.titles import role_of
from ..vocabulary.words import known, words_in
from .cells import is_number
from .names import is_expiry
from .words import is_code, is_side, side_in, type_in, type_of

Given = dict[str, str]
TABLE = "table"  # The kind of table.
TOPIC = "topic"  # Words that are not understood. They may name a company.
DOUBTFUL_SIDE = "doubtful_side"  # A side whose heading may have ended.

_QUOTES_OF = re.compile(rf"({MONTH}\.? [0-9]{{4}}) (?:prices|quotes|options|expiry|cours|koersen)\b")
_DAY = re.compile(r"\b[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{2,4}\b")
_LABELLED = ("account", "code", "underlying", "expiry", "lot_size")
_TABLE_KINDS = ("other", "lots", "positions", "trades")
_LONGEST, _MOST_WORDS, _SHORTEST_SIDE = 200, 6, 4


class Outline:
    """A heading holds until another of its kind, or until one that stood above it changes."""

    def __init__(self, codes: Set[str]) -> None:
        self.codes = codes
        self.given: Given = {}  # The outermost heading first.

    def enter(self, facts: Sequence[Given]) -> Given:
        """What holds below this run of headings."""
        new = {role: text for one in facts for role, text in one.items()}
        if not new:
            return self.given
        roles = list(self.given)
        replaced = [n for n, role in enumerate(roles) if role in new or (role == DOUBTFUL_SIDE and "side" in new)]
        outermost = min(replaced, default=len(roles))
        kept = {role: self.given[role] for role in roles[:outermost]}
        strangers = new.keys() - self.given.keys()
        if "side" in kept and strangers & {"account", TOPIC, TABLE}:
            kept[DOUBTFUL_SIDE] = kept.pop("side")
        if TOPIC in strangers:
            kept.pop("code", None)
        # What a heading does not speak of is dropped only where it is likely to change with it.
        lasting = {role: text for role, text in self.given.items() if role in (TABLE, "account") and role not in new}
        self.given = {**kept, **lasting, **new}
        return self.given

    def facts_in(self, cells: Sequence[str]) -> Given:
        """The cells, by role, that a line such as "September 2011", "Account: A100" or "Short positions" stands for."""
        if sum(map(len, cells)) > _LONGEST:
            return {}
        labelled = {role: text for label, text in _pairs(cells) if (role := _role_labelled(label, text)) in _LABELLED}
        if labelled:
            return {role: text for role, text in labelled.items() if role != "expiry" or is_expiry(text)}
        text = " ".join(cells)
        if is_expiry(text):  # A full date by itself may as well be the day of the report.
            return {} if is_number(text) or re.search(r"[0-9]+\W+\w+\W+[0-9]+", text) else {"expiry": text}
        if quotes := _QUOTES_OF.match(fold(text)):
            return {"expiry": quotes[1]}
        kinds, day = _kinds_in(text), _DAY.search(text)
        dated = {"date": day[0]} if day and kinds.get(TABLE) == "positions" else {}
        return {**dated, **self._class_in(text), **kinds}

    def _class_in(self, text: str) -> Given:
        named = self.codes & set(re.findall(r"\w+", text))
        if len(named) == 1:
            expiry = re.search(rf"\b{MONTH}[-. ]*[0-9]{{2,4}}$", fold(text))
            dated = expiry and not re.search(r"[0-9]", text[: expiry.start()].replace(min(named), ""))
            return {"code": min(named), **({"expiry": expiry[0]} if expiry and dated else {})}
        words = [word for word in re.findall(r"[^\W_]+", text) if not _is_plain(word)]
        codes = [word for word in words if is_code(word) and not is_expiry(word) and not re.search("[0-9]{2}", word)]
        codes = list(dict.fromkeys(codes))
        if len(codes) == 1 and (words == codes or f"({codes[0]})" in text or type_in(text)):
            return {TOPIC: codes[0]}
        is_short = words and len(words) < _MOST_WORDS and not named and not re.search("[0-9:]", text)
        return {TOPIC: " ".join(words)} if is_short else {}


def _role_labelled(label: str, text: str) -> str:
    role = role_of(label)[0]
    return "code" if role == "name" and is_code(text) else role


def _pairs(cells: Sequence[str]) -> list[tuple[str, str]]:
    """Labels with their values: in two cells, around a colon, or as in "Account B"."""
    parts = [part.strip() for cell in cells for part in cell.split(":", 1) if part.strip()]
    if len(parts) > 1:
        return list(zip(parts[::2], parts[1::2], strict=False))
    label, _, value = "".join(parts).rpartition(" ")
    is_name = (not value.isalpha() or value.isupper()) and (len(value) == 1 or not _is_plain(value))
    return [(label, value)] if label and is_name else []


def _is_plain(word: str) -> bool:
    """A word that names no company."""
    plain = known("heading.plain", "title.small", "side.long", "side.short", *(f"heading.{k}" for k in _TABLE_KINDS))
    return len(word) < 2 or bool(type_of(word)) or all(plain.issuperset(_parts_of(one)) for one in words_in(word))


def _parts_of(word: str) -> list[str]:
    """ "Stillhalterpositionen" is a side and a kind of table."""
    for n in range(_SHORTEST_SIDE, len(word)) if word not in known("side.long", "side.short") else ():
        if word[:n] in known("side.long", "side.short") and word[n:] in known("heading.positions", "type.option"):
            return [word[:n], word[n:]]
    return [word]


def _kinds_in(text: str) -> Given:
    """The kind of table, the type of instrument and the side."""
    words = [part for word in words_in(text) if not word.isdigit() for part in _parts_of(word)]
    if len(words) > _MOST_WORDS:
        return {}
    kinds = [kind for kind in _TABLE_KINDS if not known(f"heading.{kind}").isdisjoint(words)]
    facts = {TABLE: kinds[0]} if kinds else {}
    sides = {side_in(word) for word in words if word in known("side.long", "side.short") and len(word) > 1}
    if len(sides) == 1 and (kinds or type_in(text) or is_side(text)):
        facts["side"] = "long" if sides == {1} else "short"
    types = {type_of(word) for word in words if len(word) > 1} - {None}
    if (found := type_in(text)) in ("call", "put") and len(text) > 1:
        facts["put_call"] = found or ""
    elif found in ("other", "option", "future") and (types - {"share", "equity"} == {found} or len(words) == 2):
        facts["kind"] = {"other": "warrant"}.get(found or "", found or "")
    return facts
