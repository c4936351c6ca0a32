"""Eurex's result pages: lots by version, the ladder of strikes in cents, futures prices and equalisation payments.

An entry is known by its own shape, and takes its class from the heading before it. Line ends play no part in that, so
a page reads the same when it has been rewrapped.
"""

import re
from decimal import Decimal

from ....core.model import Kind, Series
from ....core.published import Lot, Row, Span
from ....records.attachment import Attachment
from ...values.dates import MONTH, read_expiry
from ...values.numbers import Unreadable, check_figure, read_number

_CENT_PLACES = 2
_NO_CLASS = (None,)
_LEPO_STRIKE = Decimal("0.01")

ARROW = r"(?:[-–—=]{1,3} ?>|[→⇒➔])"
_FIGURE = r"[0-9]+(?:[.,][0-9]+)*(?!\w)"
_NO_CODE = r"(?:LEPOS?|SSD?F|EUR|CHF|GB[PX]|USD|[DNS][EKO]K|ISIN|OTC)\b"
_CODE = rf"(?-i:(?!{_NO_CODE}|[0-9]+\b)[A-Z0-9]{{2,5}})\b"
_EXPIRY = rf"{MONTH}[ -]?(?:20)?[0-9]{{2}}(?![.,]?[0-9])"
_CLASS = rf"(?!{_EXPIRY}){_CODE}"
_CLASSES = rf"{_CLASS}(?: ?[/,] ?{_CLASS})*"
_SIZE = r"(?:contract\s+sizes?|trading\s+units?|lot\s+sizes?)"
_ADJUSTED = r"(?:adjusted|new|corrected)"
_COLON = r"\s*:?\s*"
_TO = rf"\s*{ARROW}\s*"
# The words around a lot, as in "current LEPO Version 0 contract size".
_LOT_WORD = rf"(?:current|old|for|series|{_ADJUSTED}|lepos?|version\s+[0-9]{{1,2}}\b|{_SIZE})"
_LOT_WORDS = rf"(?:{_LOT_WORD}{_COLON}){{0,8}}"
_VERSION_AFTER = r"(?:\s+version\s+[0-9]{1,2}\b(?!\s*:|\s+contract|\s+[0-9.,]+\s*[-=→]))?"
_VERSION_WORDS = r"\s+version\s+[0-9]{1,2}\b"
_OF_VERSION = r"(?:\s*\(?version\s+(?P<of_version>[0-9]{1,2})\b\)?)?"
_NO_ARROW_FOLLOWS = rf"(?!(?:{_VERSION_WORDS})?\s*{ARROW}|[.,][0-9])"
_SIZE_IN_BASKET = r"size\s+of\s+(?:\w+\s+){1,4}in\s+basket"
_STRIKES = r"(?:exercise\s+prices?|strike\s+prices?|strikes?|series)"
_VERSION = r"[0-9]{1,2}(?!\S)"

