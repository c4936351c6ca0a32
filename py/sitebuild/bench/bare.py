"""The reference for a large book. It runs in stock Pyodide."""

import csv
import io
import time
from decimal import ROUND_HALF_UP, Decimal


def loop(text: str, ratio: str) -> float:
    """The seconds that it takes to read a book, and to make, multiply, round and print each strike."""
    started = time.perf_counter()
    rows, out = csv.reader(io.StringIO(text)), io.StringIO()
    column, factor, cent = next(rows).index("strike"), Decimal(ratio), Decimal("0.01")
    for row in rows:
        print((Decimal(row[column]) * factor).quantize(cent, ROUND_HALF_UP), file=out)
    return time.perf_counter() - started
