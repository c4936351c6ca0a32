"""Sums, ratios and rates. Each takes its name from the nearest cue, such as "special dividend of" or "Ratio:"."""

from collections.abc import Iterator
from typing import NamedTuple

from ...records.notice import CASH_EVENTS, TOTAL, Figure
from .caveats import caveat_of
from .dates import is_own_day
from .scene import Scene
from .sentences import Sentence
from .tokens import CURRENCIES

_SET_ASIDE = {"not_a_term": "nominal", "fee": "fee", "rounding": "rounding"}
_OF_SUMS = {
    **dict.fromkeys((*CASH_EVENTS, "special"), "amount"),
    **dict.fromkeys(("ordinary_dividend", "ordinary"), "ordinary_dividend"),
    **{name: name for name in ("dividend_disadvantage", "subscription_price", "cum_price", "fx_rate", "dividend")},
    **{name: name for name in (*_SET_ASIDE, "strike", "right_value", "tax")},
    "offer_price": "price",
    "price": "some_price",
    "total": TOTAL,
}
_OF_NUMBERS = {
    **{name: name for name in ("ratio", "cum_price", "fx_rate", "held_shares", "new_shares", "rounding")},
    "share_ratio": "shares_offered",
}
_OF_PERCENTAGES = {name: name for name in ("rate_percent", "volatility_percent")}
# What a sum without a cue is, if it is paid for each share.
_BY_EVENT = {
    **dict.fromkeys(CASH_EVENTS, "amount"),
    **dict.fromkeys(("merger", "demerger", "package"), "cash"),
    "rights_issue": "subscription_price",
    "close_out": "price",
}
_FILLERS = (":", "=", "(", "is", "at", "per", "share", "gross", "net", "approximate", "article", "cash", "terms", "new")
_PER_REACH = 7  # As in "EUR 2 will then be repaid on each new share".
_NET_REACH = 6  # As in "EUR 0.91 net per share (EUR 1.30 gross)".
_FIGURES = ("sum", "number", "percentage")


class _Cue(NamedTuple):
    """`is_close` where only fillers part it from its figure."""

    at: int
    name: str
    is_close: bool


def sums_of(sentence: Sentence, scene: Scene) -> Iterator[Figure]:
    """A figure that has no name here is left for the next reader."""
    for at in sentence.find(*_FIGURES):
        if sentence[at].means("million") or sentence[at + 1].means("million"):
            yield sentence.aside(at, "total")
        elif sentence[at].means("sum"):
            yield from _sum(sentence, at, scene)
        elif sentence[at].means("number"):
            yield from _number(sentence, at, scene)
        elif (cue := _cue_before(sentence, at, _OF_PERCENTAGES)) and scene.kind == "close_out":
            sign = "-" if sentence[at - 1].means("-") and sentence[at - 1].end == sentence[at].start else ""
            yield sentence.term(at, cue.name, None, tuple(sign + value for value in sentence[at].values))


def _cue_before(sentence: Sentence, at: int, names: dict[str, str]) -> _Cue | None:
    """The last one since the figure before."""
    is_close = True
    for place in range(at - 1, -1, -1):
        token = sentence[place]
        if token.means("sum", "percentage", sentence[at].which(_FIGURES) or ""):
            break
        is_adjective = token.means("special", "ordinary") and not token.means(*CASH_EVENTS, "ordinary_dividend")
        if token.means("price") and not is_close:  # Too common a word to reach far.
            continue
        if sentence[place - 1].written.lower() == "cum" and token.means("dividend"):
            continue
        if (word := token.which(tuple(names))) and not (is_adjective and sentence[place + 1].means("other_occasion")):
            return _Cue(place, names[word], is_close)
        is_close = is_close and (token.means(*_FILLERS, "/", "legal_form", *CURRENCIES) or token.is_capitalised)
    return None


def _cue_of_sum(sentence: Sentence, at: int) -> _Cue | None:
    """As in "a special dividend of EUR 1", or else in "a EUR 1 special dividend" and "EUR 1 is special"."""
    if sentence.has("respectively"):
        return _cue_by_rank(sentence, at)
    before = _cue_before(sentence, at, _OF_SUMS)
    earlier = sentence.before(at, "sum", within=_NET_REACH)
    if not before and earlier is not None and (_is_net(sentence, earlier) or sentence[earlier - 1].means("from")):
        before = _cue_before(sentence, earlier, _OF_SUMS)
    if before and sentence.near(before.at, -1, "sum"):
        before = None
    after = sentence.past(at + 1, *_FILLERS[3:])
    word = sentence[after].which((*CASH_EVENTS, "special", "ordinary_dividend", "ordinary", "total"))
    if word and not (before and before.is_close and before.name != "dividend"):
        return _Cue(after, _OF_SUMS[word], True)
    return before


