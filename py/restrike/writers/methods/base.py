"""The questions that a writer may ask of any method."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal

from ...core.events import Event
from ...core.exact import plain
from ...core.model import AdjustedContract, Adjustment
from ...messages import Wording
from ..blocks import Block
from ..names import held_name, of_account

Cell = str | Decimal | int | None
# A column of the table of series: its key, its kind (see `blocks.table`) and its values.
Column = tuple[str, str, Sequence[object]]


class MethodWording(ABC):
    """A result in words and columns. A `row` is the index of one of a contract's series."""

    def __init__(self, adjustment: Adjustment, say: Wording) -> None:
        self.adjustment, self.say = adjustment, say
        self.event = adjustment.request.event

    @staticmethod
    @abstractmethod
    def cause_of(event: Event, say: Wording) -> str:
        """What the company is doing."""

    @abstractmethod
    def effect(self) -> str:
        """That the contracts keep their value, or why they end."""

    @abstractmethod
    def headline(self) -> str:
        """The answer where there is no series."""

    @abstractmethod
    def lead(self, result: AdjustedContract, row: int) -> str:
        """The answer for one series."""

    @abstractmethod
    def becomes(self, result: AdjustedContract) -> str:
        """A sentence on what happens to each contract."""

    @abstractmethod
    def figures(self) -> Iterable[tuple[str, Cell]]:
        """The labels and values of the figures that hold for all contracts."""

    @abstractmethod
    def constants(self, result: AdjustedContract) -> dict[str, Cell]:
        """A flat table's columns that are the same for all of a contract's series."""

    @abstractmethod
    def shown_columns(self, result: AdjustedContract, rows: Sequence[int]) -> Iterable[Column]:
        """What the table of series has after the old price."""

    @abstractmethod
    def on_effective_date(self) -> str:
        """For the timeline."""

    def cause(self) -> str:
        """`cause_of` this result's event."""
        return self.cause_of(self.event, self.say)

    def answer(self, result: AdjustedContract, row: int) -> list[str]:
        """The paragraphs about one series, the lead first."""
        paragraphs = [f"{self.lead(result, row)} {self.becomes(result)}"]
        series = result.contract.series[row]
        if series.position and (holding := self.holding(result, row)):
            held, count = held_name(result.contract, series, self.say), abs(series.position)
            text = self.say("answer.position", held=held, count=count, holding=holding)
            paragraphs.append(of_account(series, text, self.say))
        return paragraphs

    def holding(self, result: AdjustedContract, row: int) -> str:
        """What a position becomes, as the end of a sentence. Empty where the lead says all."""
        return ""

    def contract_figures(self, result: AdjustedContract) -> Iterable[tuple[str, Cell]]:
        """The labels and values of a contract's main figures."""
        return ()

    def columns(self, result: AdjustedContract) -> Mapping[str, Sequence[Cell]]:
        """A flat table's further columns, parallel to the series."""
        return {}

    def json_columns(self, result: AdjustedContract) -> Mapping[str, Sequence[object]]:
        """`columns` as the result format has them."""
        return {
            key: [plain(cell) if isinstance(cell, Decimal) else cell for cell in cells]
            for key, cells in self.columns(result).items()
        }

    def cash_columns(self, result: AdjustedContract, rows: Sequence[int]) -> Iterator[Column]:
        """What the table of series has after the position, before the cash."""
        if result.has_cash:
            key = "settlement_price" if result.contract.kind == "option" else "next_settlement_price"
            yield key, "n", [getattr(result.contract.series[row], key) for row in rows]

    def cash_remark(self, result: AdjustedContract) -> str:
        """Who pays whom, where one sentence says that for a whole contract."""
        return ""

    def explanation(self, result: AdjustedContract, row: int) -> Iterable[Block]:
        """What follows the cause and the effect, with the numbers of one series."""
        return ()

    def rules(self) -> Iterable[tuple[str, object]]:
        """The labels and values of the rules that the method used, beside the rulebook's name."""
        return ()

    def orders(self) -> str:
        """What happens to outstanding orders."""
        return self.say("timeline.orders")

    def on_last_cum_date(self) -> str:
        """For the timeline."""
        return self.say("timeline.last_day")

    def timeline(self) -> Iterator[tuple[str, str]]:
        """When, and what happens then."""
        say = self.say

        def when(name: str, day: object) -> str:
            return f"{say.value(day)} · {say(f'label.{name}')}" if day else say(f"label.{name}")

        yield when("last_cum_date", self.adjustment.last_cum_date), self.on_last_cum_date()
        yield say("timeline.after_close"), self.orders()
        yield when("effective_date", self.adjustment.request.effective_date), self.on_effective_date()
