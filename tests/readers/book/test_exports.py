"""Brokers' and exchanges' exports, and the faults that their layouts invite."""

import json

import pytest

from readers.book.examples import MIXED, rows
from support import SHARED, TELENET, assert_has, codes, needs_shared, shared_expectations

SAMPLES = shared_expectations("books")


@needs_shared
@pytest.mark.parametrize("name", SAMPLES.get("files", ["absent"]))
def test_sample_file(book, name):
    expected = SAMPLES["files"][name]
    run = book((SHARED / "books" / name).read_bytes(), request=SAMPLES["request"])
    if run.code == 2:
        assert expected.get("or_refused") or expected.get("exit") == 2, run.out
    else:
        assert_has(run.series, expected["series"])
        assert "accounts" not in expected or run.json["accounts"] == expected["accounts"]


STATEMENT = """\
Statement,Header,Field Name,Field Value
Statement,Data,BrokerName,LYNX
Account Information,Header,Field Name,Field Value
Account Information,Data,Account,U7654321
Mark-to-Market Performance Summary,Header,Asset Category,Symbol,Prior Quantity,Current Quantity
Mark-to-Market Performance Summary,Data,Equity and Index Options,TLN 21OCT11 24 C,2,7
Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Open,Quantity,Mult,Close Price,Value,Code
Open Positions,Data,Summary,Stocks,EUR,TNET,-,500,1,31.10,15550,
Open Positions,Total,,Stocks,EUR,,,,,,15550,
Open Positions,Data,Summary,Equity and Index Options,EUR,TLN 21OCT11 24 C,-,7,100,8.10,5670,
Open Positions,Data,Lot,Equity and Index Options,EUR,TLN 21OCT11 24 C,"2011-06-01, 10:00:00",2,100,8.10,1620,ST
Open Positions,Data,Lot,Equity and Index Options,EUR,TLN 21OCT11 24 C,"2011-07-05, 11:00:00",5,100,8.10,4050,ST
Open Positions,Data,Summary,Equity and Index Options,EUR,TLN 16MAR12 34 P,-,-3,100,4.20,-1260,
Open Positions,Data,Summary,Equity and Index Options,EUR,SOL 16MAR12 90 P,-,1,100,3.00,300,
Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Date/Time,Quantity,T. Price,Code
Trades,Data,Order,Equity and Index Options,EUR,TLN 21OCT11 24 C,"2011-07-05, 11:00:00",5,7.90,O;P
Trades,SubTotal,,Equity and Index Options,EUR,TLN 21OCT11 24 C,,5,,
"""
FLEX_XML = """<FlexQueryResponse><FlexStatements count="1"><FlexStatement accountId="U7654321">
<OpenPositions>
<OpenPosition assetCategory="STK" symbol="TNET" position="500" multiplier="1" strike="" levelOfDetail="SUMMARY"/>
<OpenPosition assetCategory="OPT" symbol="TLN 21OCT11 24 C" position="7" multiplier="100" levelOfDetail="SUMMARY"/>
<OpenPosition assetCategory="OPT" symbol="TLN 21OCT11 24 C" position="7" multiplier="100" levelOfDetail="LOT"/>
<OpenPosition assetCategory="OPT" symbol="TLN 16MAR12 34 P" position="-3" multiplier="100" levelOfDetail="SUMMARY"/>
</OpenPositions>
<Trades><Trade assetCategory="OPT" symbol="TLN 21OCT11 24 C" quantity="5" buySell="BUY"/></Trades>
</FlexStatement></FlexStatements></FlexQueryResponse>"""
SIDED = [("long", "TLN C 24 OCT11", 7), ("short", "TLN P 34 MAR12", 3)]
# Each holds 7 calls at 24 and is short 3 puts at 34.
SAME_POSITIONS = {
    "activity statement": STATEMENT,
    "flex xml": FLEX_XML,
    "flex csv": "ClientAccountID,AssetClass,Symbol,Strike,Put/Call,Quantity,MarkPrice,Side,LevelOfDetail\n"
    "U1,OPT,TLN   111021C00024000,24,C,7,8.1,Long,SUMMARY\nU1,OPT,TLN   111021C00024000,24,C,7,8.1,Long,LOT\n"
    "U1,OPT,TLN   120316P00034000,34,P,-3,4.2,Short,SUMMARY\n",
    "workstation": "Financial Instrument Description,Position\nTNET OCT2011 24 C [TLN 111021C00024000 100],7\n"
    "TNET MAR2012 34 P [TLN 120316P00034000 100],-3\n",
    "degiro portfolio": "Product,Symbol/ISIN,Amount,Closing,Local value,,Value in EUR\n"
    'CASH & CASH FUND (EUR),,,,EUR,"12,00","12,00"\nTELENET GROUP,BE0003826436,50,"31,10",EUR,"1555,00","1555,00"\n'
    'TLN C24.00 21OCT11,BEXX1,7,"8,10",EUR,"5670,00","5670,00"\nTLN P34.00 16MAR12,BEXX2,-3,"4,20",EUR,"-1260,00",\n',
    "degiro transactions": "Datum,Uhrzeit,Produkt,ISIN,Anzahl,Kurs\n02-05-2011,09:30,TLN C20.00 17JUN11,BEXX0,4,9.1\n"
    "01-06-2011,10:00,TLN C24.00 21OCT11,BEXX1,9,7.7\n05-07-2011,11:00,TLN C24.00 21OCT11,BEXX1,-2,7.9\n"
    "18-07-2011,12:00,TLN P34.00 16MAR12,BEXX2,-3,4.0\n",
    "bloomberg": "Ticker,Put/Call,Strike,Pos\nTLN BB 10/21/11 C24 Equity,C,24,7\nTLN BB 03/16/12 P34 Equity,P,34,-3\n"
    "SOL BB 03/16/12 P90 Equity,P,90,1\n",
    "month letters": "Instrument,Amount\nTLN/21V11C24:xbru,7\nTLN/16H12P34:xbru,-3\n",
    "json records": json.dumps([{"symbol": "TLN C 24 OCT11", "qty": 7}, {"symbol": "TLN P 34 MAR12", "qty": -3}]),
    "opening words": "Action,Symbol,Qty\nBuy to Open,TLN 10/21/2011 24.00 C,7\nSell to Open,TLN 03/16/2012 34.00 P,3\n",
    "mixed quantities": "Class,Type,Strike,Quantity,Long qty,Short qty\nTLN,C,24,,9,2\nTLN,P,34,-3,,\n",
    "notes as codes": "Symbol,Quantity,Code\nTLN 21OCT11 24 C,7,Ep\nTLN 16MAR12 34 P,-3,\n",
    "warrant": "Symbol,Product type,C/P,Strike,Qty\nTLN,Option,C,24,7\nTLN,Turbo,C,20,900\nTLN,Option,P,34,-3\n",
    "foreign row": "Symbol,Qty,Strike,C/P\nTLN 111021C00024000,7,24,C\n/FCEZ1,2,,\nTLN 120316P00034000,-3,34,P\n",
    "two rows of titles": "Option,Call/,Strike,Open\nclass,Put,price,position\nTLN,C,24,7\nTLN,P,34,-3\n",
    "upper titles": ",,,Long,Short\nClass,Type,Strike,Position,Position\nTLN,C,24,7,\nTLN,P,34,,3\n",
    "serial dates": "Klasse;Verfall;Typ;Basispreis;Anzahl\nTLN;40837;Call;24;7\nTLN;40984;Put;34;-3\n",
    "aligned": "Class  C/P  Strike  Long  Short\nTLN    C     24.00     7\nCarried forward        7\n"
    "TLN    P     34.00            3\n",
    "signed after a heading": "Short positions\nClass,Type,Strike,Qty\nSOL,P,90,1\n\nAccount B\n"
    "Class,Type,Strike,Qty\nTLN,C,24,7\nTLN,P,34,-3\n",
    "positions below trades": "Trade history\nTime,Side,Qty,Symbol,Strike,Type\n10:02,BUY,2,TLN,24,CALL\n\nOptions\n"
    "Symbol,Strike,Type,Qty,Trade Price,Mark\nTLN,24,CALL,7,7.9,8.1\nTLN,34,PUT,-3,4.0,4.2\n",
    "sides in titles": "Série;Pos. courte;Qté achetée\nTLN V11 C24;;7\nTLN H12 P34;3;\n",
    "compound heading": "Serie;Anzahl\nTLN C 24 OCT11;7\n\nStillhalterpositionen\nSerie;Anzahl\nTLN P 34 MAR12;3\n",
    "ruled": "CLASS EXPIRY C/P STRIKE LONG SHORT\n----- ------ --- ------ ---- -----\nTLN   OCT 11 C    24.00    7\n"
    "TLN   MAR 12 P    34.00          3\n\n*** END OF REPORT ***\n",
    "a word above one title": ",,Sold\nSeries,Bought,Quantity\nTLN C 24 OCT11,7,\nTLN P 34 MAR12,,3\n",
    "orders and fills": "Level,Series,Qty\nOrder,TLN C 24 OCT11,9\nFill,TLN C 24 OCT11,7\nFill,TLN P 34 MAR12,-3\n",
    "french types": "Classe;Type;Strike;Position\nTLN;Option d'achat;24;7\nTLN;Option de vente;34;-3\n",
    "lists by side": json.dumps({f"{side}Positions": [{"symbol": name, "qty": held}] for side, name, held in SIDED}),
    "subtotals": "Account,Class,Type,Strike,Position\nA1,TLN,C,24,7\nTotal A1,TLN,C,24,7\nA2,TLN,P,34,-3\n",
}


