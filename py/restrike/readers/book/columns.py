"""Which column holds what: by the user's choice, by its title, or by its cells."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence, Set

from ...records.book import Column
from ..values.numbers import Unreadable, readings
from ..values.text import fold
from ..vocabulary.titles import IGNORED, INPUT_FIGURES, OWN_FIGURES, role_of, side_of
from .cells import SIDES, clean, type_of
from .names import is_expiry, read_name

_SAMPLE = 400
_SIDE = re.compile(r"long|short|buy|sell|side|achat|vente|koop|gekocht|\b[abkl]/[sv]\b")
_PRICE = re.compile(r"[.,][0-9]?[1-9]0?$")
_POSITION = re.compile(r"positi(?:on|e)|quantit|\bqty")
_OTHER_POSITION = re.compile(
    r"prev|prior|open|start|veille|preced|initia|vorig|begin|valu|valeur|waarde|\bid\b|\bno\b|\bnr\b|number|limit|bid|ask"
    r"|new|after|adj|nouv|apres|nieuw|\bna\b|class|klasse"
)
_MARKET_DATA = re.compile(r"(?i)vol|\bo\.?i\b|open|ouvert|bid|ask|last|bied|laat|dernier|achat|vente|\bid\b")
_COMPANY = re.compile(r"^(?:company|issuer|societe|emetteur|onderneming|bedrijf)")


def is_number(cell: str) -> bool:
    """Whether it is a figure under either decimal mark."""
    try:
        return bool(readings(cell))
    except Unreadable:
        return False


def is_header(row: Sequence[str], chosen: Mapping[str, str], *, first: bool) -> bool:
    """A row of titles that names a figure or a series. After the first, one known word is not enough."""
    titles = [cell for cell in map(clean, row) if cell]
    known = [chosen.get(fold(title)) or role_of(title)[0] for title in titles]
    roles = set(known) - {IGNORED}
    if not roles or any(map(is_number, titles)):
        return False
    if len(roles) > 1 and not first:
        return bool(roles & {"strike", "position", "settlement_price", "long"})
    return "strike" in roles or (len(roles) > 1 and bool(roles & {"name", "position", "long", "settlement_price"}))


def columns_of(
    header: Sequence[str], rows: Sequence[Sequence[str]], chosen: Mapping[str, str], codes: Set[str]
) -> list[Column]:
    """`header` is empty for a table without titles. `chosen` maps a folded title or a number to a role.

    `codes` are those of the contracts, in upper case.
    """
    sample = rows[:: max(1, len(rows) // _SAMPLE)]
    width = max(len(header), max(map(len, sample), default=0))
    titles = [" ".join(clean(title).split()) for title in header] + [""] * (width - len(header))
    cells = [[cell for row in sample if n < len(row) and (cell := clean(row[n]))] for n in range(width)]
    sides = _sides(titles)
    bare = [(side_of(title) or ("", title))[1] if side else title for title, side in zip(titles, sides, strict=True)]
    guesses = [_by_cells(*role_of(title), found) for title, found in zip(bare, cells, strict=True)]
    guesses = _with_unknown_titles(guesses, bare, cells, codes) if header else _without_titles(cells)
    keys = [t if t and titles.count(t) == 1 and not t.isdigit() else str(n) for n, t in enumerate(titles, 1)]
    for n, title in enumerate(titles):
        if role := chosen.get(str(n + 1)) or chosen.get(fold(title)):
            guesses[n] = role, 3
    best: dict[tuple[str, str | None], int] = {}
    for (role, strength), side, found in zip(guesses, sides, cells, strict=True):
        best[role, side] = max(strength if found else 0, best.get((role, side), 0))
    columns: list[Column] = []
    for n, (role, strength) in enumerate(guesses):
        rivals = [column for column in columns if (column.role, column.side) == (role, sides[n])]
        # Two columns of figures with equal claims both keep their role, so that the user is asked.
        repeats = rivals and (role not in (*INPUT_FIGURES, *OWN_FIGURES, "expiry", "side") or not cells[n])
        if repeats or (strength if cells[n] else 0) < best[role, sides[n]]:
            role = IGNORED
        if titles[n] or cells[n]:
            columns.append(Column(n + 1, titles[n], keys[n], role, cells[n][0] if cells[n] else "", sides[n]))
    return columns


def unread_counts(columns: Sequence[Column]) -> list[Column]:
    """Where no column is the position, the ignored ones that could be."""
    if any(column.role in ("position", "long", "short") for column in columns):
        return []
    counts = (one for one in columns if one.role == IGNORED and re.fullmatch(r"-?[0-9]+", one.example))
    return [one for one in counts if not _MARKET_DATA.search(one.title)]


def _sides(titles: Sequence[str]) -> list[str | None]:
    """In a chain the titles say "call" and "put", or repeat on both sides of the strike, calls on the left."""
    named = [found[0] if (found := side_of(title)) else None for title in titles]
    if {"call", "put"} <= set(named):
        return named
    strikes = [n for n, title in enumerate(titles) if role_of(title)[0] == "strike"]
    if len(strikes) == 1:
        left, right = (
            {fold(title) for title in part if title} for part in (titles[: strikes[0]], titles[strikes[0] :])
        )
        both = left & right
        if both and not any(role_of(title)[0] == "put_call" for title in titles):
            return [("call" if n < strikes[0] else "put") if fold(t) in both else None for n, t in enumerate(titles)]
    return [None] * len(titles)


def _by_cells(role: str, strength: int, cells: Sequence[str]) -> tuple[str, int]:
    """Titles such as "product" and "type" say too little by themselves."""
    if role in ("code", "name") and cells:
        if any(map(read_name, cells)):
            return "name", strength
        codes = sum(bool(re.fullmatch(r"\S{1,6}", cell)) and not cell.isdigit() for cell in cells)
        if role == "name" and not any(type_of(cell) for cell in cells):
            return ("code", 1) if codes * 2 > len(cells) else ("name", 0)
        if role == "code":
            return role, strength
    if role in ("long", "short") and strength < 2 and sum(map(bool, map(_PRICE.search, cells))) * 2 > len(cells):
        return IGNORED, 0  # "Achat" and "vente" are also the bid and the ask.
    if role in ("put_call", "kind", "side", "name", "position") and cells:
        words = {fold(cell) for cell in cells}
        if words <= SIDES.keys() - {"-", "+"}:
            return "side", 2
        types = {type_of(word) for word in words}
        if role != "position" and types & {"call", "put"}:
            return "put_call", strength
        if role != "position" and types - {None}:
            return "kind", strength
        if role == "put_call" and strength < 2:
            return IGNORED, 0
    return role, strength


def _with_unknown_titles(
    guesses: list[tuple[str, int]], titles: Sequence[str], cells: Sequence[Sequence[str]], codes: Set[str]
) -> list[tuple[str, int]]:
    """To ignore a column of sides, positions or classes would give a wrong result that looks right."""
    has_code = ("code", 2) in guesses or any(role == "name" and strength for role, strength in guesses)

    def guess(known: tuple[str, int], title: str, found: Sequence[str]) -> tuple[str, int]:
        words = {fold(cell) for cell in found}
        if known[0] == "code" and re.search("underlying|jacent|onderliggend", title):
            return "code", 0  # All classes on a share have the same one.
        if known[0] in (IGNORED, "code") and not has_code and codes & {cell.upper() for cell in found}:
            return "code", 2
        if known[0] != IGNORED or not found:
            return known
        if words <= SIDES.keys() - {"-", "+"} and (len(words) > 1 or len(min(words)) > 1 or _SIDE.search(title)):
            return "side", 1
        if _POSITION.search(title) and not _OTHER_POSITION.search(title) and all(map(is_number, found)):
            return "position", 1
        if _COMPANY.search(title) and len(words) > 1 and not has_code:
            return "code", 0
        return known

    return list(map(guess, guesses, map(fold, titles), cells))


def _without_titles(cells: Sequence[Sequence[str]]) -> list[tuple[str, int]]:
    """Words show what they are. Figures do not, unless there is only one column of them."""

    def role(cell: str) -> str:
        if is_number(cell):
            return "figure"
        if type_of(cell) in ("call", "put", "future"):
            return "put_call"
        if is_expiry(cell):
            return "expiry"
        return "name" if read_name(cell) else "code" if re.fullmatch(r"[A-Z][A-Z0-9]{1,4}", cell) else IGNORED

    roles = []
    for found in cells:
        counts = Counter(map(role, found))
        roles.append("name" if counts["name"] else max(counts, key=counts.__getitem__, default=IGNORED))
    figure = IGNORED if roles.count("figure") > 1 else "position" if "name" in roles else "strike"
    return [(figure if role == "figure" else role, 1) for role in roles]
