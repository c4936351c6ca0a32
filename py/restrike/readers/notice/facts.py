"""The figures weighed against each other, to the notice's facts. `settle` lists the steps in their order."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction

from ...core.events import EVENTS
from ...core.exact import EXACT, plain
from ...records.notice import CODE_LISTS, DISMISS, NOT_PLAIN, TOTAL, UNKNOWN_WORD, Fact, Figure, Sighting, meaning
from .formula import Formula
from .proof import COUNTS, Values, by_formula, by_ratio

_MOST_FORMULAS = 12
_LISTED_TO = Fraction(1, 10_000)  # A third of a share is listed as 0.3333.
_WORDED = (
    "company",
    "action",
    "number",
    "dividend_futures",
    *CODE_LISTS,
)  # Several values of these are no contradiction.
_PAID = ("amount", "ordinary_dividend")  # An exchange rate converts these.


class Ledger:
    """The figures while they are weighed. `decided` has the user's values, and `proved` those without a figure."""

    def __init__(self, figures: Sequence[Figure], decided: Mapping[str, str | None]) -> None:
        self.figures, self.decided = list(figures), decided
        self.proved: list[Sighting] = []

    def revise(self, change: Callable[[Figure], Figure | None]) -> None:
        """What the user has answered stays as it is."""
        self.figures = [(None if one.answer else change(one)) or one for one in self.figures]

    def known(self) -> Values:
        """The values that are read or decided."""
        facts = self.facts(lambda one: one.status == "read")
        return {name: fact.value for name, fact in facts.items() if fact.value}

    def facts(self, counts: Callable[[Figure], bool]) -> dict[str, Fact]:
        """Each name's value is the one that most languages give, unless the user has decided."""
        by_name: defaultdict[str, list[Sighting]] = defaultdict(list)
        for one in self.figures:
            if one.name and one.value and counts(one):
                by_name[one.name].append(Sighting(one.name, one.value, one.quote, one.lang))
        for sighting in self.proved:
            by_name[sighting.name].append(sighting)
        facts = {name: _majority(_one_a_language(name, sightings)) for name, sightings in by_name.items()}
        for name, value in self.decided.items():
            facts[name] = facts.get(name, Fact(None))._replace(value=value, corrected=True)
        return facts


def settle(ledger: Ledger, formulas: Sequence[Formula], currency: str) -> dict[str, Fact]:
    """A suggestion is used only once it is confirmed, unless an unknown word is all that is against it."""
    _follow_the_user(ledger)
    _ask_about_conflicts(ledger)
    _compare_languages(ledger)
    _prove(ledger, formulas)
    _account_for_totals(ledger)
    _compare_package(ledger)
    _ask_about_currencies(ledger, currency)
    known = ledger.known()
    ledger.revise(lambda one: _aside(one, "repeated") if one.why == "term_unstated" and one.name in known else None)
    _hold_back_codes(ledger)
    _ask_once_a_sentence(ledger)
    return ledger.facts(
        lambda one: one.status == "read" or one.why == "outvoted" or (one.why == UNKNOWN_WORD and one.name not in known)
    )


def _read(figure: Figure, name: str | None = None, value: str | None = None) -> Figure:
    values = (value,) if value and not _gives(figure, value, alone=True) else figure.values
    return figure._replace(status="read", why="borne_out", name=name or figure.name, values=values)


def _aside(figure: Figure, why: str) -> Figure:
    return figure._replace(status="set_aside", why=why)


def _ask(figure: Figure, why: str) -> Figure:
    return figure._replace(status="unexplained", why=why)


def _gives(figure: Figure, value: str | None, *, alone: bool = False) -> bool:
    return bool(value) and meaning(value or "") in map(meaning, figure.values) and not (alone and not figure.value)


def _follow_the_user(ledger: Ledger) -> None:
    def follow(one: Figure) -> Figure | None:
        if one.name not in ledger.decided or one.name in _WORDED or not one.values:
            return None
        value = ledger.decided[one.name or ""]
        return _read(one, value=value) if _gives(one, value) else _aside(one, "outvoted")

    ledger.revise(follow)


