"""Single values: numbers, dates, text and lists of strikes."""
