"""Tables to series, a column at a time. Each distinct cell is read once, which is what makes a large book quick."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import repeat
from typing import TypeVar

from ...core.model import Contract, Series
from ...core.notes import Problem
from ...core.reconcile import Claim, Figure
from ...records.book import LeftOut, place
from ..tables.sheet import FIELD
from ..values.dates import AmbiguousDate
from ..values.numbers import Ambiguous, Unreadable
from ..values.text import fold
from .cells import BLANKS, SIDE_OF_TYPE, Cells, clean, read_side, signed, type_of
from .names import Name, read_name, resembles_series
from .routing import Route, Router, kind_of
from .tables import TOTAL, Table

MAX_PROBLEMS = 50
_ABOUT_THE_FILE = {"several_codes": f"{FIELD}.code", "several_contracts": FIELD}
_CLAIMS: dict[str, dict[str, Figure]] = {
    "option": {"adjusted_strike": "price", "equalisation": "cash"},
    "future": {"reference_price": "price", "adjusted_strike": "price", "variation_margin": "cash"},
}
_PLAIN = re.compile(r"[0-9A-Za-z.,-]*")
_LETTER = re.compile(r"[^\W\d]")
_MARKS = BLANKS - {""}
T = TypeVar("T")


def _each(read: Callable[[str], T], column: Sequence[str]) -> list[T]:
    return list(map({cell: read(cell) for cell in set(column)}.__getitem__, column))


def _cleaned(column: Sequence[str]) -> Sequence[str]:
    return column if _PLAIN.fullmatch("".join(column)) and _MARKS.isdisjoint(column) else _each(clean, column)


def prepared(table: Table, code: str) -> Table:
    """With clean cells, the parts of names in columns of their own, and each row's kind. `code` is the heading's."""
    cells: dict[str, Sequence[str]] = {role: _cleaned(column) for role, column in table.cells.items()}
    blank = [""] * len(table.lines)
    labels = dict(table.labels)
    if "year" in cells and "expiry" in cells:
        cells["expiry"] = [
            f"{month} {year}".strip() for month, year in zip(cells["expiry"], cells["year"], strict=True)
        ]
    if "name" in cells:
        nothing = Name("", "", "", "")
        parts = zip(*_each(lambda text: read_name(text) or nothing, cells["name"]), strict=True)
        for role, column in zip(("code", "put_call", "strike", "expiry"), parts, strict=True):
            cells[role] = [own or named for own, named in zip(cells.get(role, blank), column, strict=True)]
            labels.setdefault(role, labels["name"])
    cells["code"] = _each(str.upper, cells.get("code", [code] * len(blank)))
    if "side" not in cells and re.search(SIDE_OF_TYPE, fold("\n".join(set(cells.get("put_call", ()))))):
        cells["side"] = _each(lambda cell: "".join(re.findall(SIDE_OF_TYPE, fold(cell))), cells["put_call"])
    has_strike = [bool(cell.strip("0.,")) for cell in cells.get("strike", blank)]
    keys = list(zip(cells.get("put_call", blank), cells.get("kind", blank), has_strike, strict=True))
    cells["kind"] = list(map({key: kind_of(*key) or "" for key in set(keys)}.__getitem__, keys))
    return table._replace(cells=cells, labels=labels)


class Rows:
    """Collects the series of each contract, the user's own figures, and what was left out or could not be read."""

    def __init__(self, router: Router, cells: Cells) -> None:
        self.router, self.cells = router, cells
        self.series: list[list[Series]] = [[] for _ in router.contracts]
        self.lots: dict[int, Decimal] = {}
        self.claims: list[Claim] = []
        self.left_out: list[LeftOut] = []
        self.others: Counter[tuple[str, str]] = Counter()
        self.problems: list[Problem] = []
        self.unlisted = 0
        self.used = 0

    def report(self, table: Table, row: int, role: str | None, error: Unreadable) -> None:
        """A bad cell. A doubt about the whole file is reported once, at the first cell that raises it."""
        field, code = _ABOUT_THE_FILE.get(error.code), error.code
        if isinstance(error, Ambiguous | AmbiguousDate):
            field, code = f"{FIELD}.{'decimal' if isinstance(error, Ambiguous) else 'date_order'}", f"book_{code}"
        if field and any(problem.code == code for problem in self.problems):
            return
        if len(self.problems) >= MAX_PROBLEMS and not field:
            self.unlisted += 1
            return
        at = place(table.sheet, table.lines[row], table.labels.get(role or ""))
        self.problems.append(Problem(field or FIELD, code, error.values, place=at))

    def add(self, table: Table, default_code: str) -> None:
        """Route the rows first: a bad cell of another company's row is not this calculation's concern."""
        cells, count = table.cells, len(table.lines)
        keys = zip(cells["code"], cells["kind"], cells.get("lot_size") or repeat(""), strict=False)
        groups: defaultdict[tuple[str, str, str], list[int]] = defaultdict(list)
        for row, key in enumerate(keys):
            groups[key].append(row)
        routed: defaultdict[Route, list[int]] = defaultdict(list)
        for (code, kind, lot), rows in groups.items():
            rows = self._series_among(table, rows, code, kind)
            try:
                route = self.router.route(code or default_code, kind or None, self._lot_or_none(lot))
            except Unreadable as error:
                for row in rows:
                    self.report(table, row, "code", error)
                continue
            routed[route] += rows
            if route.reason in ("other_code", "other_kind") and kind and rows:
                self.others[code, kind] += len(rows)
        splits = any(route.is_new for route in routed) or "new_lot" in cells
        for route, rows in routed.items():
            rows.sort()
            if route.contract is None:
                self._leave_out(table, rows, route.reason)
            elif rows:
                self.used += len({table.lines[row] for row in rows})
                self._read(_Part(self, table, rows if len(rows) < count else range(count)), route, splits)

    def _lot_or_none(self, cell: str) -> Decimal | None:
        try:
            return self.cells.lot(cell) if cell else None
        except Unreadable:
            return None

    def _series_among(self, table: Table, rows: list[int], code: str, kind: str) -> list[int]:
        """Set aside totals, and names of things that are no option or future. A mistyped series is an error."""
        labels = [table.cells[role] for role in ("expiry", "put_call", "strike") if role in table.cells]
        texts = ([column[row] for row in rows] for column in labels)
        totals = {cell for cells in texts if _LETTER.search("".join(cells)) for cell in set(cells) if _is_total(cell)}
        if totals:
            summed = {row for row in rows if any(column[row] in totals for column in labels)}
            self._leave_out(table, sorted(summed), "total")
            rows = [row for row in rows if row not in summed]
        if kind or "name" not in table.cells:
            return rows
        futures = {c.code.upper() for c in self.router.contracts if c.code and c.kind == "future"}
        kept = []
        for row in rows:
            name = table.cells["name"][row]
            words = set(name.upper().split())
            ours = bool(({code} | words) & {*self.router.own} - {""}) or not all(self.router.own)
            if code in futures or (not name and ours):
                kept.append(row)
            elif (ours and resembles_series(name)) or words & futures or self._is_ticker(name):
                self.report(table, row, "name", Unreadable("not_a_series", name))
            else:
                self._leave_out(table, [row], "total" if _is_total(name) else "not_a_series")
        return kept

    def _is_ticker(self, name: str) -> bool:
        """One word of a contract's code and figures, in a broker's own scheme."""
        rests = (name[len(code) :] for code in self.router.own if code and name.upper().startswith(code))
        return " " not in name and any(re.search("[0-9]", rest) for rest in rests)

    def _leave_out(self, table: Table, rows: Sequence[int], reason: str) -> None:
        roles = ("name",) if "name" in table.cells else ("code", "expiry", "put_call", "strike")
        shown = [table.cells[role] for role in (*roles, "position") if role in table.cells]
        for line, row in {table.lines[row]: row for row in rows}.items():
            text = " · ".join([column[row] for column in shown if column[row]])
            self.left_out.append(LeftOut(table.sheet, line, reason, text))

    def _read(self, part: "_Part", route: Route, splits: bool) -> None:
        index, cells = route.contract or 0, self.cells
        contract = self.router.contracts[index]
        option, nothing = contract.kind == "option", [None] * len(part.rows)
        columns = (
            part.read("expiry", cells.expiry),
            part.read("put_call", _put_call) if option else nothing,
            part.read("strike", cells.strike, required=True) if option else nothing,
            part.read("settlement_price", cells.price, required=not option),
            nothing if option else part.read("next_settlement_price", cells.price),
            part.positions(),
        )
        series = list(map(Series, *columns))
        if not route.is_new:
            self.series[index] += series
            self._check_lot(part, index, contract)
        lot: Figure = "new_lot" if route.is_new else "kept_lot"
        claims: dict[str, Figure] = {
            **_CLAIMS[contract.kind],
            "cash": "cash",
            "adjusted_lot_size": lot if splits and "new_lot" not in part.table.cells else "lot",
            "kept_lot": lot,
            "new_lot": "new_lot",
        }
        table = part.table
        for role in [role for role in claims if role in table.cells]:
            self.claims += [
                Claim((table.sheet, table.lines[row]), index, one, claims[role], value)
                for row, one, value in zip(part.rows, series, part.read(role, cells.number), strict=True)
                if value is not None
            ]
        if route.is_new and not any(role in table.cells for role in claims):
            self.used -= len({table.lines[row] for row in part.rows})
            self._leave_out(table, part.rows, "new_class")

    def _check_lot(self, part: "_Part", index: int, contract: Contract) -> None:
        """The file's lot applies where the contract states none. One class has one lot."""
        if "lot_size" not in part.table.cells:
            return
        for row, lot in zip(part.rows, part.read("lot_size", self.cells.lot), strict=True):
            if lot is not None and lot != (expected := self.lots.setdefault(index, contract.lot_size or lot)):
                self.report(part.table, row, "lot_size", Unreadable("lot_conflict", lot, lot=expected))


