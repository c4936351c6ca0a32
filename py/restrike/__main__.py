"""`python -m restrike`."""

import sys

from .cli import main

sys.exit(main())
