"""A notice with a book gives the same figures through the command, the Python functions and the page's worker."""

import csv
import io
import json

import pytest

import restrike
from restrike.page import Session
from support import FINAL, PRELIMINARY, SHARED, TELENET, codes, needs_shared

BOOK = b"expiry,type,strike,position,settlement price\n2031-12,call,30.00,10,2.85\n2031-12,put,28.00,-4,1.10\n"


def worker(session, operation, data=b"", **asked):
    text, file, _ = session.handle(operation, json.dumps({"lang": "en", **asked}), data)
    return file or json.loads(text)


def test_the_three_doors_agree(notice, saved):
    book = saved(BOOK, "book.csv")
    printed = notice(FINAL, "--series", book)
    assert printed.code == 0
    assert printed.json == restrike.check_notice(FINAL.encode(), book=BOOK)
    assert printed.json["result"]["contracts"] == restrike.adjust(printed.json["request"], book=BOOK)["contracts"]

    session = Session()
    form = worker(session, "open_notice", FINAL.encode())["form"]
    worker(session, "open_book", BOOK)
    table = worker(session, "export", form=form, book={}, notice={}, format="csv")
    assert table == notice(FINAL, "--series", book, "--format", "csv").out
    total = list(csv.DictReader(io.StringIO(table.decode("utf-8-sig"))))[-1]
    assert printed.json["result"]["total_cash"] in total.values()


def test_a_position_that_the_notice_does_not_list_is_flagged():
    assert "position_not_listed" in codes(restrike.check_notice(FINAL.encode(), book=BOOK)["result"])


def test_corrections_are_the_commands_set(notice):
    printed = notice(PRELIMINARY, "--set", "cum_price=45.00").json
    assert printed["result"]["event"]["cum_price"] == "45.00"
    assert restrike.check_notice(PRELIMINARY.encode(), corrections={"cum_price": "45.00"}) == printed


def test_book_options_are_the_commands_options(book):
    unclear = b"strike;position\n1.250;3\n"
    assert codes(restrike.adjust(TELENET, book=unclear), "errors") == ["book_ambiguous_number"]
    answered = restrike.adjust(TELENET, book=unclear, book_options={"decimal": "comma"})
    assert answered == book(unclear, "--decimal", "comma").json
    assert answered["contracts"][0]["series"][0]["strike"] == "1250.00"


def test_a_table_waits_for_the_close(notice):
    run = notice(PRELIMINARY, "--format", "csv")
    assert (run.code, run.out) == (2, b"")
    assert "close" in run.err


def test_a_table_has_the_verdict_beside_it(notice):
    assert "agree" in notice(FINAL, "--format", "csv").err


def test_a_bad_book_is_refused_beside_a_good_notice(notice, saved):
    run = notice(FINAL, "--series", saved("strike,position\n3O,1\n", "book.csv"))
    assert (run.code, run.json["result"]) == (2, None)
    assert run.json["errors"][0]["field"].startswith("series")


def test_files_are_bytes():
    with pytest.raises(TypeError, match="bytes"):
        restrike.check_notice(FINAL)


@needs_shared
def test_telenet_against_a_book(cli):
    run = cli("notice", SHARED / "notices" / "telenet-2011.txt", "--series", SHARED / "inputs" / "plain.csv")
    assert run.code == 0
    assert "106 of 106" in run.out.decode()
    assert "280.32" in run.out.decode()
