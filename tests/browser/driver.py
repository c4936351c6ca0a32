"""What the browser tests do to the page, and a host that can misbehave."""

import json
import threading
from urllib.parse import quote

from playwright.sync_api import expect

from sitebuild.server import Site

TELENET_ANSWER = "Strike 26.00 becomes 22.39. Each TLN contract of 100 shares becomes one TLN of 100 and one TNX of 16."
HELD_ANSWER = "You pay4.89"  # A figure and its label.
SECTION_VIEWS = {"positions": "accounts", "reconciliation": "book", "timeline": "why", "terms": "working"}
# The start of the ids of controls that stand in a view.
CONTROL_VIEWS = {
    "share": (
        "download-csv",
        "download-json",
        "print",
        "copy-link",
        "copy-snippet",
        "link-",
        "export-",
        "embed",
        "snippet",
    ),
    "accounts": ("search-accounts",),
    "series": ("search",),
    "book": ("series.",),
    "notice": ("notice.",),
}


def view_of(control):
    return next((view for view, starts in CONTROL_VIEWS.items() if control.startswith(starts)), None)


def link_to(request):
    return "#request=" + quote(json.dumps(request))


class Host(Site):
    """`faults` maps a part of a path to a function that answers in the host's place."""

    def __init__(self, folder, prefix="/", *, policy=True):
        super().__init__(folder, prefix)
        self.policy, self.faults, self.release = policy, {}, threading.Event()
        self.compresses = False  # Faults are simpler to make in plain bytes.

    def reply(self, path, *, compress):
        reply = super().reply(path, compress=compress and self.compresses)
        if not self.policy:
            reply.headers.pop("Content-Security-Policy", None)
        return reply

    def send(self, handler, path, reply):
        fault = next((fault for part, fault in self.faults.items() if part in path), None)
        if reply := fault(self, handler, reply) if fault else reply:
            super().send(handler, path, reply)


class Calculator:
    """The page, or a frame that holds it."""

    def __init__(self, page, frame=None):
        self.page, self.root = page, frame or page
        self.lead = self.root.locator("#section-answer .lead")

    def __getitem__(self, name):
        return self.root.locator(f'[id="{name}"]')

    def view(self, name):
        expect(self["open-files"]).not_to_contain_text("Reading…")  # An opened book starts on its first view.
        self[f"tab-{name}"].click()
        return self

    def views(self):
        """Shows each view in turn, and gives its name."""
        self["tabs"].wait_for()
        for name in self.settled().root.get_by_role("tab").evaluate_all("tabs => tabs.map(tab => tab.id.slice(4))"):
            self.view(name)
            yield name

    def text_of_all_views(self):
        return " ".join(self["results"].text_content() for _ in self.views())

    def reveal(self, name):
        """Open the view and the disclosures around a control, as a user must."""
        if (view := view_of(name)) and not self["reason"].count():
            self.view(view)
        self[name].wait_for(state="attached")
        for details in self.root.locator(f'details:has([id="{name}"])').all():
            if details.get_attribute("open") is None:
                details.locator("> summary").click()
        return self[name]

    def type(self, name, text):
        self.reveal(name).fill("")
        self[name].press_sequentially(text)

    def choose(self, files):
        """Hand files, by name, to the front door."""
        contents = {name: content.encode() if isinstance(content, str) else content for name, content in files.items()}
        self["files"].set_input_files(
            [{"name": name, "mimeType": "application/octet-stream", "buffer": data} for name, data in contents.items()]
        )
        return self

    def upload(self, _kind, content, file_name="file.csv"):
        """The kind is for the test's reader. The page has to tell it from the content."""
        return self.choose({file_name: content})

    def paste(self, name, text):
        """Into a field; or at the front door, for a name that starts with "paste"."""
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.reveal("paste" if name.startswith("paste") else name).focus()
        self.page.keyboard.press("ControlOrMeta+V")

    def click(self, label):
        self.root.get_by_role("button", name=label, exact=True).first.click()

    def download(self, name):
        control = self.reveal(name)
        with self.page.expect_download() as started:
            control.click()
        return started.value.path().read_bytes()

    def clipboard(self):
        return self.page.evaluate("navigator.clipboard.readText()")

    def shows(self, text, within="results"):
        expect(self[within]).to_contain_text(text)
        return self.settled() if within == "results" else self

    def settled(self):
        expect(self["output"]).to_have_attribute("aria-busy", "false")
        return self

    def rows(self, section="series"):
        self.settled().view(SECTION_VIEWS.get(section, section))
        cells = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
        return self.settled().root.locator(f"#section-{section} tbody tr").evaluate_all(cells)

    def height(self):
        return self.root.locator("html").evaluate("html => html.getBoundingClientRect().height")

    def overflow(self):
        return self.page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")
