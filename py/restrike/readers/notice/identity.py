"""Which notice this is: its number, market, company, ISIN and conditions, and the notices that it refers to."""

import re
from collections.abc import Iterator

from ...records.notice import Figure
from .event import EVENT_WORDS
from .sentences import Passage, Version

MARKETS = ("Amsterdam", "Brussels", "Paris", "Lisbon", "London", "Dublin", "Oslo", "Milan")
_HEAD = 30  # Tokens from the start, or from the issue date, within which a notice gives its own number.
_LONGEST_NAME = 12
_ENDS_A_NAME = (*EVENT_WORDS, "isin", "isin_code", "event_label", "options", "futures", "issue_date", "effective_date")


def identity_of(version: Version, *, names_others: bool) -> Iterator[Figure]:
    """A merger or a demerger `names_others`: there, a second ISIN is no sign of a second adjustment."""
    yield from _numbers(version)
    yield from _market(version)
    yield from _isins(version, names_others)
    yield from _companies(version, names_others)


def _numbers(version: Version) -> Iterator[Figure]:
    for sentence in version.sentences:
        refers = sentence.has("reference")
        for at in sentence.find("notice_number"):
            if refers and sentence.before(at, "reference", within=at) is not None:
                yield sentence.word(at, at, "reference", _number(sentence, at))._replace(
                    status="set_aside", why="cited"
                )
    for at in version.find("notice_number"):
        in_head = (
            at < _HEAD or version.near(at, _HEAD // 3, "issue_date") or version.near(at, -_HEAD // 3, "issue_date")
        )
        if in_head and (version.near(at, -3, "notice", "heading", "market") or version[at].starts_line):
            yield version.word(at, at, "number", _number(version, at))
        else:
            yield version.word(at, at, "reference", _number(version, at))._replace(status="set_aside", why="cited")


def _number(passage: Passage, at: int) -> str:
    return "".join(passage[at].written.upper().split())


def _market(version: Version) -> Iterator[Figure]:
    for at in version.find(*MARKETS):
        if version[at + 1].means("market") or version.near(at, -2, "market"):
            yield version.word(at, at, "market", version[at].which(MARKETS) or "")
            return


def _isins(version: Version, names_others: bool) -> Iterator[Figure]:
    own = None
    for sentence in version.sentences:
        for at in sentence.find("isin_code"):
            isin = _number(sentence, at)
            figure = sentence.word(at, at, "isin", isin)
            is_new = sentence.has("new", "right", "product", "change", "consolidation", "split", "package")
            if own is None or own == isin:
                own = isin
                yield figure
            elif names_others or is_new or (sentence[0].means("options", "futures") and not sentence.has("sum")):
                yield figure._replace(status="set_aside", why="cited", name=None)
            else:
                yield sentence.statement(at, "second_company")


def _companies(version: Version, names_others: bool) -> Iterator[Figure]:
    first = None
    for sentence in version.sentences:
        if not (sentence[0].means("company") and sentence[1].means(":") and sentence[2].means("word", "number")):
            continue
        end = next(at for at in range(3, len(sentence.tokens) + 1) if sentence[at].means("(", "isin", "nothing"))
        figure = _company(sentence, 2, end)
        forms = [at for at in sentence.find("legal_form") if at < end]
        if first is None:
            first = figure
            if len(forms) > 1 and sentence[forms[0] + 1].means("and", ",", "/", "+", ";") and not names_others:
                yield sentence.statement(forms[-1], "second_company")
                figure = _company(sentence, 2, forms[0] + 1)
            yield figure
        elif sentence[2].written.lower() not in first.values[0].lower() and not names_others:
            yield sentence.statement(2, "second_company")
    if first is None:
        yield from _unlabelled_company(version)


def _company(passage: Passage, first: int, end: int) -> Figure:
    name = passage.written(passage[first].start, passage[end - 1].end).strip(" ,-")
    cut_short = "." in name[-2:-1] and passage.text.startswith(".", passage[end - 1].end)  # The last point of "N.V."
    return passage.word(first, end - 1, "company", name + "." * cut_short)


def _unlabelled_company(version: Version) -> Iterator[Figure]:
    """The name between the contracts' codes and the event's title, or after the word "company"."""
    title = next(iter(version.find(*EVENT_WORDS)), 0)
    kind = version.before(title, "options", "futures", within=2 * _LONGEST_NAME)
    starts = [at + 1 for at in version.find("company")[:3]]
    if kind is not None and not version[title - 1].means(":"):
        code = next((at for at in range(kind, title) if version[at].is_code), title)
        while version[code + 1].means(",", "and", "/") and version[code + 2].is_code:
            code += 2
        starts.insert(0, code + 1)
    if titled := _before_title(version, title):
        starts.append(titled[0])
    for first in starts:
        end = first
        while end < first + _LONGEST_NAME and _goes_on(version, end):
            end += 1
            if version[end - 1].means("legal_form"):
                break
        if end > first and version[first].is_capitalised:
            yield _company(version, first, end)
            return


def _before_title(version: Version, title: int) -> list[int]:
    """The places of the name in a heading such as "Havik AG: Stock Split"."""
    at = title - version[title - 1].means(":")
    places: list[int] = []
    while at > 0 and len(places) < _LONGEST_NAME and not version[at].starts_line and _goes_on(version, at - 1):
        at -= 1
        places.append(at)
    is_heading = version[title].is_capitalised and (version[at].starts_line or version[at - 1].means(":"))
    return places[::-1] if is_heading and any(version[place].is_unknown for place in places) else []


def _goes_on(version: Version, at: int) -> bool:
    token = version[at]
    joins = token.means("-", ".", "and") and version[at + 1].is_capitalised and version[at + 1].start <= token.end + 1
    ends_form = token.means(".") and version[at - 1].means("legal_form") and version[at + 1].means(":")
    return (token.is_capitalised or joins or ends_form) and not token.means(*_ENDS_A_NAME)


def conditions_of(version: Version) -> str | None:
    """The labelled conditions, or else what the event is said to be subject to."""
    labelled = [one for one in version.sentences if one.is_under("conditions")]
    if labelled and labelled[0][2].means("denial", "-", "nothing") and len(labelled[0].tokens) < 5:
        return None
    if labelled:
        last = [one for one in labelled[:3] if one.label is labelled[0].label and not one.has("ratio_method")]
        return _to_full_stop(version, labelled[0][2].start, (last or labelled)[-1].tokens[-1].end)
    for sentence in version.sentences:
        for at in sentence.find("subject_to"):
            return _to_full_stop(version, sentence[at].start, sentence.tokens[-1].end)
    return None


def _to_full_stop(version: Version, start: int, end: int) -> str:
    return version.written(start, end + version.text.startswith(".", end))[:500]


def is_valid_isin(isin: str) -> bool:
    """ISO 6166: letters count as 10 to 35, and the digits then pass Luhn's check."""
    if not re.fullmatch(r"[A-Z]{2}[A-Z0-9]{9}[0-9]", isin):
        return False
    digits = [int(digit) for letter in isin for digit in str(int(letter, 36))]
    return sum(sum(divmod(digit * (1 + n % 2), 10)) for n, digit in enumerate(reversed(digits))) % 10 == 0
