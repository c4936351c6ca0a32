"""A final notice's attachment: tables of strike, adjusted strike and lot, with the expiries side by side.

Cells keep their columns through tabs, bars or alignment. Where those are lost, a short row's expiries are unknown.
"""

import re
from collections.abc import Sequence
from functools import cache, cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

from ..values.dates import MONTH
from ..values.numbers import CURRENCY, Unreadable, readings
from ..values.text import fold

_EXPIRY = re.compile(
    rf"(?<![a-z0-9])(?:(?:[0-9]{{1,2}}[-/])?{MONTH}\.?[-/' ]?(?:[0-9]{{4}}|[0-9]{{2}})"
    rf"|20[0-9]{{2}}-?[01][0-9])(?![0-9])"
)
_OWN_EXPIRY = re.compile(
    rf"[\s|]*([0-9]{{1,2}}[-/.][0-9]{{1,2}}[-/.][0-9]{{4}}|[0-9]{{4}}-[0-9]{{2}}-[0-9]{{2}}"
    rf"|(?:[0-9]{{1,2}} )?{_EXPIRY.pattern})(?=[\s|])"
)
_DECIMAL = re.compile(r"[0-9][.,][0-9]{2}")
_BROKEN = re.compile(rf"(?<!\S){MONTH}-(?!\S)")
_TITLE = re.compile(
    r"(?P<adjusted_strike>(?:adjusted|new) (?:strike|exercise)(?: prices?)?|nouveau prix d'exercice"
    r"|prix d'exercice ajuste|(?:aangepaste|nieuwe) uitoefenprijs|(?:adjusted settlement|reference) price)"
    r"|(?P<lot>(?:(?:adjusted|new) )?(?:lot|contract) size|(?:nouvelle )?quotite(?: ajustee)?"
    r"|(?:(?:aangepaste|nieuwe) )?contractgrootte)"
    r"|(?P<strike>(?:(?:old|current) )?(?:strike|exercise)(?: prices?)?|(?:ancien )?prix d'exercice"
    r"|(?:oude )?uitoefenprijs|settlement price)"
)
_TITLE_WORDS = re.compile(
    r"adjusted|new|old|current|strike|exercise|prices?|lot|contract|size|expiry|maturity|nouveau|nouvelle|ancien|prix"
    rf"|d'exercice|ajustee?|quotite|echeance|aangepaste|nieuwe|oude|uitoefenprijs|contractgrootte|{CURRENCY}"
    r"|daily|settlement|reference|date|month|expiratie|afloop"
)
_HEADING_START = re.compile(rf"[\s|;,:()\"-]*(?:[0-9]|{MONTH}|{_TITLE_WORDS.pattern})")
_CLASS = re.compile(r"(?i:options?|opties|class|classe|klasse|individuelles|actions|futures?):? ([A-Z][A-Z0-9]{1,4})\b")
_RUN_ON_WORD = re.compile(rf"(?i)(?<!\S){MONTH}\.? [0-9]{{2}}(?:[0-9]{{2}})?(?!\S)|\S+")
_LONGEST_FOOTER = 6  # In words.
_FIGURE = re.compile(r"[€$£]?[0-9][0-9.,]*€?")


class Row(NamedTuple):
    """One series as the attachment writes it. `line` counts from 1."""

    line: int
    code: str | None
    expiry: str | None
    strike: str
    adjusted_strike: str
    lot: str | None


class Place(NamedTuple):
    """Where a cell stands: its line, which counts from 1, and `line[start:end]`."""

    line: int
    start: int
    end: int


class Source(NamedTuple):
    """Where a row's figures after the event stand, and whether its titles are those of futures prices."""

    adjusted: Place
    lot: Place | None
    is_price: bool


class Attachment(NamedTuple):
    """`lines` are those that belong to the tables, and `unread` those of them that could not be made out.

    `sources` run parallel to `rows`.
    """

    rows: list[Row]
    lines: set[int]
    unread: list[tuple[int, str]]
    sources: Sequence[Source] = ()


