"""What keeps a sum from being plain, and the remarks without a figure that may change one."""

from collections.abc import Iterator
from datetime import date

from ...core.calendar import last_cum_date
from ...records.notice import CASH_EVENTS, Figure
from .amounts import is_year
from .dates import is_own_day
from .scene import Scene
from .sentences import Sentence
from .wording import Wording

_PER_SHARE = ("amount", "ordinary_dividend", "cash", "subscription_price", "price")
_OF_THE_SHARE = ("each", "article", "is", "new", "old", "ordinary", "legal_form", "-", ".")
_OF_ONE_COMPANY = (*CASH_EVENTS, "split", "bonus_issue", "rights_issue")
_ACTS = (*CASH_EVENTS, "dividend", "split", "paid", "options", "futures")
_LONGEST_NAME = 8
_SHORTEST_SENTENCE = 5
_PAYMENTS = ("stated_terms", "special_dividend", "dividend", "ordinary_dividend", "subscription_price")


def caveat_of(sentence: Sentence, at: int, name: str, scene: Scene) -> str | None:
    """Why the sum at this place may not be the term that its cue makes it."""
    if name in _PER_SHARE and _is_for_something_else(sentence, at, scene):
        return "per_other"
    if name == "cash" and sentence.has("or"):
        return "supposing"
    if name == "amount" and all(map(sentence.has, CASH_EVENTS)) and sentence.find("sum")[1:]:
        return "two_sums"
    if name in ("amount", "cum_price") and _is_about_a_stranger(sentence, name, scene):
        return "other_company"
    return "other_date" if _has_other_date(sentence, at, name, scene) else None


def _is_for_something_else(sentence: Sentence, at: int, scene: Scene) -> bool:
    """As in "per contract", "for every 3 shares" and "a total price of"."""
    if sentence.near(at, -3, "total") and not sentence.near(at, 3, "share"):
        return True
    link = sentence.past(at + 1, "gross", "cash")
    if sentence[link].means("one_contract"):
        return True
    if not sentence[link].means("per", "for", "each"):
        each = sentence.before(at, "each", within=at) if scene.kind in ("merger", "demerger", "package") else None
        return each is not None and sentence[each + 1].values not in ((), ("1",))
    for token in sentence.tokens[link + 1 : link + _LONGEST_NAME]:
        if token.means("share") or is_year(token):
            return False
        is_name = token.is_capitalised and (not token.is_code or not scene.is_stranger(token))
        if not (token.means(*_OF_THE_SHARE) or is_name or token.values == ("1",)):
            return not token.means("other_occasion")
    return True


def _is_about_a_stranger(sentence: Sentence, name: str, scene: Scene) -> bool:
    """As in "Havik pays", "its Havik shares" and "the close of Havik", in a notice about another company."""
    strangers = [at for at, one in enumerate(sentence.tokens) if scene.is_stranger(one) and not one.is_code]
    if len(scene.own_names) < 2:
        return False
    if any(sentence[at + 1].means("share") and sentence[at - 1].written.islower() for at in strangers):
        return scene.kind in CASH_EVENTS
    if any(one.written.lower() in scene.own_names for one in sentence.tokens):
        return False
    if name == "cum_price":
        return any(sentence.near(at, -2, "cum_price") for at in strangers)
    return any(sentence[at + 1].means("verb") and sentence[at + 1].written.islower() for at in strangers)


def stranger_in(wording: Wording, scene: Scene) -> int | None:
    """The place of another company that has contracts or an event of its own, where this event involves no other."""
    sentence = wording.sentence
    if scene.kind not in _OF_ONE_COMPANY or not scene.company or sentence[0].means("company"):
        return None
    names = [at for at, token in enumerate(wording.tokens) if scene.is_stranger(token) and not token.is_code]
    return next((at for at in names if _takes_part(wording, at, scene)), None)


