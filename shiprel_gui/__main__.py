"""`python -m shiprel_gui` is the `shiprel-gui` command."""

import sys

from shiprel_gui.app import main

sys.exit(main())
