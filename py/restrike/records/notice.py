"""A notice, as it was read and as it was checked."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from ..core.events import EVENTS
from ..core.notes import Finding, Phrase
from ..core.rulebooks import RULEBOOKS
from ..core.verify import Check
from .attachment import Attachment

TERMS = tuple(dict.fromkeys(field.name for event in EVENTS.values() for field in event.fields if not field.options))
LOTS = ("standard_lot_size", "lot_size", "adjusted_lot_size", "class_lot")
# A component's name ends in its company, and a dividend's in its day.
FIGURES = (*TERMS, "component", "dividend", "volatility_percent", "contracts_each", *LOTS)
DATES = ("issue_date", "effective_date", "last_cum_date")
OPTIONS = {
    "type": tuple(name for name in EVENTS if name != "published_ratio"),
    "o_class": ("yes", "no"),
    "amount_per": ("old_share", "new_share"),
    "basis": ("fair_value", "intrinsic"),
}
CODE_LISTS = ("options", "futures", "new_code")
WORDS = ("number", "market", "company", "isin", "conditions", *CODE_LISTS)
CASH_EVENTS = ("special_dividend", "return_of_capital")

TOTAL = "total"  # The name of a sum that holds both dividends, until it is accounted for.
UNKNOWN_WORD = "unknown_word"  # The mildest doubt: the suggestion is used while it waits for an answer.
NOT_PLAIN = "not_plain"  # A sentence that bears on the result, in words that ordinary notices do not use.
LOT_UNSTATED = "lot_unstated"  # Eurex gives a lot after the event, and not the one before.
HALTS = ("cancelled", "second_company")  # While one of these is unexplained, there is no result.

CONFIRM, DISMISS = "confirm", "dismiss"  # With a fact's name, the values of a correction named `figure.N`.

Verdict = Literal["agrees", "differs", "needs_a_look"]
Status = Literal["read", "set_aside", "unexplained"]
FigureKind = Literal["sum", "number", "shares", "percent", "date", "word", "formula", "statement", "rows"]


class Figure(NamedTuple):
    """`text[start:end]` of the notice, and what became of it. `number` counts from 1, in the order of the text.

    `name` is the fact that it gives or, while it is unexplained, the suggestion. `values` are written as a request
    writes them: two where the decimal mark is in doubt, none for a formula, a statement or rows. `why` ends the key
    of a message `figure.*`. `quote` is its sentence, and `sentence` the place where that starts. `answer` is the
    user's: CONFIRM, DISMISS or a fact's name.
    """

    start: int
    end: int
    kind: FigureKind
    values: tuple[str, ...] = ()
    status: Status = "unexplained"
    name: str | None = None
    why: str = "unnamed"
    quote: str = ""
    lang: str = "en"
    unit: str | None = None
    number: int = 0
    answer: str | None = None
    sentence: int | None = None

    @property
    def value(self) -> str | None:
        """None unless it has exactly one."""
        return self.values[0] if len(self.values) == 1 else None

    @property
    def key(self) -> str:
        """The name of the correction that answers for it."""
        return f"figure.{self.number}"

    @property
    def may_be(self) -> tuple[str, ...]:
        """The facts that it can be assigned to."""
        if self.value is None or self.kind == "word":
            return ()
        return DATES if self.kind == "date" else FIGURES


class FeeWaiver(NamedTuple):
    """The O-class's trading fee for one kind of account. `for_life` is for as long as the class exists."""

    account: Literal["client", "liquidity_provider", "own", "all"]
    fee: Decimal
    start: date | None
    until: date | None
    for_life: bool


class Sighting(NamedTuple):
    """`value` is written as a request writes it."""

    name: str
    value: str
    quote: str
    lang: str


class Fact(NamedTuple):
    """`value` is None where the sightings tie. `corrected` tells that the user set it."""

    value: str | None
    sightings: tuple[Sighting, ...] = ()
    corrected: bool = False

    @property
    def variants(self) -> list[Sighting]:
        """The first sighting of each different value."""
        first: dict[object, Sighting] = {}
        for sighting in self.sightings:
            first.setdefault(meaning(sighting.value), sighting)
        return list(first.values())


def meaning(value: str) -> object:
    """5.2 and 5.20 are one value."""
    return Decimal(value) if re.fullmatch(r"[0-9]+(?:\.[0-9]+)?", value) else value


