"""XML, JSON, HTML and aligned text give sheets of cells, or a refusal that names the format and the place."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from restrike.core.notes import Refusal
from restrike.messages import Wording
from restrike.readers.tables.grid import open_sheets
from restrike.readers.tables.sheet import UNCALCULATED, Stored


def sheets(text):
    return {sheet.name: sheet for sheet in open_sheets(text.encode())}


def records(sheet):
    return [dict(zip(sheet.rows[0], map(str, row), strict=True)) for row in sheet.rows[1:]]


def rows(text):
    (sheet,) = sheets(text).values()
    return [row for row in sheet.rows if any(row)]


FLEX = """<?xml version="1.0" encoding="ISO-8859-1"?>
<FlexQueryResponse queryName="Évening" type="AF"><FlexStatements count="2">
<FlexStatement accountId="U1"><AccountInformation name="A &amp; B"/>
<OpenPositions><OpenPosition strike="30" position="2"/></OpenPositions>
<Trades><Trade accountId="U1" strike="30" quantity="5"/><Lot strike="30" quantity="3"/></Trades></FlexStatement>
<FlexStatement accountId="U2"><OpenPositions>
<OpenPosition strike="28" position="-1" putCall="P"/></OpenPositions></FlexStatement>
</FlexStatements></FlexQueryResponse>"""


def test_each_kind_of_element_is_a_table_with_its_parents_attributes():
    found = sheets(FLEX)
    assert list(found) == ["FlexStatement", "AccountInformation", "OpenPosition", "Trade", "Lot"]
    held = found["OpenPosition"]
    assert records(held) == [
        {"strike": "30", "position": "2", "putCall": "", "accountId": "U1"},
        {"strike": "28", "position": "-1", "putCall": "P", "accountId": "U2"},
    ]
    assert (held.format, held.lines[1:], held.within, held.inherited) == ("xml", [4, 7], "FlexStatement", {3})
    assert records(found["Trade"]) == [{"accountId": "U1", "strike": "30", "quantity": "5"}]


def test_values_may_be_elements_and_may_lie_in_parts():
    one = '<p:position><series strike="{}"/><held><long>{}</long></held><price ccy="EUR"> 2.5 </price></p:position>'
    text = f'<p:book xmlns:p="urn:x"><account>A</account>{one.format(30, 1)}{one.format(28, 2)}</p:book>'
    assert records(sheets(text)["position"]) == [
        {"price": "2.5", "ccy": "EUR", "strike": strike, "long": long, "account": "A"}
        for strike, long in (("30", "1"), ("28", "2"))
    ]


def test_a_value_that_differs_from_its_parents_keeps_both():
    text = '{"positions": [{"strike": 30, "quantity": 5, "lots": [{"quantity": 2}, {"quantity": 3}]}]}'
    lots = sheets(text)["lots"]
    assert (lots.within, records(lots)[0]) == (
        "positions",
        {"quantity": "2", "strike": "30", "positions.quantity": "5"},
    )


def test_a_chain_with_links_in_its_cells():
    expiries = [
        {"maturityDate": month, "data": [{"atTheMoney": False, "strike": '<a href="?a&amp;b">30.00</a>', "p": None}]}
        for month in ("Sep 2011", "Dec 2011")
    ]
    assert records(sheets(json.dumps({"simple": expiries, "extended": [None]}))["data"]) == [
        {"atTheMoney": "false", "strike": "30.00", "p": "", "maturityDate": month} for month in ("Sep 2011", "Dec 2011")
    ]


@pytest.mark.parametrize(
    "text",
    [
        '[{"strike": 30, "qty": 1}, {"qty": 2, "strike": 28}]',
        '{"strike": 30, "qty": 1}\n{"strike": 28, "qty": 2}\n',
        '{"a": {"b": [[{"strike": 30, "qty": 1}], [{"strike": 28, "qty": 2}]]}}',
        '[{"series": {"strike": 30}, "qty": {"value": 1}}, {"series": {"strike": 28}, "qty": {"value": 2}}]',
        '{"columns": ["strike", "qty"], "index": [0, 1], "data": [[30, 1], [28, 2]]}',
        '[["strike", "qty"], [30, 1], [28, 2]]',
    ],
)
def test_records_in_any_shape_of_json(text):
    assert rows(text) == [["strike", "qty"], ["30", "1"], ["28", "2"]]


def test_records_under_their_own_keys():
    assert rows('{"a": {"strike": 30}, "b": {"strike": 28}}') == [["(key)", "strike"], ["a", "30"], ["b", "28"]]


def test_numbers_of_json_keep_their_digits():
    found = rows('{"n": [1.250, 2.5e1, 123456789012.1234567, 22.389999999999997, 1e999999, "1.250"]}')
    exact = map(Stored, ["1.250", "25", "123456789012.1234567", "22.39"])
    assert [row[0] for row in found[1:]] == [*exact, "1e999999", "1.250"]


def test_an_html_table_that_was_saved_as_a_workbook():
    text = """<html><style>td { x: 1 }</style><h1>Short positions</h1><TABLE>
        <tr><th>Expiry<th>Strike<br>price<th>Qty<th>Note
        <tr><td rowspan=2>Sep-11</td><td><b>30</b>.00</td><td>&nbsp;</td><td>a &amp; b</td></tr>
        <tr><td colspan="2">28</td><td>c</td></tr></TABLE>"""
    assert rows(text) == [
        ["Short positions"],
        ["Expiry", "Strike price", "Qty", "Note"],
        ["Sep-11", "30.00", "", "a & b"],
        ["Sep-11", "28", "", "c"],
    ]


def test_the_xml_of_excel_2003():
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    text = f"""<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}"><Worksheet ss:Name="Book"><Table>
        <Row ss:Index="2"><Cell ss:MergeDown="1"><Data ss:Type="DateTime">2011-09-16T00:00:00.000</Data></Cell>
        <Cell ss:Index="3"><Data ss:Type="Number">1.25</Data><Comment><Data>7</Data></Comment></Cell></Row>
        <Row><Cell><Data ss:Type="String">1.25</Data></Cell><Cell ss:Formula="=1"/></Row>
        </Table></Worksheet></Workbook>"""
    sheet = sheets(text)["Book"]
    assert (sheet.format, sheet.lines) == ("spreadsheetml", [2, 3])
    assert sheet.rows == [["2011-09-16", "", Stored("1.25")], ["2011-09-16", "1.25", UNCALCULATED]]


@given(
    st.lists(st.tuples(*[st.sampled_from(["", "4", "1250", "-12.50"])] * 3), min_size=1, max_size=6),
    st.sampled_from([str.ljust, str.rjust]),
    st.integers(8, 12),
)
def test_aligned_text_keeps_each_figure_in_its_column(held, justify, width):
    table = [["Type", "Strike", "Long", "Short", "Settle"], *(["Call", "30.00", *row] for row in held)]
    assert rows("\n".join("".join(justify(cell, width) for cell in row).rstrip() for row in table)) == table


def test_a_cell_that_lines_up_with_no_title_is_not_placed():
    assert rows("Strike   Long     Short\n30.00          4\n28.00  5\n")[1:] == [["30.00", "4"], ["28.00", "5"]]


def test_column_301_is_read():
    assert rows(f"Strike{',x' * 299},Position\n30{',' * 299},7\n")[1][300] == "7"


@pytest.mark.parametrize("text", ["<TICKER>,<STRIKE>\nTLN,30\n", "[EUR] Strike\n30\n", "{Strike}\n30\n"])
def test_text_that_only_starts_like_another_format(text):
    assert sheets(text)[None].text == text


LAUGHS = '<!DOCTYPE a [<!ENTITY x "ha"><!ENTITY y "&x;&x;">]>\n<a><b strike="&y;"/></a>'


@pytest.mark.parametrize(
    ("text", "code", "mentions"),
    [
        (LAUGHS, "xml_entity", "line 1"),
        ('<!DOCTYPE a [<!ENTITY x SYSTEM "book.txt">]><a><b>&x;</b></a>', "xml_entity", "not expanded"),
        (FLEX[:300], "file_broken", "XML file is broken or cut short at line 5"),
        ('[{"strike": 30},\n{"strike": 2', "file_broken", "JSON file is broken or cut short at line 2"),
        ("<table><tr><td>Strike<tr><td>2", "file_broken", "HTML"),
        ('[{"qty": 1, "qty": 2}]', "key_twice", "qty"),
        ("[" * 100_000, "nested_too_deep", "JSON"),
        ("<a>" * 100 + "</a>" * 100, "nested_too_deep", "XML"),
        ("<html><p>Sign in</p></html>", "no_table", "HTML"),
        ("[]", "no_table", "JSON"),
        ("<a>" + "".join(f'<b{n} c="1"/>' * 2 for n in range(2000)) + "</a>", "too_many_tables", "1,000"),
        (json.dumps([{f"key{n}": 1} for n in range(3000)]), "too_many_columns", "3,000"),
        ("Strike,Qty" + ",x" * 3000, "too_many_columns", "3,002"),
        ('<table><td colspan="999999999">a<td>b</table>', "too_many_columns", "2,000"),
    ],
    ids=range(14),
)
def test_a_refusal_names_its_cause(text, code, mentions):
    with pytest.raises(Refusal) as caught:
        sheets(text)
    (problem,) = caught.value.problems
    assert (problem.code, mentions in Wording().problem(problem)) == (code, True)


VALUES = st.recursive(
    st.none() | st.booleans() | st.floats() | st.sampled_from(["", "30", "\ud800", "<b>"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["a", "value", "columns"]), inner),
    max_leaves=12,
)
TAGS = ["<a>", "</a>", "<as>", "</as>", '<b c="1"/>', "7", "<table>", "<tr>", "<td rowspan=2>", "</table>", "<![x", "&"]


@given(VALUES.map(json.dumps) | st.lists(st.sampled_from(TAGS), max_size=12).map("".join))
def test_anything_gives_cells_that_can_be_written_or_a_refusal(text):
    try:
        found = open_sheets(text.encode())
    except Refusal as caught:
        assert Wording().problem(caught.problems[0])
    else:
        assert all(len(sheet.rows) == len(sheet.lines) for sheet in found)
        assert "\0" not in "".join(cell for sheet in found for row in sheet.rows for cell in row).encode().decode()
