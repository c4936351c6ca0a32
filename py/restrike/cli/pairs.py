"""The value of an option such as `--set NAME=VALUE`."""

import argparse


def pair(text: str) -> tuple[str, str]:
    """The name and the value."""
    name, equals, value = text.rpartition("=")
    if not (name and equals):
        raise argparse.ArgumentTypeError(f"write NAME=VALUE, not {text!r}")
    return name.strip(), value.strip()
