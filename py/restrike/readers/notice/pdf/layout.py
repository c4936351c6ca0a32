"""Pieces of text to lines.

Prose keeps the order in which it is drawn, which follows its columns and boxes. A table goes by the places on the page,
on one scale for all pages, so that a short row still stands under its expiry. Raised figures become footnote marks.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

from ...tables.ladder import heading_of
from .pieces import Piece

FOOTNOTE = "¹"
_SMALLER = 0.87  # A footnote's mark is set smaller than this share of the text beside it.
_SAME_LINE = 0.5  # As a share of the size of the letters.
_WORD_GAP, _CELL_GAP = 0.45, 1.6  # In spaces.
_PARAGRAPH_GAP = 1.4  # In the page's usual distances between lines.
_MOST_TITLE_LINES, _MOST_TITLE_WORDS = 8, 3
_POINTS_A_LETTER = (1.5, 6.0)
_LETTERS_BETWEEN, _MARGIN, _WIDEST = 3, 6, 1000
_FIGURE = re.compile(r"€?[0-9][0-9.,]*€?")
_SMALL_WORD = re.compile(r"[a-z]{2,}")


class _Cell(NamedTuple):
    text: str
    left: float
    right: float

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


class _Line(NamedTuple):
    cells: list[_Cell]
    down: float
    in_table: bool


def text_of_pages(pages: Sequence[list[Piece]]) -> str:
    """The text of a whole document."""
    laid_out = [list(_lines_of(page)) for page in pages]
    rows = [line.cells for lines in laid_out for line in lines if line.in_table]
    scale = _scale(rows)
    edge = min((cells[0].middle - len(cells[0].text) * scale / 2 for cells in rows), default=0)
    texts = []
    for lines in filter(None, laid_out):
        steps = [below.down - above.down for above, below in pairwise(lines)]
        usual = median([step for step in steps if step > 0] or [0])
        for line, step in zip(lines, [0, *steps], strict=True):
            if step > usual * _PARAGRAPH_GAP and not line.in_table:
                texts.append("")
            texts.append(_aligned(line.cells, scale, edge) if line.in_table else _joined(line.cells))
    return "\n".join(texts)


def _lines_of(page: list[Piece]) -> Iterator[_Line]:
    # Some programs make bold by drawing the text twice.
    once = {(piece.text, round(piece.left), round(piece.down), piece.angle): piece for piece in page}
    order = {piece: n for n, piece in enumerate(once.values())}
    for angle in dict.fromkeys(piece.angle for piece in order):
        lines = _by_place([piece for piece in order if piece.angle == angle])
        cells = [_cells(line) for line in lines]
        in_table = _table_lines(cells)
        for is_table, numbers in groupby(range(len(lines)), in_table.__contains__):
            if is_table:
                yield from (_Line(cells[n], lines[n][0].down, True) for n in numbers)
            else:
                drawn = sorted((piece for n in numbers for piece in lines[n]), key=order.__getitem__)
                yield from (_Line(_cells(line), line[-1].down, False) for line in _runs(drawn))


def _by_place(pieces: list[Piece]) -> list[list[Piece]]:
    return _runs(sorted(pieces, key=lambda piece: piece.down))


def _runs(pieces: list[Piece]) -> list[list[Piece]]:
    """Pieces that follow each other at one height are a line, from left to right."""
    lines: list[list[Piece]] = []
    largest = None
    for piece in pieces:
        if largest is None or abs(piece.down - largest.down) > max(piece.size, largest.size) * _SAME_LINE:
            lines.append([])
            largest = piece
        lines[-1].append(piece)
        largest = piece if piece.size > largest.size else largest
    return [sorted(line, key=lambda piece: piece.left) for line in lines]


def _cells(line: list[Piece]) -> list[_Cell]:
    """A wide gap parts two cells, and so does any gap between two figures."""
    size = max(piece.size for piece in line)
    base = max(piece.down for piece in line if piece.size == size)
    words: list[_Cell] = []
    gaps: list[float] = []
    for piece in line:
        is_mark = piece.text.isdigit() and piece.size < size * _SMALLER and piece.down < base - size / 10
        text = FOOTNOTE if is_mark else piece.text
        gap = (piece.left - words[-1].right) / (piece.space or 1) if words else 0
        if words and gap < _WORD_GAP and not (piece.after_space and gap > 0):
            words[-1] = _Cell(words[-1].text + text, words[-1].left, piece.right)
        else:
            words.append(_Cell(text, piece.left, piece.right))
            gaps.append(gap)
    cells = words[:1]
    for (before, word), gap in zip(pairwise(words), gaps[1:], strict=True):
        are_figures = _is_figure(before.text) and _is_figure(word.text)
        if gap > _CELL_GAP or (are_figures and (_is_decimal(before.text) or _is_decimal(word.text))):
            cells.append(word)
        else:
            cells[-1] = _Cell(f"{cells[-1].text} {word.text}", cells[-1].left, word.right)
    return cells


def _is_figure(text: str) -> bool:
    return bool(_FIGURE.fullmatch(text))


def _is_decimal(text: str) -> bool:
    return _is_figure(text) and not text.strip("€.,").isdigit()


def _table_lines(lines: list[list[_Cell]]) -> set[int]:
    """Rows of figures or of titles, and the short lines above them, since titles may wrap."""
    found: set[int] = set()
    for n, cells in enumerate(lines):
        if _is_row(cells) or (len(cells) > 1 and heading_of(_joined(cells))):
            found.add(n)
            for above in range(n - 1, max(n - _MOST_TITLE_LINES, 0) - 1, -1):
                if above in found or not _may_be_titles(lines[above]):
                    break
                found.add(above)
    return found


def _is_row(cells: list[_Cell]) -> bool:
    figures = sum(_is_figure(cell.text.strip("€ ")) for cell in cells)
    return figures > 1 and sum(bool(_SMALL_WORD.match(word)) for word in _joined(cells).split()) < len(cells)


def _may_be_titles(cells: list[_Cell]) -> bool:
    is_short = len(_joined(cells).split()) <= _MOST_TITLE_WORDS * len(cells)
    return (is_short or len(cells) > 2) and ":" not in _joined(cells)


def _scale(rows: list[list[_Cell]]) -> float:
    """The most points a letter at which no cell pushes the next one from its place."""
    room = (
        (right.middle - left.middle) / ((len(left.text) + len(right.text)) / 2 + _LETTERS_BETWEEN)
        for cells in rows
        for left, right in pairwise(cells)
    )
    least, most = _POINTS_A_LETTER
    return max(min([most, *room]), least)


def _joined(cells: list[_Cell]) -> str:
    return " ".join(cell.text for cell in cells)


def _aligned(cells: list[_Cell], scale: float, edge: float) -> str:
    text = ""
    for cell in cells:
        start = _MARGIN + round((cell.middle - edge) / scale - len(cell.text) / 2)
        text = f"{text}  ".ljust(min(start, _WIDEST)) + cell.text
    return text
