"""The door for the command line (docs/command-line.md)."""

import argparse
import gc
import sys
from collections.abc import Sequence

from ..core.notes import Problem, Refusal, refusal
from ..desk import work_out
from ..messages import LANGUAGES, Wording
from ..readers.terms.request import load_json, read_request
from ..records.outcome import Outcome
from ..records.terms import Terms
from ..version import __version__
from ..writers.errors import errors_json
from ..writers.formats import FORMATS, REPORTS, json_file, remarks_beside, write
from .book import add_book_options, book_of
from .letters import add_letter_options, sender_of
from .notice import add_notice_options, notice_of
from .streams import read_file, say_aside, write_file

DONE, DIFFERS, REFUSED, NEEDS_A_LOOK, FAILED = range(5)
INTERRUPTED = 130  # As shells report Ctrl+C.
_BY_VERDICT = {"differs": DIFFERS, "needs_a_look": NEEDS_A_LOOK}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="restrike",
        description="Adjust listed options and futures for a corporate action.",
        epilog="Exit 0: done. 1: a figure differs from the computed one. 2: input refused. "
        "3: a figure of the notice needs a look. 4: Restrike itself failed.",
    )
    parser.add_argument("--version", action="version", version=f"restrike {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    adjust = commands.add_parser("adjust", help="calculate a request", allow_abbrev=False)
    adjust.add_argument("file", metavar="REQUEST.json", help="the request; - for standard input")
    notice = commands.add_parser("notice", help="read a notice, and check it if it is final", allow_abbrev=False)
    add_notice_options(notice)
    for command in (adjust, notice):
        add_book_options(command)
        add_letter_options(command)
        command.add_argument("--format", choices=FORMATS, default="text")
        command.add_argument("--output", metavar="FILE", help="write here instead of to standard output")
        command.add_argument("--lang", choices=LANGUAGES, default="en")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and give its exit code."""
    args = _parser().parse_args(argv)
    say = Wording(args.lang)
    gc.disable()  # A large book makes millions of objects and no cycles.
    try:
        return _run_or_refuse(args, say)
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:  # Python would exit 1, which here means that a figure differs.
        say_aside(say("cli.failed", cause=f"{type(error).__name__}: {error}") + "\n")
        return FAILED
    finally:
        gc.enable()


def _run_or_refuse(args: argparse.Namespace, say: Wording) -> int:
    try:
        return _run(args, say)
    except Refusal as refused:
        problems = refused.problems
    if args.format != "json" or (problems[0].field == "output" and args.output in (None, "-")):
        _tell(problems, say)
        return REFUSED
    try:
        write_file(json_file({"errors": errors_json(problems, say)}), None)
    except Refusal:  # Standard output itself is at fault.
        _tell(problems, say)
    return REFUSED


def _run(args: argparse.Namespace, say: Wording) -> int:
    if [args.file, args.series, getattr(args, "attachment", None)].count("-") > 1:
        raise refusal("series", "stdin_twice")
    if args.format == "xlsx" and not args.output and sys.stdout and sys.stdout.isatty():
        raise refusal("output", "output_needed")
    if args.command == "notice":
        outcome = work_out(None, notice_of(args, say.mark), book_of(args))
    else:
        outcome = work_out(Terms(read_request(load_json(read_file(args.file, "request")))), None, book_of(args))
    if outcome.problems and not (outcome.review and args.format in REPORTS):
        raise Refusal(outcome.problems)
    if outcome.review and outcome.review.notice.unexplained and not outcome.calculated and args.format not in REPORTS:
        say_aside(write(outcome, "text", say).decode())
        return NEEDS_A_LOOK
    output = write(outcome, args.format, say, sender=sender_of(args))
    if args.format not in REPORTS:
        say_aside(remarks_beside(outcome, say, args.format))
    elif args.format == "text":
        _tell(outcome.problems, say)
    write_file(output, args.output)
    return _exit_code(outcome)


def _exit_code(outcome: Outcome) -> int:
    if outcome.problems:
        return REFUSED
    if outcome.differs:
        return DIFFERS
    return _BY_VERDICT.get(outcome.review.verdict or "", DONE) if outcome.review else DONE


def _tell(problems: Sequence[Problem], say: Wording) -> None:
    say_aside("".join(f"{error['field']}: {error['message']}\n" for error in errors_json(problems, say)))