_SHAPES = {
    # 1200 0 -> 1160 1
    "rung": rf"(?P<strike>{_FIGURE})\s+(?P<version>[0-9]{{1,2}}){_TO}(?P<adjusted>{_FIGURE})\s+(?P<next>{_VERSION})",
    # ABC SEP26 26.00 P = 0.07
    "payment": rf"{_CLASS}\s+{_EXPIRY}\s+{_FIGURE}\s+(?:{_VERSION}\s+)?[CP]\s*=\s*-?{_FIGURE}",
    # ABCF JUL18: 21.3262 --> 20.6181
    "price": rf"(?:(?P<future>{_CLASSES}){_COLON})?(?P<expiry>{_EXPIRY}){_COLON}"
    rf"(?P<price>{_FIGURE}){_TO}(?P<reference>{_FIGURE})",
    # adjusted contract size ABCF 1034.3441
    "lots_heading": rf"{_ADJUSTED}\s+(?:{_SIZE}|{_SIZE_IN_BASKET})\s*(?:(?:of|for|in)\s+)?(?P<sized>{_CLASSES})"
    rf"(?:{_OF_VERSION}{_COLON}(?P<only>{_FIGURE}){_NO_ARROW_FOLLOWS})?",
    # Version 0: 100.0000 -> Version 1: 100.5639
    "lot": rf"(?:(?P<owner>{_CLASS}){_COLON})?(?P<words>{_LOT_WORDS})(?P<before>{_FIGURE})"
    rf"(?P<trailing>{_VERSION_WORDS})?{_TO}"
    rf"(?P<more_words>{_LOT_WORDS})(?P<after>{_FIGURE}){_VERSION_AFTER}",
    "bare_lots_heading": rf"{_ADJUSTED}\s+{_SIZE}(?:\s*:\s*(?P<sole>{_FIGURE}){_NO_ARROW_FOLLOWS})?",
    "strikes_heading": rf"(?:(?P<leading>{_CLASS})\s+)?{_ADJUSTED}\s+{_STRIKES}\b"
    rf"(?:{_COLON}(?:for\s+)?(?P<listed>{_CLASS}))?",
    "prices_heading": rf"settlement\s+prices?\b(?:{_COLON}(?P<priced>{_CLASSES})(?!{_COLON}{_EXPIRY}))?",
    "kind_heading": rf"(?-i:(?P<kind>Option|Future)s?)"
    rf"(?:\s*:\s*(?P<named>{_CLASS})(?!\s+{_EXPIRY})|\s*:|(?= *\n|\s+{_ADJUSTED}))",
}
_ANY_SHAPE = "|".join(f"(?P<is_{name}>{shape})" for name, shape in _SHAPES.items())
_ENTRY = re.compile(rf"(?<![\w.,])(?=\w)(?:{_ANY_SHAPE})", re.IGNORECASE)
_SIGNS = re.compile(rf"(?i:\br[- ]?factor|\bxeur\b|\bversion [0-9])|[0-9] [0-9] *{ARROW} *[0-9]+ [0-9]")


def read_eurex(text: str) -> Attachment:
    """Nothing for a text that shows no sign of being Eurex's."""
    if not _SIGNS.search(text):
        return Attachment()
    page = _Page(text)
    for match in _ENTRY.finditer(text):
        page.take(match)
    return page.attachment()


def _figure(text: str) -> Decimal:
    """Eurex writes no thousands marks, and mixes points and commas on one page."""
    return check_figure(read_number(text, "," if text.rfind(",") > text.rfind(".") else "."), zero_allowed=True)


def _strike(text: str) -> Decimal:
    return check_figure(_figure(text).scaleb(-_CENT_PLACES) if text.isdigit() else _figure(text))


def _codes(text: str | None) -> list[str]:
    return re.findall(r"\w+", text or "")


