"""The Package Method in words."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction

from ...core.events import Event
from ...core.exact import CASH_PLACES, EXACT, round_to, trimmed
from ...core.methods.package import SHARE_PLACES, side_in_the_money
from ...core.model import AdjustedContract, Deliverable, Series
from ...messages import Wording
from ..blocks import Block, paragraph
from ..names import each_name
from .base import Cell, Column, MethodWording


class PackageWording(MethodWording):
    """The same prices and lots, and what a contract now delivers."""

    def _shares(self, result: AdjustedContract) -> list[str]:
        shares = result.deliverable.shares if result.deliverable else ()
        return [self.say("package.shares", shares=count, name=name) for name, count in shares]

    def _delivered(self, result: AdjustedContract) -> list[str]:
        cash = result.deliverable and result.deliverable.cash
        return self._shares(result) + ([self.say("package.cash", cash=cash)] if cash else [])

    @staticmethod
    def cause_of(event: Event, say: Wording) -> str:
        cash = event.terms.get("cash")
        parts = [
            say("package.shares_per" if one.per and one.per != 1 else "package.shares", **one._asdict())
            for one in event.components
        ]
        return say("why.package", parts=parts + ([say("package.cash", cash=cash)] if cash else []))

    def effect(self) -> str:
        return self.say("why.package_kept")

    def headline(self) -> str:
        return self.say("answer.package")

    def lead(self, result: AdjustedContract, row: int) -> str:
        return self.say(f"answer.stays.{result.contract.kind}", price=result.prices[row])

    def becomes(self, result: AdjustedContract) -> str:
        contract, say = result.contract, self.say
        named = contract.code or len(self.adjustment.contracts) > 1
        name = each_name(contract, say) if named else say("each.contract")
        return say(f"answer.delivers.{contract.kind}", contract=name, parts=self._delivered(result))

    def holding(self, result: AdjustedContract, row: int) -> str:
        """All of the position's contracts together."""
        count, deliverable = abs(result.contract.series[row].position or 0), result.deliverable
        if deliverable is None:
            return ""
        shares = tuple((name, trimmed(Fraction(one) * count, SHARE_PLACES)) for name, one in deliverable.shares)
        together = result._replace(deliverable=Deliverable(shares, EXACT.multiply(deliverable.cash, count)))
        return self.say("holding.package", count=count, parts=self._delivered(together))

    def figures(self) -> Iterator[tuple[str, Cell]]:
        if self.adjustment.package_price is not None:
            yield self.say("column.package_price"), self.adjustment.package_price

    def contract_figures(self, result: AdjustedContract) -> Iterator[tuple[str, Cell]]:
        yield self.say("column.lot_size"), result.lot_size

    def constants(self, result: AdjustedContract) -> dict[str, Cell]:
        return {
            "adjusted_lot_size": result.lot_size,
            "deliverable": " + ".join(self._shares(result)),
            "deliverable_cash": result.deliverable.cash if result.deliverable else None,
            "package_price": self.adjustment.package_price,
        }

    def _is_in_the_money(self, series: Series) -> bool | None:
        side = side_in_the_money(series, self.adjustment.package_price)
        return side == series.put_call if side and series.put_call else None

    def _in_the_money(self, listed: Sequence[Series]) -> list[Cell]:
        """Yes or no. For a strike without a type, the type that is."""
        price = self.adjustment.package_price
        sides = {side: self.say(f"money.{side}") for side in ("call", "put", "neither")}
        yes, no = self.say("option.yes"), self.say("option.no")
        cells: list[Cell] = []
        for series in listed:
            side = side_in_the_money(series, price)
            if side and series.put_call:
                cells.append(yes if side == series.put_call else no)
            else:
                cells.append(sides[side] if side else None)
        return cells

    def columns(self, result: AdjustedContract) -> Mapping[str, Sequence[Cell]]:
        return {"in_the_money": self._in_the_money(result.contract.series)}

    def json_columns(self, result: AdjustedContract) -> Mapping[str, Sequence[object]]:
        return {"in_the_money": list(map(self._is_in_the_money, result.contract.series))}

    def shown_columns(self, result: AdjustedContract, rows: Sequence[int]) -> Iterator[Column]:
        yield result.price_name, "r", [result.prices[row] for row in rows]
        yield "in_the_money", "t", self._in_the_money([result.contract.series[row] for row in rows])

    def explanation(self, result: AdjustedContract, row: int) -> Iterator[Block]:
        say, series, price = self.say, result.contract.series[row], self.adjustment.package_price
        if series.strike is None:
            yield paragraph(say("why.package_future"))
            return
        parts, cost = self._delivered(result), _times_lot(series.strike, result)
        sentences = [say("why.package_exercise", lot=result.lot_size, strike=series.strike, cost=cost, parts=parts)]
        if price is not None:
            side = say(f"why.money.{side_in_the_money(series, price)}")
            sentences += [say("why.package_worth", price=price, value=_times_lot(price, result)), side]
        yield paragraph(" ".join(sentences))

    def on_effective_date(self) -> str:
        return self.say("timeline.package")


def _times_lot(price: Decimal, result: AdjustedContract) -> Decimal:
    return round_to(Fraction(price) * Fraction(result.lot_size), CASH_PLACES)


WORDING = PackageWording