class _Part:
    """The rows of a table that belong to one contract."""

    def __init__(self, owner: Rows, table: Table, rows: Sequence[int]) -> None:
        self.owner, self.table, self.rows = owner, table, rows

    def read(self, role: str, read: Callable[[str], T], *, required: bool = False) -> list[T | None]:
        column = self.table.cells.get(role)
        if column is None:
            if required:
                self.owner.report(self.table, self.rows[0], None, Unreadable(f"no_{role}_column", ""))
            return [None] * len(self.rows)
        texts = column if isinstance(self.rows, range) else [column[row] for row in self.rows]
        values: dict[str, T] = {}
        errors = {"": Unreadable(f"cell_{role}_missing", "")} if required and "" in texts else {}
        for text in filter(None, dict.fromkeys(texts)):  # In the file's order, which keeps neighbours close in memory.
            try:
                values[text] = read(text)
            except Unreadable as error:
                errors[text] = Unreadable("uncalculated", text) if text.startswith("=") else error
        if errors:
            for row, text in zip(self.rows, texts, strict=True):
                if text in errors:
                    self.owner.report(self.table, row, role, errors[text])
        return list(map(values.get, texts))

    def positions(self) -> list[int | None]:
        """From one signed column, from a column with a side beside it, or from a long and a short column."""
        read = self.owner.cells.position
        if "position" not in self.table.cells:
            pairs = zip(self.read("long", read), self.read("short", read), strict=True)
            return [None if long is short is None else (long or 0) - abs(short or 0) for long, short in pairs]
        positions = self.read("position", read)
        if "side" in self.table.cells:
            for n, (position, side) in enumerate(zip(positions, self.read("side", read_side), strict=True)):
                try:
                    positions[n] = signed(position, side, position) if position and side else position
                except Unreadable as error:
                    self.owner.report(self.table, self.rows[n], "position", error)
        return positions


def _is_total(cell: str) -> bool:
    return (cell[:1].isalpha() or cell[-1:].isalpha()) and bool(TOTAL.match(fold(cell)))


def _put_call(cell: str) -> str | None:
    found = type_of(cell)
    if found not in ("call", "put", "option"):
        raise Unreadable("not_put_or_call", cell)
    return None if found == "option" else found
