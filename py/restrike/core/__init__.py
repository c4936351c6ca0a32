"""The arithmetic. No I/O, no display text, and no import from the rest of the package."""
