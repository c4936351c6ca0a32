"""What a notice is about. It is settled first, since the meaning of a figure depends on it."""

from collections.abc import Sequence
from typing import NamedTuple

from ...core.events import EVENTS
from ...records.notice import CASH_EVENTS, DATES, Figure
from .sentences import Version
from .tokens import Token

_MARKET_CURRENCIES = {"Oslo": "NOK", "London": "GBX"}
_LONGEST_ALIAS = 14


class Scene(NamedTuple):
    """`kind` is the event's type, and `action` what the company does: a demerger may be of the kind "package".

    `currency` is that of the close. `own_names` are the words of the company's names, in lower case.
    """

    kind: str | None
    action: str | None
    currency: str
    own_names: frozenset[str]
    days: dict[str, str]
    company: str | None

    def takes(self, name: str) -> bool:
        """Whether the event has such a term. Any notice may give a close and a ratio."""
        fields = EVENTS[self.kind].fields if self.kind else ()
        return not self.kind or name in ("cum_price", "ratio") or any(field.name == name for field in fields)

    def is_stranger(self, token: Token) -> bool:
        """A word of another company's name."""
        is_name = token.is_unknown and token.is_capitalised
        return is_name and token.written.lower() not in self.own_names

    def price_named(self, words: Sequence[Token]) -> str:
        """Whose close these words speak of."""
        if self.action not in ("merger", "demerger") or not any(map(self.is_stranger, words)):
            return "price" if self.kind == "close_out" else "cum_price"
        return "acquirer_price" if self.action == "merger" else "demerged_price"


def scene_of(versions: Sequence[Version], figures: Sequence[Figure]) -> Scene:
    """From the figures that labels give. The first language to give one decides."""
    first = {one.name: one.values[0] for one in reversed(figures) if one.status == "read" and one.name and one.values}
    names = " ".join(one.values[0] for one in figures if one.name in ("company", "options", "futures") and one.values)
    own = {*names.lower().replace("-", " ").split(), *(word for one in versions for word in _aliases(one)), "euronext"}
    days = {name: first[name] for name in DATES if name in first}
    currency = next(filter(None, map(_currency_of_close, versions)), None) or _likely_currency(versions, first)
    action = first.get("action") or first.get("type")
    return Scene(first.get("type"), action, currency, frozenset(own), days, first.get("company"))


def _likely_currency(versions: Sequence[Version], first: dict[str, str]) -> str:
    """The market's, else the only one in the text. A dollar amount is never taken to be local."""
    if "market" in first:
        return _MARKET_CURRENCIES.get(first["market"], "EUR")
    units = {token.unit for version in versions for token in version.tokens if token.unit}
    return units.pop() if len(units) == 1 and units != {"USD"} else "EUR"


def _aliases(version: Version) -> list[str]:
    """All the words after the label, for the short name in brackets."""
    line = next((one for one in version.sentences if one[0].means("company") and one[1].means(":")), None)
    return [token.written.lower() for token in line.tokens[2:_LONGEST_ALIAS] if token.is_capitalised] if line else []


def _currency_of_close(version: Version) -> str | None:
    """That of the first sum after the words, unless another term lies between."""
    for sentence in version.sentences:
        for at in sentence.find("sum") if sentence.has("cum_price") else ():
            cue = sentence.before(at, "cum_price", "-", "(", "fx_rate", "dividend", *CASH_EVENTS, within=at)
            if cue is not None and sentence[cue].means("cum_price") and sentence[at].unit:
                return sentence[at].unit
    return None
