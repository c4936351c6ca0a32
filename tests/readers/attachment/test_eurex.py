"""Eurex's result pages. The company and its figures are invented; the layouts are those of real pages."""

import textwrap

import pytest

from restrike.readers.notice.attachment import read_attachment
from support import SHARED, needs_shared

PAGE = """Closing price: EUR 50,00
R-Factor: 0,96000000

Options:
Adjusted contract size KWA
Current Version 0 contract size 100,0000 --> adjusted Version 1 contract size 104,1667
Version 1: 102.0000 -> Version 2: 106.2500
LEPO Version 0 100.0000 -> LEPO Version 1 104.1675
adjusted contract size KWA5 version 0: 500.0000 --> 520.8333 version 1

Adjusted exercise prices KWA:
   1 0 ->    1 1     4000 0 -> 3840 1
4902 1 -> 4706 2

KWA5 Adjusted Series
 800 0 ->  768 1

Futures
Adjusted contract size KWAF 100.0000 -> 104,1667
adjusted contract size K2WA 1041.6667
Adjusted Settlement Prices KWAF Sep24: 50.1000 -> 48,0960
adjusted settlement price K2WA for maturities with open interest
DEC24: 1.250 --> 1.200

Equalization Payments.
KWA SEP24 40.00 P = -0.07
"""


def written(*values):
    return " ".join("-" if value is None else str(value) for value in values)


@pytest.mark.parametrize(
    "rewrite",
    [
        str,
        lambda text: " ".join(text.split()),
        lambda text: textwrap.fill(text, 31, break_on_hyphens=False),
        lambda text: text.replace("-->", "→"),
    ],
    ids=["plain", "one line", "rewrapped", "arrows"],
)
def test_a_result_page(rewrite):
    text = rewrite(PAGE)
    found = read_attachment(text)
    assert [written(*lot[:5], lot.is_lepo) for lot in found.lots] == [
        "option KWA 0 100.0000 104.1667 False",
        "option KWA 1 102.0000 106.2500 False",
        "option KWA 0 100.0000 104.1675 True",
        "option KWA5 0 500.0000 520.8333 False",
        "future KWAF - 100.0000 104.1667 False",
        "future K2WA - - 1041.6667 False",
    ]
    assert [
        written(row.code, row.series.expiry, row.series.strike, row.series.settlement_price, row.adjusted, row.is_lepo)
        for row in found.rows
    ] == [
        "KWA - 0.01 - 0.01 True",
        "KWA - 40.00 - 38.40 False",
        "KWA - 49.02 - 47.06 False",
        "KWA5 - 8.00 - 7.68 False",
        "KWAF 2024-09 - 50.1000 48.0960 False",
        "K2WA 2024-12 - 1.250 1.200 False",
    ]
    assert [text[slice(*row.span)] for row in found.rows] == ["1", "3840", "4706", "768", "48,0960", "1.200"]
    assert (len(found.payments), found.unread, found.is_eurex) == (1, [], True)
    assert all(span.start > text.index("0,96") for span in found.used)


@pytest.mark.parametrize("damaged", ["4902 1 -> 47O6 2", "4902 1 -> 4706", "4902 1 -> 4706 5", "4902 -> 4706"])
def test_a_damaged_rung_is_unread(damaged):
    text = PAGE.replace("4902 1 -> 4706 2", damaged)
    found = read_attachment(text)
    assert [text[slice(*span)] for span in found.unread] == [damaged]
    assert (len(found.rows), len(found.lots)) == (5, 6)


def test_an_arrow_in_a_sentence_is_no_lot():
    found = read_attachment("R-Factor: 0.9\nThe company has changed its dividend 1.10 -> 1.35 per share.")
    assert (found.lots, found.used) == ([], [])


@needs_shared
@pytest.mark.parametrize(
    ("name", "options", "futures", "lots"),
    [
        ("ahold-2016", 6, 4, 4),
        ("air-liquide-2019", 0, 0, 3),
        ("fca-rcs-2016", 0, 0, 3),
        ("prysmian-2018", 37, 1, 2),
        ("remy-2022", 43, 1, 2),
        ("rtl-2026", 60, 0, 2),
    ],
)
def test_a_real_page(name, options, futures, lots):
    found = read_attachment((SHARED / "notices" / "eurex" / f"{name}.txt").read_text(encoding="utf-8"))
    kinds = [row.kind for row in found.rows]
    assert (kinds.count("option"), kinds.count("future"), len(found.lots)) == (options, futures, lots)
    assert all(one.code for one in (*found.rows, *found.lots))
