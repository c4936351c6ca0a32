"""A corporate action notice, as text or PDF, to its facts (docs/notices.md).

`read_notice` finds every figure: `attachment` those in tables, and `figures` those in the prose. `settled` adds the
user's answers and has `facts` weigh them all. `request` then makes a request of the facts.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ...core.notes import refusal
from ...records.attachment import DIVIDER, Attachment
from ...records.notice import LOT_UNSTATED, Fact, Figure, Notice, Sighting
from ...records.quoting import quoted
from ..values.text import MEGABYTE, check_size, decode
from .answers import FIELD, answers_of
from .attachment import read_attachment
from .attachment.cells import blanked
from .contracts import with_lots_weighed
from .facts import Ledger, settle
from .figures import Prose, read_prose

MAX_BYTES = 20 * MEGABYTE
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "\f": "\n"})
_SIGNS = {"number", "isin", "effective_date", "method", "options", "futures", "ratio"}

Progress = Callable[[float], None]


class Reading(NamedTuple):
    """A notice before the user's answers. `figures` are numbered, and not yet weighed against each other."""

    text: str
    attachment: Attachment
    prose: Prose
    figures: Sequence[Figure]


def is_pdf(data: bytes) -> bool:
    """Whether reading it needs pypdf."""
    return b"%PDF-" in data[:1024]


def text_of(data: bytes, progress: Progress = lambda _: None) -> str:
    """The text of a file or of a paste."""
    check_size(data, MAX_BYTES, FIELD)
    if is_pdf(data):
        from .pdf import read_pdf

        data = read_pdf(data, MAX_BYTES, progress).replace("\x00", "").encode(errors="replace")
        check_size(data, MAX_BYTES, FIELD)
    return decode(data, FIELD)


def read_notice(text: str, separate: str | None = None, progress: Progress = lambda _: None) -> Reading:
    """`separate` is the text of an attachment. Raises `Refusal` for text that is no notice, or several."""
    text = (text + DIVIDER + separate if separate else text).translate(_LIGATURES)
    attachment = read_attachment(text)
    progress(0.3)
    prose = read_prose(blanked(text, attachment.used), [span.start for span in attachment.used])
    progress(0.9)
    _check_is_one_notice(prose, attachment)
    found = sorted(
        [*prose.figures, *_unread(text, attachment)], key=lambda one: (one.start, one.status != "unexplained")
    )
    return Reading(text, attachment, prose, [one._replace(number=number) for number, one in enumerate(found, 1)])


def _unread(text: str, attachment: Attachment) -> Iterator[Figure]:
    for start, end in dict.fromkeys(
        lot.span for lot in attachment.lots if not (lot.before or lot.version or lot.is_lepo)
    ):
        line = text[max(text.rfind("\n", 0, start) + 1, start - 60) : end]
        yield Figure(start, end, "number", why=LOT_UNSTATED, quote=" ".join(line.split()))
    for start, end in attachment.unread:
        yield Figure(
            start, end, "rows", why="rows_unread", quote=quoted(" ".join(text[start : min(end, start + 200)].split()))
        )


def _check_is_one_notice(prose: Prose, attachment: Attachment) -> None:
    figures = prose.figures
    names = {one.name for one in figures}
    signs = names & _SIGNS
    is_page = "type" in names and bool(
        names & {"ratio", "company"} or attachment.rows or prose.exchange
    )  # Eurex's pages have no labels.
    if not is_page and len(signs) < (2 if names & {"number", "method"} else 3):
        raise refusal(FIELD, "not_a_notice")
    numbers = {(one.lang, one.value): None for one in figures if one.name == "number"}
    if len(numbers) > len({lang for lang, _ in numbers}):
        raise refusal(FIELD, "several_notices", numbers=list(dict.fromkeys(number for _, number in numbers))[:5])


def settled(reading: Reading, corrections: Mapping[str, str], mark: str) -> Notice:
    """With what the user typed and answered, under a language whose decimal mark is `mark`."""
    prose, attachment = reading.prose, reading.attachment
    answers = answers_of(reading.figures, corrections, mark)
    ledger = Ledger(answers.figures, answers.decided)
    if prose.conditions:
        ledger.proved.append(Sighting("conditions", prose.conditions, prose.conditions, prose.languages[0]))
    facts: dict[str, Fact] = settle(ledger, prose.formulas, prose.scene.currency)
    cited = (one.values[0] for one in ledger.figures if one.name == "reference")
    references = [number for number in dict.fromkeys(cited) if number != facts.get("number", Fact(None)).value]
    exchange = "eurex" if attachment.is_eurex else prose.exchange
    notice = Notice(
        facts,
        prose.languages,
        reading.text,
        attachment,
        ledger.figures,
        prose.fee_waivers,
        references,
        exchange,
        answers.typed,
    )
    return with_lots_weighed(notice)
