"""The words that the readers know."""
