"""How far a letter can be relied on, and what it takes from the notice."""

from collections.abc import Iterator

from ...messages import Wording
from ...records.outcome import Outcome


def draft_reasons(outcome: Outcome, say: Wording) -> Iterator[str]:
    """Why no letter should be sent yet."""
    if outcome.review and outcome.review.verdict in ("differs", "needs_a_look"):
        yield say(f"letter.draft.{outcome.review.verdict}")
    if outcome.differs:
        yield say("letter.draft.book")
    if _finding_codes(outcome) & {"deliverable_unread", "lot_implied", "strikes_far", "published_values_differ"}:
        yield say("letter.draft.terms")
    if "illustrative" in _finding_codes(outcome):
        yield say("letter.draft.illustrative")


def provisos(outcome: Outcome, say: Wording) -> Iterator[str]:
    """What a client is told about figures that may still change."""
    notice = outcome.review and outcome.review.notice
    if notice and not notice.is_final:
        yield say("letter.preliminary")
        if "approximate" in notice.facts:
            yield say("letter.approximate")
        if conditions := notice.value("conditions"):
            yield say("letter.conditions", conditions=conditions)
    elif outcome.awaits_close:
        yield say("letter.before_close")
    if outcome.calculated and "close_provisional" in _finding_codes(outcome):
        yield say("letter.assumed_close")


def _finding_codes(outcome: Outcome) -> set[str]:
    found = outcome.calculated or outcome.likely
    return {finding.code for finding in found.findings} if found else set()


def fee_sentences(outcome: Outcome, say: Wording) -> Iterator[str]:
    """The notice's waivers for clients. Those of liquidity providers and of the member itself are not a client's."""
    waivers = outcome.review.notice.fee_waivers if outcome.review else ()
    own = list(dict.fromkeys(waiver for waiver in waivers if waiver.account in ("client", "all")))
    for waiver in own:
        period = [
            waiver.start and say("letter.fee.from", date=waiver.start),
            waiver.until and say("letter.fee.until", date=waiver.until),
            waiver.for_life and say("letter.fee.for_life"),
        ]
        key = "letter.fee.reduced" if waiver.fee else "letter.fee.waived"
        yield say(key, fee=waiver.fee, period="".join(f" {part}" for part in period if part))
    if own:
        yield say("letter.fee.ours")


def source_of(outcome: Outcome, say: Wording) -> str:
    """The footnote."""
    number = outcome.review and outcome.review.notice.value("number")
    source = [say("letter.source", number=number)] if number else []
    return " ".join([*source, say("letter.footnote")])
