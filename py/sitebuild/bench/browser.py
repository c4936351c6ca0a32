"""What is measured in Chromium. Times are in seconds."""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from html import escape
from pathlib import Path
from urllib.parse import quote, urlsplit

from playwright.sync_api import Browser, Page

from ..examples import EXAMPLES
from ..server import Site, SiteServer, serving
from ..site import DIST
from ..tools import PYODIDE, ROOT
from .books import RATIO
from .slow_line import SlowSite

_HERE = Path(__file__).parent
_SETTLE_MS = 1500  # A new window keeps Chromium itself busy for a second.
_CHOOSING_MS = 2000
_RESULT = '#output[aria-busy="false"]'
_NOTICE = ROOT / "tests" / "notices" / "final-three-languages.txt"


def _link(request: object) -> str:
    return "#request=" + quote(json.dumps(request))


_TELENET = _link(EXAMPLES["telenet-2011"][1])


def _ratio_for(amount: str) -> str:
    return f"{1 - Decimal(amount) / Decimal('32.40'):.5f}"


def _lap(page: Page) -> float:
    milliseconds = page.evaluate("Promise.race([window.lap, new Promise((done) => setTimeout(done, 120000))])")
    if milliseconds is None:
        raise TimeoutError(f"{page.url[:80]} did not show what was awaited")
    return float(milliseconds) / 1000


def _choose(page: Page, file: Path, awaited: str) -> float:
    page.evaluate("(given) => awaitText(...given)", [_RESULT, awaited])
    page.set_input_files("#files", file)
    return _lap(page)


class Pages:
    """The built site and the stock page, each on its own loopback host."""

    def __init__(self, browser: Browser, site: SiteServer, slow: SiteServer, stock: SiteServer) -> None:
        self.browser, self.site, self.slow, self.stock = browser, site, slow, stock

    @contextmanager
    def _visit(self, server: SiteServer, fragment: str, selector: str, text: str) -> Iterator[tuple[Page, float]]:
        """A cold visit: a new profile, with nothing cached."""
        server.served.clear()
        with self.browser.new_context(viewport={"width": 1280, "height": 900}, locale="en-GB") as context:
            stopwatch = (_HERE / "stopwatch.js").read_text(encoding="utf-8")
            context.add_init_script(f"{stopwatch}\nwindow.awaitText(...{json.dumps([selector, text])});")
            page = context.new_page()
            page.wait_for_timeout(_SETTLE_MS)
            page.goto(server.url + fragment, wait_until="commit")
            yield page, _lap(page)

    def cold(self) -> tuple[float, float, float]:
        """The time and bytes to the result of a link to Telenet's 53 series, and the bytes that the form needs."""
        with self._visit(self.site, _TELENET, _RESULT, RATIO) as (page, seconds):
            sizes = dict(self.site.served)
            # The worker's downloads are not among the page's own.
            own = page.evaluate("[location.href, ...performance.getEntriesByType('resource').map((one) => one.name)]")
            form = sum(sizes.get(path, 0) for path in {urlsplit(url).path for url in own})
            return seconds, sum(size for _, size in self.site.served), form

    def cold_on_a_slow_line(self) -> float:
        """The same visit at 10 Mbit/s."""
        with self._visit(self.slow, _TELENET, _RESULT, RATIO) as (_, seconds):
            return seconds

    def returning(self) -> float:
        """The same visit in a new tab of a profile that has made it before."""
        with self._visit(self.site, _TELENET, _RESULT, RATIO) as (first, _):
            page = first.context.new_page()
            first.close()
            page.wait_for_timeout(_SETTLE_MS)
            page.goto(self.site.url + _TELENET, wait_until="commit")
            return _lap(page)

    def stock_cold(self) -> tuple[float, float]:
        """The time and bytes to one product."""
        with self._visit(self.stock, "", "#product", "25.8333") as (_, seconds):
            return seconds, sum(size for _, size in self.stock.served)

    def keystrokes(self, count: int) -> list[float]:
        """Each key changes the amount, and so all 53 strikes."""
        with self._visit(self.site, "#example=telenet-2011", _RESULT, RATIO) as (page, _):
            page.click("#terms > summary")
            field, times = page.locator('[id="event.amount"]'), []
            for n in range(count):
                digit = str(n % 9 + 1)
                field.evaluate("(input) => { input.focus(); input.setSelectionRange(3, 4) }")
                page.evaluate("(given) => awaitText(...given)", [_RESULT, _ratio_for(f"4.5{digit}")])
                page.wait_for_timeout(150)  # Or the frame that paints the selection would hold up the key's own.
                page.keyboard.press(digit)
                times.append(_lap(page))
            return times

    def book(self, file: Path, request: object, accounts: int) -> float:
        """From choosing the file to its painted result."""
        with self._visit(self.site, _link(request), _RESULT, "32.40") as (page, _):
            return _choose(page, file, f"{accounts:,} accounts")

    def book_through_chooser(self, file: Path, request: object, accounts: int) -> float:
        """The same, after the chooser has been open for as long as a quick user needs."""
        with self._visit(self.site, _link(request), _RESULT, "32.40") as (page, _):
            with page.expect_file_chooser():
                page.click("label[for=files]")
            page.wait_for_timeout(_CHOOSING_MS)
            return _choose(page, file, f"{accounts:,} accounts")

    def printed_notice(self, file: Path) -> Path:
        """A final notice in three languages, as Chromium prints it."""
        with self.browser.new_context() as context:
            page = context.new_page()
            page.set_content(f'<pre style="font-size: 7pt">{escape(_NOTICE.read_text(encoding="utf-8"))}</pre>')
            page.pdf(path=file, landscape=True)
        return file

    def notice(self, file: Path) -> float:
        """From choosing a PDF on a ready page to its painted verdict. Its libraries are fetched within that time."""
        with self._visit(self.site, _TELENET, _RESULT, RATIO) as (page, _):
            return _choose(page, file, "18 of 18")

    def bare_loop(self, file: Path) -> float:
        """Only the loop is timed, by Python itself."""
        with self._visit(self.stock, "", "#product", "25.8333") as (page, _):
            run = "([source, ...given]) => { pyodide.runPython(source); return pyodide.globals.get('loop')(...given) }"
            source = (_HERE / "bare.py").read_text(encoding="utf-8")
            return float(page.evaluate(run, [source, file.read_text(encoding="utf-8"), RATIO]))


@contextmanager
def pages(browser: Browser, scratch: Path) -> Iterator[Pages]:
    """Serve both, and visit each once, so that the hosts have compressed their files before anything is timed."""
    stock = shutil.copytree(PYODIDE, scratch / "stock")
    shutil.copy(_HERE / "stock.html", stock / "index.html")
    shutil.copy(_HERE / "stock.js", stock)
    with (
        serving(Site(DIST)) as site_server,
        serving(SlowSite(DIST, 10_000_000)) as slow_server,
        serving(Site(stock)) as stock_server,
    ):
        both = Pages(browser, site_server, slow_server, stock_server)
        both.cold()
        both.stock_cold()
        yield both
