"""Which contract a row belongs to."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ...core.model import Contract
from ..values.numbers import Unreadable
from ..values.text import fold
from .cells import type_of
from .tables import TOTAL


class Route(NamedTuple):
    """A contract's index, or the reason to leave the row out. `is_new` marks a row of the contract's O-class."""

    contract: int | None
    reason: str = ""
    is_new: bool = False


def kind_of(put_call: str, kind: str, has_strike: bool) -> str | None:
    """ "option", "future" or "other"; None where the row does not show it."""
    types = {type_of(put_call), type_of(kind)}
    if "future" in types:
        return "future"
    return "option" if has_strike or types & {"call", "put", "option"} else "other" if "other" in types else None


class Router:
    """Rows join the contract with their code, or the only one of their kind when there is no code to go by."""

    def __init__(self, contracts: Sequence[Contract], codes: dict[str, set[str | None]]) -> None:
        """`codes` are those of the file, in upper case, each with the kinds of its rows."""
        self.contracts, self.codes = contracts, codes
        self.own = [(contract.code or "").upper() for contract in contracts]
        self.new = {contract.new_code.upper(): n for n, contract in enumerate(contracts) if contract.new_code}

    def named_in(self, titles: Sequence[str]) -> str:
        """The one contract that a table's headings name, if there is just one."""
        words = set(re.findall(r"\w+", " ".join(titles)))
        named = words & {*self.own, *self.new}
        return named.pop() if len(named) == 1 else ""

    def route(self, code: str, kind: str | None, lot: Decimal | None) -> Route:
        """Raises `Unreadable` where the row could belong to more than one contract."""
        if code and code not in self.own and TOTAL.match(fold(code)):
            return Route(None, "total")
        if kind == "other":
            return Route(None, "not_a_series")
        fitting = [n for n, contract in enumerate(self.contracts) if kind in (None, contract.kind)]
        if code and code in self.own:
            found = [n for n in fitting if self.own[n] == code]
        elif code in self.new:
            return Route(self.new[code], is_new=True)
        elif code:
            found = [n for n in fitting if not self.own[n]]
            if not found:
                return Route(None, "other_code")
            # A contract without a code takes the file's one unknown code, never one of several.
            wanted = {self.contracts[n].kind for n in found}
            strangers = sorted(
                c for c, kinds in self.codes.items() if kinds & wanted and c not in (*self.own, *self.new)
            )
            if len(strangers) > 1:
                raise Unreadable("several_codes", "", codes=strangers[:10])
            if code not in strangers:
                return Route(None, "other_code")
        else:
            found = fitting
            if self.codes.keys() - {*self.own} and all(self.own):
                raise Unreadable("code_missing", "")
            found = [n for n in found if not self.own[n]] or found if self.codes else found
        if kind is None:
            found = [n for n in found if self.contracts[n].kind == "future"] or found
        if len(found) > 1 and lot is not None:
            found = [n for n in found if self.contracts[n].lot == lot] or found
        if len(found) > 1:
            raise Unreadable("several_contracts", code)
        return Route(found[0]) if found else Route(None, "other_kind")
