"""Whatever goes wrong, the user is told the cause, keeps what they typed, and can go on."""

import json
import shutil
import time

import pytest
from playwright.sync_api import expect

from browser.driver import TELENET_ANSWER
from sitebuild.server import Reply
from sitebuild.site import DIST
from support import xlsx_of

WORKBOOK = xlsx_of({"Book": [["Strike"], [77]]})


def start_sending(handler, reply):
    handler.send_response(200)
    for name, value in {**reply.headers, "Content-Length": len(reply.body)}.items():
        handler.send_header(name, value)
    handler.end_headers()
    handler.close_connection = True


def cut_off(host, handler, reply):
    start_sending(handler, reply)
    handler.wfile.write(reply.body[:5000])


def stall(host, handler, reply):
    cut_off(host, handler, reply)
    host.release.wait()


def trickle(host, handler, reply):
    """Takes longer in all than a stall is allowed to."""
    start_sending(handler, reply)
    step = len(reply.body) // 12 + 1
    for at in range(0, len(reply.body), step):
        handler.wfile.write(reply.body[at : at + step])
        time.sleep(1)


def sign_in_page(host, handler, reply):
    return Reply(200, {**reply.headers, "Content-Type": "text/html"}, b"<!doctype html><title>Sign in</title>")


FAULTS = {
    "missing": (lambda host, handler, reply: Reply(404, {}, b""), "is missing from this site"),
    "cut off": (cut_off, "was cut short"),
    "stored short": (lambda host, handler, reply: reply._replace(body=reply.body[:5000]), "was cut short"),
    "stalled": (stall, "has stalled"),
    "wrong type": (sign_in_page, "wrong type of file"),
}


def recover(app, server, *, result_stands=False):
    expect(app["progress"]).to_have_count(0)
    expect(app.lead).to_be_visible(visible=result_stands)
    server.site.faults.clear()
    app.click("Try again")
    expect(app["fault"]).to_be_empty()


@pytest.mark.parametrize("name", FAULTS)
@pytest.mark.parametrize("file", ["pyodide.asm.wasm", "stdlib.zip"])
def test_the_runtime_does_not_arrive(visit, server, file, name):
    server.site.faults[file], message = FAULTS[name]
    app = visit("#example=telenet-2011")
    app.type("event.amount", "5.40")
    app.shows(message, "fault").shows(file, "fault")
    recover(app, server)
    app.view("working").shows("= (32.40 − 5.40) ÷ 32.40")


@pytest.mark.parametrize(
    ("file", "name"),
    [
        ("pyodide.asm.js", "missing"),
        ("pyodide.js", "wrong type"),
        ("restrike.zip", "missing"),
        ("worker.js", "missing"),
        ("pyodide.asm.js", "stalled"),
    ],
)
def test_a_script_does_not_arrive(visit, server, file, name):
    server.site.faults[file], message = FAULTS[name]
    app = visit("#example=telenet-2011").shows(message, "fault").shows(file, "fault")
    recover(app, server)
    app.shows(TELENET_ANSWER)


@pytest.mark.parametrize(
    ("file", "name"), [*(("workbook.zip", name) for name in FAULTS), ("more.zip", "missing"), ("more.zip", "cut off")]
)
def test_a_reader_does_not_arrive(visit, server, file, name):
    server.site.faults[file], message = FAULTS[name]
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    app.upload("series", WORKBOOK, "book.xlsx")
    app.shows(message, "fault").shows(file, "fault")
    expect(app["open-files"]).to_be_empty()
    recover(app, server, result_stands=True)
    app.shows("54 series")


@pytest.mark.parametrize("file", ["openpyxl", "micropip", "rest.zip"])
def test_an_interrupted_download_is_taken_up_again(visit, server, file):
    server.site.faults[file] = FAULTS["missing"][0]
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    app.reveal("download-xlsx")
    app["download-xlsx"].click()
    app.shows("is missing", "fault")
    server.site.faults.clear()
    assert app.download("try-again").startswith(b"PK")


def test_the_right_wasm_under_a_wrong_type_works_and_is_reported(visit, server):
    server.site.faults[".wasm"] = lambda host, handler, reply: reply._replace(headers={"Content-Type": "text/plain"})
    visit("#example=telenet-2011").shows(TELENET_ANSWER).shows("application/wasm", "fault")


def test_a_damaged_wasm(visit, server):
    server.site.faults[".wasm"] = lambda host, handler, reply: reply._replace(
        body=reply.body[:8].ljust(len(reply.body), b"\xff")
    )
    app = visit("#example=telenet-2011").shows("could not run", "fault")
    recover(app, server)
    app.shows(TELENET_ANSWER)


def test_a_slow_download_that_moves_is_not_cut_off(visit, server):
    server.site.faults[".wasm"] = trickle
    visit("#example=telenet-2011").shows(TELENET_ANSWER)


