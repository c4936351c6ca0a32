"""Runs of figures that no reader of tables understood. They are reported, so that a table is never passed over."""

import re
from itertools import groupby

from ....core.published import Span
from .cells import Cell, lines_of
from .eurex import ARROW

_TOKEN = re.compile(r"[^\s;|\"€*]+")
_DECIMAL = re.compile(r"(?<![0-9][.,/-])(?<![0-9])[0-9]+[.,][0-9]{1,4}(?![0-9]|\.[0-9])")
_WHOLE = re.compile(r"[1-9][0-9]*")
_ARROW = re.compile(rf"[0-9] *{ARROW}")
_FORMULA = re.compile(r"[=×÷\\]| [-–−+x/] |[0-9]\)")
_LABEL = re.compile(r"[^\W\d]{4,}")
_MOST_WORDS = 1  # Such as "Call" or a month.


def stray_runs(text: str, tables_from: int | None) -> list[Span]:
    """A line of figures by itself counts only after `tables_from`, or with an arrow: else it may be a label's value."""
    runs = []
    lines = [line.trimmed() for line in lines_of(text) if line.text.strip()]
    for is_figures, group in groupby(lines, _is_figures):
        run = list(group)
        follows_table = tables_from is not None and run[0].start > tables_from
        if is_figures and (len(run) > 1 or follows_table or _ARROW.search(run[0].text)):
            runs.append(Span(run[0].start, run[-1].span.end))
    return runs


def _is_figures(line: Cell) -> bool:
    if len(_LABEL.findall(line.text)) > _MOST_WORDS or (":" in line.text and _LABEL.search(line.text)):
        return False
    if _ARROW.search(line.text):
        return True
    tokens = _TOKEN.findall(line.text)
    decimals = len(_DECIMAL.findall(line.text))
    wholes = sum(bool(_WHOLE.fullmatch(token)) for token in tokens)
    if _FORMULA.search(line.text):
        return False
    return decimals > 1 or (decimals == 1 and wholes > 0 and len(tokens) > 2) or wholes == len(tokens) > 1
