"""Closing out in words. A value that is the model's is always called an estimate."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from ...core.events import Event
from ...core.exact import EXACT
from ...core.methods.close_out import cash_at, is_fair_value
from ...core.methods.fair_value import VOLATILITY_STEP
from ...core.model import AdjustedContract, Series, Valuation
from ...messages import Wording
from ..blocks import Block, paragraph
from ..names import about, each_name, held_name, of_account, series_name
from .base import Cell, Column, MethodWording


class CloseOutWording(MethodWording):
    """Values and cash, with nothing left to hold."""

    def _is_estimate(self, series: Series) -> bool:
        return is_fair_value(self.event) and series.published_value is None

    def _when(self) -> str:
        day = self.adjustment.request.effective_date
        return self.say("ends.on", date=day) if day else self.say("ends.undated")

    def _value(self, result: AdjustedContract, row: int) -> str:
        return about(result.prices[row], self._is_estimate(result.contract.series[row]), self.say)

    def _payment(self, cash: Decimal, series: Series) -> str:
        key = "payment.receive" if cash > 0 else "payment.pay" if cash else "payment.none"
        return self.say(key, amount=about(cash, self._is_estimate(series), self.say))

    @staticmethod
    def cause_of(event: Event, say: Wording) -> str:
        return say("why.close_out", price=event.terms["price"])

    def effect(self) -> str:
        text = self.say(f"why.{self.event.basis}")
        return f"{text} {self.say('why.estimate')}" if self.adjustment.is_estimate else text

    def headline(self) -> str:
        return self.say(f"answer.close_out.{self.event.basis}", price=self.event.terms["price"])

    def lead(self, result: AdjustedContract, row: int) -> str:
        contract, series, say = result.contract, result.contract.series[row], self.say
        cash = result.cash[row]
        if cash is None or not series.position:
            name = series_name(contract, series, say)
            return say("answer.ends.series", series=name, when=self._when(), value=self._value(result, row))
        held, payment = held_name(contract, series, say), self._payment(cash, series)
        text = say("answer.ends.position", held=held, count=abs(series.position), when=self._when(), payment=payment)
        return of_account(series, text, say)

    def answer(self, result: AdjustedContract, row: int) -> list[str]:
        return [self.lead(result, row), " ".join(self._parts_of_value(result, row))]

    def _parts_of_value(self, result: AdjustedContract, row: int) -> Iterator[str]:
        contract, series, say = result.contract, result.contract.series[row], self.say
        valuation, value = _valuations(result)[row], result.prices[row]
        name = series_name(contract, series, say)
        if series.published_value is not None:
            key = "value.published" if valuation.model is None else "value.published_beside"
            yield say(key, series=name, value=value, model=valuation.model)
        elif not is_fair_value(self.event):
            yield say(f"value.intrinsic.{contract.kind}", series=name, value=value, price=self.event.terms["price"])
        elif contract.kind == "future":
            yield say("value.future", series=name, value=value, price=self.event.terms["price"])
        else:
            time_value = EXACT.subtract(value, valuation.intrinsic)
            yield say("value.split", series=name, value=value, intrinsic=valuation.intrinsic, time=time_value)
            yield self._sensitivity(result, series, valuation)

    def _sensitivity(self, result: AdjustedContract, series: Series, valuation: Valuation) -> str:
        less, more = valuation.less_volatility, valuation.more_volatility
        if not series.position or less is None or more is None:
            return self.say("value.volatility", step=VOLATILITY_STEP, less=less, more=more)
        low, high = (self._payment(cash_at(result.contract, series, one) or Decimal(0), series) for one in (less, more))
        return self.say("value.volatility_cash", step=VOLATILITY_STEP, less=low, more=high)

    def becomes(self, result: AdjustedContract) -> str:
        return self.say("answer.ends.contract", contract=each_name(result.contract, self.say), when=self._when())

    def figures(self) -> Iterator[tuple[str, Cell]]:
        yield self.say("column.price"), self.event.terms["price"]

    def constants(self, result: AdjustedContract) -> dict[str, Cell]:
        return {}

    def columns(self, result: AdjustedContract) -> Mapping[str, Sequence[Cell]]:
        return self._columns(result, range(len(result.prices)))

    def _columns(self, result: AdjustedContract, rows: Sequence[int]) -> dict[str, Sequence[Cell]]:
        listed = _valuations(result)
        valuations = [listed[row] for row in rows]
        columns: dict[str, Sequence[Cell]] = {}
        if is_fair_value(self.event) and result.contract.kind == "option":
            columns = {
                "intrinsic_value": [one.intrinsic for one in valuations],
                "time_value": [EXACT.subtract(result.prices[row], listed[row].intrinsic) for row in rows],
                "value_less_volatility": [one.less_volatility for one in valuations],
                "value_more_volatility": [one.more_volatility for one in valuations],
            }
        published = [result.contract.series[row].published_value is not None for row in rows]
        if any(published):
            columns["model_value"] = [one.model for one in valuations]
        return columns

    def shown_columns(self, result: AdjustedContract, rows: Sequence[int]) -> Iterator[Column]:
        series = [result.contract.series[row] for row in rows]
        key = "estimated_value" if all(map(self._is_estimate, series)) else result.price_name
        yield key, "r", [result.prices[row] for row in rows]
        yield from ((name, "n", cells) for name, cells in self._columns(result, rows).items())

    def cash_columns(self, result: AdjustedContract, rows: Sequence[int]) -> Iterator[Column]:
        return iter(())

    def explanation(self, result: AdjustedContract, row: int) -> Iterator[Block]:
        contract = result.contract
        yield paragraph(self.say(f"why.paid.{contract.kind}", lot=contract.lot))
        if is_fair_value(self.event) and contract.kind == "option":
            yield paragraph(self.say("why.time_value"))

    def rules(self) -> Iterator[tuple[str, object]]:
        if not is_fair_value(self.event):
            return
        say = self.say
        for contract in self.adjustment.request.contracts:
            if contract.kind == "option":
                name = contract.code or say("subject.option")
                yield (
                    say("working.of", step=say("label.style"), contract=name),
                    say(f"option.{contract.style or 'american'}"),
                )
                if contract.volatility_percent:
                    label = say("working.of", step=say("column.volatility_percent"), contract=name)
                    yield label, contract.volatility_percent

    def orders(self) -> str:
        return self.say("timeline.orders_end")

    def on_last_cum_date(self) -> str:
        return self.say("timeline.last_trading")

    def on_effective_date(self) -> str:
        return self.say("timeline.closed_out")


def _valuations(result: AdjustedContract) -> Sequence[Valuation]:
    return result.valuations or ()


WORDING = CloseOutWording
