"""A result as a reader meets it: the answer first, then the table, the cash, the reasons and the working."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..core.adjustment import working_of
from ..core.contracts import leading_row
from ..core.events import Event
from ..core.findings import subject
from ..core.model import Adjustment
from ..core.notes import Finding
from ..messages import Wording
from ..records.outcome import Outcome, Search
from .blocks import Block, Section, notes, pairs, paragraph, section, table
from .cash import cash_figures, cash_sentences, position_rows, position_titles
from .explanation import explanation_section
from .methods import wording_of
from .methods.base import MethodWording
from .request import event_form, event_json
from .series import Place, ladder_of, search, series_section
from .working import terms_section, working_section

PAGE_SIZE = 200
_CONTRACTS_IN_ANSWER = 6


class View(NamedTuple):
    """Which series to show. Without a page size, all of them."""

    query: Search = Search()
    page: int = 0
    page_size: int | None = PAGE_SIZE
    differences_page: int = 0
    accounts_page: int = 0
    accounts_query: str = ""


def report(outcome: Outcome, say: Wording, view: View) -> list[Section]:
    """The sections that have something to say, in reading order."""
    adjustment = outcome.adjustment
    words, ladder = wording_of(adjustment, say), ladder_of(outcome)
    places, match = search(adjustment, ladder, view.query)
    focus = match or _leading_place(adjustment)
    sections = [section("answer", None, _answer(words, focus))]
    if outcome.reconciliation:
        from .book import reconciliation_section

        sections += reconciliation_section(outcome, say, view.page_size, view.differences_page)
    if focus:
        sections.append(series_section(words, ladder, places, match, view.query, view.page, view.page_size))
    if _has_positions(adjustment):
        from .accounts import accounts_section

        sections.append(accounts_section(outcome, say, view.accounts_query, view.accounts_page, view.page_size))
    remarks = (one for one in adjustment.findings if one.level != "warning")
    sections += [
        section("positions", say("section.positions"), _positions(adjustment, say)),
        section("notes", say("section.notes"), [notes(remarks, say)]),
        explanation_section(words, focus),
        section("timeline", say("section.timeline"), [pairs(words.timeline(), "timeline")]),
        working_section(adjustment, working_of(adjustment, match) if match else adjustment.working, say),
        terms_section(adjustment, say),
    ]
    return [one for one in sections if one["blocks"]]


def _has_positions(adjustment: Adjustment) -> bool:
    return any(series.position for result in adjustment.contracts for series in result.contract.series)


def _leading_place(adjustment: Adjustment) -> Place | None:
    """The user's own position where there is one."""
    results = adjustment.contracts
    leading = [(index, row) for index, result in enumerate(results) if (row := leading_row(result)) is not None]
    held = ((index, row) for index, row in leading if results[index].contract.series[row].position)
    return next(held, leading[0] if leading else None)


def _answer(words: MethodWording, focus: Place | None) -> Iterator[Block | None]:
    adjustment, say = words.adjustment, words.say
    others = list(adjustment.contracts)
    if focus:
        lead, *rest = words.answer(others.pop(focus[0]), focus[1])
    else:
        lead, rest = " ".join([words.headline(), *map(words.becomes, others[:1])]), []
        del others[:1]
    yield paragraph(lead, "lead")
    yield from map(paragraph, (*rest, *map(words.becomes, others)))
    yield pairs([*_figures(words), *cash_figures(adjustment, say)], "figures")
    warnings = [finding for finding in adjustment.findings if finding.level == "warning"]
    yield notes(warnings, say)
    yield from switches(warnings, say)


def switches(findings: Iterable[Finding], say: Wording) -> Iterator[Block]:
    """A button for each other method that a warning points to. It puts the same event in the form that way."""
    for finding in findings:
        if isinstance(event := finding.values.get("instead"), Event):
            names = (say("package.parent"), say("package.spun_off"))
            named = tuple(one._replace(name=name) for one, name in zip(event.components, names, strict=False))
            form = event_form(event_json(event._replace(components=named)))
            yield {"type": "action", "label": say(f"switch.{event.type}"), "emit": "switch-event", "detail": form}


def _figures(words: MethodWording) -> Iterator[tuple[str, str]]:
    say, results = words.say, words.adjustment.contracts[:_CONTRACTS_IN_ANSWER]
    yield from ((label, say.value(value)) for label, value in words.figures())
    for result in results:
        name = result.contract.code or subject(result.contract)
        for label, value in words.contract_figures(result):
            yield say("working.of", step=label, contract=name) if len(results) > 1 else label, say.value(value)


def _positions(adjustment: Adjustment, say: Wording) -> Iterator[Block]:
    if rows := [[say.value(cell) for cell in row] for row in position_rows(adjustment, say)]:
        yield table(say("positions.caption"), position_titles(say), "ttnnn", rows)
    if sentences := list(cash_sentences(adjustment, say)):
        yield from map(paragraph, sentences)
        yield paragraph(say("cash.signs"), "quiet")
