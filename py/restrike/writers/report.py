"""A result as a reader meets it: the answer first, then the table, the cash, the reasons and the working."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ..core.adjustment import working_of
from ..core.contracts import CASH_NAMES, leading_row
from ..core.exact import EXACT
from ..core.findings import subject
from ..core.model import AdjustedContract, Adjustment, Contract, ContractClass
from ..messages import Wording, sentence
from ..records.outcome import Outcome, Search
from .blocks import Block, Section, notes, page_of, pairs, paragraph, section, table
from .explanation import explanation_section
from .result import total_cash
from .series import Place, search, tables_of
from .working import terms_section, working_section

PAGE_SIZE = 200
_CONTRACTS_IN_ANSWER = 6


class View(NamedTuple):
    """Which series to show. Without a page size, all of them."""

    query: Search = Search()
    page: int = 0
    page_size: int | None = PAGE_SIZE
    differences_page: int = 0


def report(outcome: Outcome, say: Wording, view: View) -> list[Section]:
    """The sections that have something to say, in reading order."""
    adjustment = outcome.adjustment
    places, match = search(adjustment, view.query)
    leading = ((n, row) for n, result in enumerate(adjustment.contracts) if (row := leading_row(result)) is not None)
    focus = match or next(leading, None)
    warnings = [finding for finding in adjustment.findings if finding.level == "warning"]
    answer = [*_answer(adjustment, focus, say), pairs(_figures(adjustment, say), "figures"), notes(warnings, say)]
    sections = [section("answer", None, answer)]
    if outcome.reconciliation:
        from .book import reconciliation_section

        sections += reconciliation_section(outcome, say, view.page_size, view.differences_page)
    if focus:
        sections.append(_series(adjustment, places, match, view, say))
    sections += [
        section("positions", say("section.positions"), _positions(adjustment, say)),
        section(
            "notes", say("section.notes"), [notes((one for one in adjustment.findings if one.level != "warning"), say)]
        ),
        explanation_section(adjustment, focus, say),
        section("timeline", say("section.timeline"), [pairs(_timeline(adjustment, say), "timeline")]),
        working_section(adjustment, working_of(adjustment, match) if match else adjustment.working, say),
        terms_section(adjustment, say),
    ]
    return [one for one in sections if one["blocks"]]


def classes_in_words(classes: Sequence[ContractClass], say: Wording) -> list[str]:
    """ "one TLN of 100", "one TNX of 16"."""
    return [
        say(
            f"class.{'coded' if part.code else 'new' if part.is_new else 'own'}",
            count=part.per_contract,
            code=part.code,
            lot=part.lot_size,
        )
        for part in classes
    ]


def _becomes(result: AdjustedContract, say: Wording) -> str:
    contract = result.contract
    name = say("each.coded", code=contract.code) if contract.code else say(f"each.{contract.kind}")
    same = [(part.lot_size, part.per_contract) for part in result.classes] == [(contract.lot, 1)]
    key = "answer.delisted" if not result.classes else "answer.unchanged" if same else "answer.contract"
    return say(key, contract=name, lot=contract.lot, classes=classes_in_words(result.classes, say))


def _answer(adjustment: Adjustment, focus: Place | None, say: Wording) -> Iterator[Block]:
    results = list(adjustment.contracts)
    lead = say("answer.ratio", ratio=adjustment.ratio)
    if focus:
        result = results.pop(focus[0])
        old = result.contract.price_of(result.contract.series[focus[1]])
        lead = say(f"answer.{result.contract.kind}", old=old, new=result.prices[focus[1]])
        results.insert(0, result)
    sentences = [_becomes(result, say) for result in results]
    yield paragraph(" ".join([lead, *sentences[:1]]), "lead")
    yield from map(paragraph, sentences[1:])


def _figures(adjustment: Adjustment, say: Wording) -> Iterator[tuple[str, str]]:
    yield say("column.ratio"), say.value(adjustment.ratio)
    results = adjustment.contracts[:_CONTRACTS_IN_ANSWER]
    for result in results:
        label = say("column.adjusted_lot_size")
        if len(results) > 1:
            label = say("working.of", step=label, contract=result.contract.code or subject(result.contract))
        yield label, say.value(result.lot_size)
    if (cash := total_cash(adjustment)) is not None:
        yield say("label.you_pay" if cash < 0 else "label.you_receive"), say.value(cash.copy_abs())


def _series(adjustment: Adjustment, places: list[Place], match: Place | None, view: View, say: Wording) -> Section:
    shown, paging = page_of(places, view.page_size, view.page)
    everything = sum(len(result.prices) for result in adjustment.contracts)
    count = say("series.count", count=everything)
    if view.query.start:
        count = say("series.found" if places else "series.none", count=len(places), total=everything)
    if paging["pages"] > 1:
        count += " " + say("series.shown", first=paging["first"] + 1, last=paging["first"] + len(shown))
    blocks = [paragraph(count, "quiet"), *tables_of(adjustment, shown, match, say)]
    return {**section("series", say("section.series"), blocks), **paging}


def position_rows(adjustment: Adjustment, say: Wording) -> Iterator[tuple[str, str, Decimal, int, int]]:
    """For each class before and after: when, its name, its lot, and the contracts held long and short."""
    for result in adjustment.contracts:
        contract = result.contract
        held = [series.position for series in contract.series if series.position]
        if not held:
            continue
        long = sum([position for position in held if position > 0])
        short = long - sum(held)
        yield say("positions.before"), _name(contract, say), contract.lot, long, short
        for part in result.classes:
            name = part.code or (say("positions.new_class") if part.is_new else _name(contract, say))
            yield say("positions.after"), name, part.lot_size, long * part.per_contract, short * part.per_contract


def position_titles(say: Wording) -> list[str]:
    """The titles of `position_rows`."""
    return [say(f"column.{key}") for key in ("when", "code", "lot_size", "long", "short")]


def _name(contract: Contract, say: Wording) -> str:
    return contract.code or say(f"kind.{contract.kind}")


def cash_sentences(adjustment: Adjustment, say: Wording) -> Iterator[str]:
    """Who pays whom."""
    paying = [result for result in adjustment.contracts if result.total_cash is not None]
    for result in paying:
        contract, amount = result.contract, result.total_cash or Decimal(0)
        name = say(f"term.{CASH_NAMES[contract.kind]}")
        text = sentence(
            say(f"cash.{_direction(amount)}", name=name, contract=subject(contract), amount=amount.copy_abs())
        )
        lost = EXACT.compare(contract.lot, EXACT.multiply(result.lot_size, adjustment.ratio))
        yield text + (
            f" {say('cash.shorts_pay' if lost > 0 else 'cash.longs_pay')}" if contract.kind == "option" and lost else ""
        )
    if len(paying) > 1 and (amount_in_all := total_cash(adjustment)) is not None:
        yield say(f"cash.total_{_direction(amount_in_all)}", amount=amount_in_all.copy_abs())


def _direction(amount: Decimal) -> str:
    return "receive" if amount > 0 else "pay" if amount else "none"


def _positions(adjustment: Adjustment, say: Wording) -> Iterator[Block]:
    if rows := [[say.value(cell) for cell in row] for row in position_rows(adjustment, say)]:
        yield table(say("positions.caption"), position_titles(say), "ttnnn", rows)
    if sentences := list(cash_sentences(adjustment, say)):
        yield from map(paragraph, sentences)
        yield paragraph(say("cash.signs"), "quiet")


def _timeline(adjustment: Adjustment, say: Wording) -> Iterator[tuple[str, str]]:
    def when(name: str, day: object) -> str:
        return f"{say.value(day)} · {say(f'label.{name}')}" if day else say(f"label.{name}")

    yield when("last_cum_date", adjustment.last_cum_date), say("timeline.last_cum")
    yield say("timeline.after_close"), say("timeline.orders")
    o_class = any(part.is_new for result in adjustment.contracts for part in result.classes)
    text = say("timeline.effective") + (f" {say('timeline.o_class')}" if o_class else "")
    yield when("effective_date", adjustment.request.effective_date), text
