"""A notice on the desk: what it says, what it lacks, and whether its figures follow."""

from collections.abc import Mapping

from ..core.events import EVENTS
from ..core.model import Adjustment
from ..core.notes import Phrase, Problem
from ..core.verify import verify
from ..readers.notice import read_notice, settled, text_of
from ..readers.notice.attachment import attachment_text
from ..readers.notice.identity import is_valid_isin
from ..readers.notice.remarks import findings_about, missing_from, undecided
from ..readers.notice.request import awaited_close, published_of, request_of, uses_ratio
from ..readers.terms.request import read_terms
from ..records.notice import Notice, Review, label
from ..records.terms import Terms


def open_notice(data: bytes, corrections: Mapping[str, str], mark: str, attachment: bytes | None = None) -> Notice:
    """A file or a paste, with what the user typed under a language whose decimal mark is `mark`."""
    separate = None if attachment is None else attachment_text(attachment)
    return settled(read_notice(text_of(data), separate), corrections, mark)


def review(notice: Notice, adjustment: Adjustment | None = None) -> Review:
    """The notice's figures are compared where there is an adjustment."""
    kind, isin, published = notice.value("type"), notice.value("isin"), published_of(notice)
    request = request_of(notice)
    return Review(
        notice,
        request,
        missing_from(notice),
        undecided(notice),
        list(findings_about(notice, request)),
        awaited_close(notice),
        awaits_close=bool(kind and EVENTS[kind].close) and not notice.is_final and not notice.value("cum_price"),
        isin_valid=is_valid_isin(isin) if isin else None,
        check=verify(published, adjustment) if published and adjustment else None,
    )


def terms_of(notice: Notice) -> Terms:
    """The terms that a notice gives by itself.

    A preliminary notice is expected to leave some open, and so is one with a question that waits for its answer.
    Any other that cannot be recomputed is refused.
    """
    terms = read_terms(request_of(notice))
    problems = [_undecided(notice, name) for name in undecided(notice)]
    is_due = published_of(notice) and uses_ratio(notice) and not notice.unexplained
    return terms._replace(problems=problems or (terms.problems if is_due else []))


def _undecided(notice: Notice, name: str) -> Problem:
    quotes = [Phrase("format.quoted", {"text": one.quote}) for one in notice.facts[name].variants[:5]]
    return Problem(f"notice.{name}", "undecided", {"quotes": quotes}, place=label(name))
