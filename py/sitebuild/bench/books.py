"""The requests and the books that are measured."""

import random
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import openpyxl

LARGE, SMALL, ACCOUNTS, VALUED = 100_000, 10_000, 5000, 200
RATIO = "0.86111"
REQUEST = {
    "rules": "euronext-5dp",
    "effective_date": "2011-07-26",
    "event": {"type": "return_of_capital", "cum_price": "32.40", "amount": "4.50"},
    "contracts": [{"kind": "option", "code": "TLN", "new_code": "TNX"}],
}
TAKEOVER = {
    "effective_date": "2011-07-26",
    "event": {
        "type": "close_out",
        "basis": "fair_value",
        "price": "32.40",
        "rate_percent": "2.5",
        "dividends": [{"date": "2011-09-06", "amount": "1.00"}],
    },
    "contracts": [{"kind": "option", "code": "TLN", "style": "american", "volatility_percent": "30"}],
}
_EXPIRIES = ("2011-08", "2011-09", "2011-10", "2011-12", "2012-03", "2012-06")
_TITLES = "class,expiry,type,strike,position,settlement,account"


class Books(NamedTuple):
    """`distinct` has another strike in every row, which no real book has. `valued` is for the fair-value model."""

    large: Path
    small: Path
    distinct: Path
    valued: Path


def _cents(count: int) -> str:
    return f"{count // 100}.{count % 100:02}"


def _rows(count: int, *, distinct: bool = False) -> Iterator[str]:
    """Positions of 5,000 accounts in 1,212 series."""
    draw = random.Random(2011)
    for n in range(count):
        strike = _cents(100 + n if distinct else 50 * draw.randint(20, 120))
        series = f"TLN,{draw.choice(_EXPIRIES)},{draw.choice('CP')},{strike}"
        held = f"{draw.choice((-1, 1)) * draw.randint(1, 500)},{_cents(draw.randint(1, 2000))}"
        yield f"{series},{held},A{n * ACCOUNTS // count:04}"


def _valued_rows() -> Iterator[str]:
    """Each another series, near the money, and in an account of its own."""
    for n in range(VALUED):
        yield f"TLN,{_EXPIRIES[n % 6]},{'CP'[n // 6 % 2]},{24 + n // 12}.00,10,1.00,A{n:04}"


def write_books(folder: Path) -> Books:
    """As CSV files."""
    books = Books(*(folder / f"{name}.csv" for name in Books._fields))
    contents = (_rows(LARGE), _rows(SMALL), _rows(LARGE, distinct=True), _valued_rows())
    for path, rows in zip(books, contents, strict=True):
        path.write_bytes("\n".join([_TITLES, *rows, ""]).encode())
    return books


def as_workbook(book: Path) -> Path:
    """The same rows, with their figures as numbers."""
    titles, *rows = (line.split(",") for line in book.read_text(encoding="utf-8").splitlines())
    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet("Positions")
    sheet.append(titles)
    for code, expiry, kind, strike, position, price, account in rows:
        sheet.append([code, expiry, kind, Decimal(strike), int(position), Decimal(price), account])
    workbook.save(path := book.with_suffix(".xlsx"))
    return path
