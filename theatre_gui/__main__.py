"""`python -m theatre_gui` is the command `theatre-planner`. The built program also starts its search workers here."""

import sys

if sys.argv[1:] == ["--search-worker"]:
    from theatre_gui.optimise.risk import worker

    worker.main()
else:
    from theatre_gui.cli.main import main

    sys.exit(main())
