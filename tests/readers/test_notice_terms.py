"""The terms of an event, as a notice states them in words."""

import pytest

from support import about, assert_has


def shares(kind, new, held, **more):
    names = ("shares_after", "shares_before") if kind == "split" else ("new_shares", "held_shares")
    return {"type": kind, names[0]: new, names[1]: held, **more}


@pytest.mark.parametrize(
    ("action", "details", "event"),
    [
        ("Stock split", "Each existing share will be split into three new shares.", shares("split", "3", "1")),
        ("Stock split", "Holders get 5 new shares for every 2 shares held.", shares("split", "5", "2")),
        ("Stock split", "The board proposes a 4-for-1 stock split.", shares("split", "4", "1")),
        ("Reverse stock split", "Every 10 shares will be consolidated into one new share.", shares("split", "1", "10")),
        ("Stock split", "The terms are 1:5.", shares("split", None, None)),
        ("Bonus issue", "Holders get one bonus share for every ten shares held.", shares("bonus_issue", "1", "10")),
        ("Bonus issue", "For each share held, holders get 1.1796 new shares.", shares("bonus_issue", "1.1796", "1")),
        (
            "Rights issue",
            "Holders may buy 6 new shares for every 7 existing shares at a subscription price of EUR 4.24.",
            shares("rights_issue", "6", "7", subscription_price="4.24"),
        ),
        (
            "Rights issue",
            "Holders may subscribe for 2 new shares at €11.65 per share for every 5 shares held.",
            shares("rights_issue", "2", "5", subscription_price="11.65"),
        ),
        (
            "Augmentation de capital",
            "2 actions nouvelles pour 9 actions existantes, au prix de 3,10 euros.",
            shares("rights_issue", "2", "9", subscription_price="3.10"),
        ),
        ("Aandelensplitsing", "Elk aandeel wordt gesplitst in twee nieuwe aandelen.", shares("split", "2", "1")),
        (
            "Bonusaandelen",
            "Houders krijgen 1 nieuw aandeel voor elke 20 bestaande aandelen.",
            shares("bonus_issue", "1", "20"),
        ),
        (
            "Special dividend",
            "It pays a EUR 0.80 ordinary dividend and a EUR 3.00 special dividend.",
            {"amount": "3.00", "ordinary_dividend": "0.80"},
        ),
        (
            "Special dividend",
            "It pays a special dividend of EUR 300 million, or EUR 1.25 per share.",
            {"amount": "1.25"},
        ),
        ("Special dividend", "It pays a special dividend of 35 cents per share.", {"amount": "0.35"}),
        ("Special dividend", "It pays a special dividend of USD 1.04 per share.", {"amount": None}),
        ("Return of capital", "It will return EUR 1.50 per share to its shareholders.", {"amount": "1.50"}),
        ("Reverse stock split", "20 existing shares will be exchanged for 1 new share.", shares("split", "1", "20")),
        ("Stock split", "Each share will be exchanged for 4 shares.", shares("split", "4", "1")),
        ("Stock split", "Holders get 2 additional shares for each share held.", shares("split", "3", "1")),
        ("Stock split", "Holders get 3 new shares in addition to each share held.", shares("split", "4", "1")),
        ("Reverse stock split", "Holders get 10 shares for 1 share.", shares("split", None, None)),
        ("Reverse stock split", "Twenty three shares are combined into one new share.", shares("split", None, None)),
        ("Regroupement", "Il y aura échange de 1 250 actions anciennes contre 1.", shares("split", "1", "1250")),
        (
            "Rights issue",
            "It issues 96,000,000 new shares at EUR 12.50, on the basis of 2 new shares for 7 existing shares.",
            shares("rights_issue", "2", "7", subscription_price="12.50"),
        ),
        (
            "Rights issue",
            "Holders get one right for each share. 7 rights buy 2 new shares at EUR 12.50.",
            shares("rights_issue", "2", "7", subscription_price="12.50"),
        ),
        (
            "Rights issue",
            "Holders get two rights for each share. 7 rights buy 2 new shares at EUR 12.50.",
            shares("rights_issue", None, None),
        ),
        (
            "Capital repayment and share consolidation",
            "It makes a capital repayment of EUR 1.30, with a share consolidation of 9 old shares into 8 new shares.",
            {"amount": "1.30", "shares_before": "9", "shares_after": "8", "amount_per": None},
        ),
        (
            "Speciaal dividend",
            "Het keert naast het slotdividend van 2,20 euro een speciaal dividend van 1,30 euro uit.",
            {"amount": "1.30", "ordinary_dividend": "2.20"},
        ),
        (
            "Special dividend",
            "It pays EUR 3.50 per share, of which EUR 1.30 is considered a special dividend.",
            {"amount": "1.30"},
        ),
        ("Special dividend", "It pays a special dividend of EUR 0.91 net (EUR 1.30 gross).", {"amount": "1.30"}),
        (
            "Special dividend",
            "Ratio = (Cum Event Price - EUR 3.50) / (Cum Event Price - EUR 2.20)",
            {"amount": "1.30", "ordinary_dividend": "2.20"},
        ),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_terms_in_words(notice, action, details, event):
    result = notice(about(action, details)).json
    assert_has(result["request"]["event"], event)
    assert {name for name, value in event.items() if value is None} | {"isin"} == set(result["missing"])


@pytest.mark.parametrize(
    "more", ["was paid in May.", "follows in May. Ratio = (Cum Event Price - EUR 1.30) / Cum Event Price"]
)
def test_an_ordinary_dividend_of_another_day_stays_out(notice, more):
    details = f"It pays a special dividend of EUR 1.30. The ordinary dividend of EUR 2.20 {more}"
    event = notice(about("Special dividend", details)).json["request"]["event"]
    assert event == {"type": "special_dividend", "cum_price": None, "amount": "1.30"}
