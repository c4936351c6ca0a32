"""The versions of the package, which the site and printed records share, and of its request format."""

__version__ = "1.2.0"
FORMAT_VERSION = 1
