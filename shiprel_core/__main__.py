"""`python -m shiprel_core` is the `shiprel` command."""

import sys

from shiprel_core.cli import main

sys.exit(main())
