"""Which contract a row belongs to. It joins one only on evidence, or where the file names no class at all."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...core.model import Contract, Kind
from ...core.notes import Choice, refusal
from ...records.quoting import quoted
from ..tables.sheet import FIELD
from ..values.numbers import Unreadable
from .cells import Cells
from .classes import Classes, Named
from .kinds import Group, instrument_of
from .ledger import Doubt
from .options import BLANK, Question, about_classes
from .tables import UNREAD_NAME

_MOST_CODES = 10
_MOST_ADDED = 100


class Route(NamedTuple):
    """A contract's index, or the reason to leave the row out. `is_new` marks a row of the contract's O-class."""

    contract: int | None
    reason: str = ""
    is_new: bool = False


class Router:
    """`contracts` grows by the classes that a file of positions lists under one of theirs."""

    def __init__(
        self, contracts: Sequence[Contract], groups: Sequence[Group], answers: Mapping[str, str], cells: Cells
    ) -> None:
        self.contracts, self.cells = list(contracts), cells
        self._given = len(contracts)
        self._own = [(contract.code or "").upper() for contract in contracts]
        self._new = {contract.new_code.upper(): n for n, contract in enumerate(contracts) if contract.new_code}
        self.classes = Classes(groups, {*self._own, *self._new} - {""}, answers)
        self._strangers: defaultdict[str, set[str]] = defaultdict(set)  # The file's other classes, by kind.
        self._names_classes = False
        for group in groups:
            self._survey(group)

    def _survey(self, group: Group) -> None:
        kind, name = instrument_of(group), self._family_of(group)
        if kind in ("share", "other") or not name:
            return
        self._names_classes = True
        is_open = name not in self.classes.codes and self.classes.answers.get(name) != "other"
        if is_open and (kind or not group.cells(UNREAD_NAME)):
            self._strangers[kind or "future"].add(name)

    def _family_of(self, group: Group) -> str:
        return group.text("main_code").upper() or self.classes.named_by(group).text

    def route(self, group: Group) -> Route:
        """Raises `Unreadable` where the rows may be ours, but it is not clear that they are, or which contract's."""
        kind, named = instrument_of(group), self.classes.named_by(group)
        if kind == "other" or (kind == "share" and not self._is_future(named, group)):
            return Route(None, "share" if kind == "share" else "not_a_series")
        if not (named.text or kind or group.has or group.cells(UNREAD_NAME)) and self._names_classes:
            return Route(None, "text")
        if self.classes.answers.get(named.text or BLANK) == "other" or self.classes.is_disowned(group):
            return Route(None, "other_code")
        kind = None if kind == "share" else kind
        is_listed = bool(named.text) and named.text in self._own
        if not is_listed and (route := self._under_main_class(group, named, kind)):
            return route
        if self.classes.is_ours(named.text):
            self.classes.check(group)
            return self._of_ours(group, named, kind)
        return self._of_stranger(group, named, kind) if named.text else self._of_nameless(group, kind)

    def _is_future(self, named: Named, group: Group) -> bool:
        """A future needs no more than its code, unless its row calls it a share."""
        is_code = any(self._own[n] == named.text for n in self._of_kind("future"))
        return is_code and bool(named.text) and not group.cells("kind", "put_call")

    def _of_kind(self, kind: str | None) -> list[int]:
        return [n for n in range(self._given) if kind in (None, self.contracts[n].kind)]

    def _of_ours(self, group: Group, named: Named, kind: str | None) -> Route:
        fitting = self._of_kind(kind)
        if named.text in self._new and named.text not in self._own:
            return Route(self._new[named.text], is_new=True)
        found = [n for n in fitting if self._own[n] == named.text]
        if not found and not (named.is_class and named.text in self._own):
            found = [n for n in fitting if not self._own[n]] or fitting
        return self._one_of(found or [n for n in fitting if not self._own[n]], group, kind)

    def _of_stranger(self, group: Group, named: Named, kind: str | None) -> Route:
        """A contract without a code takes the file's one other class, never one of several."""
        if found := [n for n in self._of_kind(kind) if not self._own[n]]:
            adopted = self._adopted({self.contracts[n].kind for n in found})
            if named.text in adopted or not (adopted or kind or "ours" in self.classes.answers.values()):
                return self._one_of(found, group, kind)
        elif self._of_kind(kind) and not named.is_class and self.classes.may_be_ours(named.text):
            raise Doubt("class_unknown", named.text, about_classes((named.text, "ours"), (named.text, "other")))
        return Route(None, "other_code")

    def _adopted(self, kinds: set[Kind]) -> list[str]:
        names = sorted(name for kind in kinds for name in self._strangers[kind])
        if chosen := [name for name in names if self.classes.is_ours(name)]:
            return chosen
        if len(set(names)) > 1:
            codes = list(dict.fromkeys(names))[:_MOST_CODES]
            choices = tuple(Choice(quoted(code), f"{code}=ours") for code in codes)
            raise Doubt("several_codes", "", Question("code", choices), codes=list(map(quoted, codes)))
        return names

    def _of_nameless(self, group: Group, kind: str | None) -> Route:
        found = self._of_kind(kind)
        codeless = [n for n in found if not self._own[n]]
        # A class that has no code yet is left empty, beside the codes of the others.
        is_expected = codeless and not any(self._strangers.values())
        if found and self._names_classes and not (is_expected or self.classes.is_ours(BLANK)):
            raise Doubt("code_missing", "", about_classes((BLANK, "above"), (BLANK, "ours"), (BLANK, "other")))
        return self._one_of(codeless if self._names_classes and codeless else found, group, kind)

    def _under_main_class(self, group: Group, named: Named, kind: str | None) -> Route | None:
        """`--format positions` names the main class beside each O-class and future, so that none is left behind."""
        main = group.text("main_code").upper()
        if not (main and main != named.text and kind in ("option", "future")):
            return None
        is_adopted = not self._own[0] and main in self._adopted({self.contracts[0].kind})
        if not (self.classes.is_ours(main) or is_adopted):
            return None
        lot = None if named.text else self._lot_of(group)
        wanted = Contract("option" if kind == "option" else "future", named.text or None, lot_size=lot)
        for n, contract in enumerate(self.contracts):
            is_same = (contract.kind, contract.code) == wanted[:2] and (named.text or contract.lot == lot)
            if is_same and not (is_adopted and n == 0):
                return Route(n)
        if len(self.contracts) >= self._given + _MOST_ADDED:
            raise refusal(FIELD, "too_many_instruments", most=_MOST_ADDED)
        self.contracts.append(self._model_for(wanted, main)._replace(code=wanted.code, new_code=None, lot_size=lot))
        return Route(len(self.contracts) - 1)

    def _model_for(self, added: Contract, main: str) -> Contract:
        """An O-class has its main class's style, places and volatility."""
        alike = sorted(self._of_kind(added.kind), key=lambda n: self._own[n] != main)
        return (
            self.contracts[alike[0]] if alike else added._replace(standard_lot_size=self.contracts[0].standard_lot_size)
        )

    def _one_of(self, found: list[int], group: Group, kind: str | None) -> Route:
        if kind is None:
            found = [n for n in found if self.contracts[n].kind == "future"] or found
        if len(found) > 1 and (lot := self._lot_of(group)):
            found = [n for n in found if self.contracts[n].lot == lot] or found
        if len(found) > 1:
            raise Doubt("several_contracts", group.text("code"), Question("classes", ()))
        return Route(found[0]) if found else Route(None, "other_kind")

    def _lot_of(self, group: Group) -> Decimal | None:
        try:
            return self.cells.lot(cell) if (cell := group.text("lot_size")) else None
        except Unreadable:
            return None