@pytest.mark.parametrize(
    ("death", "message"),
    [("self.close()", "stopped in the middle"), ("throw new RangeError('Out of memory')", "Out of memory")],
    ids=["silent", "thrown"],
)
def test_the_worker_dies_in_mid_calculation(visit, server, death, message):
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    app.upload("series", "strike\n77\n")
    app.shows("54 series")
    app.page.workers[0].evaluate(f"() => {{ self.onmessage = () => {{ {death} }} }}")
    app.reveal("event.amount").fill("5.40")
    app.shows(message, "fault")
    recover(app, server)
    app.view("working").shows("= (32.40 − 5.40) ÷ 32.40").view("series").shows("54 series")


@pytest.mark.parametrize("has_locks", [True, False])
def test_a_minute_of_silence_ends_only_a_worker_that_holds_no_lock(visit, server, has_locks):
    if not has_locks:  # As without HTTPS.
        without = b"Object.defineProperty(navigator, 'locks', {});"
        server.site.faults["/worker.js"] = lambda host, handler, reply: reply._replace(body=without + reply.body)
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    app.page.clock.install()
    app.page.workers[0].evaluate("""() => {
        const handle = self.onmessage;
        self.held = [];
        self.onmessage = (event) => self.held.push(event);
        self.goOn = () => Object.assign(self, { onmessage: handle }).held.forEach(handle);
    }""")
    app.reveal("event.amount")
    app["event.amount"].fill("5.40")
    app.page.clock.run_for(1000)
    app.page.clock.fast_forward(120_000)
    if has_locks:
        expect(app["fault"]).to_be_empty()
        app.page.workers[0].evaluate("goOn()")
        expect(app.lead).to_contain_text("21.67")
    else:
        app.shows("stopped in the middle", "fault")


def test_a_slow_answer_never_replaces_a_newer_form(visit):
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    app.view("working").reveal("event.amount")
    worker = app.page.workers[0]
    worker.evaluate("""() => {
        const post = self.postMessage;
        self.postMessage = (message) => Object.assign(self, { postMessage: post, late: () => post(message) });
    }""")
    app.page.evaluate("""() => {
        window.seen = [];
        new MutationObserver(() => seen.push(output.textContent)).observe(output, { childList: true, subtree: true });
    }""")
    app["event.amount"].fill("1.11")
    expect(app["stale"]).to_have_css("visibility", "visible")
    expect(app["output"]).to_have_css("opacity", "0.3")
    app["event.amount"].fill("2.22")
    worker.evaluate("async () => { while (!self.late) await new Promise((done) => setTimeout(done, 20)); self.late() }")
    app.shows("(32.40 − 2.22)")
    expect(app["stale"]).to_have_css("visibility", "hidden")
    assert not [text for text in app.page.evaluate("seen") if "− 1.11" in text]


def test_the_site_is_redeployed_under_an_open_tab(visit, server, tmp_path):
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    app.type("event.amount", "5.40")
    new = shutil.copytree(DIST, tmp_path / "new")
    old_app = json.loads((new / "version.json").read_text())["build"]
    renamed = {old_app: "app-000000000000", next(new.glob("readers-*")).name: "readers-000000000000"}
    for old_name, new_name in renamed.items():
        for file in (new / "index.html", new / "version.json", *new.glob("app-*/*/*.js")):
            file.write_bytes(file.read_bytes().replace(old_name.encode(), new_name.encode()))
        (new / old_name).rename(new / new_name)
    server.site.folder = new
    app.upload("series", WORKBOOK, "book.xlsx")
    app.shows("has been updated", "fault")
    with app.page.expect_navigation():
        app.click("Try again")
    app.view("working").shows("= (32.40 − 5.40) ÷ 32.40").shows("book.xlsx: It was not open yet", "summary")
    app.upload("series", WORKBOOK, "book.xlsx").shows("54 series")
    expect(app["summary"]).to_be_empty()


def test_the_pages_own_script_is_missing(visit, server):
    server.site.faults["main.js"] = FAULTS["missing"][0]
    app = visit("#example=telenet-2011")
    expect(app.page.get_by_text("scripts have not loaded")).to_be_visible()
    recover(app, server)
    app.shows(TELENET_ANSWER)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"url": (DIST / "index.html").as_uri()}, "opened as a file"),
        ({"url": (DIST.parent / "index.html").as_uri()}, "python3 build.py serve"),
        ({"java_script_enabled": False}, "needs JavaScript"),
        ({"before": "delete window.WebAssembly", "locale": "fr-FR"}, "a besoin de WebAssembly"),
    ],
    ids=["file", "source", "no script", "no wasm"],
)
def test_the_page_cannot_start(visit, options, message):
    app = visit(**options)
    expect(app.page.locator("#guard p:visible").first).to_contain_text(message)
    expect(app["form"]).not_to_be_visible()
