"""The event types. Each is its fields, its method, a formula if that needs a ratio, and the checks that only it needs.

The request reader and the page's form both follow from `EVENTS`.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

from .exact import MAX_PLACES, round_to, trimmed
from .formula import ONE, Evidence, Step, Term, quantity
from .notes import Finding, Problem

LARGE_AMOUNT = Fraction(1, 2)
# Below the smallest published case (KPN, 0.58%), above Telenet's 4.50 on a close misprinted as 3240 (0.14%).
SMALL_AMOUNT = Fraction(1, 400)
FAIR_VALUE_CASH = Fraction(67, 100)

MethodName = Literal["ratio", "package", "close_out"]


class Component(NamedTuple):
    """A package holds `shares` of this company for every `per` old shares."""

    name: str
    shares: Decimal
    per: Decimal | None = None
    price: Decimal | None = None


class Dividend(NamedTuple):
    """A forecast dividend, with the day on which it goes ex."""

    date: date
    amount: Decimal


class Event(NamedTuple):
    """A corporate action. `terms` holds the figures that its type asks for."""

    type: str
    terms: Mapping[str, Decimal]
    amount_per: str | None = None
    basis: str | None = None
    components: tuple[Component, ...] = ()
    dividends: tuple[Dividend, ...] = ()

    def term(self, name: str) -> Term:
        """One of the figures, for use in a formula."""
        return quantity(name, self.terms[name])


class Field(NamedTuple):
    """A term of an event. Giving it a value other than zero makes the fields in `needs` required too."""

    name: str
    required: bool = True
    zero_allowed: bool = False
    needs: tuple[str, ...] = ()
    options: tuple[str, ...] = ()
    signed: bool = False


def _nothing(event: Event) -> tuple[()]:
    return ()


class EventType(NamedTuple):
    """`ratio` gives the steps to the exact ratio, the ratio last. `close` names the field that awaits a close.

    `listed` names the type's list of components or dividends. With `needs_types`, calls and puts come out differently.
    """

    fields: tuple[Field, ...]
    ratio: Callable[[Event], Sequence[Step]] = _nothing
    close: str | None = None
    problems: Callable[[Event], Iterator[Problem] | tuple[()]] = _nothing
    findings: Callable[[Event], Iterator[Finding] | tuple[()]] = _nothing
    method: MethodName = "ratio"
    listed: str | None = None
    needs_types: bool = False


def _percent(share: Fraction) -> Decimal:
    return round_to(share * 100, 2)


def _in_price_currency(event: Event, name: str) -> Term:
    return event.term(name) / event.term("fx_rate") if "fx_rate" in event.terms else event.term(name)


def _price_and_payment(event: Event) -> tuple[Term, Term]:
    """The close less any ordinary dividend, and the payment per old share in the price's currency."""
    price, payment = event.term("cum_price"), _in_price_currency(event, "amount")
    if event.terms.get("ordinary_dividend"):
        price -= _in_price_currency(event, "ordinary_dividend")
    if event.amount_per == "new_share" and "shares_before" in event.terms:
        payment = payment * event.term("shares_after") / event.term("shares_before")
    return price, payment


def _cash_ratio(event: Event) -> list[Step]:
    price, payment = _price_and_payment(event)
    ratio = (price - payment) / price
    if "shares_before" in event.terms:
        ratio = ratio * event.term("shares_before") / event.term("shares_after")
    evidence: Evidence = "published_eurex" if {"shares_before", "fx_rate"} & set(event.terms) else "published"
    return [Step("ratio", ratio, evidence)]


def _cash_problems(event: Event) -> Iterator[Problem]:
    price, payment = _price_and_payment(event)
    close = {"price": event.terms["cum_price"]}
    if price.value <= 0:
        yield Problem("event.ordinary_dividend", "amount_not_below_price", close)
    elif payment.value >= price.value:
        together = event.terms.get("ordinary_dividend")
        yield Problem("event.amount", "amounts_not_below_price" if together else "amount_not_below_price", close)


def _cash_findings(event: Event) -> Iterator[Finding]:
    price, payment = _price_and_payment(event)
    share = payment.value / price.value
    if not SMALL_AMOUNT <= share <= LARGE_AMOUNT:
        code = "amount_large" if share > LARGE_AMOUNT else "amount_small"
        yield Finding(code, "warning", {"percent": _percent(share), "price": event.terms["cum_price"]})


def _split_ratio(event: Event) -> list[Step]:
    return [Step("ratio", event.term("shares_before") / event.term("shares_after"), "published")]


def _bonus_ratio(event: Event) -> list[Step]:
    held = event.term("held_shares")
    return [Step("ratio", held / (held + event.term("new_shares")), "published")]


def _right_value(event: Event) -> Term:
    price = event.term("cum_price")
    if event.terms.get("dividend_disadvantage"):
        price -= event.term("dividend_disadvantage")
    return (price - event.term("subscription_price")) / (event.term("held_shares") / event.term("new_shares") + ONE)


def _rights_ratio(event: Event) -> list[Step]:
    right, price = _right_value(event), event.term("cum_price")
    first = Step("right_value", right, "published")
    if right.value <= 0:
        return [first, Step("ratio", ONE, "assumed")]
    return [first, Step("ratio", (price - quantity("right_value", right.value)) / price, "published")]


def _rights_findings(event: Event) -> Iterator[Finding]:
    if _right_value(event).value <= 0:
        yield Finding("assumed_worthless_right", "warning")


