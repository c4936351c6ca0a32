"""site.js: what the page needs from the core before Python has loaded."""

import json

from restrike.core.events import EVENTS
from restrike.core.model import STYLES
from restrike.core.rulebooks import LOT_TREATMENTS, RULEBOOKS
from restrike.messages import DECIMAL_MARKS, LANGUAGES, Wording, catalogue
from restrike.readers.terms.layouts import CONTRACT_KEYS, MARKET_KEYS, ROW_KEYS
from restrike.readers.terms.request import LISTED_KEYS, MAX_BYTES, read_request
from restrike.version import __version__
from restrike.writers.request import form_of, request_json

from .examples import EXAMPLES

_PAGE_WORDS = (
    "ui.",
    "event.",
    "option.",
    "rules.",
    "column.",
    "label.",
    "choice.",
    "format.labelled",
    "section.facts",
    "notice.not_found",
)


def site_module(files: object) -> bytes:
    """`files` are the worker's downloads."""
    events = {
        name: {
            "method": kind.method,
            "close": kind.close,
            "listed": kind.listed,
            "fields": [{"name": one.name, "required": one.required, "options": one.options} for one in kind.fields],
        }
        for name, kind in EVENTS.items()
    }
    examples = {
        name: {
            "title": title,
            "forms": {
                lang: {**form_of(request_json(read_request(request)), Wording(lang)), "illustrative": illustrative}
                for lang in LANGUAGES
            },
        }
        for name, (title, request, illustrative) in EXAMPLES.items()
    }
    words = {lang: {k: text for k, text in catalogue(lang).items() if k.startswith(_PAGE_WORDS)} for lang in LANGUAGES}
    site = {
        "version": __version__,
        "files": files,
        "events": events,
        "rules": list(RULEBOOKS),
        "lot_treatments": LOT_TREATMENTS,
        "styles": STYLES,
        "row_keys": ROW_KEYS,
        "contract_keys": CONTRACT_KEYS,
        "listed_keys": LISTED_KEYS,
        "market_keys": MARKET_KEYS,
        "marks": DECIMAL_MARKS,
        "most_bytes": MAX_BYTES,
        "examples": examples,
        "words": words,
    }
    return f"export default {json.dumps(site, ensure_ascii=False, separators=(',', ':'))};\n".encode()