class _Cell(NamedTuple):
    text: str
    column: int  # The cell's number where tabs or bars part the cells, else -1.
    place: Place

    @property
    def middle(self) -> int:
        return (self.place.start + self.place.end) // 2


def heading_of(line: str) -> tuple[list[str], list[str]] | None:
    """The expiries and column titles of a line that holds nothing else."""
    if len(line) > 4000:
        return None
    text = fold(line)
    if not _HEADING_START.match(text):
        return None
    expiries = [line[match.start() : match.end()] for match in _EXPIRY.finditer(text)]
    rest = " ".join(re.sub(r"[|;,:()\"]", " ", _EXPIRY.sub(" ", text)).split())
    if _TITLE_WORDS.sub("", rest).strip(" -") or not (expiries or rest.strip(" -")):
        return None
    return expiries, rest.split()


def _cells(line: str, number: int) -> list[_Cell]:
    if re.search(r"[\t|]", line):
        parts = list(re.finditer(r" *([^\t|]*?) *[\t|]", line + "\t"))
        parts = parts[1:] if line.lstrip(" ").startswith("|") else parts
        if not any(re.search(r"[0-9] +[0-9]+[.,]?[0-9]* +[0-9]", part[1]) for part in parts):
            filled = [(column, part) for column, part in enumerate(parts) if part[1].strip()]
            return [_Cell("".join(part[1].split()), column, Place(number, *part.span(1))) for column, part in filled]
    return [_Cell(m[0], -1, Place(number, *m.span())) for m in re.finditer(r"\S+", line) if m[0] not in "€$£|"]


