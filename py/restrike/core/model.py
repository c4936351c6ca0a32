"""A request and its result as typed, immutable values."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from operator import attrgetter
from typing import Literal, NamedTuple

from .events import Event, MethodName
from .formula import Step
from .notes import Finding
from .rulebooks import DEFAULT_RULES, RULEBOOKS, LotTreatment, Rulebook

Kind = Literal["option", "future"]
KINDS: tuple[Kind, ...] = ("option", "future")
STANDARD_LOT = Decimal(100)
STYLES = ("american", "european")
PRICE_NAMES = {"option": "adjusted_strike", "future": "reference_price"}
CASH_NAMES = {"option": "equalisation", "future": "variation_margin"}


class Series(NamedTuple):
    """An option has a strike, a future a settlement price. `expiry` is YYYY-MM or YYYY-MM-DD."""

    expiry: str | None = None
    put_call: str | None = None
    strike: Decimal | None = None
    settlement_price: Decimal | None = None
    next_settlement_price: Decimal | None = None
    position: int | None = None
    account: str | None = None
    volatility_percent: Decimal | None = None
    published_value: Decimal | None = None  # The exchange's own value of a series that is closed out.


class Contract(NamedTuple):
    """A class of options or futures. `lot_size` is None where it was not stated: the standard lot then applies."""

    kind: Kind
    code: str | None = None
    new_code: str | None = None
    lot_size: Decimal | None = None
    standard_lot_size: Decimal = STANDARD_LOT
    price_decimals: int | None = None
    series: Sequence[Series] = ()
    style: str | None = None
    volatility_percent: Decimal | None = None  # For the series that have none.

    @property
    def lot(self) -> Decimal:
        """Shares per contract before the event."""
        return self.lot_size or self.standard_lot_size

    def price_of(self, series: Series) -> Decimal:
        """The price before the event: an option's strike, or a future's settlement price."""
        price = series.strike if self.kind == "option" else series.settlement_price
        if price is None:
            raise ValueError("an option needs a strike, and a future a settlement price")
        return price

    def prices(self) -> list[Decimal]:
        """`price_of` every series."""
        return list(map(attrgetter("strike" if self.kind == "option" else "settlement_price"), self.series))


class Request(NamedTuple):
    """An event, the rules to apply, and the contracts to adjust."""

    event: Event
    contracts: Sequence[Contract] = ()
    rules: str = DEFAULT_RULES
    effective_date: date | None = None
    ratio_decimals: int | None = None
    lot_treatment: LotTreatment | None = None

    @property
    def rulebook(self) -> Rulebook:
        """The named rulebook with this request's overrides."""
        book = RULEBOOKS[self.rules]
        return book._replace(
            ratio=book.ratio if self.ratio_decimals is None else self.ratio_decimals,
            lot_treatment=self.lot_treatment or book.lot_treatment,
        )


class ContractClass(NamedTuple):
    """One old contract becomes `per_contract` of these. `code` is None until the exchange has named it."""

    code: str | None
    lot_size: Decimal
    per_contract: int
    is_new: bool = False


class Deliverable(NamedTuple):
    """What one contract on a package delivers: each company's name and shares, and cash."""

    shares: tuple[tuple[str, Decimal], ...]
    cash: Decimal


class Valuation(NamedTuple):
    """What a share of a series is worth when it is closed out. The last two have 5 points less and more volatility."""

    intrinsic: Decimal
    model: Decimal | None = None
    less_volatility: Decimal | None = None
    more_volatility: Decimal | None = None


class AdjustedContract(NamedTuple):
    """`prices`, `cash` and any `valuations` run parallel to `contract.series`. Cash is signed for the holder.

    A price is an adjusted strike, a reference price, or the value at which a series is closed out. A contract that
    ends has no classes and a lot of 0. Without `has_cash`, no input would give a series any cash.
    """

    contract: Contract
    lot_size: Decimal
    classes: tuple[ContractClass, ...]
    prices: Sequence[Decimal]
    cash: Sequence[Decimal | None]
    total_cash: Decimal | None
    has_cash: bool = True
    deliverable: Deliverable | None = None
    valuations: Sequence[Valuation] | None = None

    @property
    def price_name(self) -> str:
        """The result's key for `prices`."""
        return PRICE_NAMES[self.contract.kind] if self.valuations is None else "close_out_value"

    @property
    def cash_name(self) -> str:
        """The result's key for `cash`."""
        return CASH_NAMES[self.contract.kind] if self.valuations is None else "close_out_cash"


class AccountCash(NamedTuple):
    """`without_cash` counts the positions that `total_cash` leaves out, because they lack a price."""

    account: str | None
    total_cash: Decimal | None
    positions: int
    without_cash: int


class Adjustment(NamedTuple):
    """The result of a request. `accounts` is empty where no series names one.

    `is_estimate` says that some value is a model's, and not the exchange's.
    """

    request: Request
    ratio: Decimal | None
    last_cum_date: date | None
    contracts: tuple[AdjustedContract, ...]
    working: tuple[Step, ...] = ()
    findings: tuple[Finding, ...] = ()
    method: MethodName = "ratio"
    accounts: tuple[AccountCash, ...] = ()
    package_price: Decimal | None = None
    is_estimate: bool = False
