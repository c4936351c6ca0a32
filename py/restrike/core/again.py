"""One event after another: a second adjustment starts from the rounded results of the first."""

from .model import AdjustedContract, Adjustment, Contract, ContractClass, Series


def contracts_after(adjustment: Adjustment) -> list[Contract]:
    """Each class that the event left, as a contract of its own. An O-class is one of them, and has no O-class."""
    return [_contract(result, part) for result in adjustment.contracts for part in result.classes]


def _contract(result: AdjustedContract, part: ContractClass) -> Contract:
    """An option's settlement price belongs to the first event's day, and is left behind."""
    contract, series = result.contract, []
    for old, price in zip(contract.series, result.prices, strict=True):
        position = None if old.position is None else old.position * part.per_contract
        kept = Series(old.expiry, old.put_call, position=position, account=old.account)
        series.append(
            kept._replace(strike=price) if contract.kind == "option" else kept._replace(settlement_price=price)
        )
    return contract._replace(code=part.code, new_code=None, lot_size=part.lot_size, series=series)
