"""The request format (docs/request.md) to a `Request`, with every problem reported at once."""

import gc
import json
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal, InvalidOperation
from functools import lru_cache, partial
from typing import TypeVar

from ...core.events import EVENTS, Component, Dividend, Event, Field
from ...core.methods import method_named
from ...core.model import KINDS, STANDARD_LOT, STYLES, Contract, Request, Series
from ...core.notes import MOST_PROBLEMS, Phrase, Problem, Refusal, refusal
from ...core.rulebooks import DEFAULT_RULES, LOT_TREATMENTS, RULEBOOKS
from ...records.quoting import quoted
from ...records.terms import Terms
from ...version import FORMAT_VERSION
from ..values.dates import read_iso
from ..values.numbers import Unreadable, check_figure, check_whole, read_plain
from ..values.text import MEGABYTE, check_size, decode

MAX_BYTES = 60 * MEGABYTE
MAX_CONTRACTS = 200
MAX_LISTED = 120  # Components or dividends: thirty years of quarters.
MAX_DECIMALS = 12
MAX_CODE_LENGTH = 80

REQUEST_KEYS = ("version", "rules", "effective_date", "event", "overrides", "contracts")
OVERRIDE_KEYS = ("ratio_decimals", "lot_treatment")
LISTED_KEYS = {"components": ("name", "price", "shares", "per"), "dividends": Dividend._fields}
SERIES_KEYS = {
    "option": tuple(key for key in Series._fields if key != "next_settlement_price"),
    "future": ("expiry", "settlement_price", "next_settlement_price", "position", "account", "published_value"),
}

T = TypeVar("T")
S = TypeVar("S", bound=str)


