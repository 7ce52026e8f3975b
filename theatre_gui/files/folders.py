"""Where the program keeps its own files for this user."""

import os
from contextlib import suppress
from pathlib import Path
from typing import Literal

from platformdirs import PlatformDirs

APPLICATION = "Theatre Planner"
_Kind = Literal["settings", "logs", "recovery"]


def user_folder(kind: _Kind) -> Path:
    """The system's usual place, or a folder under THEATRE_PLANNER_HOME if that is set."""
    if home := os.environ.get("THEATRE_PLANNER_HOME"):
        folder = Path(home) / kind
    else:
        usual = PlatformDirs(APPLICATION, appauthor=False)
        folder = {
            "settings": usual.user_config_path,
            "logs": usual.user_log_path,
            "recovery": usual.user_data_path / "recovery",
        }[kind]
    # A locked-down profile must not stop the window opening. Whoever writes there finds out.
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return folder
