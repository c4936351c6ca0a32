"""A Euronext corporate action notice, as text or PDF, to its facts and a request (docs/notices.md).

Each language is read by itself, by labels and meaning; `sightings` weighs what they say.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from unicodedata import normalize

from ...core.exact import plain
from ...core.model import Series
from ...core.notes import Problem, Refusal, refusal
from ...core.verify import PublishedRow
from ...records.notice import DATES, FIGURES, OPTIONS, WORDS, Fact, Notice, Sighting
from ...records.quoting import quoted
from ..tables.ladder import Attachment, read_attachment, read_run_on
from ..values.dates import read_date, read_expiry
from ..values.numbers import Unreadable, check_figure, read_number, read_typed, readings
from ..values.text import MEGABYTE, check_size, decode, trim
from .classes import classes_of
from .identity import identity_of
from .prose import languages_of
from .sightings import weigh
from .terms import terms_of

FIELD = "notice"
MAX_BYTES = 20 * MEGABYTE
_WORDED = ("company", "conditions", "foreign_amount")  # Each language has its own words for these.


def is_pdf(data: bytes) -> bool:
    """Whether reading it needs pypdf."""
    return b"%PDF-" in data[:1024]


def text_of(data: bytes, progress: Callable[[float], None] = lambda _: None) -> str:
    """The text of a file or of a paste."""
    check_size(data, MAX_BYTES, FIELD)
    if is_pdf(data):
        from .pdf import read_pdf

        data = read_pdf(data, MAX_BYTES, progress).replace("\x00", "").encode(errors="replace")
        check_size(data, MAX_BYTES, FIELD)
    return decode(data, FIELD)


def read_notice(text: str, progress: Callable[[float], None] = lambda _: None) -> Notice:
    """Raises `Refusal` for text that is no notice, several notices, or a notice of another method."""
    if not re.search(r"(?i)ratio|method|méthode|isin|notice|fair.value", text):
        raise refusal(FIELD, "not_a_notice")
    lines = re.sub("[\ufb00-\ufb04]", lambda match: normalize("NFKC", match[0]), text).replace("\f", "\n").split("\n")
    attachment = read_attachment(lines)
    progress(0.25)
    if len((run_on := read_run_on(text)).rows) > len(attachment.rows) + len(attachment.unread) // 2:
        attachment = run_on
    progress(0.5)
    versions = languages_of("\n".join(line for n, line in enumerate(lines, 1) if n not in attachment.lines))
    progress(0.75)
    sightings = [
        sighting for prose in versions for read in (identity_of, terms_of, classes_of) for sighting in read(prose)
    ]
    facts = weigh(_one_wording(sightings))
    signs = facts.keys() & {"number", "isin", "effective_date", "method", "options", "futures", "ratio"}
    if len(signs) < 2 or (len(signs) < 3 and not facts.keys() & {"number", "method"}):
        raise refusal(FIELD, "not_a_notice")
    numbers = facts["number"].variants if "number" in facts else []
    if len(numbers) > 1 and (facts["number"].value is None or len({one.lang for one in numbers}) < len(numbers)):
        raise refusal(FIELD, "several_notices", numbers=[one.value for one in numbers[:5]])
    method = facts["method"].variants[0] if "method" in facts else None
    if method and (facts["method"].value or method.value) != "ratio":
        raise refusal(FIELD, f"method_{facts['method'].value or method.value}", quote=quoted(method.quote))
    unread = list(attachment.unread)
    return Notice(facts, tuple(prose.lang for prose in versions), list(_rows(attachment, unread)), unread)


def _one_wording(sightings: list[Sighting]) -> Iterator[Sighting]:
    first: dict[str, Sighting] = {}
    for sighting in sightings:
        if sighting.name not in _WORDED or first.setdefault(sighting.name, sighting) is sighting:
            yield sighting


def _rows(attachment: Attachment, unread: list[tuple[int, str]]) -> Iterator[PublishedRow]:
    marks = set()
    for cell in {cell for row in attachment.rows for cell in (row.strike, row.adjusted_strike)}:
        try:
            marks |= set(found) if len(found := readings(cell)) == 1 else set()
        except Unreadable:
            continue
    mark = marks.pop() if len(marks) == 1 else None
    for row in attachment.rows:
        try:
            series = Series(row.expiry and read_expiry(row.expiry), strike=check_figure(read_number(row.strike, mark)))
            lot = read_number(row.lot, mark) if row.lot else None
            yield PublishedRow(row.code, series, read_number(row.adjusted_strike, mark), lot)
        except Unreadable:
            unread.append((row.line, f"{row.strike} {row.adjusted_strike} {row.lot or ''}".strip()))


def corrected(notice: Notice, corrections: Mapping[str, str], mark: str) -> Notice:
    """With the values that the user typed, under a language whose decimal mark is `mark`."""
    facts, problems = dict(notice.facts), []
    for name, text in corrections.items():
        try:
            value = _correction(name.partition(".")[0], trim(text), mark)
        except Unreadable as error:
            problems.append(Problem(f"{FIELD}.{name}", error.code, error.values))
        else:
            facts[name] = facts.get(name, Fact(None))._replace(value=value, corrected=True)
    if problems:
        raise Refusal(problems)
    return notice._replace(facts=facts)


def _correction(name: str, text: str, mark: str) -> str | None:
    if name not in (known := (*WORDS, *DATES, *OPTIONS, *FIGURES)):
        raise Unreadable("unknown_key", name, options=", ".join(known))
    if not text:
        return None
    if name in FIGURES:
        return plain(check_figure(read_typed(text, mark), zero_allowed=True))
    if name in DATES:
        return read_date(text).isoformat()
    if name in OPTIONS and text not in OPTIONS[name]:
        raise Unreadable("not_an_option", text, options=", ".join(OPTIONS[name]))
    return text
