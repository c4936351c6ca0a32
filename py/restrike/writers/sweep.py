"""The result across possible closes, as tables and a chart of the lot's steps."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

from ..core.model import ContractClass, Request
from ..core.notes import Finding
from ..core.sweep import Band, Sweep
from ..messages import Wording
from .blocks import Block, Section, notes, pairs, paragraph, picture, section, shape, table
from .names import classes_in_words
from .report import switches
from .working import event_terms

_WIDTH, _HEIGHT = 400, 190
_LEFT, _RIGHT, _TOP, _FLOOR = 46, 380, 26, 150


def sweep_section(sweep: Sweep, say: Wording) -> Section:
    """For a close that is not known yet."""
    blocks = [paragraph(say("sweep.intro", price=sweep.around))]
    if here := next((band for band in sweep.bands if _holds(band, sweep.around)), None):
        key = "sweep.band" if here.last else "sweep.band_open"
        blocks.insert(0, paragraph(say(key, lot=here.lot_size, first=here.first, last=here.last), "lead"))
        rows = [
            [
                say.value(band.first),
                say.value(band.last or say("sweep.higher")),
                say.value(band.lot_size),
                _split(band.classes, say),
            ]
            for band in sweep.bands
        ]
        titles = [say(f"column.{key}") for key in ("from", "to", "adjusted_lot_size", "classes")]
        blocks += [_chart(sweep, say), table(say("sweep.steps"), titles, "nnrt", rows, [sweep.bands.index(here)])]
        if not sweep.all_bands:
            blocks.append(paragraph(say("sweep.nearest", count=len(sweep.bands)), "quiet"))
    blocks.append(_scenarios(sweep, say))
    if sweep.strikes_left_out:
        blocks.append(paragraph(say("sweep.more_strikes", count=sweep.strikes_left_out), "quiet"))
    return section("sweep", say("section.sweep"), blocks)


def open_terms_section(request: Request, findings: Sequence[Finding], say: Wording) -> Section:
    """Before the close there is no result, but the terms and the warnings still apply."""
    items = [(label, say.value(value)) for label, value in event_terms(request, say)]
    items.append((say("label.rules"), say(f"rules.{request.rules}")))
    return section("terms", say("section.terms"), [pairs(items), notes(findings, say), *switches(findings, say)])


def _holds(band: Band, close: Decimal) -> bool:
    return band.first <= close and (band.last is None or close <= band.last)


def _split(classes: tuple[ContractClass, ...], say: Wording) -> str:
    return say.value(classes_in_words(classes, say)) or say("sweep.delisted")


def _scenarios(sweep: Sweep, say: Wording) -> Block:
    strikes = [series.strike for series in sweep.scenarios[0].result.contract.series]
    o_class = any(part.is_new for one in sweep.scenarios for part in one.result.classes)
    titles = [say(f"column.{key}") for key in ("close", "ratio", "adjusted_lot_size", *["new_lot"] * o_class)]
    rows = []
    for close, ratio, result in sweep.scenarios:
        new_lot = [next((part.lot_size for part in result.classes if part.is_new), "–")] * o_class
        rows.append([say.value(value) for value in (close, ratio, result.lot_size, *new_lot, *result.prices)])
    marked = [n for n, one in enumerate(sweep.scenarios) if one.close == sweep.around]
    kinds = "n" * len(titles) + "r" * len(strikes)
    return table(
        say("sweep.closes"), titles + [say("sweep.strike", strike=one) for one in strikes], kinds, rows, marked
    )


def _chart(sweep: Sweep, say: Wording) -> Block:
    bands = sweep.bands
    low = max(min(sweep.scenarios[0].close, sweep.around), bands[0].first)
    high = max(sweep.scenarios[-1].close, sweep.around)
    high = min(high, bands[-1].last or high)
    lots = [band.lot_size for band in bands]
    least, most = min(lots), max(lots)

    def x(close: Decimal) -> int:
        share = (Fraction(close) - Fraction(low)) / (Fraction(high) - Fraction(low)) if high > low else Fraction(1, 2)
        return _LEFT + int((_RIGHT - _LEFT) * min(max(share, Fraction(0)), Fraction(1)))

    def y(lot: Decimal) -> int:
        share = (
            (Fraction(lot) - Fraction(least)) / (Fraction(most) - Fraction(least)) if most > least else Fraction(1, 2)
        )
        return _FLOOR - 12 - int((_FLOOR - 20 - _TOP) * share)

    def shapes() -> Iterator[Block]:
        for lot in lots if len(lots) < 8 else (least, most):
            yield shape("line", "grid", x1=_LEFT, x2=_RIGHT, y1=y(lot), y2=y(lot))
            yield shape("text", "end", say.value(lot), x=_LEFT - 6, y=y(lot) + 4)
        yield shape("line", "axis", x1=_LEFT, x2=_RIGHT, y1=_FLOOR, y2=_FLOOR)
        ends = [*(band.first for band in bands[1:]), high]
        steps = [
            f"{x(band.first)},{y(band.lot_size)} {x(end)},{y(band.lot_size)}"
            for band, end in zip(bands, ends, strict=True)
        ]
        yield shape("polyline", "line", points=" ".join(steps))
        yield shape(
            "circle", "after", cx=x(sweep.around), cy=y(next(b for b in bands if _holds(b, sweep.around)).lot_size), r=5
        )
        taken = -_WIDTH
        for close in (low, *(band.first for band in bands[1:] if low < band.first <= high), high):
            if x(close) - taken >= 46:
                taken = x(close)
                yield shape("line", "axis", x1=taken, x2=taken, y1=_FLOOR, y2=_FLOOR + 4)
                yield shape("text", "middle", say.value(close), x=taken, y=_FLOOR + 17)
        yield shape("text", "title", say("column.adjusted_lot_size"), x=0, y=14)
        yield shape("text", "middle", say("column.close"), x=(_LEFT + _RIGHT) // 2, y=_HEIGHT - 4)

    return picture(say("sweep.picture", first=lots[0], last=lots[-1], low=low, high=high), _WIDTH, _HEIGHT, shapes())
