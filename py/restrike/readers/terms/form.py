"""The page's form to a request.

A form has the shape of a request, but every value is the text that was typed, and a contract has `strikes` (a
list as text) and `rows` in place of `series`. Where calls and puts come out differently, a listed strike stands for
both. An object's `typed_in` names the language of any of its fields that was typed before the page's language changed:
such a field keeps its meaning, and is rewritten for the new language.
"""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Any

from ...core.events import EVENTS, depends_on_close
from ...core.exact import EXACT, plain
from ...core.model import Contract
from ...core.notes import Choice, Finding, Phrase, Problem
from ...messages import DECIMAL_MARKS
from ...records.quoting import quoted
from ...records.terms import Terms
from ..values.dates import AmbiguousDate, read_date, read_expiry
from ..values.numbers import Ambiguous, Unreadable, read_typed, read_typed_count
from ..values.strikes import Token, looks_like_table, strike_tokens
from ..values.text import trim
from .layouts import CONTRACT_KEYS, MARKET_KEYS, ROW_KEYS, layout_of
from .request import LISTED_KEYS, read_terms

Form = Mapping[str, Any]
Cells = dict[str, str | None]
_UNREAD = "?"  # Stands in for a value whose problem is already reported.
_TEXTS = ("put_call", "account", "name", "code", "new_code", "style")


def _iso_date(text: str) -> str:
    return read_date(text).isoformat()


_DATES: dict[str, Callable[[str], str]] = {"expiry": read_expiry, "date": _iso_date}


class LiveForm:
    """Reads a form at each keystroke. Its contracts are most of the work, so unchanged ones are not read again."""

    def __init__(self) -> None:
        self._typed: object = None
        self._contracts: Sequence[Contract] = ()

    def read(self, form: Form, lang: str) -> Terms:
        """What `read_form` gives."""
        typed = (form.get("contracts"), lang, form["event"]["type"], layout_of(form["event"]))
        if typed == self._typed:
            terms = _read({**form, "contracts": ()}, lang, self._contracts)
            if terms.request or terms.without_close:  # A problem in a contract needs its place in the form.
                return terms
        terms = read_form(form, lang)
        if (request := terms.request or terms.without_close) and not terms.rewrites:
            self._typed, self._contracts = typed, request.contracts
        return terms


def read_form(form: Form, lang: str) -> Terms:
    """Read every field. Problems carry the form's paths. With a rough price, the close may be left out."""
    return _read(form, lang, ())


def _read(form: Form, lang: str, known: Sequence[Contract]) -> Terms:
    reader = _FormReader(lang, form["event"], known)
    data = reader.request(form)
    close = EVENTS[data["event"]["type"]].close
    around = reader.figure(form, "", "around") if close else None
    rough = None
    if close and around:
        at_rough_price = {**data, "event": {**data["event"], close: around}}
        rough = reader.checked(at_rough_price, {f"event.{close}": "around"}).request
    terms = reader.checked(data, {}, excused=f"event.{close}" if around and close not in data["event"] else None)
    lacks_only_close = terms.without_close and reader.problems == terms.problems
    if reader.problems and not lacks_only_close:
        return Terms(None, reader.problems, rewrites=reader.rewrites)
    return terms._replace(
        problems=reader.problems,
        around=rough.event.terms[close] if close and rough and depends_on_close(rough.event) else None,
        remarks=_remarks(form),
        rewrites=reader.rewrites,
    )


def _remarks(form: Form) -> list[Finding]:
    remarks = [Finding("carried_prices", "warning")] if form.get("carried_prices") else []
    if form.get("illustrative"):
        remarks.append(Finding("close_provisional" if form.get("asks") else "illustrative", "warning"))
    return remarks


def typed_choices(error: Unreadable, text: str, mark: str) -> tuple[Choice, ...]:
    """The unambiguous spellings of an ambiguous figure or date."""
    if isinstance(error, Ambiguous):
        small = plain(error.small.normalize(EXACT)).replace(".", mark)
        return Choice(small, plain(error.small).replace(".", mark)), Choice(plain(error.large), plain(error.large))
    if isinstance(error, AmbiguousDate):
        days = [read_date(text, order) for order in ("dmy", "mdy")]
        return tuple(Choice(day, day.isoformat()) for day in days)
    return ()


