"""What every group of commands works with."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow

from theatre_gui.ui.controls import Keys, action
from theatre_gui.ui.document import Document
from theatre_gui.ui.file_jobs import FileJobs
from theatre_gui.ui.frame.notices import Notices
from theatre_gui.ui.frame.pages import Pages
from theatre_gui.ui.preferences import Preferences
from theatre_gui.ui.simulations import Simulations

_STATUS_MS = 8000


class CommandContext(NamedTuple):
    """The parts of the window that a command may read or change."""

    window: QMainWindow
    document: Document
    simulations: Simulations
    file_jobs: FileJobs
    preferences: Preferences
    pages: Pages
    notices: Notices

    def command(self, text: str, do: Callable[[], object], tip: str = "", keys: Keys = "") -> QAction:
        """An action that first takes in whatever is being typed."""

        def run() -> None:
            self.pages.commit_editor()
            do()

        return action(self.window, text, run, tip, keys)

    def say(self, text: str) -> None:
        """Put a line in the status bar for a few seconds."""
        self.window.statusBar().showMessage(text, _STATUS_MS)

    def is_ready(self, verb: str) -> bool:
        """Whether the tables are complete. If not, the user is taken to the first gap."""
        blocking = [problem for problem in self.document.variant.problems if problem.blocks]
        if blocking:
            self.pages.show_problem(blocking[0])
            self.notices.tell(f"Mend what Problems lists, and then {verb}. {blocking[0]}", is_bad=True)
        return not blocking

    def has_schedule(self, verb: str) -> bool:
        """Whether the tables are complete and there is a schedule. If not, the user is told."""
        if not self.is_ready(verb):
            return False
        if not self.document.variant.schedule:
            self.notices.tell(f"There is no schedule yet. Import a timetable or press Optimise, and then {verb}.")
        return bool(self.document.variant.schedule)
