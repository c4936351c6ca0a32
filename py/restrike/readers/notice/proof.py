"""The terms that a formula or the published ratio bears out.

Both work alike. The terms that were read are kept, each way of filling the others from the notice's figures is tried,
and only a single way that fits proves anything.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import islice, permutations, product

from ...core.events import EVENTS, Event
from ...core.exact import EXACT, places_of, plain, round_to
from ...records.notice import CASH_EVENTS, Figure
from .formula import Formula, value_of

Values = dict[str, str]

COUNTS = ("shares_before", "shares_after", "new_shares", "held_shares", "shares_offered")
_PARTNERS = dict(zip(COUNTS, ("shares_after", "shares_before", "held_shares", "new_shares"), strict=False))
_MOST_TRIALS = 2000
_FEWEST_PLACES = 5  # A ratio printed as 0.5 is exact, and not rounded to one place.
_TRIAL_CLOSES = (Decimal(100_003), Decimal(170_021))


def by_ratio(kind: str, known: Values, figures: Iterable[Figure]) -> Values | None:
    """The terms that give the published ratio, from those that are known and the suggestions."""
    ratio = Decimal(known["ratio"])

    def fits(terms: Values) -> bool:
        if any(field.required and field.name not in terms for field in EVENTS[kind].fields):
            return False
        return round_to(_steps(kind, terms)["ratio"], max(places_of(ratio), _FEWEST_PLACES)) == ratio

    return _only_fit(kind, known, _suggested(figures), fits)


def by_formula(kind: str, known: Values, formula: Formula) -> Values | None:
    """The terms that make the event's own formula equal to this one. What it leaves as a symbol gets trial values."""
    symbols, close = formula.symbols, EVENTS[kind].close
    open_names = sorted(symbols - {"right_value"} | {field.name for field in EVENTS[kind].fields if field.required})

    def fits_at(terms: Values, trial_close: Decimal) -> bool:
        trial = {name: str(trial_close % (11 + 6 * n) + 2) for n, name in enumerate(open_names)}
        trial |= {close: str(trial_close)} if close else {}
        trial |= terms
        steps = _steps(kind, trial)
        values = {name: Fraction(value) for name, value in trial.items() if name != "amount_per"}
        return value_of(formula.expression, values | steps) == steps[formula.result]

    if close in symbols or "right_value" in symbols:
        known = {name: value for name, value in known.items() if name != close}
    candidates = [(name, value) for name, value in _literals(kind, formula) if name not in symbols]
    return _only_fit(kind, known, candidates, lambda terms: all(fits_at(terms, close) for close in _TRIAL_CLOSES))


def _steps(kind: str, terms: Values) -> dict[str, Fraction]:
    figures = {name: Decimal(value) for name, value in terms.items() if name != "amount_per"}
    return {step.name: step.term.value for step in EVENTS[kind].ratio(Event(kind, figures, terms.get("amount_per")))}


def _suggested(figures: Iterable[Figure]) -> Iterator[tuple[str, str]]:
    """Each reading of each suggestion. Counts whose order is in doubt may be either way round."""
    for figure in figures:
        if figure.status == "unexplained" and figure.name:
            names = (figure.name, _PARTNERS.get(figure.name, figure.name)) if figure.why == "order" else (figure.name,)
            yield from product(names, figure.values)


def _literals(kind: str, formula: Formula) -> Iterator[tuple[str, str]]:
    """A figure of the formula may be any term of its sort. The amount may be what one sum exceeds another by."""
    names = [field.name for field in EVENTS[kind].fields if not field.options]
    for token in formula.literals:
        barred = (*COUNTS, "fx_rate") if token.means("sum") else ("fx_rate",) if token.written.isdigit() else ()
        yield from ((name, token.values[0]) for name in names if name not in barred)
    sums = {Decimal(token.values[0]) for token in formula.literals}
    if kind in CASH_EVENTS and len(sums) == 2:
        yield from (("amount", plain(EXACT.subtract(one, other))) for one, other in permutations(sums) if one > other)


def _only_fit(
    kind: str, known: Values, candidates: Iterable[tuple[str, str]], fits: Callable[[Values], bool]
) -> Values | None:
    """Of the ways that fit, the one with the fewest terms, if there is just one."""
    choices: dict[str, dict[object, str | None]] = {field.name: {None: None} for field in EVENTS[kind].fields}
    for name, value in (*candidates, ("amount_per", "old_share"), ("amount_per", "new_share")):
        if name in choices:
            choices[name].setdefault(value if name == "amount_per" else Decimal(value), value)
    lists: Mapping[str, Sequence[str | None]] = {
        name: [known[name]] if name in known else list(values.values()) for name, values in choices.items()
    }
    ways = (dict(zip(lists, values, strict=True)) for values in islice(product(*lists.values()), _MOST_TRIALS))
    filled = ({name: value for name, value in way.items() if value is not None} for way in ways)
    fitting = sorted((terms for terms in filled if _is_whole(kind, terms) and _holds(fits, terms)), key=len)
    return fitting[0] if fitting and (len(fitting) == 1 or len(fitting[1]) > len(fitting[0])) else None


def _is_whole(kind: str, terms: Values) -> bool:
    """A consolidation comes with all its terms."""
    given = {name in terms for name in ("shares_before", "shares_after")}
    return kind not in CASH_EVENTS or given == {False} or (given == {True} and "amount_per" in terms)


def _holds(fits: Callable[[Values], bool], terms: Values) -> bool:
    try:
        return fits(terms)
    except (ZeroDivisionError, KeyError):  # These terms make no such formula.
        return False
