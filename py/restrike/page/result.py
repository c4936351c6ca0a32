"""An outcome as the page shows it."""

from ..core.events import EVENTS
from ..core.model import Adjustment, Request
from ..messages import Wording
from ..readers.values.search import read_search
from ..records.outcome import Outcome
from ..records.terms import Terms
from ..writers.blocks import Section
from ..writers.errors import field_errors
from ..writers.explanation import event_sentence
from ..writers.report import PAGE_SIZE, View, report
from ..writers.result import figure, lots_json
from .protocol import Answer, Shown, Summary
from .sharing import link_to


def answer_of(terms: Terms, outcome: Outcome, shown: Shown, say: Wording) -> Answer:
    """All but the views of the book and the notice."""
    answer: Answer = {
        "errors": field_errors(outcome.problems, say),
        "rewrites": dict(terms.rewrites),
        "sections": _sections(outcome, shown, say),
        "sharable": outcome.request is not None,
    }
    if terms.request and outcome.calculated:
        answer["summary"] = _summary(outcome.calculated, terms.request, illustrative=bool(terms.remarks))
    typed = terms.request or terms.without_close
    if typed and outcome.request:
        answer["sentence"] = _sentence(typed, say, made_up=bool(terms.remarks))
    if typed and (outcome.calculated or outcome.likely):
        answer["link"] = link_to(typed, terms)
    return answer


def _sentence(request: Request, say: Wording, *, made_up: bool) -> str:
    """What the company does, and when. A snippet publishes it, so it never gives a close that is only tried."""
    event = request.event
    known = {name: value for name, value in event.terms.items() if not (made_up and name == EVENTS[event.type].close)}
    what = event_sentence(request._replace(event=event._replace(terms=known)), say)
    return f"{what} {say('sentence.effective', date=request.effective_date)}" if request.effective_date else what


def _sections(outcome: Outcome, shown: Shown, say: Wording) -> list[Section]:
    queries = shown.get("queries", {})
    pages, query = shown.get("pages", {}), read_search(queries.get("series", ""))
    view = View(
        query=query,
        page=pages.get("series", 0),
        page_size=shown.get("size", PAGE_SIZE),
        differences_page=pages.get("reconciliation", 0),
        accounts_page=pages.get("accounts", 0),
        accounts_query=queries.get("accounts", ""),
    )
    sections = report(outcome, say, view) if outcome.calculated else []
    if outcome.likely and outcome.request:
        from ..writers.sweep import open_terms_section, sweep_section

        sections.insert(1, sweep_section(outcome.likely.sweep, say))
        if outcome.awaits_close:
            sections.append(open_terms_section(outcome.request, outcome.likely.findings, say))
    return sections


def _summary(adjustment: Adjustment, typed: Request, *, illustrative: bool) -> Summary:
    contracts = [lots_json(one) for one in adjustment.contracts[: len(typed.contracts)]]
    summary: Summary = {"ratio": figure(adjustment.ratio), "contracts": contracts}
    if illustrative:
        summary["illustrative"] = True
    return summary
