"""What a file or a paste is, by its content: a notice, its separate attachment, a book or a saved request.

This only chooses a reader. That reader still refuses what is not its own, and the user can say otherwise.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from ..core.notes import Refusal
from .tables.grid import text_format
from .values.text import decode, fold
from .vocabulary.titles import IGNORED, role_of

Progress = Callable[[float], None]

_HEAD = 200_000  # Bytes. A large book is not decoded twice.
_LARGEST_ATTACHMENT = 500_000
_TITLE_LINES = 300
_SENTENCE_WORDS = 8
_REQUEST_KEY = re.compile(r'"event"\s*:\s*\{|"contracts"\s*:\s*\[\s*\{\s*"kind"')
_CELL_BORDER = re.compile(r"[\t;,|]| {2,}")
_ATTACHMENT_HEADING = re.compile(r"\W*(?:attachment|annex|appendix|bijlage|anlage)")
# Columns that an exchange's table never has.
_MEMBERS_ROLES = {"position", "long", "short", "side", "account", "equalisation", "variation_margin", "cash"}
# A notice shows at least two of these.
_NOTICE_SIGNS = (
    r"corporate action|\bnotice\b|\bavis\b|mededeling|circular|rundschreiben",
    r"\bratio\b|r-fa[ck]tor|package|fair.value",
    r"effective date|date effective|date d'effet|ingangsdatum|effectieve datum|\bex.dat",
    r"cum.event|closing price|cours de cloture|slotkoers",
    r"(?:special|extraordinary) dividend|dividende exceptionnel|superdividend|rights issue|stock split|spin.off",
    r"will be adjusted|contract adjust|ser(?:a|ont) ajuste|worden aangepast",
)


class Identity(NamedTuple):
    """`text` is that of a notice or an attachment, so that a PDF is extracted only once."""

    kind: str  # "notice", "attachment", "book" or "request".
    text: str | None = None


def identify(data: bytes, said: str | None = None, progress: Progress = lambda _: None) -> Identity:
    """`said` is what the user says that it is. Raises `Refusal` for a notice or an attachment that has no text."""
    if said == "attachment":
        from .notice.attachment import attachment_text

        return Identity(said, attachment_text(data, progress))
    if said in ("book", "request"):
        return Identity(said)
    if said == "notice" or b"%PDF-" in data[:1024]:
        text = _notice_text(data, progress)
        return (None if said or _is_notice(text) else _as_attachment(text.encode())) or Identity("notice", text)
    head = _head_of(data)
    if head.lstrip().startswith("{") and _REQUEST_KEY.search(head):
        return Identity("request")
    if text_format(head) != "text" or _has_members_titles(head):
        return Identity("book")
    if not _is_notice(head):
        if attachment := _as_attachment(data):
            return attachment
        if not _is_prose(head):
            return Identity("book")
    return Identity("notice", _notice_text(data, progress))


def _notice_text(data: bytes, progress: Progress) -> str:
    from .notice import text_of

    return text_of(data, progress)


def _head_of(data: bytes) -> str:
    """Empty for what is not text, such as a workbook."""
    try:
        return decode(data[:_HEAD], "file")
    except Refusal:
        return ""


def _has_members_titles(text: str) -> bool:
    """Whether a row of titles names positions, accounts or cash, beside another known column."""
    for line in text.split("\n", _TITLE_LINES)[:_TITLE_LINES]:
        cells = [cell.strip(' "') for cell in _CELL_BORDER.split(line)]
        if any(len(cell.split()) >= _SENTENCE_WORDS for cell in cells):
            continue
        roles = {role_of(cell)[0] for cell in cells} - {IGNORED}
        if len(roles) > 1 and roles & _MEMBERS_ROLES:
            return True
    return False


def _is_notice(text: str) -> bool:
    folded = fold(text)
    return not _ATTACHMENT_HEADING.match(folded) and sum(bool(re.search(sign, folded)) for sign in _NOTICE_SIGNS) > 1


def _as_attachment(data: bytes) -> Identity | None:
    """A table of old and new strikes by expiry, without anything that only a member would know."""
    if len(data) > _LARGEST_ATTACHMENT:
        return None
    from .notice.attachment import attachment_text, read_attachment

    try:
        text = attachment_text(data)
    except Refusal:
        return None
    if _has_members_titles(text) or not any(row.series.expiry for row in read_attachment(text).rows):
        return None
    return Identity("attachment", text)


def _is_prose(text: str) -> bool:
    """Sentences, or words without any figure: the notice's reader has the better message for those."""
    lines = [line for line in text.split("\n") if line.strip()]
    longest_cells = (max(len(re.findall(r"[^\W\d]{2,}", cell)) for cell in _CELL_BORDER.split(line)) for line in lines)
    sentences = sum(words >= _SENTENCE_WORDS for words in longest_cells)
    return bool(lines) and (2 * sentences > len(lines) or not re.search(r"[\d\t;,|]", text))
