"""The values of a language's figures. A number and its unit become one token: a "sum" or a "percentage"."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from ...core.exact import EXACT, plain
from ..values.dates import read_date
from ..values.numbers import Unreadable, readings
from .tokens import CURRENCIES, Run, Token

_SHOWS_ITS_MARK = re.compile(r"[0-9]+([.,])(?:[0-9]{1,2}|[0-9]{4,})")
_UNITS = (*CURRENCIES, "cents", "million", "percent")
_SHIFTS = {("GBP", "GBX"): 2, ("GBX", "GBP"): -2}
_COUNTED = ("share", "right", *_UNITS)
_SPELLED = frozenset({"number", "spelled"})
_LONGEST_DESCRIPTION = 8


def valued(tokens: Sequence[Token], lang: str, text: str) -> list[Token]:
    """Where the decimal mark is in doubt a token has two values, the smaller first."""
    marks = {shown[1] for token in tokens if (shown := _SHOWS_ITS_MARK.fullmatch(token.written))}
    mark = marks.pop() if len(marks) == 1 else "." if lang == "en" and not marks else None
    return list(_with_units(Run([_with_value(token, mark) for token in _with_spelled(Run(tokens), text)]), text))


def _with_spelled(run: Run, text: str) -> Iterator[Token]:
    """Number words that count shares or money become numbers. Several in a row get no value, and are asked about."""
    at = 0
    while at < len(run.tokens):
        token, end = run[at], at + 1
        if (value := _spelled(token)) and not token.means("article", "cents"):
            while _spelled(run[end + run[end].means("-")]) and not run[end].means("article", "cents"):
                end += 1 + run[end].means("-")
            repeats = run[end].means("(") and run[end + 1].written == value and run[end + 2].means(")")
            if _counts(run, at, end := end + 3 * repeats):
                values = (value,) if repeats or end == at + 1 else ()
                last = run[end - 1].end
                token = Token(token.start, last, text[token.start : last], _SPELLED, token.starts_line, values)
            else:
                token, end = token._replace(tags=token.tags - {value} if value != "1" else token.tags), at + 1
        yield token
        at = end


def _spelled(token: Token) -> str | None:
    return next((tag for tag in token.tags if tag.isdigit()), None) if token.means("word") else None


def _counts(run: Run, first: int, end: int) -> bool:
    """As in "three new Havik shares", "ten cents", or either side of "three-for-one"."""
    noun = end
    while noun < end + _LONGEST_DESCRIPTION and not run[noun].means(*_COUNTED):
        if not (
            run[noun].means("new", "old", "additional", "ordinary", "legal_form", "-", ".") or run[noun].is_capitalised
        ):
            break
        noun += 1
    after, before = run.past(end, "-"), first - 1 - run[first - 1].means("-", "each")
    leads = run[after].means("for", "into") and _is_count(run[run.past(after + 1, "-", "each")])
    follows = run[before].means("for", "into") and any(_is_count(run[at]) for at in range(before - 6, before))
    return run[noun].means(*_COUNTED) or leads or follows


def _is_count(token: Token) -> bool:
    return token.means("number") or bool(_spelled(token))


def in_currency(tokens: Sequence[Token], currency: str) -> list[Token]:
    """Pounds become pence where the close is in pence, and the other way round."""

    def converted(token: Token) -> Token:
        shift = _SHIFTS[token.unit or "", currency]
        return token._replace(
            unit=currency, values=tuple(plain(Decimal(one).scaleb(shift, EXACT)) for one in token.values)
        )

    return [converted(token) if (token.unit, currency) in _SHIFTS else token for token in tokens]


def is_year(token: Token) -> bool:
    """By its shape alone."""
    return token.means("number") and len(token.written) == 4 and token.written.startswith(("19", "20"))


def count_of(token: Token) -> tuple[str, ...]:
    """As a number of shares, "10,500" is what the text's decimal mark makes it. As a price it is asked about."""
    return token.values[-1:] if token.means("thousands") else token.values


def _with_value(token: Token, mark: str | None) -> Token:
    if token.means("word", "sign", "spelled"):
        return token
    try:
        if token.means("date"):
            return token._replace(values=(read_date(" ".join(token.written.split()), "dmy").isoformat(),))
        found = readings(token.written) if token.means("number") else {}
    except Unreadable:
        return token
    values = sorted(set(found.values()))
    if len(values) > 1 and mark:
        if mark in token.written:
            values = [found[mark]]
        else:
            token = token._replace(tags=token.tags | {"thousands"})
    return token._replace(values=tuple(map(plain, values)))


def _with_units(run: Run, text: str) -> Iterator[Token]:
    at = 0
    while at < len(run.tokens):
        number = _number_of_sum(run, at)
        last = at if number is None else _last_unit(run, at, number)
        yield run[at] if number is None or last == at else _joined(run.tokens[at : last + 1], run[number], text)
        at = last + 1


def _number_of_sum(run: Run, at: int) -> int | None:
    if run[at].means("GBX") and len(run[at].written) == 1:  # A "p" only follows its figure.
        return None
    number = run.past(at, *CURRENCIES, most=2)
    return number if run[number].means("number") else None


def _last_unit(run: Run, first: int, number: int) -> int:
    last = number
    while last < number + 2 and run[last + 1].means(*_UNITS):
        unit = run[last + 1]
        is_letter = len(unit.written) == 1 and unit.means("word")
        has_its_own = run[last + 2].means("number") and (run[number].written.isdigit() or unit.starts_line)
        if (is_letter and unit.start > run[last].end) or (unit.means(*CURRENCIES) and (first < number or has_its_own)):
            break
        last += 1
    return last


def _joined(parts: Sequence[Token], number: Token, text: str) -> Token:
    tags = frozenset().union(*(part.tags for part in parts))
    values = number.values
    if "cents" in tags:
        values = tuple(plain(Decimal(value).scaleb(-2, EXACT)) for value in values)
    unit = next((name for name in CURRENCIES if name in tags), None)
    if unit == "GBP" and "GBp" in (part.written for part in parts):
        unit = "GBX"
    shape = {"percentage"} if "percent" in tags else {"sum"} | (tags & {"million"})
    start, end = parts[0].start, parts[-1].end
    return Token(start, end, text[start:end], frozenset(shape), parts[0].starts_line, values, unit)