class _FormReader:
    def __init__(self, lang: str, event: Form, known: Sequence[Contract]) -> None:
        self.lang, self.mark, self.known = lang, DECIMAL_MARKS[lang], known
        self.kind, self.layout = EVENTS[event["type"]], layout_of(event)
        self.problems: list[Problem] = []
        self.rewrites: dict[str, str] = {}
        self.origins: dict[str, str] = {}  # By the path of a list's item in the request, its path in the form.
        self.asked: set[str] = set()

    def request(self, form: Form) -> dict[str, Any]:
        overrides = form.get("overrides", {}) if self.layout == "ratio" else {}
        return {
            "rules": form.get("rules"),
            "effective_date": self.read(form, "", "effective_date", _iso_date),
            "event": self.event(form["event"]),
            "overrides": {
                "ratio_decimals": self.figure(overrides, "overrides.", "ratio_decimals"),
                "lot_treatment": overrides.get("lot_treatment") or None,
            },
            "contracts": [self.contract(item, f"contracts[{n}].") for n, item in enumerate(form.get("contracts", ()))],
        }

    def event(self, source: Form) -> dict[str, Any]:
        hidden = MARKET_KEYS if self.layout == "intrinsic" else ()
        terms: dict[str, object] = {
            field.name: source.get(field.name) if field.options else self.figure(source, "event.", field.name)
            for field in self.kind.fields
            if field.name not in hidden
        }
        if source.get("way") == "both" and not terms.get("cash"):  # The user said that part of the offer is cash.
            self.problems.append(Problem("event.cash", "missing"))
        if (listed := self.kind.listed) and listed not in hidden:
            path = f"event.{listed}"
            terms[listed] = self.rows(source.get(listed, ()), LISTED_KEYS[listed], path, path)
        return {"type": source["type"], **{name: value for name, value in terms.items() if value}}

    def rows(self, rows: Sequence[Form], keys: Sequence[str], path: str, target: str, first: int = 0) -> list[Cells]:
        """Those that are not empty. They go into the request's list `target`, from the index `first` on."""
        filled: list[Cells] = []
        for number, row in enumerate(rows):
            cells = {key: self.cell(row, f"{path}[{number}].", key) for key in keys}
            if any(cells.values()):
                self.origins[f"{target}[{first + len(filled)}]"] = f"{path}[{number}]"
                filled.append(cells)
        return filled

    def checked(self, data: Form, renamed: Mapping[str, str], excused: str | None = None) -> Terms:
        """The request reader's verdict, with its problems moved to the form's fields."""
        terms, reported = read_terms(data, self.known), {excused, *(problem.field for problem in self.problems)}
        for problem in terms.problems:
            field = renamed.get(problem.field) or self.field_of(problem)
            if field not in reported:
                reported.add(field)
                self.problems.append(problem._replace(field=field, place=problem.place if "strikes" in field else None))
        return terms

    def field_of(self, problem: Problem) -> str:
        item, _, key = problem.field.rpartition(".")
        origin = self.origins.get(item)
        if origin is None:
            return problem.field
        if not origin.endswith("strikes"):
            return f"{origin}.{key}"
        # A listed strike can only have its contract's volatility.
        return origin.removesuffix("strikes") + key if key == "volatility_percent" else origin

    def read(self, source: Form, path: str, key: str, read: Callable[[str], str]) -> str | None:
        text = trim(source.get(key) or "")
        if not text:
            return None
        try:
            return read(text)
        except Unreadable as error:
            self.problems.append(Problem(path + key, error.code, error.values, typed_choices(error, text, self.mark)))
            return _UNREAD

    def mark_of(self, source: Form, key: str) -> str:
        return DECIMAL_MARKS[source.get("typed_in", {}).get(key, self.lang)]

    def figure(self, source: Form, path: str, key: str) -> str | None:
        if not source.get(key):
            return None
        mark = self.mark_of(source, key)
        read = read_typed_count if key in ("position", "standard_lot_size") else read_typed
        value = self.read(source, path, key, lambda text: plain(read(text, mark)))
        if value and value != _UNREAD and mark != self.mark:
            self.rewrites[path + key] = value.replace(".", self.mark)
        return value

    def contract(self, source: Form, path: str) -> dict[str, Any]:
        kind = source["kind"]
        series = self.strikes(source, path + "strikes") if kind == "option" else []
        if self.kind.needs_types:
            series = [{**one, "put_call": side} for one in series for side in ("call", "put")]
        self.origins.update((f"{path}series[{number}]", path + "strikes") for number in range(len(series)))
        keys = ROW_KEYS[self.layout][kind]
        series += self.rows(source.get("rows", ()), keys, path + "rows", path + "series", len(series))
        details = {key: self.cell(source, path, key) for key in CONTRACT_KEYS[self.layout][kind]}
        if self.layout == "ratio":  # A notice may name a future's new code, which has no field.
            details.setdefault("new_code", source.get("new_code"))
        return {"kind": kind, **details, "series": series}

    def cell(self, row: Form, path: str, key: str) -> str | None:
        if key in _TEXTS:
            return trim(row.get(key) or "") or None
        if key in _DATES:
            return self.read(row, path, key, _DATES[key])
        return self.figure(row, path, key)

    def strikes(self, source: Form, field: str) -> list[Cells]:
        text, mark = source.get("strikes") or "", self.mark_of(source, "strikes")
        if looks_like_table(text):
            self.problems.append(Problem(field, "strikes_are_table"))
            return []
        before = len(self.problems)
        tokens = _tokens(text)
        labels = {token.expiry: token for token in tokens if token.expiry}
        expiries = {label: self.expiry(token, field) for label, token in labels.items() if label}
        values = [self.strike(token, text, mark, field) for token in tokens]
        if tokens and mark != self.mark and len(self.problems) == before:
            self.rewrites[field] = self.rewritten(text, tokens, values)
        return [
            {"expiry": expiries.get(token.expiry or ""), "strike": plain(value)}
            for token, value in zip(tokens, values, strict=True)
            if value is not None
        ]

    def expiry(self, token: Token, field: str) -> str | None:
        try:
            return read_expiry(token.expiry or "")
        except Unreadable as error:
            self.problems.append(Problem(field, error.code, error.values, place=_line(token)))
            return None

    def strike(self, token: Token, text: str, mark: str, field: str) -> Decimal | None:
        try:
            if not token.apart:
                value = read_typed(token.text, mark)
                if value <= 0:
                    raise Unreadable("not_positive", token.text)
                return value
            one, several = "".join(token.apart), "; ".join(token.apart)
            code, values = "ambiguous_list", dict[str, object](value=quoted(token.text))
            choices: tuple[Choice, ...] = (Choice(several, several), Choice(one, one))
        except Unreadable as error:
            code, values, choices = error.code, error.values, typed_choices(error, token.text, self.mark)
        # A choice holds the field's whole text, so one doubt at a time gets buttons.
        if field in self.asked:
            choices = ()
        elif choices:
            self.asked.add(field)
        whole = tuple(Choice(label, text[: token.start] + new + text[token.end :]) for label, new in choices)
        self.problems.append(Problem(field, code, values, whole, _line(token) if "\n" in text.strip() else None))
        return None

    def rewritten(self, text: str, tokens: list[Token], values: list[Decimal | None]) -> str:
        pieces, done = [], 0
        for token, value in zip(tokens, values, strict=True):
            gap = text[done : token.start]
            pieces += [gap.replace(",", ";") if ":" not in gap else gap, plain(value or 0).replace(".", self.mark)]
            done = token.end
        return "".join(pieces) + text[done:]


@lru_cache(maxsize=8)
def _tokens(text: str) -> list[Token]:
    """Most keystrokes are in another field."""
    return list(strike_tokens(text))


def _line(token: Token) -> Phrase:
    return Phrase("place.line", {"line": str(token.line)})