def _demerger_ratio(event: Event) -> list[Step]:
    price = event.term("cum_price")
    spun_off = event.term("demerged_price") * event.term("new_shares") / event.term("held_shares")
    left = price - spun_off - event.term("cash") if event.terms.get("cash") else price - spun_off
    return [Step("ratio", left / price, "published_eurex")]


def _demerger_problems(event: Event) -> Iterator[Problem]:
    if _demerger_ratio(event)[-1].term.value <= 0:
        yield Problem("event.demerged_price", "demerged_not_below_price", {"price": event.terms["cum_price"]})


def _demerger_findings(event: Event) -> Iterator[Finding]:
    terms = event.terms
    spun_off = Component("", terms["new_shares"], terms["held_shares"], terms["demerged_price"])
    cash = {"cash": terms["cash"]} if "cash" in terms else {}
    package = Event("package", cash, components=(Component("", Decimal(1)), spun_off))
    yield Finding("demerger_package_method", "warning", {"instead": package})


def _offer(event: Event) -> Term:
    return event.term("shares_offered") * event.term("acquirer_price") + event.term("cash")


def _merger_ratio(event: Event) -> list[Step]:
    if event.terms.get("cash"):
        return [Step("ratio", event.term("acquirer_price") / _offer(event), "published_eurex")]
    return [Step("ratio", ONE / event.term("shares_offered"), "published_eurex")]


def _merger_findings(event: Event) -> Iterator[Finding]:
    if event.terms.get("cash") and (share := (event.term("cash") / _offer(event)).value) > FAIR_VALUE_CASH:
        close_out = Event("close_out", {"price": trimmed(_offer(event).value, MAX_PLACES, 2)}, basis="fair_value")
        yield Finding("merger_mostly_cash", "warning", {"percent": _percent(share), "instead": close_out})


def _published_ratio(event: Event) -> list[Step]:
    return [Step("ratio", event.term("ratio"), "published")]


_CLOSE, _NEW, _HELD = Field("cum_price"), Field("new_shares"), Field("held_shares")
_CASH_PER_SHARE = Field("cash", required=False, zero_allowed=True)
_CASH = EventType(
    (
        _CLOSE,
        Field("amount"),
        Field("ordinary_dividend", required=False, zero_allowed=True),
        Field("fx_rate", required=False),
        Field("shares_before", required=False, needs=("shares_after", "amount_per")),
        Field("shares_after", required=False, needs=("shares_before", "amount_per")),
        Field("amount_per", required=False, options=("old_share", "new_share")),
    ),
    _cash_ratio,
    "cum_price",
    _cash_problems,
    _cash_findings,
)

EVENTS = {
    "special_dividend": _CASH,
    "return_of_capital": _CASH,
    "split": EventType((Field("shares_before"), Field("shares_after")), _split_ratio),
    "bonus_issue": EventType((_NEW, _HELD), _bonus_ratio),
    "rights_issue": EventType(
        (
            _CLOSE,
            Field("subscription_price", zero_allowed=True),
            _NEW,
            _HELD,
            Field("dividend_disadvantage", required=False, zero_allowed=True),
        ),
        _rights_ratio,
        "cum_price",
        findings=_rights_findings,
    ),
    "demerger": EventType(
        (_CLOSE, Field("demerged_price"), _NEW, _HELD, _CASH_PER_SHARE),
        _demerger_ratio,
        "cum_price",
        _demerger_problems,
        _demerger_findings,
    ),
    "merger": EventType(
        (
            Field("shares_offered"),
            Field("cash", required=False, zero_allowed=True, needs=("acquirer_price",)),
            Field("acquirer_price", required=False),
        ),
        _merger_ratio,
        "acquirer_price",
        findings=_merger_findings,
    ),
    "published_ratio": EventType((Field("ratio"),), _published_ratio),
    "package": EventType((_CASH_PER_SHARE,), method="package", listed="components"),
    "close_out": EventType(
        (
            Field("basis", options=("fair_value", "intrinsic")),
            Field("price", zero_allowed=True),
            Field("rate_percent", required=False, signed=True),
        ),
        method="close_out",
        listed="dividends",
        needs_types=True,
    ),
}


def depends_on_close(event: Event) -> bool:
    """A merger depends on the acquirer's close only when part of the offer is cash."""
    return EVENTS[event.type].close is not None and (event.type != "merger" or bool(event.terms.get("cash")))


def ratio_steps(event: Event, places: int) -> list[Step]:
    """The working of the ratio. The last step is rounded once; a published ratio is never rounded again."""
    *steps, last = EVENTS[event.type].ratio(event)
    rounded = event.terms["ratio"] if event.type == "published_ratio" else round_to(last.term.value, places)
    return [*steps, last._replace(rounded=rounded)]


def exact_ratio(event: Event) -> Fraction:
    """The ratio before rounding."""
    return EVENTS[event.type].ratio(event)[-1].term.value


def rounded_ratio(event: Event, places: int) -> Decimal:
    """The ratio that every later figure uses."""
    return ratio_steps(event, places)[-1].rounded or Decimal(0)


def event_problems(event: Event, places: int) -> list[Problem]:
    """Why figures that are each valid give no ratio together."""
    problems = list(EVENTS[event.type].problems(event))
    if not problems and EVENTS[event.type].method == "ratio" and not rounded_ratio(event, places):
        last_required = [field.name for field in EVENTS[event.type].fields if field.required][-1]
        return [Problem(f"event.{last_required}", "ratio_zero", {"places": places})]
    return problems
