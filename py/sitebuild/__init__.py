"""What build.py calls. None of this is in the wheel."""
