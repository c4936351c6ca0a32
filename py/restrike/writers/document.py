"""A whole outcome as the result format, or as text."""

from ..core.notes import Refusal
from ..messages import Wording
from ..records.outcome import Outcome
from .blocks import Section
from .errors import errors_json
from .report import View, report
from .request import Json
from .result import result_json


def outcome_json(outcome: Outcome, say: Wording) -> Json:
    """What `--format json` prints. A notice is shown as far as it was read, with any errors beside it."""
    errors = {"errors": errors_json(outcome.problems, say)} if outcome.problems else {}
    if not outcome.review:
        return errors or result_json(outcome, say)
    from .notice import notice_json

    return {**notice_json(outcome.review, say), "result": outcome.calculated and result_json(outcome, say), **errors}


def outcome_sections(outcome: Outcome, say: Wording) -> list[Section]:
    """What `--format text` prints. Raises `Refusal` where there is nothing to show."""
    from .book import book_sections
    from .notice import facts_section
    from .verdict import notice_section, questions_section

    sections = []
    if outcome.review:
        sections += [notice_section(outcome.review, say, None), *questions_section(outcome.review, say)]
        sections += [facts_section(outcome.review, say)]
    elif outcome.problems:
        raise Refusal(outcome.problems)
    if outcome.calculated:
        sections += report(outcome, say, View(page_size=None))
    if outcome.book and outcome.request:
        sections += book_sections(outcome.book, say, None)
    return sections
