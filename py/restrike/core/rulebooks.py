"""Each exchange's places and lot treatment. The evidence for them is in docs/method.md."""

from typing import Literal, NamedTuple

LotTreatment = Literal["o_class", "whole_lot"]
LOT_TREATMENTS: tuple[LotTreatment, ...] = ("o_class", "whole_lot")


class Rulebook(NamedTuple):
    """Numbers are decimal places."""

    exchange: Literal["euronext", "ice", "eurex", "milan"]
    ratio: int
    option_lot: int
    future_lot: int
    lot_treatment: LotTreatment
    strike: int = 2
    reference_price: int = 4  # Published at Eurex, assumed elsewhere.


RULEBOOKS = {
    "euronext": Rulebook("euronext", 8, 0, 0, "o_class"),  # Eight places were reported in 2023.
    "euronext-5dp": Rulebook("euronext", 5, 0, 0, "o_class"),  # ING 2009, Telenet 2011.
    "ice": Rulebook("ice", 5, 0, 0, "whole_lot"),  # ICE's own examples.
    "eurex": Rulebook("eurex", 8, 0, 4, "whole_lot"),  # Circular of November 2025; RTL 2026.
    "eurex-fractional": Rulebook("eurex", 8, 4, 4, "whole_lot"),  # Before November 2025.
    "milan": Rulebook("milan", 6, 0, 0, "whole_lot", strike=4),  # Borsa Italiana's notice 39424 of 2023.
}
DEFAULT_RULES = "euronext"

# Euronext went from five places to eight at an unknown time between these years.
LAST_FIVE_PLACE_YEAR = 2011
FIRST_EIGHT_PLACE_YEAR = 2023
LAST_O_CLASS_YEAR = 2019
LAST_MILAN_YEAR = 2023
OTHER_PLACES = {5: 8, 8: 5}
