"""The notice's text for the page, with a mark on each figure. Places count characters, as Python does."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple, NotRequired, TypedDict

from ..core.verify import Comparison
from ..messages import Wording
from ..records.notice import CONFIRM, DISMISS, Figure, Notice, Review, label

MOST_DIFFERENCES = 2000  # With a mistyped ratio every row differs.
_SEPARATORS = ("\t", ";", "|")
_LONGEST_ROW = 1200  # A longer line is a table that has lost its line ends.


class Table(TypedDict):
    """Whole lines. Their cells are parted by `separator`, or else lie at the same `columns` in each line."""

    start: int
    end: int
    separator: str | None
    columns: list[tuple[int, int]]


class Offer(TypedDict):
    """An answer that takes one click, as the changes of `correct_notice`."""

    label: str
    changes: dict[str, str]


class Mark(TypedDict):
    """A figure with a `key` can be answered. `names` is the index of the list of facts that it can be used for."""

    start: int
    end: int
    status: Literal["read", "set_aside", "unexplained", "wrong", "unchecked"]
    tag: str
    key: NotRequired[str]
    why: NotRequired[str]
    offers: NotRequired[list[Offer]]
    names: NotRequired[int]
    answer: NotRequired[str | None]


class MarksView(TypedDict):
    """The page sends `version` back as `seen`. The text and the marks are left out where it has them already."""

    version: str
    text: NotRequired[str]
    tables: NotRequired[list[Table]]
    marks: NotRequired[list[Mark]]
    names: NotRequired[list[list[tuple[str, str]]]]


class _Version(NamedTuple):
    text: str
    marks: str


def marks_view(review: Review, say: Wording, seen: str | None = None) -> MarksView:
    """Only what has changed since the version that the page has `seen`."""
    notice = review.notice
    differences = review.check.differences[:MOST_DIFFERENCES] if review.check else []
    shown = (say.lang, *notice.figures, *((one.span, one.name, one.code, one.computed) for one in differences))
    version = _Version(f"{hash(notice.text):x}", f"{hash((notice.text, shown)):x}")
    seen_text, _, seen_marks = (seen or "").partition(" ")
    view: MarksView = {"version": " ".join(version)}
    if seen_text != version.text:
        view |= {"text": notice.text, "tables": list(_tables(notice))}
    if seen_marks != version.marks:
        lists: dict[tuple[str, ...], int] = {}
        view["marks"] = _without_overlap([*_marks(notice, differences, lists, say)])
        view["names"] = [[(name, say.value(label(name))) for name in names] for names in lists]
    return view


def _marks(
    notice: Notice, differences: list[Comparison], lists: dict[tuple[str, ...], int], say: Wording
) -> Iterator[Mark]:
    """A difference in the prose is shown on the figures that gave the published value."""
    by_fact = {name: one for one in differences if one.series is None for name in _facts_of(one)}
    by_place = {one.span[0]: one for one in differences if one.span}
    for figure in notice.figures:
        mark = _figure_mark(figure, say)
        if names := tuple(notice.names_for(figure)):
            mark["names"] = lists.setdefault(names, len(lists))
        difference = by_place.get(figure.start) or by_fact.get(figure.name or "")
        if difference and figure.status == "read":
            mark |= {"status": "wrong", "tag": f"{mark['tag']}: {_correction(difference, say)}"}
        yield mark
    for one in differences:
        if one.span:
            yield {"start": one.span[0], "end": one.span[1], "status": "wrong", "tag": _correction(one, say)}
    tables = notice.attachment
    lepos = [lot.span for lot in tables.lots if lot.is_lepo]
    for start, end in (*lepos, *tables.payments):
        yield {"start": start, "end": end, "status": "unchecked", "tag": say("marks.unchecked")}


def _facts_of(one: Comparison) -> list[str]:
    return [] if one.span else [f"{one.name}.{one.code}" if one.code else one.name]


def _correction(one: Comparison, say: Wording) -> str:
    return say("marks.no_such_class") if one.computed is None else say("marks.differs", value=one.computed)


def _without_overlap(marks: list[Mark]) -> list[Mark]:
    kept: list[Mark] = []
    for mark in sorted(marks, key=lambda mark: mark["start"]):
        if not kept or mark["start"] >= kept[-1]["end"]:
            kept.append(mark)
    return kept


def _figure_mark(figure: Figure, say: Wording) -> Mark:
    is_read = figure.status == "read" and figure.name
    return {
        "start": figure.start,
        "end": figure.end,
        "status": figure.status,
        "tag": _tag(figure, say),
        "key": figure.key,
        "why": say("marks.read_as", fact=label(figure.name or "")) if is_read else say(f"figure.{figure.why}"),
        "offers": _offers(figure, say),
        "answer": figure.answer,
    }


def _tag(figure: Figure, say: Wording) -> str:
    if figure.status == "set_aside" or figure.answer == DISMISS:
        return say("marks.dismissed") if figure.answer else ""
    if figure.name is None:
        return say("marks.unexplained") if figure.status == "unexplained" else ""
    if figure.status == "unexplained":
        return say("marks.suggested", fact=label(figure.name))
    return say("marks.answered", fact=label(figure.name)) if figure.answer else say.value(label(figure.name))


def _offers(figure: Figure, say: Wording) -> list[Offer]:
    """The suggestion, or a choice between two readings of its decimal mark."""
    if figure.status != "unexplained" or figure.name is None or not figure.values:
        return []
    fact = label(figure.name)
    if figure.value:
        value = figure.value if figure.kind == "date" else figure.value.replace(".", say.mark)
        return [{"label": say("marks.confirm", fact=fact, value=value), "changes": {figure.key: CONFIRM}}]
    return [
        {
            "label": say("marks.confirm_value", fact=fact, value=value.replace(".", say.mark)),
            "changes": {figure.name: value.replace(".", say.mark), figure.key: DISMISS},
        }
        for value in figure.values
    ]


def _tables(notice: Notice) -> Iterator[Table]:
    """Each run of the tables' lines between empty ones."""
    text, last_end = notice.text, 0
    for used in notice.attachment.used:
        start = max(text.rfind("\n", 0, used.start) + 1, last_end)
        last_end = len(text) if (line_end := text.find("\n", used.end)) < 0 else line_end
        for run in re.finditer(r"(?:^.*\S.*$\n?)+", text[start:last_end], re.MULTILINE):
            lines = run[0].rstrip("\n").split("\n")
            if max(map(len, lines)) <= _LONGEST_ROW:
                separator = next((one for one in _SEPARATORS if one in lines[-1]), None)
                end = start + run.start() + len(run[0].rstrip("\n"))
                columns = [] if separator else _columns(lines)
                yield {"start": start + run.start(), "end": end, "separator": separator, "columns": columns}


def _columns(lines: list[str]) -> list[tuple[int, int]]:
    """What lies between the gutters of aligned text, which are left out so that it takes less room."""
    inked = [" "] * max(map(len, lines))
    for start, end in {word.span() for line in lines for word in re.finditer(r"\S+", line)}:
        inked[start:end] = "x" * (end - start)
    return [column.span() for column in re.finditer("x+(?: x+)*", "".join(inked))]
