"""A PDF's text, through pypdf. Raised figures become footnote marks, and an attachment keeps its columns."""

import io
import logging
import math
import re
from collections.abc import Callable, Sequence

import pypdf

from ...core.notes import Refusal, refusal
from ..attachment import read_attachment
from .prose import FOOTNOTE

FIELD = "notice"
MAX_PAGES = 200
_SMALLER = 0.87  # A footnote's mark is set smaller than this share of the text before it.


def read_pdf(data: bytes, limit: int, progress: Callable[[float], None]) -> str:
    """Raises `Refusal` for a locked, damaged or overlong PDF, and for a scan. `limit` bounds the text."""
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    texts: list[str] = []
    try:
        reader = pypdf.PdfReader(io.BytesIO(data))
        if reader.is_encrypted and not reader.decrypt(""):
            raise refusal(FIELD, "pdf_locked")
        if len(reader.pages) > MAX_PAGES:
            raise refusal(FIELD, "pdf_too_long", most=MAX_PAGES)
        for page in reader.pages:
            texts.append(_text_of(page))
            progress(len(texts) / len(reader.pages))
            if sum(map(len, texts)) > limit:
                break
    except Refusal:
        raise
    except pypdf.errors.DependencyError:  # AES needs a library that the page does not carry.
        raise refusal(FIELD, "pdf_locked") from None
    except Exception:  # pypdf raises many kinds of error for a damaged file.
        raise refusal(FIELD, "pdf_damaged") from None
    if len(re.findall(r"\w", "".join(texts)[:10_000])) < 20:
        raise refusal(FIELD, "pdf_no_text")
    return "\n".join(texts)


def _text_of(page: pypdf.PageObject) -> str:
    pieces: list[str] = []
    sizes = [0.0]

    def visit(text: str, page_matrix: Sequence[float], matrix: Sequence[float], font: object, size: float) -> None:
        if text.strip():
            size *= math.hypot(*matrix[2:4]) * math.hypot(*page_matrix[2:4])
            if re.fullmatch(r"\s*[0-9]\s*", text) and size < sizes[-1] * _SMALLER:
                text = re.sub("[0-9]", FOOTNOTE, text)
            else:
                sizes.append(size)
        pieces.append(text)

    plain = page.extract_text(visitor_text=visit)
    joined = "".join(pieces)
    text = joined if len(joined) == len(plain) else plain
    if len(re.findall(r"(?m)^[\s€0-9.,]{6,}$", text)) < 2 and not read_attachment(text.split("\n")).rows:
        return text
    # Only the layout shows which expiry a short row belongs to. Prose keeps its footnote marks from the plain text.
    laid_out = page.extract_text(extraction_mode="layout")
    marked = {line.replace(FOOTNOTE, "1").replace(" ", ""): line for line in text.split("\n") if FOOTNOTE in line}
    return "\n".join(marked.get(line.replace(" ", ""), line) for line in laid_out.split("\n"))
