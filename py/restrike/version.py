"""The version, which the package, the site and printed records share."""

__version__ = "1.0.0"
