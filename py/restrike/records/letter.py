"""What the sender of letters to clients decides."""

from typing import NamedTuple


class Sender(NamedTuple):
    """`closing` takes the place of the letter's usual last line."""

    firm: str = ""
    closing: str = ""
