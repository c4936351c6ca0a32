"""The one reader of figures as people write them: 32.40, 32,40, € 32,40, 1 250,00, 1,250.00, (5), 5-."""

import re
from decimal import Decimal

from ...core.exact import MAX_PLACES, MAX_WHOLE_DIGITS
from ...records.quoting import quoted
from .text import trim

CURRENCY = r"(?:[€$£]|(?:euros?|eur|usd|gbp|gbx|chf|nok|sek|dkk)(?![a-z]))"
_LONGEST = 60
_PLAIN = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")
_SHORT = re.compile(r"-?[0-9]{1,12}(?:[.,][0-9]{1,2})?")
_CURRENCY = re.compile(CURRENCY, re.IGNORECASE)
_SIGNED = re.compile(r"(\()?\s*([-+])?\s*([0-9.,][0-9.,' ]*?)\s*([-+])?\s*(\))?")
_SPELLINGS = str.maketrans({**dict.fromkeys("−–—‐‑", "-"), **dict.fromkeys("\xa0\u202f\u2009\u2007", " "), "’": "'"})
_WITH_MARK = {
    mark: re.compile(rf"([0-9]*|[1-9][0-9]{{0,2}}([{other}' ])[0-9]{{3}}(?:\2[0-9]{{3}})*)(?:[{mark}]([0-9]*))?")
    for mark, other in (".,", ",.")
}


class Unreadable(ValueError):
    """A value that cannot be used: an error's code, and the values of its message."""

    def __init__(self, code: str, text: object, **values: object) -> None:
        super().__init__(code)
        self.code = code
        self.values = {"value": quoted(text), **values}


def within_limits(value: Decimal, text: object) -> Decimal:
    """The figure, if it is finite and no longer than a real one can be."""
    if not value.is_finite():
        raise Unreadable("not_a_number", text)
    if value.adjusted() >= MAX_WHOLE_DIGITS or int(value.as_tuple().exponent) < -MAX_PLACES:
        raise _too_long(text)
    return value or value.copy_abs()


def _too_long(text: object) -> Unreadable:
    return Unreadable("too_long", text, digits=MAX_WHOLE_DIGITS, places=MAX_PLACES)


def read_plain(value: object) -> Decimal:
    """A figure of a request: a plain decimal string, or a number. A float is read as the digits that it prints."""
    if isinstance(value, str):
        if len(value) > _LONGEST:
            raise _too_long(value)
        if not _PLAIN.fullmatch(value.strip()):
            raise Unreadable("not_plain", value)
        return within_limits(Decimal(value), value)
    if isinstance(value, bool) or not isinstance(value, int | float | Decimal):
        raise Unreadable("not_plain", value)
    if isinstance(value, int) and abs(value) >= 10**_LONGEST:
        raise _too_long("…")
    return within_limits(Decimal(str(value)), value)


def readings(text: str) -> dict[str, Decimal]:
    """What the text means with a point and with a comma as the decimal mark. A mark that cannot be one is absent."""
    if _SHORT.fullmatch(text):  # Most cells of a book.
        value = Decimal(text.replace(",", "."))
        value = value or value.copy_abs()
        return {".": value} if "." in text else {",": value} if "," in text else {".": value, ",": value}
    text = trim(text)
    if len(text) > _LONGEST:
        raise _too_long(text)
    # "30,-" is the Dutch way to write a whole amount.
    bare = re.sub(r"(?<=[0-9]),-{1,2}$", "", _CURRENCY.sub("", text.translate(_SPELLINGS), 1).strip())
    match = _SIGNED.fullmatch(bare.removeprefix("'"))
    if not match or _currency_inside(text):
        raise Unreadable("not_a_number", text)
    opened, before, digits, after, closed = match.groups()
    signs = [sign for sign in (opened, before, after) if sign]
    if bool(opened) != bool(closed) or len(signs) > 1:
        raise Unreadable("not_a_number", text)
    found = {}
    for mark, pattern in _WITH_MARK.items():
        if (parts := pattern.fullmatch(digits)) and (parts[1] or parts[3]):
            whole, sign = re.sub(r"[^0-9]", "", parts[1]), "-" if signs and signs != ["+"] else ""
            found[mark] = within_limits(Decimal(f"{sign}{whole}.{parts[3] or ''}"), text)
    if not found:
        raise Unreadable("not_a_number", text)
    return found


def _currency_inside(text: str) -> bool:
    """32€40 is not 3240."""
    sign = _CURRENCY.search(text)
    return bool(sign and re.search("[0-9]", text[: sign.start()]) and re.search("[0-9]", text[sign.end() :]))


class Ambiguous(Unreadable):
    """A lone separator before exactly three digits: a decimal mark, or a thousands mark."""

    def __init__(self, text: str, found: dict[str, Decimal]) -> None:
        self.small, self.large = sorted(found.values(), key=Decimal.copy_abs)
        super().__init__("ambiguous_number", text)


def read_number(text: str, mark: str | None) -> Decimal:
    """A figure from a source whose decimal mark is `mark`, or unknown."""
    found = readings(text)
    if mark in found:
        return found[mark]
    if len(set(found.values())) > 1:
        raise Ambiguous(text, found)
    return next(iter(found.values()))


def read_typed(text: str, own_mark: str) -> Decimal:
    """A typed figure. The language's own mark is trusted as a decimal mark, but the other never as a thousands mark."""
    return read_number(text, own_mark if own_mark in text else None)


def read_typed_count(text: str, own_mark: str) -> Decimal:
    """A typed number of contracts or shares: "1,200" can only be 1200, and "1.000" is in doubt in any language."""
    found = readings(text)
    whole = {value for value in found.values() if value == int(value)}
    if len(whole) > 1:
        raise Ambiguous(text, {mark: Decimal(int(value)) for mark, value in found.items()})
    return whole.pop() if whole and own_mark not in text else read_typed(text, own_mark)


def check_figure(value: Decimal, *, zero_allowed: bool = False) -> Decimal:
    """A price, amount or number of shares."""
    if value < 0 or not (value or zero_allowed):
        raise Unreadable("negative" if zero_allowed else "not_positive", value)
    return value


def check_whole(value: Decimal) -> int:
    """A position or another count."""
    whole = int(value)
    if whole != value:
        raise Unreadable("not_whole", value)
    return whole