def _takes_part(wording: Wording, at: int, scene: Scene) -> bool:
    """As in "Havik NV (options HVK)", "Havik pays the same" and "holders get shares in Havik"."""
    end = wording.past(at + 1, "legal_form")
    has_form = end > at + 1
    if has_form and wording.near(end - 1, 3, "options", "futures"):
        return True
    if wording.find("routine", "matter", "contact", "phone", "address") or at not in wording.main_clause():
        return False
    if wording[at - 1].means("nothing", ":", ";", ",", "and"):
        is_own = any(one.written.lower() in scene.own_names and not one.is_code for one in wording.tokens)
        return not is_own and wording.near(at, _LONGEST_NAME, *_ACTS)
    is_of_shares = wording[end].means("share") or wording[at - 2].means("share")
    return bool((is_of_shares and wording.find("entitles")) or (has_form and wording.find("shifts")))


def _has_other_date(sentence: Sentence, at: int, name: str, scene: Scene) -> bool:
    """A close must be that of the last cum day. Another sum may stand with the day of its meeting or its payment."""
    places, effective = sentence.find("date"), scene.days.get("effective_date")
    if name == "cum_price" and effective:
        last = last_cum_date(date.fromisoformat(effective)).isoformat()
        is_ex = any(sentence[cue - 1].means("new", "ex_date") for cue in sentence.find("cum_price"))
        return is_ex or any(last not in sentence[place].values for place in places if place < at + 3)
    days = [place for place in places if not is_own_day(sentence, place, scene)]
    paid = [one for one in days if not (sentence.near(one, 6, "announced") or sentence.near(one, -3, "announced"))]
    is_past = any(day < scene.days.get("issue_date", "") for place in paid for day in sentence[place].values)
    return bool(days) and (not sentence.has("other_occasion") or (is_past and sentence.has("paid")))


def remarks_in(sentence: Sentence, scene: Scene) -> Iterator[Figure]:
    """Words that call for a term, or that say something about a figure which stands elsewhere."""
    yield from _unstated_terms(sentence, scene)
    if sentence.has("sum", "number", "supposing") or sentence.is_under("conditions"):
        return
    is_heading = len(sentence.tokens) < _SHORTEST_SENTENCE
    doubts = ["example"] if is_heading or sentence.has(*_PAYMENTS, "ratio", "cum_price") else []
    if sentence.has(*_PAYMENTS) and not sentence.has("awaits_final", "lot", "strike"):
        doubts += ["revised", "net", "change"]
    for at in [*sentence.find(*doubts), *_unsettled(sentence, scene)][:1]:
        yield sentence.statement(at, "remark")


def _unsettled(sentence: Sentence, scene: Scene) -> list[int]:
    """As in "the amount is to be confirmed". That the close and the ratio are still to come is routine."""
    if sentence.has("ratio", "cum_price", "lot", "strike", "awaits_final", "routine", "matter", "other_occasion"):
        return []
    terms = (*_PAYMENTS, *(("effective_date", "ex_date") if "effective_date" in scene.days else ()))
    return [at for at in sentence.find("unsettled") if sentence.near(at, -_LONGEST_NAME, *terms)]


def _unstated_terms(sentence: Sentence, scene: Scene) -> Iterator[Figure]:
    """These need no answer where the value is read elsewhere."""
    if (
        scene.kind in CASH_EVENTS
        and len(sentence.find("sum")) < 2
        and sentence.has("besides", "same_day", *CASH_EVENTS)
    ):
        for at in sentence.find("ordinary_dividend")[:1]:
            if not (sentence.has("denial", "no_adjustment", "dividend_futures") or sentence.near(at, 4, "sum")):
                yield sentence.statement(at, "term_unstated")._replace(name="ordinary_dividend")
    if scene.kind in ("rights_issue", "bonus_issue") and sentence.has("dividend", "ordinary_dividend"):
        for at in sentence.find("dividend_disadvantage")[:1]:
            yield sentence.statement(at, "term_unstated")._replace(name="dividend_disadvantage")
