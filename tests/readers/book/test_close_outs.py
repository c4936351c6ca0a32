"""What a book's rows take from other rows and from their main class."""

from readers.book.examples import rows
from support import codes

CLOSE_OUT = {
    "effective_date": "2011-07-26",
    "event": {"type": "close_out", "basis": "fair_value", "price": "15", "rate_percent": "8"},
    "contracts": [{"kind": "option", "code": "TLN", "style": "european", "volatility_percent": "30"}],
}
TITLES = "Account,Type,Expiry,Strike,Position,Published value\n"


def test_a_published_value_serves_every_row_of_its_series(book):
    published = {"put_call": "put", "expiry": "2012-12", "strike": "28.00", "published_value": "9.95"}
    request = {**CLOSE_OUT, "contracts": [{"kind": "option", "code": "TLN", "series": [published]}]}
    run = book(TITLES + "A,P,2012-12-21,28,2,\nA,C,2012-12,14,1,3.10\nB,C,2012-12,14,-1,\n", request=request)
    assert rows(run, "close_out_cash")[1:] == [("1990.00",), ("310.00",), ("-310.00",)]


def test_two_values_for_one_series_are_pointed_out_and_make_letters_drafts(book):
    content = TITLES + "A,C,2012-12,14,1,3.10\nB,C,2012-12,14,-1,3.15\n"
    assert "published_values_differ" in codes(book(content, request=CLOSE_OUT).json)
    assert b"Draft, not to be sent" in book(content, "--format", "letter", request=CLOSE_OUT).out


def test_an_o_class_is_valued_on_the_terms_of_its_main_class(book):
    content = "Class,Type,Expiry,Strike,Lot size,Main class\nTLN,P,2012-12,28,100,TLN\nTNX,P,2012-12,28,16,TLN\n"
    main, added = book(content, request=CLOSE_OUT).json["contracts"]
    assert (added["lot_size"], added["series"][0]["close_out_value"]) == ("16", main["series"][0]["close_out_value"])
