"""What is handed out: the site, the installed package, and the manual's examples."""

import json
import os
import re
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

import restrike
from sitebuild.site import DIST
from sitebuild.tools import wheels
from support import HELD, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_site_has_the_notices_of_what_it_carries():
    text = (DIST / "licences.txt").read_text(encoding="utf-8")
    sections = dict(re.findall(r"(?s)=\n([^\n]+)\n=+\n(.*?)(?=\n={100}|\Z)", text))
    for wheel in wheels():
        assert len(sections[" ".join(wheel.name.split("-")[:2])]) > 500
    assert "PYTHON SOFTWARE FOUNDATION LICENSE" in sections["Python, within Pyodide"]
    assert "Mozilla Public License Version 2.0" in text
    assert "Apache License" in sections["packaging, within micropip"]
    assert "\ncalamine " in sections["Libraries within python_calamine"]
    assert "MiniLZ4: Copyright" in text
    assert "error-stack-parser and stackframe: Copyright" in text


def test_the_site_has_no_ending_that_a_stock_host_serves_as_a_download():
    assert list(DIST.rglob("*.mjs")) == []


def test_the_wheel_gives_ranges_that_hold_the_tested_versions():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    pinned = dict(pin.split("==") for pin in project["dependency-groups"]["libraries"])
    for needed in map(Requirement, project["project"]["dependencies"]):
        assert "==" not in str(needed)
        assert pinned[needed.name] in needed.specifier


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="This is no git checkout")
def test_a_checkout_has_the_same_line_ends_on_windows(tmp_path):
    files = ["build.py", "static/app/main.js", "docs/screenshot.png"]
    git = ["git", "-c", "core.autocrlf=true", "checkout-index", f"--prefix={tmp_path}/"]
    subprocess.run([*git, *files], cwd=ROOT, check=True)
    assert [b"\r\n" in (tmp_path / name).read_bytes() for name in files] == [False, False, True]


def test_the_installed_command_works_outside_the_checkout(tmp_path):
    target = tmp_path / "installed"
    options = ["--quiet", "--no-deps", "--no-build-isolation", "--no-index", "--target", target]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, ROOT], check=True)
    assert {path.name.split("-")[0] for path in target.iterdir()} == {"bin", "restrike"}
    done = subprocess.run(
        [sys.executable, target / "bin" / "restrike", "adjust", "-", "--format", "json", "--lang", "nl"],
        input=json.dumps(HELD).encode(),
        capture_output=True,
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(target)},
        check=True,
    )
    assert json.loads(done.stdout) == restrike.adjust(HELD, lang="nl")


def test_the_manuals_examples_run():
    text = (ROOT / "docs" / "request.md").read_text(encoding="utf-8")
    ratio, package, close_out = (restrike.adjust(json.loads(one)) for one in re.findall(r"(?s)```json\n(.*?)```", text))
    assert (ratio["total_cash"], package["package_price"]) == ("-4.89", "10.9520")
    assert close_out["accounts"] == [{"account": "A100", "total_cash": "2240.00"}]
    exec(re.search(r"(?s)```python\n(.*?)```", text)[1], {})


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_manuals_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / (path or page.name)
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]
