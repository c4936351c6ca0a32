"""Dates and expiries in English, French, Dutch and German, in words or in digits."""

import re
from datetime import date, timedelta

from .numbers import Unreadable
from .text import fold, trim

FIRST_YEAR, LAST_YEAR = 1970, 2199
_CENTURY_PIVOT = 70
_SERIAL_ZERO = date(1899, 12, 30)
_SERIALS = range(36_526, 54_789)  # The years 2000 to 2049. Other figures of five digits are more likely a mistake.
_NAMES = (
    "january jan janvier janv januari januar",
    "february feb fevrier fevr fev februari febr februar",
    "march mar mars maart mrt maa marz maerz mrz",
    "april apr avril avr",
    "may mai mei",
    "june jun juin juni",
    "july jul juillet juil juill juli",
    "august aug aout aou augustus",
    "september sep sept septembre",
    "october oct octobre oktober okt",
    "november nov novembre",
    "december dec decembre dezember dez",
)
MONTHS = {name: number for number, names in enumerate(_NAMES, 1) for name in names.split()}
MONTH = "(?:" + "|".join(sorted(MONTHS, key=len, reverse=True)) + ")"
_WEEKDAY = (
    r"(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tue|wed|thu|fri|(?:lun|mar|mercre|jeu|vendre|same)di|dimanche"
    r"|(?:maan|dins|woens|donder|vrij|zater|zon)dag)"
)
_ISO = re.compile(r"([0-9]{4})-([0-9]{2})(?:-([0-9]{2}))?")


class AmbiguousDate(Unreadable):
    """Day and month could be either way round."""


def _written(text: str, year: str, month: int | str, day: str | None) -> str:
    full_year = int(year) + (0 if len(year) == 4 else 2000 if int(year) < _CENTURY_PIVOT else 1900)
    try:
        found = date(full_year, int(month), 1 if day is None else int(day))
    except ValueError:
        raise Unreadable("no_such_date", text) from None
    if not FIRST_YEAR <= full_year <= LAST_YEAR:
        raise Unreadable("year_out_of_range", text, first=str(FIRST_YEAR), last=str(LAST_YEAR))
    return found.isoformat()[: 7 if day is None else 10]


def read_iso(value: object, *, day_required: bool) -> str:
    """A date or an expiry of a request."""
    match = _ISO.fullmatch(value) if isinstance(value, str) else None
    if not match or (day_required and not match[3]):
        raise Unreadable("not_iso_date" if day_required else "not_iso_expiry", value)
    return _written(match[0], match[1], match[2], match[3])


def _parts(text: str) -> list[str]:
    """The words and numbers of a date, without weekday, ordinal ending or time of day."""
    bare = re.sub(r"[ t]+[0-9]{1,2}:[0-9]{2}[0-9:.]*\s*(?:[ap]m|z|[-+][0-9:]{2,5})?$", "", fold(text))
    bare = re.sub(rf"^{_WEEKDAY}\b|(?<=[0-9])(?:st|nd|rd|th|er)\b", "", bare)
    return [] if re.search(r"[^a-z0-9 ./,'-]", bare) else re.findall(r"[a-z]+|[0-9]+", bare)


def order_shown(text: str) -> str | None:
    """ "dmy" or "mdy" if a date in digits in this text can only be read one way."""
    match = re.search(r"(?<![0-9./-])([0-9]{1,2})([-/.])([0-9]{1,2})\2(?:[0-9]{4}|[0-9]{2})(?![0-9])", text)
    if not match or (int(match[1]) > 12) == (int(match[3]) > 12):
        return None
    return "dmy" if int(match[1]) > 12 else "mdy"


def read_expiry(text: str, order: str | None = None) -> str:
    """YYYY-MM or YYYY-MM-DD. `order` ("dmy" or "mdy") settles a date such as 05/08/2011."""
    text = trim(text)
    if iso := _ISO.fullmatch(text):
        return _written(text, iso[1], iso[2], iso[3])
    parts = _parts(text) if len(text) <= 60 else []
    if len(parts) == 1 and (compact := re.fullmatch(r"((?:19|20)[0-9]{2})([0-9]{2})([0-9]{2})?", parts[0])):
        return _written(text, compact[1], compact[2], compact[3])
    # M is a month's name, Y four digits, n one or two digits.
    shape = "".join(
        "M" if part in MONTHS else {1: "n", 2: "n", 4: "Y"}.get(len(part), "?") if part.isdigit() else "?"
        for part in parts
    )
    if shape in ("Mnn", "MnY", "nMn", "nMY", "nnn", "nnY", "Mn") and len(parts[-1]) == 1:
        shape = "?"
    match shape, parts:
        case (("Mn" | "MY" | "nY"), [month, year]) | (("YM" | "Yn"), [year, month]):
            return _written(text, year, MONTHS.get(month, month), None)
        case (
            (("nMn" | "nMY"), [day, month, year])
            | (("Mnn" | "MnY"), [month, day, year])
            | (("Ynn" | "YMn"), [year, month, day])
        ):
            return _written(text, year, MONTHS.get(month, month), day)
        case "nn", [month, year] if int(month) <= 12 < int(year) and re.search("[-/]", text):
            return _written(text, year, month, None)
        case (("nnn" | "nnY"), [first, second, year]):
            shown = order_shown(f"{first}/{second}/{year}")
            if not (shown or order) and int(first) != int(second) and 0 < int(first) <= 12 and int(second):
                raise AmbiguousDate("ambiguous_date", text)
            day, month = (second, first) if (shown or order) == "mdy" else (first, second)
            return _written(text, year, month, day)
    raise Unreadable("not_an_expiry", text)


def read_date(text: str, order: str | None = None) -> date:
    """A full date."""
    try:
        written = read_expiry(text, order)
    except Unreadable as error:
        if error.code != "not_an_expiry":
            raise
        written = ""
    if len(written) < len("YYYY-MM-DD"):
        raise Unreadable("not_a_date", text)
    return date.fromisoformat(written)


def read_serial(text: str) -> str | None:
    """YYYY-MM-DD for a spreadsheet's count of days, such as 40802. None for any other text."""
    match = re.fullmatch(r"([0-9]{5})(?:[.,](?:0+|[0-9]{3,}))?", text)  # A fraction is the time of day.
    return (_SERIAL_ZERO + timedelta(int(match[1]))).isoformat() if match and int(match[1]) in _SERIALS else None
