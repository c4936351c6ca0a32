"""What several test files share."""

import json
from pathlib import Path

import pytest

TESTS = Path(__file__).parent
ROOT = TESTS.parent
SHARED = ROOT.parent / "shared"
CASES = json.loads((TESTS / "published.json").read_text(encoding="utf-8"))
FINAL = (TESTS / "notices" / "final-three-languages.txt").read_text(encoding="utf-8")
PRELIMINARY = (TESTS / "notices" / "preliminary-labelled.txt").read_text(encoding="utf-8")

TLN = {"kind": "option", "code": "TLN", "new_code": "TNX"}
TELENET = {
    "rules": "euronext-5dp",
    "effective_date": "2011-07-26",
    "event": {"type": "return_of_capital", "cum_price": "32.40", "amount": "4.50"},
    "contracts": [TLN],
}
HELD = {
    **TELENET,
    "contracts": [
        {
            **TLN,
            "series": [
                {
                    "expiry": "2011-09",
                    "put_call": "call",
                    "strike": "30.00",
                    "settlement_price": "2.85",
                    "position": "10",
                }
            ],
        },
        {
            "kind": "future",
            "code": "TL6",
            "series": [
                {"expiry": "2011-09", "settlement_price": "32.50", "next_settlement_price": "28.00", "position": "-5"}
            ],
        },
    ],
}

needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(), reason="Euronext's notices and the sample files are not part of the project"
)


def shared_expectations(folder):
    path = SHARED / folder / "expected.json"
    return json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}


def listed_part(actual, expected):
    """`actual` cut down to the keys that `expected` lists, so that a failed comparison shows only those."""
    if isinstance(expected, dict) and isinstance(actual, dict):
        return {key: listed_part(actual.get(key), value) for key, value in expected.items()}
    if isinstance(expected, list) and isinstance(actual, list) and len(actual) == len(expected):
        return [listed_part(one, other) for one, other in zip(actual, expected, strict=True)]
    return actual


def assert_has(actual, expected):
    assert listed_part(actual, expected) == expected


def codes(result, key="findings"):
    return [item["code"] for item in result[key]]


def xlsx_of(sheets, formats=None):
    """A workbook's bytes. `formats` maps a cell of the first sheet to its number format."""
    import io

    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cell, look in (formats or {}).items():
        book.worksheets[0][cell].number_format = look
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def about(action, details, method="Ratio Method"):
    return (
        "CORPORATE ACTION NOTICE\nParis Market No. CA200102DE1\n"
        "Issue Date: 2 January 2020\nEffective Date: 3 February 2020\n"
        f"Contracts: Individual Equity Options QRS\nCompany: Quarnes\n"
        f"Corporate action: {action}\nDetails: {details}\n{method}"
    )