class _Block:
    """The rows under one line of expiries."""

    def __init__(self, code: str | None, expiries: list[str], words: list[str]) -> None:
        self.code, self.expiries, self.words = code, expiries, words
        self.lines: list[tuple[int, list[_Cell]]] = []
        self.own_expiries: dict[int, str] = {}  # By line, in a table with a series a row.
        self.padded = False  # A row ends in empty cells, which shows that empty cells were kept.
        self.inherited = False  # The expiries are those of the block before.
        self.headings: list[int] = []  # The lines of its expiries and titles.

    def titles(self) -> list[str]:
        names = _titles_in(" ".join(self.words))
        if names.count("strike") == names.count("adjusted_strike") == 1 and len(names) > 3:
            return names  # With the lot before and after, of which the last counts.
        has_lot = any(re.search("lot|size|quotite|grootte", word) for word in self.words)
        usual = ["strike", "adjusted_strike", "lot"][: 3 if has_lot else 2]
        group = names[: len(usual)]
        # Titles that wrap over several lines come out of a PDF in any order.
        return group if set(group) == set(usual) and names == group * (len(names) // len(group)) else usual

    def read(self, unread: list[tuple[int, str]]) -> list[tuple[Row, Source]]:
        titles, is_price = self.titles(), "settlement" in self.words and "strike" not in self.words
        width, count = len(titles), len(self.expiries)
        lines = self.lines
        if any(len(cells) % width for _, cells in lines) and self._is_rewrapped(width):
            flat = [(number, cell._replace(column=-1)) for number, cells in lines for cell in cells]
            lines = [(flat[n][0], [cell for _, cell in flat[n : n + width]]) for n in range(0, len(flat), width)]
        full = next((cells for _, cells in lines if len(cells) == width * count), [])
        placed: list[tuple[int, Row, Source]] = []
        for number, cells in lines:
            if len(cells) % width or not all(_FIGURE.fullmatch(cell.text) for cell in cells):
                unread.append((number, " ".join(cell.text for cell in cells)))
                continue
            groups = [cells[n : n + width] for n in range(0, len(cells), width)]
            for group, at in zip(groups, self._places(groups, full, width), strict=True):
                texts = dict(zip(titles, (cell.text for cell in group), strict=True))
                expiry = self.expiries[at] if at < count else self.own_expiries.get(number)
                row = Row(number, self.code, expiry, texts["strike"], texts["adjusted_strike"], texts.get("lot"))
                places = dict(zip(titles, (cell.place for cell in group), strict=True))
                placed.append((at, row, Source(places["adjusted_strike"], places.get("lot"), is_price)))
        placed.sort(key=lambda item: item[0])
        # Rows only get shorter towards a table's foot. If they do not, or strikes fall, the columns were misread.
        tapers = all(len(above) >= len(below) for (_, above), (_, below) in pairwise(lines))
        is_sure = count < 2 or (tapers and (is_price or _ascending([row for _, row, _ in placed])))
        return [(row if is_sure else row._replace(expiry=None), source) for _, row, source in placed]

    def _is_rewrapped(self, width: int) -> bool:
        """Line ends fall inside rows, but no cell is missing: each row's last cell is then like the first row's."""
        texts = [cell.text for _, cells in self.lines for cell in cells]
        return len(texts) % width == 0 and (width < 3 or len(set(texts[width - 1 :: width])) == 1)

    def _places(self, groups: list[list[_Cell]], full: list[_Cell], width: int) -> list[int]:
        """The index of each group's expiry; one past the last where it is unknown."""
        count = len(self.expiries)
        unknown = [count] * len(groups)
        if count == 1:
            return [0] * len(groups)
        if len(groups) >= count:
            return list(range(count)) if len(groups) == count else unknown
        if groups[0][0].column >= 0 and self.keeps_columns:
            starts = [cell.column for cell in full[::width]] or list(range(0, width * count, width))
            return [starts.index(group[0].column) if group[0].column in starts else count for group in groups]
        if full and full[0].column < 0 and self.is_indented and _is_spaced(full):
            middles = [cell.middle for cell in full[::width]]
            near = (full[1].middle - full[0].middle) // 2
            found = [next((n for n, at in enumerate(middles) if abs(at - g[0].middle) <= near), count) for g in groups]
            return found if len(set(found)) == len(found) else unknown
        return unknown

    @cached_property
    def keeps_columns(self) -> bool:
        """Some row has empty cells. If none has, they may all have been trimmed."""
        return self.padded or any(cells[-1].column >= len(cells) for _, cells in self.lines)

    @cached_property
    def is_indented(self) -> bool:
        """Some row starts with spaces. If none does, they may all have been trimmed."""
        return any(cells[0].middle > len(cells[0].text) for _, cells in self.lines)


def _is_spaced(cells: list[_Cell]) -> bool:
    return all(b.middle - a.middle > (len(a.text) + len(b.text)) // 2 + 1 for a, b in pairwise(cells))


def _ascending(rows: list[Row]) -> bool:
    try:
        values = [(row.expiry, min(readings(row.strike).values())) for row in rows if row.expiry]
    except Unreadable:
        return True
    return all(a[0] != b[0] or a[1] < b[1] for a, b in pairwise(values))


def _unwrapped(lines: Sequence[str]) -> list[str]:
    """In a narrow column an expiry breaks after its hyphen. Its year goes back up, and leaves an empty line."""
    result = list(lines)
    for n in reversed(range(len(lines) - 1)):
        if "-" in result[n] and len(result[n]) < 4000 and (broken := list(_BROKEN.finditer(fold(result[n])))):
            words = result[n + 1].split()
            years, rest = words[: len(broken)], " ".join(words[len(broken) :])
            if len(years) == len(broken) and all(re.fullmatch("(?:20)?[0-9]{2}", year) for year in years):
                for match, year in reversed(list(zip(broken, years, strict=True))):
                    result[n] = result[n][: match.end()] + year + result[n][match.end() :]
                result[n + 1] = rest
    return result


def read_attachment(lines: Sequence[str]) -> Attachment:
    """Every table in these lines, an expiry at a time."""
    blocks: list[_Block] = []
    used: set[int] = set()
    unread: list[tuple[int, str]] = []
    code, block = None, None
    for number, line in enumerate(_unwrapped(lines), 1):
        if not line.strip(" \t|-:"):
            used |= {number} if line != lines[number - 1] else set()
            continue
        if heading := heading_of(line):
            if block is None or block.lines:
                # Titles alone, after rows, repeat the heading on a new page.
                block = _Block(code, [], []) if heading[0] or block is None else _Block(code, block.expiries, [])
                block.inherited = not heading[0]
                blocks.append(block)
            if heading[0] and block.inherited:
                block.expiries, block.inherited = [], False
            block.expiries += heading[0]
            block.words += heading[1]
            block.headings.append(number)
            continue
        if block and not block.expiries and (own := _OWN_EXPIRY.match(fold(line[:100]))):
            block.own_expiries[number], line = line[own.start(1) : own.end(1)], " " * own.end() + line[own.end() :]
        cells = _cells(line, number) if blocks and re.search("[0-9]", line) else []
        figures = sum(bool(_FIGURE.fullmatch(cell.text)) for cell in cells)
        if block and not block.words and len(blocks) > 1 and figures:
            block.words = blocks[-2].words[:30]
        if block and len(block.words) > 1 and cells and figures * 2 >= len(cells) and _is_row(cells, figures):
            block.lines.append((number, cells))
            block.padded = block.padded or bool(re.search(r"(?:\t *|\| *\| *)$", line))
            used.add(number)
        elif named := _CLASS.findall(line[-200:]):
            code, block = named[-1], None
        elif figures * 2 >= len(cells) > 0 and len(_DECIMAL.findall(line)) > 1 and any(one.lines for one in blocks[:9]):
            unread.append((number, " ".join(line.split())))  # A row of a table whose titles are not known.
            used.add(number)
        elif block and not block.words and not block.inherited and len(line.split()) > _LONGEST_FOOTER:
            block = None  # A date that stood alone above a sentence is no expiry.
    found = [pair for block in blocks for pair in block.read(unread)]
    used.update(number for block in blocks if block.lines for number in block.headings)
    return Attachment([row for row, _ in found], used if found else set(), unread, [source for _, source in found])


def run_on_lines(text: str) -> list[tuple[int, str]]:
    """The lines, each with its start, of a text that has lost its line ends, so that titles and rows run on."""

    @cache
    def kind(word: str) -> str:
        folded = fold(word)
        is_heading = _TITLE_WORDS.fullmatch(folded) or _EXPIRY.fullmatch(" ".join(folded.split()))
        return "heading" if is_heading else "figure" if _FIGURE.fullmatch(word) else "other"

    flat = re.sub(r"[\s|€]", " ", text)
    runs = []
    for name, group in groupby(_RUN_ON_WORD.finditer(flat), lambda word: kind(word[0])):
        words = list(group)
        runs.append((name, (words[0].start(), flat[words[0].start() : words[-1].end()])))
    lines = []
    for (before, above), (name, line) in pairwise([("", (0, "")), *runs]):
        if (
            name == "figure"
            and before == "heading"
            and "adjusted_strike" in _titles_in(" ".join(fold(above[1]).split()))
        ):
            lines += [above, line]
        elif name == "other":
            lines.append(line)
    return lines


def read_run_on(text: str) -> Attachment:
    """The tables in a text that has lost its line ends."""
    found = read_attachment([line for _, line in run_on_lines(text)])
    return Attachment(found.rows, set(), found.unread)


def _titles_in(text: str) -> list[str]:
    return [match.lastgroup or "" for match in _TITLE.finditer(text)]


def _is_row(cells: list[_Cell], figures: int) -> bool:
    """Not a page number or a page footer."""
    if len(cells) == 1:
        return not re.fullmatch(r"[0-9]", cells[0].text)
    return figures > 0 and not any(
        re.fullmatch(r"(?i)page|pagina|of|sur|van|/|\+[0-9]+|[a-z]{4,}.?", c.text) for c in cells
    )
