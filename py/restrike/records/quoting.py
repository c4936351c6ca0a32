"""Users' own text, as a message quotes it."""

_QUOTED_LENGTH = 60


def quoted(value: object) -> str:
    """A user's value, short and printable enough for a message."""
    try:
        value = str(value)
    except (ValueError, RecursionError):  # An integer of thousands of digits, or endless nesting.
        return "…"
    text = "".join(letter if letter.isprintable() else " " for letter in value[: _QUOTED_LENGTH + 1])
    return text if len(text) <= _QUOTED_LENGTH else text[:_QUOTED_LENGTH] + "…"
