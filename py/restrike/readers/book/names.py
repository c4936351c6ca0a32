"""Series as brokers name them: TLN C26.00 19AUG11, TLN P SEP 2011 30, TL6 FUT SEP11, TLN 110916C00030000."""

import re
from functools import lru_cache
from typing import NamedTuple

from ..tables.sheet import Stored
from ..values.dates import MONTHS, AmbiguousDate, read_expiry
from ..values.numbers import CURRENCY, Unreadable
from ..values.text import fold
from ..vocabulary.words import words_in
from .words import type_of

DATED = "dated"  # The type of a name with only a code and an expiry: a future, unless its row has a strike.
_CODE = r"(?P<code>[A-Z0-9]{1,6}?)"
_STRIKE = r"(?P<strike>[0-9]{1,6}(?:\.[0-9]{1,6})?)"
_TYPE = "(?P<type>[CP])"
_MONTH_LETTERS = "FGHJKMNQUVXZ"
_MONTH_NAMES = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_MONTH_CODE = re.compile(rf"(?<= )[{_MONTH_LETTERS}][0-9]{{2}}(?= |$)")
BLOOMBERG = re.compile(
    rf"{_CODE} +[A-Z][A-Z0-9] +(?P<month>[0-9]{{1,2}})/(?:(?P<day>[0-9]{{1,2}})/)?(?P<year>[0-9]{{2}}|20[0-9]{{2}})"
    rf" +{_TYPE} ?{_STRIKE}(?: +(?i:equity|index))?$"
)
_YYMMDD = r"(?P<year>[0-9]{2})(?P<month>[01][0-9])(?P<day>[0-3][0-9])"
_SCHEMES = (
    re.compile(rf"(?:O:)?{_CODE} *{_YYMMDD}{_TYPE}(?P<strike>[0-9]{{5}})(?P<thousandths>[0-9]{{3}})"),  # The OCC's.
    re.compile(rf"[-.]?{_CODE} ?{_YYMMDD}{_TYPE}(?P<strike>[0-9]{{1,4}}(?:\.[0-9]{{1,4}})?)"),  # Its short form.
    re.compile(  # Saxo's: TLN/16U11C30:xbru.
        rf"{_CODE}/(?P<day>[0-9]{{2}})(?P<month>[{_MONTH_LETTERS}])(?P<year>[0-9]{{2}}){_TYPE}{_STRIKE}(?::[a-z]{{4}})?"
    ),
    BLOOMBERG,
)
ISIN = re.compile(r"[A-Z]{2}[A-Z0-9]{9}[0-9]")
_EURONEXT_LINK = re.compile(r"Class_symbol=([A-Z0-9]{1,6})\b")
_NUMBER = re.compile(r"[0-9][0-9.,]*")
_JOINED = re.compile(r"(?i)(call|put|[cp])([0-9][0-9.,]*)|([0-9][0-9.,]*)(call|put|[cp])")
_DIGIT_FIRST = re.compile(r"[0-9]{1,2}[A-Z][A-Z0-9]{0,3}")
_TRADING_CLASS = re.compile(r"^[A-Za-z][\w .&-]{0,40}\(([A-Z0-9]{2,5})\)(?= )")  # TNET (TLN) Sep16'11 30 Call.
_ASIDES = re.compile(rf"(?i)(?<![a-z0-9]){CURRENCY}(?![0-9] )|(?<=[0-9]){CURRENCY}|@[a-z]*|\([a-z ]*\)")
_LONGEST, _LONGEST_LINK, _MOST_WORDS = 120, 1000, 12


class Name(NamedTuple):
    """The parts of a name, as text: the file's decimal mark and date order are applied later."""

    code: str
    type: str
    strike: str
    expiry: str


@lru_cache(maxsize=4096)
def is_expiry(text: str) -> bool:
    """Whether the text reads as an expiry, in either order of day and month."""
    try:
        read_expiry(text)
    except Unreadable as error:
        return isinstance(error, AmbiguousDate)
    return True


def read_name(text: str) -> Name | None:
    """None unless the text is an option or a future that can be read in just one way."""
    if len(text) > _LONGEST or "=" in text:
        link = _EURONEXT_LINK.search(text[:_LONGEST_LINK])
        return Name(link[1], "", "", "") if link else None
    for scheme in _SCHEMES:
        if match := scheme.fullmatch(text):
            return _in_scheme(match.groupdict())
    if not re.search("[0-9]", text) and "fut" not in text.lower():
        return None
    text = _MONTH_CODE.sub(lambda code: with_month_named(code[0]), text)
    words = _ASIDES.sub(" ", _TRADING_CLASS.sub(r"\1", text) if "(" in text else text).replace("_", " ").split()
    if len(words) == 1 and _may_be_code(words[0].partition("-")[0]):
        words = re.findall(r"[^-/]+", words[0])
    return _in_words(words) if 1 < len(words) <= _MOST_WORDS else None


