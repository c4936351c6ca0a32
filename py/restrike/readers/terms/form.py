"""The page's form to a request.

A form has the shape of a request, but every value is the text that was typed, and a contract has `strikes` (a
list as text) and `rows` in place of `series`. An object's `typed_in` names the language of any of its fields that was
typed before the page's language changed: such a field keeps its meaning, and is rewritten for the new language.
"""

from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import lru_cache
from typing import Any

from ...core.events import EVENTS, depends_on_close
from ...core.exact import EXACT, plain
from ...core.notes import Choice, Finding, Phrase, Problem
from ...messages import DECIMAL_MARKS
from ...records.quoting import quoted
from ...records.terms import Terms
from ..values.dates import AmbiguousDate, read_date, read_expiry
from ..values.numbers import Ambiguous, Unreadable, read_typed, read_typed_count
from ..values.strikes import Token, looks_like_table, strike_tokens
from ..values.text import trim
from .request import SERIES_KEYS, read_terms

Form = Mapping[str, Any]
_UNREAD = "?"  # Stands in for a value whose problem is already reported.


def read_form(form: Form, lang: str) -> Terms:
    """Read every field. Problems carry the form's paths. With a rough price, the close may be left out."""
    reader = _FormReader(lang)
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
    if not form.get("illustrative"):
        return []
    return [Finding("close_provisional" if form.get("asks") else "illustrative", "warning")]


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
    def __init__(self, lang: str) -> None:
        self.lang, self.mark = lang, DECIMAL_MARKS[lang]
        self.problems: list[Problem] = []
        self.rewrites: dict[str, str] = {}
        self.series_paths: dict[str, str] = {}
        self.asked: set[str] = set()

    def request(self, form: Form) -> dict[str, Any]:
        event, overrides = form["event"], form.get("overrides", {})
        terms = {
            field.name: event.get(field.name) if field.options else self.figure(event, "event.", field.name)
            for field in EVENTS[event["type"]].fields
        }
        return {
            "rules": form.get("rules"),
            "effective_date": self.read(form, "", "effective_date", lambda text: read_date(text).isoformat()),
            "event": {"type": event["type"], **{name: value for name, value in terms.items() if value}},
            "overrides": {
                "ratio_decimals": self.figure(overrides, "overrides.", "ratio_decimals"),
                "lot_treatment": overrides.get("lot_treatment") or None,
            },
            "contracts": [self.contract(item, f"contracts[{n}].") for n, item in enumerate(form.get("contracts", ()))],
        }

    def checked(self, data: Form, renamed: Mapping[str, str], excused: str | None = None) -> Terms:
        """The request reader's verdict, with its problems moved to the form's fields."""
        terms, reported = read_terms(data), {excused, *(problem.field for problem in self.problems)}
        for problem in terms.problems:
            field = renamed.get(problem.field) or self.field_of(problem.field)
            if field not in reported:
                self.problems.append(problem._replace(field=field))
        return terms

    def field_of(self, path: str) -> str:
        series, _, key = path.rpartition(".")
        origin = self.series_paths.get(series)
        return path if origin is None else origin if origin.endswith("strikes") else f"{origin}.{key}"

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
        origins = [path + "strikes"] * len(series)
        for n, row in enumerate(source.get("rows", ())):
            values = {key: self.cell(row, f"{path}rows[{n}].", key) for key in SERIES_KEYS[kind]}
            if any(values.values()):
                series.append(values)
                origins.append(f"{path}rows[{n}]")
        self.series_paths.update((f"{path}series[{n}]", origin) for n, origin in enumerate(origins))
        return {
            "kind": kind,
            "code": source.get("code"),
            "new_code": source.get("new_code"),
            **{key: self.figure(source, path, key) for key in ("lot_size", "standard_lot_size", "price_decimals")},
            "series": series,
        }

    def cell(self, row: Form, path: str, key: str) -> str | None:
        if key in ("put_call", "account"):
            return row.get(key) or None
        return self.read(row, path, key, read_expiry) if key == "expiry" else self.figure(row, path, key)

    def strikes(self, source: Form, field: str) -> list[dict[str, str | None]]:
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
