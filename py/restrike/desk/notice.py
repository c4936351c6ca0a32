"""A notice on the desk: what it says, what it lacks, and whether its figures follow."""

from collections.abc import Callable, Mapping

from ..core.events import EVENTS
from ..core.model import Adjustment
from ..core.notes import Phrase, Problem
from ..core.verify import verify
from ..readers.notice import corrected, read_notice, text_of
from ..readers.notice.identity import is_valid_isin
from ..readers.notice.request import awaited_close, findings_about, missing_from, published_of, request_of, undecided
from ..readers.terms.request import read_terms
from ..records.notice import Notice, Review, label
from ..records.terms import Terms


def open_notice(
    data: bytes, corrections: Mapping[str, str], mark: str, progress: Callable[[float], None] = lambda _: None
) -> Notice:
    """A file or a paste, with what the user typed under a language whose decimal mark is `mark`."""
    return corrected(read_notice(text_of(data, progress), progress), corrections, mark)


def review(notice: Notice, adjustment: Adjustment | None = None) -> Review:
    """The notice's figures are compared where there is an adjustment."""
    kind, isin, published = notice.value("type"), notice.value("isin"), published_of(notice)
    return Review(
        notice,
        request_of(notice),
        missing_from(notice),
        undecided(notice),
        list(findings_about(notice)),
        awaited_close(notice),
        awaits_close=bool(kind and EVENTS[kind].close) and not notice.is_final and not notice.value("cum_price"),
        isin_valid=is_valid_isin(isin) if isin else None,
        check=verify(published, adjustment) if published and adjustment else None,
    )


def terms_of(notice: Notice) -> Terms:
    """The terms that a notice gives by itself.

    A preliminary notice is expected to leave some open. A final one that cannot be recomputed is not checked.
    """
    terms = read_terms(request_of(notice))
    problems = [_undecided(notice, name) for name in undecided(notice)]
    return terms._replace(problems=problems or (terms.problems if published_of(notice) else []))


def _undecided(notice: Notice, name: str) -> Problem:
    quotes = [Phrase("format.quoted", {"text": one.quote}) for one in notice.facts[name].variants[:5]]
    return Problem(f"notice.{name}", "undecided", {"quotes": quotes}, place=label(name))
