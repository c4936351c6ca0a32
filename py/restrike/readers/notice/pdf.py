"""A PDF's text, through pypdf. Raised figures become footnote marks, and an attachment keeps its columns."""

import io
import logging
import math
import re
from collections.abc import Callable, Sequence
from itertools import pairwise

import pypdf

from ...core.notes import Refusal, refusal
from ..tables.ladder import read_attachment
from .prose import FOOTNOTE

FIELD = "notice"
MAX_PAGES = 200
_SMALLER = 0.87  # A footnote's mark is set smaller than this share of the text before it.
_FIGURES = re.compile(r"(?=.*[0-9])[\s€0-9.,]{5,}")
_POINTS_A_LETTER, _WIDEST = 2, 1000

Piece = tuple[str, float]  # Text that is drawn in one go, and its left edge in points.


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
    lines = _lines_of(page)
    texts = ["".join(text for text, _ in line) for line in lines]
    rows = [n for n, text in enumerate(texts) if _FIGURES.fullmatch(text)]
    if len(rows) < 2 and not any(len(texts[n].split()) > 2 for n in rows) and not read_attachment(texts).rows:
        return "\n".join(texts)
    # Only the layout shows which expiry a short row belongs to.
    drawn = [[text for text, _ in lines[n] if text.strip()] for n in rows]
    if any(len(row) > 1 for row in drawn) and all(len(text.split()) == 1 for row in drawn for text in row):
        for n in rows:
            texts[n] = _aligned(lines[n])
        return "\n".join(texts)
    # pypdf's own layout has another scale on each page, and no footnote marks: prose keeps those of the plain text.
    laid_out = page.extract_text(extraction_mode="layout")
    marked = {text.replace(FOOTNOTE, "1").replace(" ", ""): text for text in texts if FOOTNOTE in text}
    return "\n".join(marked.get(line.replace(" ", ""), line) for line in laid_out.split("\n"))


def _lines_of(page: pypdf.PageObject) -> list[list[Piece]]:
    lines: list[list[Piece]] = [[]]
    sizes = [0.0]

    def visit(text: str, page_matrix: Sequence[float], matrix: Sequence[float], font: object, size: float) -> None:
        if text.strip():
            size *= math.hypot(*matrix[2:4]) * math.hypot(*page_matrix[2:4])
            if re.fullmatch(r"\s*[0-9]\s*", text) and size < sizes[-1] * _SMALLER:
                text = re.sub("[0-9]", FOOTNOTE, text)
            else:
                sizes.append(size)
        left = matrix[4] * page_matrix[0] + matrix[5] * page_matrix[2] + page_matrix[4]
        first, *rest = text.split("\n")
        lines[-1].append((first, left))
        lines.extend([(more, left)] for more in rest)

    plain = page.extract_text(visitor_text=visit)
    # pypdf reports the text of an embedded form twice.
    whole = sum(len(text) for line in lines for text, _ in line) + len(lines) - 1 == len(plain)
    return lines if whole else [[(text, 0)] for text in plain.split("\n")]


def _aligned(line: list[Piece]) -> str:
    """Each cell at its place on the page, on a scale that is the same for every page."""
    text = ""
    for before, (piece, left) in pairwise([(" ", 0.0), *(one for one in line if one[0])]):
        if piece.strip() and (before[0][-1].isspace() or piece[0].isspace()):
            text = text.ljust(min(int(left / _POINTS_A_LETTER), _WIDEST)) + " "
        text += piece.strip()
    return text