def with_month_named(expiry: str) -> str:
    """ "SEP11" for "U11", which is how futures markets write it. Any other text stays as it is."""
    if not re.fullmatch(f"[{_MONTH_LETTERS}][0-9]{{2}}", expiry):
        return expiry
    return _MONTH_NAMES[_MONTH_LETTERS.index(expiry[0])] + expiry[1:]


def _in_scheme(parts: dict[str, str]) -> Name:
    month = parts["month"] if parts["month"].isdigit() else str(_MONTH_LETTERS.index(parts["month"]) + 1)
    expiry = f"20{parts['year'][-2:]}{month:0>2}" + (f"{parts['day']:0>2}" if parts["day"] else "")
    strike = f"{int(parts['strike'])}.{parts['thousandths']}0" if "thousandths" in parts else parts["strike"]
    ambiguous = len(strike.partition(".")[2]) == 3  # A scheme's point is a decimal mark, whatever the file's is.
    return Name(parts["code"], type_of(parts["type"]) or "", Stored(strike) if ambiguous else strike, expiry)


def _may_be_code(word: str) -> bool:
    return word[:1].isalpha() or bool(_DIGIT_FIRST.fullmatch(word) and not _JOINED.fullmatch(word))


def _in_words(words: list[str]) -> Name | None:
    code: list[str] = []
    rest: list[str] = []  # The strike and the expiry's words, with "" where another word stands between them.
    types, attached = set(), None
    for index, word in enumerate(words):
        joined = _JOINED.fullmatch(word) if code else None
        named = type_of(word) if word[0].isalpha() else None
        if joined:
            types.add(type_of(joined[1] or joined[4]))
            attached = len(rest) + 1
            rest += ["", joined[2] or joined[3], ""]
        elif named in ("call", "put", "future", "option") and (index or len(word) > 1 or _may_be_code(words[1])):
            types.add(named)
            rest.append("")
        elif _may_be_code(word) and not any(rest) and not (code and _starts_date(word)):
            code.append(word)
        elif word != "-":
            rest.append(word.rstrip(","))
    is_option = "option" in types
    types.discard("option")
    if len(types) > 1:
        return None
    if types & {"call", "put"}:
        return _option(" ".join(code), types.pop() or "", rest, attached)
    expiry = _expiry_in(rest)
    # Without the word "future", anything between the code and the expiry may be a mistyped option.
    if expiry is None or not (types or (expiry and len(code) == 1)) or (types and is_option):
        return None
    return Name(" ".join(code), "future" if types else "option" if is_option else DATED, "", expiry)


def _starts_date(word: str) -> bool:
    return word[0].isdigit() or fold(word).rstrip(".,") in MONTHS or is_expiry(word)


def _option(code: str, put_call: str, rest: list[str], attached: int | None) -> Name | None:
    if rest[-1] in ("M", "W") and not rest[0]:  # Interactive Brokers' mark for monthly and weekly series at Eurex.
        rest = rest[:-1]
    found = [
        Name(code, put_call, word, expiry)
        for index, word in enumerate(rest)
        if attached in (None, index) and _NUMBER.fullmatch(word)
        if (expiry := _expiry_in([*rest[:index], "", *rest[index + 1 :]])) is not None
    ]
    return found[0] if len(found) == 1 else None


def _expiry_in(words: list[str]) -> str | None:
    """The expiry that these words make up, if they stand together; "" if there are none."""
    text = " ".join(words).strip()
    return text if not text or ("  " not in text and is_expiry(text)) else None


def may_be_in_cents(text: str, name: Name) -> bool:
    """Eurex puts the type first, and leaves the decimal mark out of the strike: C TLN SEP11 3000."""
    return text[:2] in ("C ", "P ") and name.strike.isdigit() and len(name.strike) > 2


def is_other_instrument(text: str) -> bool:
    """Whether a name has a word such as "warrant" or "turbo"."""
    return any(type_of(word) == "other" for word in words_in(text[:_LONGEST]))


def subject_of(text: str) -> str:
    """What a name that could not be read starts with, in upper case: a class or a company, if anything."""
    found: list[str] = []
    for word in re.findall(r"[^\W_]+", text[:_LONGEST]):
        if not (type_of(word) or fold(word) in MONTHS or is_expiry(word)) and _may_be_code(word):
            found.append(word.upper())
        elif found:
            break
    return " ".join(found)
