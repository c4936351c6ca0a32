"""Each kind of work fetches its own bundle of modules, and no other."""

import pytest

from browser.driver import TELENET_ANSWER
from readers.tables.workbooks import ods, xls, xlsb
from support import xlsx_of

ROWS = [["Strike"], [77]]
FIRST = {"stdlib.zip", "restrike.zip"}


def bundles(server):
    return {path.rpartition("/")[2] for path, _ in server.served if path.endswith((".zip", ".whl"))}


@pytest.mark.parametrize(("lang", "strike"), [("en", "22.39"), ("fr", "22,39"), ("nl", "22,39")])
def test_the_first_result_needs_no_reader_of_files(visit, server, lang, strike):
    server.site.faults["more.zip"] = lambda host, handler, reply: host.release.wait() and reply
    visit(f"#example=telenet-2011&lang={lang}").shows(strike)
    assert bundles(server) - {"more.zip"} == FIRST


def test_every_format_of_book_is_read_without_the_rest_of_the_library(visit, server):
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    texts = ["Strike\n{}\n", '[{{"strike": {}}}]', '<a><b strike="{}"/></a>', "<table><tr><th>Strike<tr><td>{}</table>"]
    for n, text in enumerate(texts):
        app.choose({"book.txt": text.format(101 + n).encode("utf-16" if n else "cp1252")})
        app.shows("54 series").settled()
    assert "rest.zip" not in bundles(server)
    for n, write in enumerate((lambda rows: xlsx_of({"Book": rows}), xls, xlsb, ods)):
        app.choose({"book": write([["Strike"], *([200 + strike] for strike in range(n + 2))])})
        app.shows(f"{55 + n} series")
    assert bundles(server) - {"pdf.zip"} == FIRST | {"more.zip", "workbook.zip"}


def open_chooser(app):
    with app.page.expect_file_chooser():
        app.page.click("label[for=files]")


def test_the_readers_are_imported_while_the_chooser_is_open(visit):
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    loaded = "name => python.pyodide.pyimport('sys').modules.has(name)"
    assert not app.page.workers[0].evaluate(loaded, "restrike.readers.book")
    open_chooser(app)
    for _ in range(600):
        if app.page.workers[0].evaluate(loaded, "restrike.readers.notice"):
            break
        app.page.wait_for_timeout(100)
    assert all(app.page.workers[0].evaluate(loaded, f"restrike.readers.{name}") for name in ("book", "notice"))
    app.choose({"book.csv": "Strike\n77\n"}).shows("54 series")


def test_readers_that_could_not_be_fetched_ahead_leave_the_page_working(visit, server):
    server.site.faults["more.zip"] = lambda host, handler, reply: reply._replace(status=404)
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    with app.page.context.expect_event("response", lambda response: response.url.endswith("workbook.zip")):
        open_chooser(app)
    app.type("event.amount", "3.24")
    app.shows("0.90000")
    assert not app["fault"].text_content()
    del server.site.faults["more.zip"]
    app.choose({"book.csv": "Strike\n77\n"}).shows("54 series")


def test_a_file_that_is_dragged_over_the_page_has_its_readers_fetched_once(visit, server):
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    with app.page.context.expect_event("requestfinished", lambda request: request.url.endswith("workbook.zip")):
        app.page.evaluate("""() => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([""], "book.xlsx"));
            for (const type of ["dragenter", "dragover", "dragleave"]) {
                document.body.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
            }
        }""")
    app.choose({"book.xlsx": xlsx_of({"Book": ROWS})})
    app.shows("54 series")
    assert bundles(server) == FIRST | {"more.zip", "pdf.zip", "workbook.zip"}
    assert sum(path.endswith("workbook.zip") for path, _ in server.served) == 1