@pytest.mark.parametrize("name", SAME_POSITIONS)
def test_an_export_gives_its_positions(book, name):
    found = rows(book(SAME_POSITIONS[name]), "put_call", "strike", "position")
    assert found == [("call", "24.00", "7"), ("put", "34.00", "-3")]


@pytest.mark.parametrize("content", [STATEMENT, FLEX_XML], ids=["csv", "xml"])
def test_a_statement_gives_its_account_and_says_what_it_left_out(book, content):
    result = book(content).json
    assert [one["account"] for one in result["accounts"]] == ["U7654321"]
    assert {"share", "lots", "trades"} <= {row["reason"] for row in result["book"]["left_out"]}
    assert [one["level"] for one in result["findings"] if one["code"] == "rows_left_out"] == ["note"]


def test_a_statement_without_its_positions_is_not_taken_for_them(book):
    lines = [line for line in STATEMENT.splitlines() if not line.startswith("Open Positions")]
    assert codes(book("\n".join(lines)).json, "errors") == ["trades_of_a_period"]


def test_a_future_whose_name_is_not_read_does_not_lose_its_expiry(book):
    run = book("Security,Position,Settlement\nTL6=V1 BB Equity,2,32.50\n", request=MIXED)
    assert codes(run.json, "errors") == ["not_a_future"]