class _Page:
    """What has been read so far, and the headings that are in force."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.rows: list[Row] = []
        self.lots: list[Lot] = []
        self.used: list[Span] = []
        self.unread: list[Span] = []
        self.payments: list[Span] = []
        self.kind: Kind | None = None
        self.named: list[str] = []  # By "Option: ABC".
        self.sized: list[str] = []
        self.listed: list[str] = []
        self.priced: list[str] = []
        self.lots_end: int | None = None  # Where the last lot, or the heading of lots, ended.

    def take(self, match: re.Match[str]) -> None:
        """An entry whose figures make no sense is unread."""
        readers = {
            "is_rung": self._rung,
            "is_payment": self._payment,
            "is_price": self._price,
            "is_lot": self._lot,
            "is_lots_heading": self._lots_heading,
            "is_bare_lots_heading": self._lots_heading,
            "is_strikes_heading": self._strikes_heading,
            "is_prices_heading": self._prices_heading,
            "is_kind_heading": self._kind_heading,
        }
        try:
            is_entry = readers[match.lastgroup or ""](match)
        except Unreadable:
            self.unread.append(Span(*match.span()))
            is_entry = True
        if is_entry:
            self.used.append(Span(*match.span()))

    def _rung(self, match: re.Match[str]) -> bool:
        version, strike = int(match["version"]), _strike(match["strike"])
        if int(match["next"]) != version + 1:  # Some figure is missing, so these are not what they seem.
            raise Unreadable("not_a_number", match[0])
        for code in self.listed or self.named or _NO_CLASS:
            row = Row("option", code, Series(strike=strike), _strike(match["adjusted"]), Span(*match.span("adjusted")))
            self.rows.append(row._replace(version=version, is_lepo=strike <= _LEPO_STRIKE))
        return True

    def _payment(self, match: re.Match[str]) -> bool:
        self.payments.append(Span(*match.span()))
        return True

    def _price(self, match: re.Match[str]) -> bool:
        codes = _codes(match["future"]) or self.priced or self.sized
        series = Series(read_expiry(match["expiry"]), settlement_price=_figure(match["price"]))
        place = Span(*match.span("reference"))
        self.rows.append(Row("future", codes[0] if codes else None, series, _figure(match["reference"]), place))
        return True

    def _lot(self, match: re.Match[str]) -> bool:
        words = (match["words"] + (match["trailing"] or "")).lower()
        follows = self.lots_end is not None and not self.text[self.lots_end : match.start()].strip(" \n\t:.")
        version, is_lepo = re.search("[0-9]+", words), "lepo" in words + match["more_words"].lower()
        if not (follows or version or is_lepo or re.search(_SIZE, words)):
            return False
        before, after = check_figure(_figure(match["before"])), check_figure(_figure(match["after"]))
        kind = "option" if version or is_lepo else self.kind
        lot = Lot(kind, None, int(version[0]) if version else None, before, after, Span(*match.span("after")), is_lepo)
        self.sized = _codes(match["owner"]) or self.sized
        self.lots += [lot._replace(code=code) for code in self.sized or self.named or _NO_CLASS]
        self.lots_end = match.end()
        return True

    def _lots_heading(self, match: re.Match[str]) -> bool:
        self.sized, self.priced, self.lots_end = _codes(match["sized"]), [], match.end()
        if group := next((name for name in ("only", "sole") if match[name]), None):
            after, place = check_figure(_figure(match[group])), Span(*match.span(group))
            version = int(match["of_version"]) if match["of_version"] else None
            lot = Lot(self.kind if version is None else "option", None, version, None, after, place)
            self.lots += [lot._replace(code=code) for code in self.sized or self.named or _NO_CLASS]
        return bool(self.sized or group)

    def _strikes_heading(self, match: re.Match[str]) -> bool:
        self.listed = _codes(match["listed"] or match["leading"])
        if not self.listed and self.lots and self.lots[-1].kind == "option" and self.lots_end is not None:
            is_next = not self.text[self.lots_end : match.start()].strip()
            only_one = len({lot.code for lot in self.lots}) == len(self.sized)
            self.listed = self.sized if is_next and (only_one or self.rows) else []
        return False

    def _prices_heading(self, match: re.Match[str]) -> bool:
        self.priced = _codes(match["priced"])
        return False

    def _kind_heading(self, match: re.Match[str]) -> bool:
        self.kind = "option" if match["kind"] == "Option" else "future"
        self.named, self.sized, self.listed, self.priced = _codes(match["named"]), [], [], []
        return False

    def attachment(self) -> Attachment:
        """With the kinds and classes that only the whole page shows."""
        options = {lot.code for lot in self.lots if lot.version is not None}
        options |= {row.code for row in self.rows if row.kind == "option"}
        futures = {row.code for row in self.rows if row.kind == "future"}
        has_versions = any(lot.version is not None for lot in self.lots)

        def kind_of(lot: Lot) -> Kind | None:
            if lot.is_lepo or (lot.code in options and (lot.code or lot.version is not None or not has_versions)):
                return "option"
            return "future" if lot.code in futures or has_versions else lot.kind  # Only options have versions.

        named = options - {None}
        sole = named.pop() if len(named) == 1 else None
        rows = [row._replace(code=row.code or sole) if row.kind == "option" else row for row in self.rows]
        lots = [lot._replace(kind=kind_of(lot)) for lot in self.lots]
        return Attachment(rows, lots, self.used, self.unread, self.payments, is_eurex=bool(rows or lots))
