"""The Ratio Method in words."""

from collections.abc import Iterable, Iterator, Sequence

from ...core.events import EVENTS, Event
from ...core.exact import EXACT
from ...core.methods.ratio import ratio_of
from ...core.model import AdjustedContract
from ...messages import Wording
from ..blocks import Block
from ..names import classes_in_words, each_name
from .base import Cell, Column, MethodWording
from .ratio_value import kept_value


class RatioWording(MethodWording):
    """New prices and lots."""

    @staticmethod
    def cause_of(event: Event, say: Wording) -> str:
        is_open = EVENTS[event.type].close == "cum_price" and "cum_price" not in event.terms
        cause = say(f"why.open.{event.type}" if is_open else f"why.{event.type}", **event.terms)
        if "shares_before" in event.terms and event.type != "split":
            return f"{cause} {say('why.split', **event.terms)}"
        return f"{cause} {say('why.cash', **event.terms)}" if event.terms.get("cash") else cause

    def effect(self) -> str:
        ratio = ratio_of(self.adjustment)
        return self.say("why.unchanged" if ratio == 1 else "why.lower" if ratio < 1 else "why.higher", ratio=ratio)

    def headline(self) -> str:
        return self.say("answer.ratio", ratio=self.adjustment.ratio)

    def lead(self, result: AdjustedContract, row: int) -> str:
        contract = result.contract
        return self.say(f"answer.{contract.kind}", old=contract.price_of(contract.series[row]), new=result.prices[row])

    def becomes(self, result: AdjustedContract) -> str:
        contract, say = result.contract, self.say
        same = [(part.lot_size, part.per_contract) for part in result.classes] == [(contract.lot, 1)]
        key = "answer.delisted" if not result.classes else "answer.unchanged" if same else "answer.contract"
        classes = classes_in_words(result.classes, say)
        return say(key, contract=each_name(contract, say), lot=contract.lot, classes=classes)

    def holding(self, result: AdjustedContract, row: int) -> str:
        say, position = self.say, result.contract.series[row].position or 0
        if not result.classes:
            return ""
        parts = [
            say(
                f"holding.{'coded' if part.code else 'new' if part.is_new else 'own'}",
                count=abs(position) * part.per_contract,
                code=part.code,
                lot=part.lot_size,
            )
            for part in result.classes
        ]
        classes = say("holding.short", holding=parts) if position < 0 else parts
        return say(f"holding.{result.contract.kind}", classes=classes, price=result.prices[row])

    def figures(self) -> Iterator[tuple[str, Cell]]:
        yield self.say("column.ratio"), self.adjustment.ratio

    def contract_figures(self, result: AdjustedContract) -> Iterator[tuple[str, Cell]]:
        yield self.say("column.adjusted_lot_size"), result.lot_size

    def constants(self, result: AdjustedContract) -> dict[str, Cell]:
        return {"ratio": self.adjustment.ratio, "adjusted_lot_size": result.lot_size}

    def shown_columns(self, result: AdjustedContract, rows: Sequence[int]) -> Iterator[Column]:
        yield result.price_name, "r", [result.prices[row] for row in rows]

    def cash_remark(self, result: AdjustedContract) -> str:
        contract = result.contract
        lost = EXACT.compare(contract.lot, EXACT.multiply(result.lot_size, ratio_of(self.adjustment)))
        if contract.kind != "option" or not lost:
            return ""
        return self.say("cash.shorts_pay" if lost > 0 else "cash.longs_pay")

    def explanation(self, result: AdjustedContract, row: int) -> Iterable[Block]:
        return kept_value(result, row, self.say) if result.lot_size else ()

    def rules(self) -> Iterator[tuple[str, object]]:
        request, say = self.adjustment.request, self.say
        if request.ratio_decimals is not None:
            yield say("label.ratio_decimals"), request.ratio_decimals
        yield say("label.lot_treatment"), say(f"option.{request.rulebook.lot_treatment}")

    def on_last_cum_date(self) -> str:
        return self.say("timeline.last_cum")

    def on_effective_date(self) -> str:
        o_class = any(part.is_new for result in self.adjustment.contracts for part in result.classes)
        return self.say("timeline.effective") + (f" {self.say('timeline.o_class')}" if o_class else "")


WORDING = RatioWording
