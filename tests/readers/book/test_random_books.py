"""Random books in many layouts, with rows and columns that do not belong: the true book or a refusal, never another."""

import csv
import io
import json
import random
import re
from collections import Counter
from decimal import Decimal
from xml.sax.saxutils import quoteattr

import pytest

from restrike import adjust
from support import TELENET, codes

EXPIRIES = {"2011-09-16": "16SEP11", "2011-10-21": "21OCT11", "2012-03-16": "16MAR12"}
TYPES = {"C": "call", "P": "put"}
TITLES = {
    "account": ["Account", "Compte", "Rekening", "Konto"],
    "code": ["Class", "Code", "Classe", "Klasse"],
    "name": ["Product", "Series", "Description", "Produkt"],
    "expiry": ["Expiry", "Échéance", "Afloop", "Verfall"],
    "type": ["Put/Call", "Type", "C/P", "Soort"],
    "strike": ["Strike", "Prix d'exercice", "Uitoefenprijs", "Basispreis"],
    "position": ["Position", "Quantité", "Aantal", "Anzahl", "Qty"],
    "side": ["Side", "Sens", "Long/Short"],
    "long": ["Long", "Long position"],
    "short": ["Short", "Short position"],
    "lot": ["Multiplier", "Mult", "Quotité", "Contract size"],
    "level": ["Level of detail"],
    "kind": ["Asset class", "Instrument type"],
}
NOISE = {
    "Currency": lambda _: "EUR",
    "Bid": lambda rng: f"{rng.randint(1, 900) / 100:.2f}",
    "Volume": lambda rng: str(rng.randint(0, 900)),
    "Desk": lambda rng: rng.choice(["North", "South"]),
    "Previous position": lambda rng: str(rng.randint(-9, 9)),
    "ISIN": lambda rng: f"BE{rng.randint(10**9, 10**10 - 1)}",
}
SIDES = [("Long", "Short"), ("B", "S"), ("Buy to Open", "Sell to Open"), ("Achat", "Vente"), ("Koop", "Verkoop")]


def holdings(rng, code):
    keys = {
        (
            rng.choice(["A1", "B2"]),
            rng.choice([*EXPIRIES]),
            rng.choice("CP"),
            Decimal(rng.randrange(2000, 4000, 50)) / 100,
        )
        for _ in range(rng.randint(1, 5))
    }
    return [(code, *key, rng.choice([-1, 1]) * rng.randint(1, 60)) for key in sorted(keys)]


def cells_of(holding, lot, sides, level="SUMMARY", kind="Option"):
    code, account, expiry, put_call, strike, position = holding
    return {
        "account": account,
        "code": code,
        "name": f"{code} {put_call}{strike:.2f} {EXPIRIES[expiry]}",
        "expiry": expiry,
        "type": put_call,
        "strike": f"{strike:.2f}",
        "position": str(abs(position) if sides else position),
        "side": sides and sides[position < 0],
        "long": str(position) if position > 0 else "",
        "short": str(-position) if position < 0 else "",
        "lot": lot,
        "level": level,
        "kind": kind,
    }


def roles_of(rng):
    parts = ["code", "expiry", "type", "strike"]
    roles = ["account", "lot", *rng.choice([["name"], parts, ["name", *parts]])]
    roles += rng.choice([["position"], ["position", "side"], ["long", "short"], ["position", "long", "short"]])
    return roles + rng.sample(["level", "kind"], rng.randint(0, 2))


def records_of(rng, truth, roles, lot):
    sides = rng.choice(SIDES) if "side" in roles else None
    records = [cells_of(one, lot, sides) for one in truth]
    records += [cells_of(one, "100", sides) for one in holdings(rng, "SOL")[: rng.randint(0, 3)]]
    if "level" in roles:
        records += [cells_of(one, lot, sides, level="LOT") for one in truth]
    if "kind" in roles:
        records += [cells_of(one, "1", sides, kind="Warrant") for one in holdings(rng, "TLN")[:1]]
        share = {"code": "TNET", "name": "TELENET GROUP", "expiry": "", "type": "", "strike": ""}
        records.append(cells_of(truth[0], "1", sides, kind="Stock") | share)
    rng.shuffle(records)
    return records


def damaged(rng, title):
    at = rng.randrange(len(title))
    return rng.choice([title[:at] + title[at + 1 :], title[:3], f"{title} 2", "Field 7", "Zxq", title[::-1]])


def as_delimited(rng, table):
    text = io.StringIO()
    above = rng.choice([[], [["Positions at close of business"], []]])
    csv.writer(text, delimiter=rng.choice(",;\t|")).writerows([*above, *table])
    return text.getvalue()


def as_aligned(rng, table):
    widths = [max(map(len, column)) + 3 for column in zip(*table, strict=True)]
    pad = rng.choice([str.ljust, str.rjust])
    return "\n".join("".join(map(pad, row, widths)) for row in table)


def as_json(_, table):
    return json.dumps([dict(zip(table[0], row, strict=True)) for row in table[1:]])


def as_xml(_, table):
    keys = ["_" * (not title[:1].isalpha()) + re.sub(r"\W", "_", title) for title in table[0]]
    rows = (" ".join(f"{key}={quoteattr(cell)}" for key, cell in zip(keys, row, strict=True)) for row in table[1:])
    return "<book>" + "".join(f"<row {row}/>" for row in rows) + "</book>"


def random_book(rng, damage):
    """The file, its true positions, and its lot."""
    truth, roles, lot = holdings(rng, "TLN"), roles_of(rng), rng.choice(["100", "100", "58"])
    records = records_of(rng, truth, roles, lot)
    columns = {role: [rng.choice(TITLES[role]), *(record[role] for record in records)] for role in roles}
    if hit := damage and rng.choice(roles):
        columns[hit][0] = damaged(rng, columns[hit][0])
    noise = [[title, *(NOISE[title](rng) for _ in records)] for title in rng.sample([*NOISE], rng.randint(0, 3))]
    shuffled = rng.sample([*columns.values(), *noise], len(columns) + len(noise))
    write = rng.choice([as_delimited, as_delimited, as_aligned, as_json, as_xml])
    return write(rng, list(zip(*shuffled, strict=True))), truth, lot


def read_back(result):
    series = result["contracts"][0]["series"]
    keys = ("account", "expiry", "put_call", "strike", "position")
    return Counter(tuple(one.get(key) for key in keys) for one in series), result["contracts"][0]["lot_size"]


def expected_of(truth, result, damage):
    """Accounts under a damaged title may be missing, if there is only one or the result points to their column."""
    is_harmless = len({one[1] for one in truth}) == 1 or "no_account_column" in codes(result)
    has_accounts = "accounts" in result or not (damage and is_harmless)
    return Counter(
        (account if has_accounts else None, expiry, TYPES[put_call], f"{strike:.2f}", str(position))
        for _, account, expiry, put_call, strike, position in truth
    )


@pytest.mark.parametrize(("damage", "least_read"), [(False, 300), (True, 60)], ids=["whole titles", "a damaged title"])
def test_the_result_is_the_true_book_or_a_refusal(damage, least_read):
    read = 0
    for seed in range(300):
        text, truth, lot = random_book(random.Random(seed), damage)
        result = adjust(TELENET, book=text.encode())
        if "errors" not in result:
            read += 1
            assert read_back(result) == (expected_of(truth, result, damage), lot), f"seed {seed}:\n{text}"
    assert read >= least_read