def _ask_about_conflicts(ledger: Ledger) -> None:
    """Two values for one term in one language."""
    values: defaultdict[tuple[str | None, str], set[object]] = defaultdict(set)
    for one in ledger.figures:
        if one.status == "read" and one.value and one.name not in _WORDED and one.name not in ledger.decided:
            values[one.name, one.lang].add(meaning(one.value))
    disputed = {key for key, found in values.items() if len(found) > 1}
    ledger.revise(
        lambda one: _ask(one, "conflict") if one.status == "read" and (one.name, one.lang) in disputed else None
    )


def _compare_languages(ledger: Ledger) -> None:
    """Another language bears a suggestion out, and a majority of them outvotes a misprint."""
    languages: defaultdict[tuple[str | None, object], set[str]] = defaultdict(set)
    for one in ledger.figures:
        if one.name and one.value and (one.status == "read" or one.why == UNKNOWN_WORD):
            languages[one.name, meaning(one.value)].add(one.lang)

    def borne_out(one: Figure) -> Figure | None:
        if one.status != "unexplained" or one.why in ("conflict", "denial"):
            return None
        value = next((value for value in one.values if languages[one.name, meaning(value)] - {one.lang}), None)
        return _read(one, value=value) if value else None

    ledger.revise(borne_out)
    _ask_about_conflicts(ledger)
    known = {name: value for name, value in ledger.known().items() if name not in _WORDED}

    def outvoted(one: Figure) -> Figure | None:
        is_odd = one.status == "read" and one.name in known and not _gives(one, known[one.name or ""])
        return _aside(one, "outvoted") if is_odd else None

    ledger.revise(outvoted)


def _prove(ledger: Ledger, formulas: Sequence[Formula]) -> None:
    kind = ledger.known().get("type")
    if kind is None or EVENTS[kind].method != "ratio":
        return
    heads = {one.start: one for one in ledger.figures if one.why == "formula_differs" and not one.answer}
    for formula in formulas[:_MOST_FORMULAS]:
        if formula.start in heads and (terms := by_formula(kind, ledger.known(), formula)) is not None:
            _accept_formula(ledger, kind, formula, terms)
            _accept(ledger, terms, heads[formula.start], unless=("denial",))
    known = ledger.known()
    ratio = next((one for one in ledger.figures if one.name == "ratio" and one.status == "read"), None)
    if ratio and "ratio" in known and (terms := by_ratio(kind, known, ledger.figures)):
        _accept(ledger, terms, ratio)


def _accept_formula(ledger: Ledger, kind: str, formula: Formula, terms: Values) -> None:
    """Its figures get their names. A term that it names must be in the ratio, even if the event can do without."""
    fields = EVENTS[kind].fields
    optional = [one.name for one in fields if not one.required and one.name != EVENTS[kind].close]
    lacking = next((name for name in optional if name in formula.symbols and name not in terms), None)
    places = {token.start for token in formula.literals}

    def named(one: Figure) -> Figure | None:
        if one.start == formula.start and one.kind == "formula":
            return one._replace(why="term_unstated", name=lacking) if lacking else _read(one, "formula")
        names = [name for name, value in terms.items() if one.start in places and _gives(one, value)]
        return _read(one, min(names, key=lambda name: (name in COUNTS) == (one.kind == "sum"))) if names else None

    ledger.revise(named)


def _accept(ledger: Ledger, terms: Values, witness: Figure, unless: tuple[str, ...] = ()) -> None:
    """The suggestions with these values are read. So is a value that only the `witness` gives."""
    shown = {meaning(value) for one in ledger.figures if one.quote == witness.quote for value in one.values}

    def borne_out(one: Figure) -> Figure | None:
        if one.status != "unexplained" or one.why in unless or not one.name:
            return None
        names = [name for name in COUNTS if name in terms] if one.why == "order" else []
        name = next((name for name in (one.name, *names) if _gives(one, terms.get(name))), None)
        is_tested = name and (witness.kind != "formula" or meaning(terms[name]) in shown)
        return _read(one, name, terms[name]) if name and is_tested else None

    ledger.revise(borne_out)
    known = ledger.known()
    ledger.proved += [Sighting(name, terms[name], witness.quote, witness.lang) for name in terms if name not in known]


