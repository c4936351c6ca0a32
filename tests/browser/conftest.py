"""A browser, and the built site under a sub-folder of a loopback host."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from browser.driver import Calculator, Host
from sitebuild.server import serving
from sitebuild.site import DIST
from sitebuild.tools import QUIET_CHROMIUM, find_chromium

PATIENCE_MS = 60_000  # Only a failing test waits this long.
expect.set_options(timeout=PATIENCE_MS)


@contextmanager
def hosting(host):
    with serving(host) as server:
        yield server
        host.release.set()


@pytest.fixture(scope="session")
def browser():
    assert (DIST / "index.html").exists(), "Build the site first: python3 build.py build"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=QUIET_CHROMIUM)


@pytest.fixture
def server():
    with hosting(Host(DIST, "/some/folder/")) as started:
        yield started


@pytest.fixture
def other_server(tmp_path):
    """Another origin, which serves the test's own folder and sets no policy."""
    with hosting(Host(tmp_path, policy=False)) as started:
        yield started


@pytest.fixture
def visit(browser, server):
    """Opens the page in a new browser profile. Any script error, or request to another origin, fails the test."""
    contexts, errors, asked = [], [], []

    def open_page(fragment="", url=None, before=None, **options):
        options = {"viewport": {"width": 1280, "height": 900}, "locale": "en-GB", **options}
        context = browser.new_context(permissions=["clipboard-read", "clipboard-write"], **options)
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.on("weberror", lambda error: errors.append(error.error.stack))
        if url is None:
            context.on("request", lambda request: asked.append(request.url))
        if before:
            context.add_init_script(before)
        page = context.new_page()
        page.goto((url or server.url) + fragment)
        return Calculator(page)

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []
    assert [
        url for url in asked if not url.removeprefix("blob:").startswith(server.url.removesuffix("/some/folder/"))
    ] == []
