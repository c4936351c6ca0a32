"""What the readers found and the desk worked out, as typed values: all that a writer may know."""