def _account_for_totals(ledger: Ledger) -> None:
    """A total is the amount and the ordinary dividend together. What is left of it is offered."""
    known = ledger.known()
    amount, ordinary = (Decimal(known.get(name, 0)) for name in _PAID)

    def account(one: Figure) -> Figure:
        if one.name != TOTAL:
            return one
        if one.answer == DISMISS:
            return one._replace(name=None)
        rest = EXACT.subtract(Decimal(one.value), amount) if one.value else None
        if rest == ordinary:
            return _aside(one, "total")._replace(name=None)
        if rest and rest > 0 and not (amount and ordinary):
            part = one._replace(name="ordinary_dividend" if amount else "amount", values=(plain(rest - ordinary),))
            return part._replace(status="read", why="answered") if one.answer else part
        return one._replace(name=None)

    ledger.figures = list(map(account, ledger.figures))


def _compare_package(ledger: Ledger) -> None:
    """A package that is listed must hold what the terms give a shareholder."""
    known = ledger.known()
    listed = [Fraction(value) for name, value in known.items() if name.startswith("component.")]

    def ask(one: Figure) -> Figure | None:
        base, _, company = (one.name or "").partition(".")
        held = Fraction(known.get(f"held_shares.{company}", 0))
        if not (listed and base == "new_shares" and held and one.value):
            return None
        each = Fraction(one.value) / held
        return None if any(abs(each - shares) < _LISTED_TO for shares in listed) else _ask(one, "conflict")

    ledger.revise(ask)


def _ask_about_currencies(ledger: Ledger, currency: str) -> None:
    """A sum in another currency than the close needs an exchange rate, wherever its digits are repeated."""
    known = ledger.known()
    sums = [one for one in ledger.figures if one.unit and one.name and one.status != "set_aside"]
    local = {(one.name, one.quote) for one in sums if one.unit == currency and one.status == "read"}
    converts = "fx_rate" in known
    wrong = [
        one for one in sums if (one.unit == currency) == (converts and one.name in _PAID) and one.name != "fx_rate"
    ]
    foreign = {(one.name, meaning(value)) for one in wrong for value in one.values if one.name not in ledger.decided}

    def ask(one: Figure) -> Figure | None:
        if one.status == "set_aside" or not one.value or (one.name, meaning(one.value)) not in foreign:
            return None
        is_converted = (one.name, one.quote) in local and one.unit != currency
        return _aside(one, "converted") if is_converted else _ask(one, "foreign")

    ledger.revise(ask)


def _hold_back_codes(ledger: Ledger) -> None:
    """A code counts as an O-class clause, so it waits for the clause that it stands in."""
    doubted = {one.sentence for one in ledger.figures if one.name == "o_class" and one.status != "read"}
    ledger.revise(lambda one: _aside(one, "asked") if one.name == "new_code" and one.sentence in doubted else None)


def _ask_once_a_sentence(ledger: Ledger) -> None:
    """Whoever answers for a figure has read its sentence."""
    questions = (one for one in ledger.figures if one.status == "unexplained" or one.answer)
    seen = {one.sentence for one in questions if one.why != NOT_PLAIN and not (one.answer and one.kind == "statement")}
    ledger.revise(lambda one: _aside(one, "asked") if one.why == NOT_PLAIN and one.sentence in seen else None)


def _one_a_language(name: str, sightings: Iterable[Sighting]) -> list[Sighting]:
    """A language's codes are one value. The company's name is taken from the first language alone."""
    first: dict[tuple[str, str], Sighting] = {}
    for one in sightings:
        first.setdefault((one.lang, one.value), one)
    distinct = list(first.values())
    if name not in (*CODE_LISTS, "dividend_futures"):
        return distinct[:1] if name == "company" else distinct
    lists = [[one for one in distinct if one.lang == lang] for lang in dict.fromkeys(one.lang for one in distinct)]
    return [codes[0]._replace(value=" ".join(one.value for one in codes)) for codes in lists]


def _majority(sightings: Sequence[Sighting]) -> Fact:
    groups: defaultdict[object, list[Sighting]] = defaultdict(list)
    for sighting in sightings:
        groups[meaning(sighting.value)].append(sighting)
    votes = sorted(((len({one.lang for one in group}), group) for group in groups.values()), key=lambda vote: -vote[0])
    if len(votes) > 1 and votes[0][0] == votes[1][0]:
        return Fact(None, tuple(sightings))
    return Fact(max((one.value for one in votes[0][1]), key=len), tuple(sightings))