def test_a_refusal_names_the_format_the_table_and_the_line(book):
    (error,) = book(STATEMENT.replace("34 P,-,-3", "34 P,-,three")).json["errors"]
    assert error["message"].startswith("Interactive Brokers activity statement, Table “Open Positions”, Line 13")


CHAINS = {
    "keys": "c_settl,c_last,strike,p_last,p_settl\n8.10,-,24.00,-,0.15\n",
    "json": '{"simple":[{"maturityDate":"Oct 2011","data":[{"c_settl":"8.10","strike":"24.00","p_settl":"0.15"}]}]}',
    "copied": "Settl.\tBid\t\tStrike\t\tBid\tSettl.\n8.10\t8.00\tC\t24.00\tP\t0.10\t0.15\n",
    "net change": "Settle,Net,Bid,Ask,IV,Strike,Settle,Net,Bid,Ask,IV\n8.10,1,8,8.2,0.3,24,0.15,-1,0.1,0.2,0.3\n",
}


@pytest.mark.parametrize("name", CHAINS)
def test_a_chain_has_prices_and_no_positions(book, name):
    found = rows(book(CHAINS[name]), "put_call", "settlement_price", "position")
    assert found == [("call", "8.10", None), ("put", "0.15", None)]


def test_a_code_may_start_with_a_digit(book):
    request = {**TELENET, "contracts": [{"kind": "option", "code": "4MT"}]}
    assert rows(book("Product,Aantal\n4MT C24.00 21OCT11,7\nMT C24.00 21OCT11,1\n", request=request), "position") == [
        ("7",)
    ]


def test_the_multiplier_is_the_lot(book):
    assert book("Symbol,Qty,Mult\nTLN 21OCT11 24 C,7,58\n").json["contracts"][0]["lot_size"] == "58"


def test_a_value_that_suggests_another_lot_is_pointed_out(book):
    content = "Product,Quantity,Close,Value\nTLN C24.00 21OCT11,7,8.10,{}\n"
    assert "lot_implied" in codes(book(content.format("6577.20")).json)
    assert "lot_implied" not in codes(book(content.format("5670.00")).json)


def test_trades_are_netted_by_account_and_the_result_says_so(book):
    run = book(
        "Trade date,Account,Series,B/S,Qty\n2011-07-01,A,TLN C 24 OCT11,B,5\n2011-07-02,B,TLN C 24 OCT11,S,5\n"
        "2011-07-03,A,TLN P 34 OCT11,S,2\n2011-07-04,A,TLN P 34 OCT11,B,2\n2011-07-05,A,TLN C 24 OCT11,S,1\n"
    )
    assert rows(run, "account", "put_call", "position") == [("A", "call", "4"), ("B", "call", "-5")]
    assert "trades_netted" in codes(run.json)
    assert_has(run.json["book"], {"used": 3, "left_out": [{"line": n, "reason": "closed"} for n in (4, 5)]})


def test_accounts_are_not_netted_and_other_columns_are_carried(book):
    content = (
        "Client,Desk,Class,Type,Strike,Position,Settlement\nK1,North,TLN,C,30,10,2.85\nK2,South,TLN,C,30,-10,2.85\n"
    )
    assert book(content).json["accounts"] == [
        {"account": "K1", "total_cash": "3.17"},
        {"account": "K2", "total_cash": "-3.17"},
    ]
    assert book(content, "--format", "csv").out.decode().splitlines()[2].endswith("K2,-3.17,3,South")


def test_a_table_of_prices_serves_the_positions_and_adds_none(book):
    run = book(
        "Class,Type,Expiry,Strike,Position\nTLN,C,Oct 11,24,7\nTL6,F,Oct 11,,2\n\n"
        "Class,Type,Expiry,Strike,Settlement\nTLN,C,Oct 11,24,8.10\nTLN,C,Oct 11,26,6.30\nTL6,F,Oct 11,,32.50\n",
        request=MIXED,
    )
    assert rows(run, "position", "settlement_price") == [("7", "8.10")]
    assert_has(run.json["contracts"][2]["series"], [{"position": "2", "settlement_price": "32.50"}])
