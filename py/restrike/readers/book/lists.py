"""Two layouts that are no ordinary table: a list of strikes, and a notice's attachment."""

import re
from itertools import pairwise

from ...core.notes import Problem
from ...records.book import place
from ...records.quoting import quoted
from ..tables.sheet import FIELD, Sheet
from ..values.numbers import readings
from ..values.strikes import Token, strike_tokens
from ..vocabulary.titles import role_of
from .cells import cleaned, is_number
from .ledger import Ledger
from .names import read_name
from .table import Source, Table
from .words import type_of

_HEAD = 200
_WORD = re.compile(r"[^\W\d]{3}")
_STRIKE_WORD = re.compile("(?i)strike|exerci[sc]e|uitoefenprijs")
_MOST_STRIKES = 250_000


def is_prose(text: str) -> bool:
    """A word among other things, or a comment."""
    return text.startswith(("#", "*")) or ((" " in text or ":" in text) and bool(_WORD.search(text)))


def _table(sheet: Sheet, lines: list[int], columns: dict[str, list[str]]) -> Table:
    return Table(sheet.name, lines, {role: [Source("", "", cleaned(cells))] for role, cells in columns.items()})


def is_attachment(sheet: Sheet) -> bool:
    """Strikes and adjusted strikes under a line of expiries, or several times side by side."""
    lines = ["\t".join(row) for row in sheet.rows[:_HEAD] if any(row)]
    if not any(len(_STRIKE_WORD.findall(line)) > 1 for line in lines):
        return False
    from ..tables.ladder import heading_of  # Its expressions are slow to compile, and most books need none.

    headings = list(map(heading_of, lines))
    for above, heading in pairwise([None, *headings]):
        words = heading[1] if heading else []
        strikes = sum(word in ("strike", "exercise", "d'exercice", "uitoefenprijs") for word in words)
        is_repeated = strikes > 3 or (strikes > 1 and above and above[0])
        if is_repeated and not {"expiry", "maturity", "echeance"} & set(words):
            return True
    return False


def attachment_in(sheet: Sheet, ledger: Ledger) -> Table | None:
    """Its adjusted strikes and lots are figures to compare."""
    from ..tables.ladder import read_attachment

    texts, lines = ["\t".join(row) for row in sheet.rows], sheet.lines
    if sheet.text is not None and (sheet.separator or " ")[0] in " |":
        texts = sheet.text.split("\n")
        lines = range(1, len(texts) + 1)
    found = read_attachment(texts)
    for number, text in enumerate(texts, 1):
        if number not in found.lines and text.strip(" \t|-:"):
            ledger.set_aside(sheet.name, lines[number - 1], "text", text.split("\t"))
    for number, text in found.unread:
        at = place(sheet.name, lines[number - 1])
        ledger.problem(Problem(FIELD, "attachment_line", {"value": quoted(text)}, place=at))
    fields = {"code": "code", "expiry": "expiry", "strike": "strike", "adjusted_strike": "adjusted_strike"}
    columns = {
        role: [getattr(row, field) or "" for row in found.rows] for role, field in {**fields, "kept_lot": "lot"}.items()
    }
    return _table(sheet, [lines[row.line - 1] for row in found.rows], columns) if found.rows else None


def strikes_in(sheet: Sheet, ledger: Ledger) -> Table | None:
    """None unless the text is strikes alone, with at most some lines of prose."""
    if sheet.text is None:
        return None
    lines = sheet.text.replace('"', "").split("\n")
    prose = {n for n, line in enumerate(lines) if is_prose(line) and not re.search(r": ?[€$£]? ?[0-9]", _tidy(line))}
    if _is_a_table(sheet, [lines[n] for n in sorted(prose)[:_HEAD]]):
        return None
    tokens = []
    for token in strike_tokens("\n".join("" if n in prose else line for n, line in enumerate(lines))):
        tokens.append(token)
        if len(tokens) > _MOST_STRIKES:
            ledger.problem(Problem(FIELD, "too_many_rows", {"most": _MOST_STRIKES}))
            return _table(sheet, [], {"strike": []})
    if not _are_strikes(tokens, sheet):
        return None
    for n in sorted(prose):
        ledger.set_aside(sheet.name, n + 1, "text", [lines[n]])
    for token in tokens:
        if token.apart:
            ledger.problem(
                Problem(FIELD, "ambiguous_list", {"value": quoted(token.text)}, place=place(None, token.line))
            )
    expiries = [token.expiry if token.expiry and not role_of(token.expiry)[1] else "" for token in tokens]
    columns = {"strike": [token.text for token in tokens], "expiry": expiries}
    return _table(sheet, [token.line for token in tokens], columns)


def _tidy(line: str) -> str:
    return " ".join(line.split())


def _is_a_table(sheet: Sheet, prose: list[str]) -> bool:
    """Whether the prose is series names, or a title over each column."""
    if any(read_name(cell) for line in prose for cell in re.split(r"[\t;|]|,(?![0-9]+ )", line[:2000]) if cell):
        return True
    widths = {sum(map(bool, row)) for row in sheet.rows if any(row)}
    return bool(prose) and len(widths) == 1 and min(widths) > 1


def _are_strikes(tokens: list[Token], sheet: Sheet) -> bool:
    """Figures in even columns count as such only if they are in order: one may be a position."""
    figures = [token for token in tokens if is_number(token.text)]
    if len(figures) * 3 < len(tokens) * 2 or not figures:
        return False
    if any(type_of(token.text) for token in tokens if not token.text[-1:].isdigit()):
        return False
    lines = {token.line for token in tokens}
    if not (1 < len(lines) < len(tokens) and (sheet.separator or len(tokens) % len(lines) == 0)):
        return True
    values = [min(readings(token.text).values()) for token in figures if len(token.text) < 14]
    in_order = all(a < b for a, b in pairwise(values)) or all(a > b for a, b in pairwise(values))
    return in_order or any(token.expiry for token in tokens)
