"""`python -m theatre_gui` is the command `theatre-planner`."""

import sys

from theatre_gui.cli.main import main

sys.exit(main())
