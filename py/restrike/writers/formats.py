"""The files that an outcome can be written as, by the names that the command and the page use."""

import json
from collections.abc import Callable

from ..messages import Wording
from ..records.outcome import Outcome
from .delimited import to_cells, to_csv
from .document import outcome_json, outcome_sections
from .text import to_text

FORMATS = ("text", "json", "csv", "xlsx")
# These show a notice's verdict and the warnings. With the others, the command says them beside the file.
REPORTS = ("text", "json")


def json_file(data: object) -> bytes:
    """Indented, and in UTF-8."""
    return (json.dumps(data, indent=2, ensure_ascii=False) + "\n").encode(errors="replace")


def write(
    outcome: Outcome,
    name: str,
    say: Wording,
    mark: str | None = None,
    progress: Callable[[float], None] = lambda _: None,
) -> bytes:
    """`name` is one of `FORMATS`, or "cells" for the clipboard. Raises `Refusal` where the outcome lacks figures."""
    match name:
        case "json":
            return json_file(outcome_json(outcome, say))
        case "text":
            return to_text(outcome_sections(outcome, say)).encode(errors="replace")
        case "csv":
            return to_csv(outcome, say, mark)
        case "cells":
            return to_cells(outcome, say, mark).encode()
        case "xlsx":
            from .xlsx import to_xlsx

            return to_xlsx(outcome, say, progress)
    raise ValueError(f"unknown format {name!r}")


def remarks_beside(outcome: Outcome, say: Wording) -> str:
    """What a table has no place for, and must not go unsaid: a notice's verdict, warnings and differences."""
    from .book import reconciliation_section
    from .notice import notice_section

    verdict = to_text([notice_section(outcome.review, say, None)]) if outcome.review else ""
    warnings = [say.finding(one) + "\n" for one in outcome.adjustment.findings if one.level == "warning"]
    differences = to_text(reconciliation_section(outcome, say, None)) if outcome.differs else ""
    return "".join([verdict, *warnings, differences])
