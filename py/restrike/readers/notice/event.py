"""The event and its method, and the statements that put either in doubt."""

from collections.abc import Iterator

from ...records.notice import CASH_EVENTS, Figure
from .sentences import Sentence, Version
from .wording import Wording

_TYPES = {
    **{name: name for name in (*CASH_EVENTS, "rights_issue", "bonus_issue", "split", "demerger", "merger")},
    "consolidation": "split",
}
# These name the event only where nothing else does.
_HINTS = {
    "perhaps_rights_issue": "rights_issue",
    "perhaps_bonus_issue": "bonus_issue",
    "perhaps_demerger": "demerger",
}
EVENT_WORDS = (*_TYPES, *_HINTS)
_METHODS = {f"{name}_method": name for name in ("ratio", "package", "fair_value", "intrinsic")}
_CHANGES_THE_RATIO = (*CASH_EVENTS, "demerger", "rights_issue", "bonus_issue", "split", "consolidation")
_PART_OF = {
    **dict.fromkeys(CASH_EVENTS, CASH_EVENTS),
    "split": ("consolidation",),
    "merger": ("demerger",),
    "demerger": (*CASH_EVENTS, "split"),  # Cash is one of its terms, and it may be called a split.
}
_ENDS_A_CLAUSE = (",", ";", "and")
_OTHER_SUBJECTS = ("orders", "trading", "share", "right", "fee", "ordinary_dividend")
_SUBJECTS = (*EVENT_WORDS, *_METHODS, "adjustment", "terms", "dividend", *_OTHER_SUBJECTS)


def event_of(version: Version) -> Figure | None:
    """The labelled event, else the first one named. A payment with a consolidation is a cash event."""
    labelled = [one for one in version.sentences if one[0].means("event_label") and one.has(*EVENT_WORDS)]
    for words in (_TYPES, _HINTS):
        for sentence in labelled[:1] or version.sentences:
            if places := sentence.find(*words):
                cash = sentence.find(*CASH_EVENTS) if sentence[places[0]].means("split", "consolidation") else []
                at = (sentence.find("demerger") or cash or places)[0] if words is _TYPES else places[0]
                return sentence.word(at, at, "type", words[sentence[at].which(tuple(words)) or ""])
    return None


def methods_of(version: Version) -> Iterator[Figure]:
    """The first method that is named and not denied. One that is only supposed, or not said plainly, comes last."""
    named = [
        (sentence, at)
        for sentence in version.sentences
        if sentence.has(*_METHODS)
        for at in sentence.find(*_METHODS)
        if not is_denied(sentence, at)
    ]
    named.sort(key=lambda one: (one[0].has("supposing"), not Wording(one[0]).is_plain(), one[0].has("denial")))
    seen: list[str] = []
    for sentence, at in named:
        method = _METHODS[sentence[at].which(tuple(_METHODS)) or ""]
        if not seen:
            yield sentence.word(at, at, "method", method)
        elif method not in seen:
            yield sentence.statement(at, "second_method")
        seen = list({*seen, method})


def is_denied(sentence: Sentence, at: int) -> bool:
    """Whether a denial stands close to these words, in the same clause."""
    for step, ends in ((-1, _ENDS_A_CLAUSE), (1, (*_ENDS_A_CLAUSE, "instead"))):
        for place in range(at + step, at + 5 * step, step):
            if sentence[place].means(*ends):
                break
            if sentence[place].means("denial", "instead"):
                return True
    return False


def doubts_about(version: Version, kind: str | None) -> Iterator[Figure]:
    """A cancellation, a postponement, and the first mention of each other event."""
    expected = {kind, *_PART_OF.get(kind or "", ())}
    by_ratio = not version.find("package_method", "fair_value_method", "intrinsic_method")
    for sentence in version.sentences:
        yield from _cancellations(sentence, by_ratio=by_ratio)
        for at in sentence.find(*_CHANGES_THE_RATIO) if kind and sentence.has(*_CHANGES_THE_RATIO) else ():
            other = sentence[at].which(_CHANGES_THE_RATIO) or ""
            is_arithmetic = sentence.near(at, 4, "ratio") and sentence.has("lot")  # "Divisée par le ratio".
            if other not in expected and not (is_denied(sentence, at) or is_arithmetic):
                expected.add(other)
                is_term = kind in CASH_EVENTS and other in ("split", "consolidation")
                figure = sentence.statement(at, "term_unstated" if is_term else "second_event")
                yield figure._replace(name="shares_before") if is_term else figure


def _cancellations(sentence: Sentence, *, by_ratio: bool) -> Iterator[Figure]:
    if (
        sentence[0].means("adjustment")
        and sentence[1].means(":")
        and sentence[2].means("denial")
        and not sentence[3].written
    ):
        yield sentence.statement(2, "cancelled")
    if sentence.has("supposing") or not sentence.has("no_adjustment", "cancelled", "postponed"):
        return
    is_about_a_part = sentence.has("orders", "ordinary_dividend") or (
        sentence.has("futures") and not sentence.has("options")
    )
    if not (is_about_a_part or (sentence.has("lot", "strike", "package_method") and not by_ratio)):
        yield from (sentence.statement(at, "cancelled") for at in sentence.find("no_adjustment"))
    for at in sentence.find("cancelled", "postponed"):
        if _concerns_the_event(sentence, at):
            yield sentence.statement(at, "cancelled" if sentence[at].means("cancelled") else "postponed")


def _concerns_the_event(sentence: Sentence, at: int) -> bool:
    """Orders and shares are cancelled too. The subject is the nearest one before the verb, else the first after it."""
    places = [n for n in sentence.find(*_SUBJECTS) if not sentence.near(n, -2, "per")]
    subjects = [n for n in reversed(places) if n < at] + [n for n in places if n > at]
    return not (subjects and (sentence[subjects[0]].means(*_OTHER_SUBJECTS) or sentence[places[0]].means("orders")))
