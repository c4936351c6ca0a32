"""However a book is saved it reads the same, and junk is read or refused."""

import csv
import io

from hypothesis import given
from hypothesis import strategies as st

from readers.book.examples import SAME
from restrike import Refusal, read_request
from restrike.readers.book import Options, read_book
from restrike.readers.tables.grid import open_sheets
from support import TELENET


def read(data):
    return read_book(open_sheets(data), read_request(TELENET).contracts, Options(rows="positions"))


@given(
    st.lists(
        st.tuples(st.integers(1, 500_000), st.integers(-99_999, 99_999), st.sampled_from(["TLN", "KBC"])), max_size=8
    ),
    st.permutations(range(3)),
    st.sampled_from(";,\t|"),
    st.sampled_from([".,", ",.", ", "]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.sampled_from([str.lower, str.upper]),
)
def test_any_way_of_saving_reads_the_same_and_counts_every_row(held, order, separator, marks, quoting, case):
    held = [(2650, 1, "TLN"), *held]
    spelling = str.maketrans(".,", marks)
    table = [("Strike", "Position", "Class")]
    table += [
        (f"{cents // 100:,}.{cents % 100:02}".translate(spelling), f"{n:,}".translate(spelling), code)
        for cents, n, code in held
    ]
    text = io.StringIO()
    csv.writer(text, delimiter=separator, quoting=quoting).writerows([case(row[n]) for n in order] for row in table)
    found = read(text.getvalue().encode())
    assert [(one.strike * 100, one.position, "TLN") for one in found.series[0]] == [
        row for row in held if row[2] == "TLN"
    ]
    assert (found.problems, found.used + len(found.left_out)) == ([], len(held))


WORDS = [
    "strike",
    "adjusted strike",
    "position",
    "expiry",
    "product",
    "type",
    "lot",
    "TLN",
    "TNX",
    "TLN C26 SEP11",
    "Total",
    "Sep-11",
    "C",
    "26",
    "1,250",
    "-",
    "0",
]
PIECES = st.lists(st.sampled_from([*WORDS, *',,;\t\t\n\n\n" :|']), max_size=40).map(
    lambda pieces: "".join(pieces).encode()
)
CUT = st.tuples(st.sampled_from(list(SAME.values())), st.integers(0, 5000)).map(
    lambda pair: pair[0][: pair[1] % len(pair[0])]
)


@given(PIECES | st.binary() | CUT)
def test_junk_is_read_or_refused(data):
    try:
        found = read(data.encode() if isinstance(data, str) else data)
    except Refusal as refused:
        assert refused.problems
    else:
        assert found.problems or (found.used and all(one.strike > 0 for one in found.series[0]))
