"""`python -m theatre_gui` is the command `theatre-planner`. The built program also starts its search workers here."""

import sys

if sys.argv[1:] == ["--search-worker"]:
    from theatre_gui.optimise.risk import worker

    try:
        worker.main()
    except Exception as error:  # the windowed program would show it in a box, and the search would wait
        sys.exit(repr(error))
else:
    from theatre_gui.cli.main import main

    sys.exit(main())
