"""Telling a notice, an attachment, a book and a saved request apart by their content."""

import json

import pytest

from restrike.core.notes import Refusal
from restrike.readers.identify import identify
from support import FINAL, HELD, PRELIMINARY, SHARED, needs_shared, xlsx_of

LADDER = [
    ["Class", "Expiry", "Strike", "Adjusted strike"],
    ["VLM", "Oct-10", "18.00", "15.68"],
    ["VLM", "Oct-10", "20.00", "17.42"],
]
LADDER_CSV = "\n".join(";".join(row) for row in LADDER)
WITH_POSITIONS = [[*row, cell] for row, cell in zip(LADDER, ("Position", "5", "-2"), strict=True)]
STATEMENT = """Monthly statement
Notice: the closing price of each corporate action is that of the exchange, and the ratio may be rounded.

Symbol,Strike,Quantity
VLM,20,7
"""
KINDS = {
    "final notice": (FINAL, "notice"),
    "preliminary notice": (PRELIMINARY, "notice"),
    "notice on one line": (" ".join(FINAL.split()), "notice"),
    "notice under a tag": ("[EXTERNAL] " + FINAL, "notice"),
    "notice in UTF-16": (FINAL.encode("utf-16"), "notice"),
    "other words": ("Hello", "notice"),
    "request": (json.dumps(HELD), "request"),
    "request cut short": (json.dumps(HELD, indent=2)[:-30], "request"),
    "request with a byte order mark": (json.dumps(HELD).encode("utf-8-sig"), "request"),
    "book in JSON": ('[{"strike": 20, "position": 7, "event": "none"}]', "book"),
    "book in XML": ('<positions><row strike="20" position="7" notice="ratio"/></positions>', "book"),
    "bare strikes": ("20\n22.50\n", "book"),
    "unknown titles": ("Basis\tStück\n1,250\t3\n", "book"),
    "statement with small print": (STATEMENT, "book"),
    "own figures beside positions": ("\n".join(";".join(row) for row in WITH_POSITIONS), "book"),
    "workbook with positions": (xlsx_of({"Book": WITH_POSITIONS}), "book"),
    "own figures alone": ("strike,adjusted strike\n26.00,22.39\n32.00,27.55\n", "book"),
    "ladder": (LADDER_CSV, "attachment"),
    "ladder under its notice's name": (
        f"Attachment to notice CA/2010/412/A, ratio 0.87089\n{LADDER_CSV}",
        "attachment",
    ),
    "ladder in a workbook": (xlsx_of({"Series": LADDER}), "attachment"),
    "the notice's own tables": (FINAL[FINAL.index("Individual Equity Options VLM\n\nOct") :], "attachment"),
    "nothing": ("", "book"),
}


@pytest.mark.parametrize(("content", "kind"), KINDS.values(), ids=KINDS)
def test_the_content_decides(content, kind):
    found = identify(content.encode() if isinstance(content, str) else content)
    assert found.kind == kind
    assert (found.text is not None) == (kind in ("notice", "attachment"))


def test_a_long_book_is_known_by_its_start_wherever_that_is_cut():
    rows = "compte;prix d'exercice;position\n" + "Hélène;20,50;7\n" * 30_000
    assert {identify(("é" * extra + "\n" + rows).encode()).kind for extra in range(9)} == {"book"}


@pytest.mark.parametrize("said", ["book", "request", "notice", "attachment"])
def test_the_user_has_the_last_word(said):
    assert identify(LADDER_CSV.encode(), said).kind == said


def test_what_cannot_be_an_attachment_is_refused_as_one():
    with pytest.raises(Refusal) as refused:
        identify(b"strike,position\n20,7\n", "attachment")
    assert [problem.code for problem in refused.value.problems] == ["no_attachment_rows"]


@needs_shared
@pytest.mark.parametrize(("folders", "kind"), [(("books", "inputs"), "book"), (("notices",), "notice")])
def test_every_shared_file(folders, kind):
    paths = [path for folder in folders for path in (SHARED / folder).rglob("*.*")]
    files = [path for path in paths if path.name != "expected.json" and path.suffix != ".pdf"]
    assert len(files) > 20
    assert [path.name for path in files if identify(path.read_bytes()).kind != kind] == []
