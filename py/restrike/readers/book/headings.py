"""What a heading or a sheet's name says of the rows below it."""

import re
from collections.abc import Sequence, Set

from ..values.dates import MONTH
from ..values.text import fold
from ..vocabulary.titles import role_of
from .cells import type_of
from .columns import is_number
from .names import is_expiry

_QUOTES_OF = re.compile(rf"({MONTH}\.? [0-9]{{4}}) (?:prices|quotes|options|expiry|cours|koersen)\b")
_SIDE = re.compile(r"(long|short)s?(?: ?(?:positions?|posities?))?:?|positions? (acheteu|vendeu|longue|courte)[a-z]*:?")
_CODE = re.compile(r"[A-Z0-9]{2,5}")


def given_by(titles: Sequence[str], before: dict[str, str]) -> dict[str, str]:
    """The cells, by role, that headings such as "September 2011", "Puts" and "Short positions" stand for."""
    given = dict(before)
    for title in titles:
        label, _, value = (part.strip() for part in title.rpartition(":"))
        if is_expiry(value) and not is_number(value) and (not label or role_of(label)[0] == "expiry"):
            # A full date by itself may as well be the day of the report.
            if label or not re.search(r"[0-9]+\W+\w+\W+[0-9]+", value):
                given["expiry"] = value
        elif quotes := _QUOTES_OF.match(fold(title)):
            given["expiry"] = quotes[1]
        elif side := _SIDE.fullmatch(fold(title)):
            given["side"] = "long" if (side[1] or side[2]) in ("long", "acheteu", "longue") else "short"
        elif type_of(title) in ("call", "put"):
            given["put_call"] = title
    return given


def classes_named(headings: Sequence[Sequence[str]], known: Set[str]) -> list[str]:
    """Each table's class, or "". A word such as "KBC" counts as one only where the tables differ in it."""
    found = [next(filter(None, map(_class_in, titles)), "") for titles in headings]
    named = set(found) - {""}
    return found if len(named) > 1 and (named & known or not known) else [""] * len(found)


def _class_in(title: str) -> str:
    label, _, value = (part.strip() for part in title.rpartition(":"))
    is_code = _CODE.fullmatch(value) and not (value.isdigit() or type_of(value) or is_expiry(value))
    return value if is_code and value not in ("LONG", "SHORT") and (not label or role_of(label)[0] == "code") else ""