def _cue_by_rank(sentence: Sentence, at: int) -> _Cue | None:
    sums, cues = sentence.find("sum"), sentence.find(*_OF_SUMS)
    if len(sums) != len(cues):
        return None
    place = cues[sums.index(at)]
    return _Cue(place, _OF_SUMS[sentence[place].which(tuple(_OF_SUMS)) or ""], False)


def _sum(sentence: Sentence, at: int, scene: Scene) -> Iterator[Figure]:
    cue = _cue_of_sum(sentence, at)
    if cue is None and (foreign := sentence.before(at, "sum", within=3)) and _is_converted(sentence, foreign, scene):
        cue = _cue_of_sum(sentence, foreign)
    is_repaid = (
        scene.kind == "return_of_capital"
        and sentence[at - 1].means("from", "to")
        and not sentence.has("split", "consolidation")
    )
    if (
        cue
        and cue.name in _SET_ASIDE
        and not is_repaid
        and (cue.is_close or not sentence.has(*CASH_EVENTS, "dividend"))
    ):
        yield sentence.aside(at, _SET_ASIDE[cue.name])
    elif sentence.has("fx_rate") and (rate := _exchange_rate(sentence, at, scene)):
        yield rate
    elif _is_net(sentence, at):
        yield sentence.aside(at, "net") if sentence.has("gross") else sentence.term(at, "amount", "net")
    elif _is_converted(sentence, at, scene):
        yield sentence.aside(at, "converted")
    elif scene.kind == "close_out" and ("dividend" in cue.name if cue else sentence[0].means("dividend")):
        yield _forecast(sentence, at)
    elif name := _name_of_sum(sentence, at, cue, scene):
        yield _term(sentence, at, name, cue, scene)
        per = next((n for n in range(at + 1, at + _PER_REACH) if sentence[n].means("per", "each")), None)
        per = None if per is None or sentence.near(at, per - at, "number", "and", ",") else per
        if name == "amount" and per is not None and (age := _age_of_share(sentence, per)):
            yield sentence.word(per, per + 1, "amount_per", f"{age}_share")


def _age_of_share(sentence: Sentence, per: int) -> str | None:
    words = sentence.tokens[per + 1 : sentence.past(per + 1, "each", "share", "new", "old")]
    return next((age for age in ("new", "old") if any(word.means(age) for word in words)), None)


def _is_converted(sentence: Sentence, at: int, scene: Scene) -> bool:
    """As the first sum is in "USD 0.60 (EUR 0.55)"."""
    following = sentence[at + 2]
    return (
        sentence[at + 1].means("(")
        and following.unit == scene.currency
        and sentence[at].unit not in (None, following.unit)
    )


def _is_net(sentence: Sentence, at: int) -> bool:
    following = sentence[sentence.past(at + 1, "per", "share")]
    return following.means("net") or (
        not following.means("gross") and sentence.near(at, -3, "net") and not sentence.near(at, -2, "gross")
    )


def _name_of_sum(sentence: Sentence, at: int, cue: _Cue | None, scene: Scene) -> str | None:
    """In "from EUR 1 to EUR 2" the first sum is none, and the second has the name."""
    if sentence[at - 1].means("from") and sentence.near(at, 4, "to") and sentence.near(at, 5, "sum"):
        return None
    if sentence[at - 1].means("to") and sentence.before(at, "not_a_term", within=at) is not None:
        return None
    if sentence.near(at, 4, "of_which") and scene.kind in CASH_EVENTS:
        return TOTAL
    if cue is None:
        is_per_share = sentence.has("share", "cash", "package", "revised") or sentence[at - 1].means("at")
        return _BY_EVENT.get(scene.kind or "") if is_per_share else None
    if cue.name == "cum_price":
        return scene.price_named(sentence.tokens[max(cue.at - 2, 0) : at])
    if cue.name == "some_price":
        named = scene.price_named(sentence.tokens[max(cue.at - 2, 0) : at])
        return _BY_EVENT["rights_issue"] if scene.kind == "rights_issue" else None if named == "cum_price" else named
    if cue.name == "amount" and scene.kind in ("package", "demerger"):
        return "cash"
    if cue.name == "dividend":
        is_beside = sentence.near(cue.at, -2, "besides")
        return "ordinary_dividend" if is_beside else "amount" if scene.kind in CASH_EVENTS else "dividend_disadvantage"
    if cue.name == "ordinary_dividend" and sentence.before(at, "dividend_disadvantage", within=at) is not None:
        return "dividend_disadvantage"
    if cue.name in ("price", "subscription_price") and scene.kind in ("rights_issue", "close_out"):
        return _BY_EVENT[scene.kind]
    return None if cue.name in (*_SET_ASIDE, "strike", "right_value", "tax", "fx_rate") else cue.name