class Notice(NamedTuple):
    """`facts` are by name; a lot's name ends in its contract's code. `references` are the numbers of earlier notices.

    `exchange` is "eurex" or "ice" where the notice is theirs. `corrections` are the user's, with a decimal point.
    """

    facts: dict[str, Fact]
    languages: tuple[str, ...]
    text: str
    attachment: Attachment
    figures: Sequence[Figure]
    fee_waivers: Sequence[FeeWaiver]
    references: Sequence[str]
    exchange: str | None
    corrections: dict[str, str]

    @property
    def unexplained(self) -> list[Figure]:
        """The figures that wait for the user's answer."""
        return [figure for figure in self.figures if figure.status == "unexplained"]

    @property
    def halt(self) -> Figure | None:
        """The words by which the notice gives no result."""
        return next((figure for figure in self.unexplained if figure.why in HALTS), None)

    def names_for(self, figure: Figure) -> list[str]:
        """What to offer for a figure: the terms of this event, and the lots of these contracts."""
        if figure.may_be != FIGURES:
            return list(figure.may_be)
        kind = self.value("type")
        terms = [field.name for field in EVENTS[kind].fields if not field.options] if kind else TERMS
        more = ["volatility_percent"] if kind == "close_out" else [] if kind == "package" else ["cum_price", "ratio"]
        listed = [name for name in self.facts if name.startswith(("component.", "dividend."))]
        lots = [f"{lot}.{code}" for code in (*self.codes("options"), *self.codes("futures")) for lot in LOTS[1:3]]
        classes = [f"class_lot.{code}" for code in self.codes("new_code")]
        return list(dict.fromkeys([*terms, *more, *listed, LOTS[0], *(lots or LOTS[2:3]), *classes]))

    def codes(self, name: str) -> list[str]:
        """One of `CODE_LISTS`."""
        return list(dict.fromkeys((self.value(name) or "").replace(",", " ").split()))

    def by_suffix(self, name: str) -> dict[str, str]:
        """The values of the facts such as `lot_size.ABC`, by what follows the point."""
        parts = ((key.partition("."), fact.value) for key, fact in self.facts.items())
        return {suffix: value for (base, _, suffix), value in parts if base == name and value}

    def value(self, name: str) -> str | None:
        """None where the fact is absent or undecided."""
        return self.facts[name].value if name in self.facts else None

    def figure(self, name: str) -> Decimal | None:
        """A fact that is a figure."""
        return Decimal(value) if (value := self.value(name)) else None

    @property
    def is_final(self) -> bool:
        """A final notice gives figures, and does not leave them to a later one."""
        gives_figures = "ratio" in self.facts or "cum_price" in self.facts
        if self.value("type") == "close_out":
            gives_figures = "price" in self.facts
        elif self.value("type") == "package":
            gives_figures = bool(self.by_suffix("component"))
        return bool(self.attachment.rows or self.attachment.lots) or (
            gives_figures and "awaits_final" not in self.facts
        )


class Review(NamedTuple):
    """A notice with all that follows from it. `request` is in the request format, with null for what is left open.

    `check` is set once the notice's figures have been compared with a calculation.
    """

    notice: Notice
    request: dict[str, Any]
    missing: list[str]
    undecided: list[str]
    findings: list[Finding]
    last_cum_date: date | None
    awaits_close: bool
    isin_valid: bool | None
    check: Check | None = None

    @property
    def splits(self) -> bool:
        """Whether an O-class clause would make a difference."""
        kind = self.request["event"]["type"]
        by_ratio = not kind or EVENTS[kind].method == "ratio"
        return by_ratio and RULEBOOKS[self.request["rules"]].lot_treatment == "o_class"

    @property
    def verdict(self) -> Verdict | None:
        """None where nothing is unexplained and nothing was compared."""
        if self.check and self.check.differences:
            return "differs"
        if self.notice.unexplained or self.undecided:
            return "needs_a_look"
        return "agrees" if self.check and self.check.compared else None


def label(name: str) -> Phrase:
    """How to refer to a fact."""
    base, _, code = name.partition(".")
    return Phrase("fact.coded", {"fact": Phrase(f"fact.{base}"), "code": code}) if code else Phrase(f"fact.{base}")
