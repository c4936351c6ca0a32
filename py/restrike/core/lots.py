"""What one contract becomes: its adjusted lot, and the classes that carry it."""

from decimal import Decimal

from .exact import EXACT, places_of, round_to
from .formula import Term, quantity
from .model import Contract, ContractClass
from .rulebooks import Rulebook


def lot_places(contract: Contract, rules: Rulebook) -> int:
    """The places of the adjusted lot."""
    return rules.option_lot if contract.kind == "option" else rules.future_lot


def lot_term(contract: Contract, ratio: Decimal) -> Term:
    """The lot before rounding."""
    return quantity("lot_size", contract.lot) / quantity("ratio", ratio)


def adjusted_lot(contract: Contract, ratio: Decimal, rules: Rulebook) -> Decimal:
    """The rounded lot, over all classes."""
    return round_to(lot_term(contract, ratio).value, lot_places(contract, rules))


def may_split(contract: Contract, rules: Rulebook) -> bool:
    """Only a standard option class gets an O-class; an older O-class and futures keep their code."""
    return rules.lot_treatment == "o_class" and contract.kind == "option" and contract.lot == contract.standard_lot_size


def classes_of(contract: Contract, lot: Decimal, rules: Rulebook) -> tuple[ContractClass, ...]:
    """The contracts that replace one old one. Their shares add up to `lot`."""
    if not lot:
        return ()
    if not may_split(contract, rules):
        return (ContractClass(contract.code, lot, 1),)
    standard = round_to(contract.standard_lot_size, places_of(lot))
    whole, rest = EXACT.divmod(lot, standard)
    kept = (ContractClass(contract.code, standard, int(whole)),) if whole else ()
    return (*kept, ContractClass(contract.new_code, rest, 1, is_new=True)) if rest else kept