def _term(sentence: Sentence, at: int, name: str, cue: _Cue | None, scene: Scene) -> Figure:
    if name == TOTAL:
        return sentence.term(at, name, "total_unsplit")
    if not scene.takes(name) and not (scene.kind == "package" and name == "demerged_price"):
        return sentence.term(at, None, "not_a_term")
    if name == "ordinary_dividend":
        return _ordinary_dividend(sentence, at, cue, scene)
    if name == "dividend_disadvantage" and not sentence.has("dividend_disadvantage"):
        return sentence.term(at, name, "unnamed")
    if name == "cum_price" and sentence.has("approximate"):
        return sentence.term(at, name, "example")
    return sentence.term(at, name, _doubt(sentence, at, cue, scene, name))


def _doubt(sentence: Sentence, at: int, cue: _Cue | None, scene: Scene, name: str) -> str | None:
    """Among several sums, only one with a cue of its own is plain."""
    sums = [
        at
        for at in sentence.find("sum")
        if not sentence[at].means("million") and not _is_set_aside(sentence, at, scene)
    ]
    if len(sums) > 1 and not (cue and cue.is_close and cue.name != "dividend") and not sentence.has("fx_rate"):
        return "two_sums"
    if name == "amount" and len(sums) == 1 and sentence.has("ordinary") and (not cue or cue.name == "dividend"):
        return "total_unsplit"
    if caveat := caveat_of(sentence, at, name, scene):
        return caveat
    is_paid = sentence.has("paid", "gross", "cash", "package", "entitles", *CASH_EVENTS)
    return "unnamed" if name in ("amount", "cash") and not cue and not is_paid else None


def _is_set_aside(sentence: Sentence, at: int, scene: Scene) -> bool:
    cue = _cue_before(sentence, at, _OF_SUMS)
    return (
        _is_net(sentence, at)
        or _is_converted(sentence, at, scene)
        or bool(cue and cue.is_close and cue.name in _SET_ASIDE)
    )


def _ordinary_dividend(sentence: Sentence, at: int, cue: _Cue | None, scene: Scene) -> Figure:
    """It is part of the ratio only if it goes ex with the event."""
    effective = scene.days.get("effective_date")
    dates = [place for place in sentence.find("date") if sentence.near(place, -3, "ex_date")]
    ex_days = {day for place in dates for day in sentence[place].values}
    is_alone = len(sentence.find("sum")) == 1
    if effective and ex_days and effective not in ex_days and is_alone and not sentence.has("same_day"):
        return sentence.aside(at, "other_day")
    other_days = [place for place in sentence.find("date") if not is_own_day(sentence, place, scene)]
    is_together = sentence.has("same_day", "besides", "of_which", *CASH_EVENTS) or ex_days == {effective}
    is_timed = any(sentence.near(place, -4, "ex_date", "paid") for place in other_days)
    doubt = "other_date" if is_timed else None if is_together else "which_day"
    return sentence.term(at, "ordinary_dividend", doubt or _doubt(sentence, at, cue, scene, "ordinary_dividend"))


def _forecast(sentence: Sentence, at: int) -> Figure:
    """A dividend for the fair value, with the date that has the same rank in the sentence."""
    sums, dates = sentence.find("sum"), sentence.find("date")
    days = sentence[dates[sums.index(at)]].values if len(sums) == len(dates) else ()
    return sentence.term(at, f"dividend.{days[0]}") if days else sentence.term(at, None, "unnamed")


def _exchange_rate(sentence: Sentence, at: int, scene: Scene) -> Figure | None:
    """As in "EUR 1 = USD 1.08". The rate is in units of the payment's currency."""
    if sentence.before(at, "fx_rate", within=at) is None or sentence.near(at, -3, *CASH_EVENTS, "dividend"):
        return None
    if sentence[at].values in (("1",), ("1.00",)):
        return sentence.aside(at, "per_share")
    return sentence.term(at, "fx_rate") if sentence[at].unit != scene.currency else sentence.term(at, None, "direction")


def _number(sentence: Sentence, at: int, scene: Scene) -> Iterator[Figure]:
    """A bare number needs a cue close before it, or must be the whole value of a label."""
    cue = _cue_before(sentence, at, _OF_NUMBERS)
    ends_label = sentence[at - 1].means(":", "=", "(", "is") and sentence[at + 1].means("nothing", ")")
    if cue is None or not (cue.is_close or ends_label) or sentence[at + 1].means("measure", ":"):
        return
    if cue.name == "rounding":
        yield sentence.aside(at, "rounding")
    elif cue.name == "cum_price":
        yield sentence.term(at, scene.price_named(sentence.tokens[max(cue.at - 2, 0) : at]))
    elif cue.name == "fx_rate":
        pair = [unit for token in sentence.tokens[:at] if (unit := token.which(CURRENCIES))]
        yield sentence.term(at, "fx_rate", None if len(pair) == 2 and pair[0] == scene.currency else "direction")
    elif scene.takes(cue.name):
        yield sentence.term(at, cue.name, "example" if sentence.has("approximate") else None)
