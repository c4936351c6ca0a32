"""The options of `--format letter`."""

import argparse

from ..records.letter import Sender


def add_letter_options(command: argparse.ArgumentParser) -> None:
    """They are the same for every command."""
    letters = command.add_argument_group("for --format letter")
    letters.add_argument("--firm", metavar="NAME", default="", help="the sender, above and below each letter")
    letters.add_argument("--closing", metavar="TEXT", default="", help="the last line, such as whom to call")


def sender_of(args: argparse.Namespace) -> Sender:
    """What the options say."""
    return Sender(args.firm, args.closing)
