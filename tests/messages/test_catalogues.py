"""The catalogues are complete, and agree with each other and with the code."""

import ast
import re
from string import Formatter

import pytest

from restrike.core.events import EVENTS
from restrike.core.rulebooks import RULEBOOKS
from restrike.messages import LANGUAGES, catalogue
from restrike.readers.vocabulary.titles import ROLES
from restrike.records.notice import DATES, FIGURES, OPTIONS, WORDS
from support import ROOT

ENGLISH = catalogue("en")
# The calls that name a message: the argument that holds it, and its prefix.
CALLS = {
    "say": (0, ""),
    "Phrase": (0, ""),
    "Finding": (0, "finding."),
    "Problem": (1, "error."),
    "refusal": (1, "error."),
    "Unreadable": (0, "error."),
    "Doubt": (0, "error."),
    "AmbiguousDate": (0, "error."),
}


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


@pytest.mark.parametrize("lang", LANGUAGES[1:])
def test_each_language_has_every_message_and_placeholder(lang):
    assert {key: placeholders(text) for key, text in catalogue(lang).items() if text} == {
        key: placeholders(text) for key, text in ENGLISH.items()
    }


def keys_in_python():
    for path in (ROOT / "py" / "restrike").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if (
                isinstance(node, ast.Call)
                and (call := CALLS.get(getattr(node.func, "id", "")))
                and node.args[call[0] :]
            ):
                argument = node.args[call[0]]
                options = [argument.body, argument.orelse] if isinstance(argument, ast.IfExp) else [argument]
                yield from (call[1] + option.value for option in options if isinstance(option, ast.Constant))


def keys_in_the_page():
    for path in (ROOT / "index.html", *(ROOT / "static").rglob("*.js")):
        yield from re.findall(r'"(ui\.[\w.]+)"', path.read_text(encoding="utf-8"))
        yield from (
            f"ui.fault.{cause}"
            for cause in re.findall(r'cause: "(?!cancelled)(\w+)"', path.read_text(encoding="utf-8"))
        )


def keys_of_definitions():
    for name, event in EVENTS.items():
        yield from (f"event.{name}", f"why.{name}")
        yield from (f"{prefix}.{field.name}" for field in event.fields for prefix in ("term", "ui.field"))
        yield from (f"error.needs_{need}" for field in event.fields for need in field.needs)
    yield from (f"rules.{name}" for name in RULEBOOKS)
    yield from (f"role.{role}" for role in ROLES)
    yield from (f"fact.{name}" for name in (*WORDS, *DATES, *OPTIONS, *FIGURES))


@pytest.mark.parametrize("keys", [keys_in_python, keys_in_the_page, keys_of_definitions])
def test_every_message_that_is_used_exists(keys):
    used = set(keys())
    assert len(used) > 50
    assert used - ENGLISH.keys() == set()


def test_the_core_imports_nothing_else_of_the_package():
    sources = [path.read_text(encoding="utf-8") for path in (ROOT / "py" / "restrike" / "core").glob("*.py")]
    assert sources
    assert not [source for source in sources if re.search(r"from \.\.|import restrike|from restrike|\bfloat\(", source)]
