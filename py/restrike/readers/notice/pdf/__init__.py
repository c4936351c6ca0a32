"""A PDF's text. pypdf opens the file, `pieces` finds what each page draws where, and `layout` makes lines of it."""

import io
import logging
import re
from collections.abc import Callable

import pypdf

from ....core.notes import Refusal, refusal
from .layout import text_of_pages
from .pieces import Piece, pieces_of

FIELD = "notice"
MAX_PAGES = 200
_FEWEST_LETTERS = 20


def read_pdf(data: bytes, limit: int, progress: Callable[[float], None]) -> str:
    """Raises `Refusal` for a locked, damaged or overlong PDF, and for a scan. `limit` bounds the text."""
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    if b"/Encrypt" in data:
        from .aes import lend_to_pypdf

        lend_to_pypdf()
    try:
        pages = _pages(data, limit, progress)
    except Refusal:
        raise
    except (pypdf.errors.FileNotDecryptedError, pypdf.errors.DependencyError):
        raise refusal(FIELD, "pdf_locked") from None
    except Exception:  # pypdf raises many kinds of error for a damaged file.
        raise refusal(FIELD, "pdf_damaged") from None
    text = text_of_pages(pages).replace("\x00", "")
    if len(re.findall(r"\w", text[:10_000])) < _FEWEST_LETTERS:
        raise refusal(FIELD, "pdf_no_text")
    return text


def _pages(data: bytes, limit: int, progress: Callable[[float], None]) -> list[list[Piece]]:
    reader = pypdf.PdfReader(io.BytesIO(data))  # It tries the empty password by itself.
    if len(reader.pages) > MAX_PAGES:
        raise refusal(FIELD, "pdf_too_long", most=MAX_PAGES)
    pages, letters = [], 0
    for page in reader.pages:
        pages.append(pieces_of(page))
        progress(len(pages) / len(reader.pages))
        letters += sum(len(piece.text) for piece in pages[-1])
        if letters > limit:
            break
    return pages
