"""The Telenet example in Firefox. Playwright drives only its own build, so a host page reports what it sees."""

import os
import shutil
import subprocess
import time
from urllib.parse import unquote

import pytest

from browser.driver import TELENET_ANSWER

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
HOST = """<!doctype html><script src="site/embed.js"></script>
<restrike-calculator example="telenet-2011" lang="en"></restrike-calculator>
<script>
addEventListener("restrike-result", () => setTimeout(() => {
  const inside = document.querySelector("iframe").contentDocument;
  const rows = inside.querySelectorAll("#section-series tbody tr").length;
  fetch("seen/" + encodeURIComponent(`${rows} ${inside.querySelector(".lead").textContent}`));
}));
</script>"""
# Loopback bypasses a proxy; all else goes to the test's own server, so that Firefox calls nobody.
PREFERENCES = """
user_pref("network.proxy.type", 1);
user_pref("network.proxy.http", "127.0.0.1");
user_pref("network.proxy.http_port", {port});
user_pref("network.proxy.ssl", "127.0.0.1");
user_pref("network.proxy.ssl_port", {port});
user_pref("network.proxy.failover_direct", false);
user_pref("network.proxy.allow_bypass", false);
user_pref("network.dns.disabled", true);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
"""


@pytest.mark.skipif(not FIREFOX, reason="Firefox (firefox-esr) is not installed")
def test_telenet_in_firefox(server, other_server, tmp_path):
    shutil.copytree(server.site.folder, tmp_path / "site")
    (tmp_path / "index.html").write_text(HOST)
    (tmp_path / "profile").mkdir()
    (tmp_path / "profile" / "user.js").write_text(PREFERENCES.format(port=server.server_port))
    command = [FIREFOX, "--headless", "--no-remote", "--profile", tmp_path / "profile", other_server.url]
    with subprocess.Popen(
        command, env={**os.environ, "HOME": str(tmp_path)}, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as firefox:
        deadline, seen = time.monotonic() + 120, []
        while not seen and time.monotonic() < deadline and firefox.poll() is None:
            time.sleep(0.2)
            seen = [unquote(path) for path, _ in other_server.served if path.startswith("/seen/")]
        firefox.terminate()
    assert seen[:1] == [f"/seen/53 {TELENET_ANSWER}"]
