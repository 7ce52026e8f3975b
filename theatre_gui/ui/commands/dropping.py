"""Files dropped on the window, one or several."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer

from theatre_gui.files.formats import sniff
from theatre_gui.hospital.text.wording import listed
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.opening import Opening


class Dropping(QObject):
    """Opens the files that are dropped on the window.

    A hospital or timetable is opened first. Patient records follow once it is accepted, and the rest is offered.
    """

    def __init__(self, context: CommandContext, opening: Opening) -> None:
        super().__init__(context.window)
        self._context, self._opening = context, opening
        self._waiting: list[Path] = []
        self._first: Path | None = None
        self._records_follow = False
        opening.taken_in.connect(self._go_on)

    def drop(self, paths: Sequence[Path]) -> None:
        """The file manager waits until the drop returns, so any question comes afterwards."""
        QTimer.singleShot(0, self, partial(self._open, paths))

    def _open(self, paths: Sequence[Path]) -> None:
        if len(paths) == 1:
            self._opening.open_file(paths[0])
        else:
            sort = partial(_hospitals_and_records, paths)
            self._context.file_jobs.read("Opening the files…", "The files could not be opened", sort, self._open_first)

    def _open_first(self, sorted_out: tuple[list[Path], list[Path]]) -> None:
        hospitals, records = sorted_out
        self._first, *self._waiting = [*hospitals, *records]
        self._records_follow = len(hospitals) == 1
        self._opening.open_file(self._first)

    def _go_on(self, path: Path) -> None:
        first, self._first = self._first, None
        if path != first or not self._waiting:
            return
        if self._records_follow:
            self._open_first(([], self._waiting))
        else:
            text = (
                f"Only one file is opened at a time. You also dropped {listed([each.name for each in self._waiting])}."
            )
            self._context.notices.tell(text, {"Open the next": partial(self._open, self._waiting)}, lasting=True)


def _hospitals_and_records(paths: Sequence[Path]) -> tuple[list[Path], list[Path]]:
    """Documents and workbooks come before the timetables that may be meant for them."""
    kinds = {path: sniff(path) for path in paths}
    in_order = sorted(kinds, key=lambda path: kinds[path] == "timetable")
    return [path for path in in_order if kinds[path] != "records"], [path for path in kinds if kinds[path] == "records"]
