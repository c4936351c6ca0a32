"""The dates of a notice: the three that it needs, and those of other occasions."""

from collections.abc import Iterator
from datetime import date

from ...core.calendar import last_cum_date
from ...records.notice import CASH_EVENTS, Figure
from .scene import Scene
from .sentences import Sentence, Version

_NAMES = {
    "issue_date": "issue_date",
    "effective_date": "effective_date",
    "ex_date": "effective_date",
    "last_cum_date": "last_cum_date",
    "cum_price": "last_cum_date",
}
_OCCASIONS = ("other_occasion", "reference", "conditions", "subject_to", "fee", "notice_number", "fx_rate", "cited")
_HEAD = 8  # Tokens. A date that stands by itself this early is the day of issue.


def named_dates(version: Version) -> Iterator[Figure]:
    """Those whose nearest cue is the name of one of the notice's three dates."""
    yield from _under_stacked_labels(version)
    is_labelled = bool(version.find("effective_date"))  # A bare "effective" may be said of anything else.
    for sentence in version.sentences:
        for at in sentence.find("date"):
            if not is_labelled and _is_in_force(sentence, at):
                yield _date(sentence, at, "effective_date")
        for at in sentence.find("date") if sentence.has(*_NAMES) else ():
            cue = sentence.before(at, *_NAMES, *_OCCASIONS, "date", within=at)
            name = None if cue is None else _NAMES.get(sentence[cue].which(tuple(_NAMES)) or "")
            if name and sentence[at].values and cue is not None and not _is_about_another(sentence, cue):
                yield _date(sentence, at, name)
    for at in range(_HEAD):
        if version[at].means("date") and version[at].values and not version.near(at, -_HEAD, *_NAMES, ":"):
            yield version.figure(version[at], "read", "plain", "issue_date")


def _is_in_force(sentence: Sentence, at: int) -> bool:
    """As in "effective 2025-06-17", unless its clause is about a settlement, orders or the like."""
    cue = sentence.before(at, ",", ";", "and", "orders", *_OCCASIONS, within=at)
    is_free = cue is None or sentence[cue].means(",", ";", "and")
    return (
        sentence[at - 1].means("in_force") and bool(sentence[at].values) and is_free and not sentence.has("positions")
    )


def _date(sentence: Sentence, at: int, name: str) -> Figure:
    """A supposition is about what happens on that day, and not about the day."""
    figure = sentence.labelled(at, name)
    is_harmless = figure.why == "supposing" or (figure.why == "denial" and not sentence[0].means(*_NAMES))
    return figure._replace(status="read", why="plain") if is_harmless else figure


def _is_about_another(sentence: Sentence, cue: int) -> bool:
    """An ordinary dividend has an ex-date of its own, and variation margin is due after a later close."""
    subject = sentence.before(cue, "ordinary_dividend", "dividend", *CASH_EVENTS, within=cue)
    is_ordinary = subject is not None and not sentence[subject].means(*CASH_EVENTS)
    return (is_ordinary and sentence[cue].means("ex_date")) or (
        sentence.has("margin") and sentence[cue].means("last_cum_date")
    )


def _under_stacked_labels(version: Version) -> Iterator[Figure]:
    """Text from a PDF can have both labels first, and then both dates."""
    for at in version.find("issue_date"):
        second = version.past(at + 1, ":")
        first_date = version.past(second + 1, ":")
        if version[second].means("effective_date") and all(version[first_date + n].means("date") for n in (0, 1)):
            yield version.figure(version[first_date], "read", "plain", "issue_date")
            yield version.figure(version[first_date + 1], "read", "plain", "effective_date")


def other_dates(sentence: Sentence, scene: Scene) -> Iterator[Figure]:
    """A date is set aside if it repeats one of the three, or if its sentence names its occasion."""
    occasions = [*_OCCASIONS, "ordinary_dividend", "contact"]
    if scene.kind == "close_out":
        occasions += ["dividend", "volatility_percent", "rate_percent"]
    for at in sentence.find("date"):
        if is_own_day(sentence, at, scene):
            yield sentence.aside(at, "repeated")
        elif sentence.has(*occasions) or sentence.is_under("conditions", "reference"):
            yield sentence.aside(at, "occasion")


def is_own_day(sentence: Sentence, at: int, scene: Scene) -> bool:
    """Whether this is the day of issue, the effective date or the last cum day."""
    days = set(scene.days.values())
    if effective := scene.days.get("effective_date"):
        days.add(last_cum_date(date.fromisoformat(effective)).isoformat())
    return not days.isdisjoint(sentence[at].values)
