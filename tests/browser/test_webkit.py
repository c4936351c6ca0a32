"""Safari's engine, as Debian builds it. Playwright drives only its own build, so this speaks WebDriver."""

import base64
import html
import json
import os
import shutil
import socket
import subprocess
import time
from contextlib import ExitStack, suppress
from http.client import HTTPConnection

import pytest

from browser.driver import TELENET_ANSWER
from support import FINAL, xlsx_of

pytestmark = pytest.mark.skipif(
    not (shutil.which("WebKitWebDriver") and shutil.which("Xvfb")), reason="webkit2gtk-driver or xvfb is not installed"
)
DROP = """const dataTransfer = new DataTransfer();
dataTransfer.items.add(new File([Uint8Array.from(atob(arguments[0]), (one) => one.charCodeAt(0))], "dropped"));
document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));"""


class WebKit:
    def __init__(self, port):
        self.port, self.path = port, "/session"
        for _ in range(100):
            with suppress(ConnectionRefusedError):
                self.path += "/" + self.send("", {"capabilities": {}})["sessionId"]
                return
            time.sleep(0.1)
        raise TimeoutError("WebKitWebDriver did not start")

    def send(self, command, body=None, method="POST"):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        connection.request(method, self.path + command, json.dumps(body or {}))
        response = connection.getresponse()
        value = json.load(response)["value"]
        assert response.status == 200, value
        return value

    def run(self, script, *arguments):
        return self.send("/execute/sync", {"script": script, "args": arguments})

    def drop(self, data):
        self.run(DROP, base64.b64encode(data).decode())

    def click(self, selector):
        (element,) = self.send("/element", {"using": "css selector", "value": selector}).values()
        self.send(f"/element/{element}/click")

    def shows(self, text):
        deadline = time.monotonic() + 120
        while text not in (shown := self.run("return document.body.textContent")):
            assert time.monotonic() < deadline, shown
            time.sleep(0.2)


@pytest.fixture
def webkit(tmp_path):
    with ExitStack() as stack:

        def start(*command, **options):
            process = stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL, **options))
            stack.callback(process.terminate)
            return process

        screen = start("Xvfb", "-displayfd", "1", "-screen", "0", "1280x900x24", stdout=subprocess.PIPE, text=True)
        environment = {**os.environ, "DISPLAY": f":{screen.stdout.readline().strip()}", "HOME": str(tmp_path)}
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        start("WebKitWebDriver", f"--port={port}", env=environment)
        driver = WebKit(port)
        stack.callback(driver.send, "", method="DELETE")
        yield driver


def test_telenet_a_dropped_pdf_and_a_workbook(webkit, server, browser):
    with browser.new_page() as page:
        page.set_content(f'<pre style="font-size: 7pt">{html.escape(FINAL)}</pre>')
        notice = page.pdf(landscape=True)
    webkit.send("/url", {"url": f"{server.url}#example=telenet-2011&lang=en"})
    webkit.shows(TELENET_ANSWER)
    assert webkit.run("return document.querySelectorAll('#section-series tbody tr').length") == 53
    webkit.click("#copy-cells")
    webkit.shows("Copied")
    webkit.drop(notice)
    webkit.shows("18 of 18 agree")
    webkit.drop(xlsx_of({"Book": [["Account", "Strike", "Position"], ["A100", 20, 7]]}))
    webkit.shows("7 VLM + 7 VLX")
    webkit.click("#write-letters")
    webkit.shows("1 letter")