def load_json(data: bytes) -> object:
    """A request file's content, with numbers read exactly."""
    check_size(data, MAX_BYTES, "request")
    text = decode(data, "request")
    number = lru_cache(maxsize=100_000)(Decimal)  # Millions of short numbers would fill the memory.
    collecting = gc.isenabled()
    gc.disable()  # JSON has no cycles, and looking for them would take most of the time.
    try:
        return json.loads(text, parse_float=number, parse_int=number, parse_constant=number, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        raise refusal("request", "not_json", line=str(error.lineno), column=str(error.colno)) from None
    except (RecursionError, InvalidOperation):
        raise refusal("request", "not_a_request") from None
    finally:
        if collecting:
            gc.enable()


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found = dict(pairs)
    if len(found) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise refusal("request", "duplicate_key", key=quoted(key))
            seen.add(key)
    return found


def _positive(value: object) -> Decimal:
    return check_figure(read_plain(value))


def _not_negative(value: object) -> Decimal:
    return check_figure(read_plain(value), zero_allowed=True)


def _whole(value: object) -> int:
    return check_whole(read_plain(value))


def _places(value: object) -> int:
    if not 0 <= (places := _whole(value)) <= MAX_DECIMALS:
        raise Unreadable("places_out_of_range", value, most=MAX_DECIMALS)
    return places


def _version(value: object) -> int:
    if _whole(value) != FORMAT_VERSION:
        raise Unreadable("unknown_version", value, version=FORMAT_VERSION)
    return FORMAT_VERSION


def _code(value: object) -> str | None:
    if not isinstance(value, str) or len(value) > MAX_CODE_LENGTH or not value.strip().isprintable():
        raise Unreadable("not_a_code", value, most=MAX_CODE_LENGTH)
    return value.strip() or None


def _name(value: object) -> str:
    if (name := _code(value)) is None:
        raise Unreadable("missing", value)
    return name


def _day(value: object) -> date:
    return date.fromisoformat(read_iso(value, day_required=True))


def _one_of(options: Collection[S]) -> Callable[[object], S]:
    def read(value: object) -> S:
        for option in options:
            if option == value:
                return option
        raise Unreadable("not_an_option", value, options=", ".join(options))

    return read


_PUT_CALL = _one_of(("call", "put"))
_EXPIRY = partial(read_iso, day_required=False)


class _Object:
    """One JSON object at `path`. Reading a key adds to the shared list of problems instead of raising."""

    def __init__(self, data: object, path: str, problems: list[Problem]) -> None:
        self.path, self.problems = path, problems
        self.valid = isinstance(data, Mapping)
        self.data: Mapping[object, object] = data if isinstance(data, Mapping) else {}
        if not self.valid:
            problems.append(Problem(path or "request", "not_an_object"))

    def at(self, key: str) -> str:
        return f"{self.path}.{key}" if self.path else key

    def report(self, key: str, code: str, **values: object) -> None:
        self.problems.append(Problem(self.at(key), code, values))

    def allow(self, keys: Collection[str]) -> None:
        for key in self.data:
            if key not in keys and len(self.problems) <= MOST_PROBLEMS:
                self.report(quoted(key), "unknown_key", value=quoted(key), options=", ".join(keys))

    def get(self, key: str, read: Callable[[object], T], *, required: bool = False) -> T | None:
        value = self.data.get(key)
        if value is None or (required and value == ""):
            if required and self.valid:
                self.report(key, "missing")
            return None
        try:
            return read(value)
        except Unreadable as error:
            self.problems.append(Problem(self.at(key), error.code, error.values))
            return None

    def child(self, key: str) -> "_Object":
        value = self.data.get(key)
        return _Object({} if value is None else value, self.at(key), self.problems)

    def children(self, key: str, most: int | None = None, too_many: str = "too_many_items") -> Iterator["_Object"]:
        """The objects of a list, for as long as problems are still being listed."""
        listed = self.data.get(key)
        if not isinstance(listed, list | tuple):
            if listed is not None:
                self.report(key, "not_a_list")
            return
        if most and len(listed) > most:
            self.report(key, too_many, most=most)
        for index, item in enumerate(listed):
            if index == most or len(self.problems) > MOST_PROBLEMS:
                return
            yield _Object(item, f"{self.at(key)}[{index}]", self.problems)


def read_request(data: object) -> Request:
    """Check a request and give it as typed values. Raises `Refusal` with every problem."""
    terms = read_terms(data)
    if terms.request is None:
        raise Refusal(terms.problems)
    return terms.request


def read_terms(data: object, known: Sequence[Contract] = ()) -> Terms:
    """A request, or its problems. Where its close is all that it lacks, the rest is given too.

    `known` are contracts that have been read before, and come first.
    """
    problems: list[Problem] = []
    top = _Object(data, "", problems)
    top.allow(REQUEST_KEYS)
    top.get("version", _version)
    rules = top.get("rules", _one_of(RULEBOOKS)) or DEFAULT_RULES
    day = top.get("effective_date", _day)
    overrides = top.child("overrides")
    overrides.allow(OVERRIDE_KEYS)
    places = overrides.get("ratio_decimals", _places)
    treatment = overrides.get("lot_treatment", _one_of(LOT_TREATMENTS))
    event = _event(top.child("event")) if top.get("event", lambda _: True, required=True) else None
    open_close = [one for one in problems if event and _is_open_close(one, event.type)]
    before = len(problems)
    contracts = (*known, *map(_contract, top.children("contracts", MAX_CONTRACTS, "too_many_contracts")))
    if event is None:
        return Terms(None, _first(problems))
    request = Request(event, contracts, rules, day, places, treatment)
    if not open_close:
        problems[before:before] = _of_method(request, problems)
    if problems != open_close:
        return Terms(None, _first(problems))
    return Terms(None, problems, without_close=request) if open_close else Terms(request)


def _of_method(request: Request, known: Sequence[Problem]) -> list[Problem]:
    """What the event's method finds. It sees the contracts only if they could be read, and blames no field twice."""
    blamed = {problem.field for problem in known}
    if any(field.startswith("contracts") for field in blamed):
        request = request._replace(contracts=())
    found = method_named(EVENTS[request.event.type].method).problems(request)
    return [problem for problem in found if problem.field not in blamed]


def _first(problems: list[Problem]) -> list[Problem]:
    """The last one that is listed says that more may follow."""
    if len(problems) < MOST_PROBLEMS:
        return problems
    last = problems[MOST_PROBLEMS - 1]._replace(place=Phrase("place.last_listed", {"most": MOST_PROBLEMS}))
    return [*problems[: MOST_PROBLEMS - 1], last]


def _is_open_close(problem: Problem, kind: str) -> bool:
    close = EVENTS[kind].close
    return problem.field == f"event.{close}" and problem.code in ("missing", f"needs_{close}")


def _event(source: _Object) -> Event | None:
    name = source.get("type", _one_of(EVENTS), required=True)
    if name is None:
        return None
    fields, listed = EVENTS[name].fields, EVENTS[name].listed
    source.allow(("type", *(field.name for field in fields), *([listed] if listed else [])))
    before = len(source.problems)
    terms: dict[str, Decimal] = {}
    chosen: dict[str, str | None] = {}
    for field in fields:
        if field.options:
            chosen[field.name] = source.get(field.name, _one_of(field.options), required=field.required)
        elif (value := _term(source, field)) is not None:
            terms[field.name] = value
    needs = {need: field.name for field in fields if terms.get(field.name) for need in field.needs}
    for need in needs:
        if source.data.get(need) is None:
            source.report(need, f"needs_{need}")
    items = source.children(listed, MAX_LISTED) if listed else ()
    components = tuple(map(_component, items)) if listed == "components" else ()
    dividends = tuple(map(_dividend, items)) if listed == "dividends" else ()
    usable = all(_is_open_close(problem, name) for problem in source.problems[before:])
    return Event(name, terms, chosen.get("amount_per"), chosen.get("basis"), components, dividends) if usable else None


def _term(source: _Object, field: Field) -> Decimal | None:
    read = read_plain if field.signed else _not_negative if field.zero_allowed else _positive
    return source.get(field.name, read, required=field.required)


def _component(source: _Object) -> Component:
    """What is missing is reported, and the stand-in for it is never used. The same holds for a dividend."""
    source.allow(Component._fields)
    name, shares = source.get("name", _name, required=True), source.get("shares", _positive, required=True)
    per, price = source.get("per", _positive), source.get("price", _not_negative)
    return Component(name or "", shares or Decimal(0), per, price)


def _dividend(source: _Object) -> Dividend:
    source.allow(Dividend._fields)
    day, amount = source.get("date", _day, required=True), source.get("amount", _not_negative, required=True)
    return Dividend(day or date.min, Decimal(0) if amount is None else amount)


def _contract(source: _Object) -> Contract:
    source.allow(Contract._fields)
    kind = source.get("kind", _one_of(KINDS), required=True)
    code, new_code = source.get("code", _code), source.get("new_code", _code)
    if code and new_code and code.casefold() == new_code.casefold():
        source.report("new_code", "same_code")
    standard = source.get("standard_lot_size", lambda value: Decimal(check_whole(_positive(value))))
    return Contract(
        kind or "option",
        code,
        new_code,
        source.get("lot_size", _positive),
        standard or STANDARD_LOT,
        source.get("price_decimals", _places),
        tuple(_series(item, kind) for item in source.children("series")),
        source.get("style", _one_of(STYLES)),
        source.get("volatility_percent", _positive),
    )


def _series(source: _Object, kind: str | None) -> Series:
    source.allow(SERIES_KEYS[kind] if kind else Series._fields)
    return Series(
        source.get("expiry", _EXPIRY),
        source.get("put_call", _PUT_CALL),
        source.get("strike", _positive, required=kind == "option"),
        source.get("settlement_price", _not_negative, required=kind == "future"),
        source.get("next_settlement_price", _not_negative),
        source.get("position", _whole),
        source.get("account", _code),
        source.get("volatility_percent", _positive),
        source.get("published_value", _not_negative),
    )
