"""A dialog of steps, between which work is done off the window's thread."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QDialog, QHBoxLayout, QLabel, QProgressBar, QStackedWidget, QVBoxLayout, QWidget

from theatre_gui.hospital.problems import InputError
from theatre_gui.ui.controls import button, label, named
from theatre_gui.ui.messages import show_problems
from theatre_gui.ui.worker import Worker


def heading(text: str = "") -> QLabel:
    """Of a part of a step."""
    made = label(text, wrap=True)
    font = made.font()
    font.setBold(True)
    made.setFont(font)
    made.setContentsMargins(0, 8, 0, 2)
    return made


class Steps(QDialog):
    """A wizard dialog. Each step says what Next does. Back retraces the steps that were shown."""

    def __init__(self, parent: QWidget | None, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.resize(1000, 640)
        self._trail: list[tuple[QWidget, str, str, str, Callable[[], None]]] = []
        self._job: tuple[Worker, Callable[[Any], None]] | None = None
        self._heading, self._advice, self.status = label(style="title"), label(wrap=True), label(wrap=True)
        self._stack = QStackedWidget()
        self._busy = named(QProgressBar(maximum=0, textVisible=False), "Reading")
        self._busy.setMaximumWidth(140)
        self.back, self.next = button("&Back", self._go_back), button("&Next", lambda: self._trail[-1][-1]())
        self.next.setDefault(True)
        foot = QHBoxLayout()
        foot.addWidget(self._busy)
        foot.addWidget(self.status, 1)
        for each in (self.back, self.next, button("Cancel", self.reject)):
            foot.addWidget(each)
        column = QVBoxLayout(self)
        column.addWidget(self._heading)
        column.addWidget(self._advice)
        column.addWidget(self._stack, 1)
        column.addLayout(foot)

    @property
    def step(self) -> QWidget | None:
        """The step shown, or None while work is going on."""
        return None if self._job or not self._trail else self._trail[-1][0]

    def show_step(
        self, step: QWidget, title: str, advice: str, then: Callable[[], None], *, last: bool = False
    ) -> None:
        """Turn to a page of the wizard. Next, or Apply on the last, calls `then`."""
        if self._stack.indexOf(step) < 0:
            self._stack.addWidget(step)
        self._trail.append((step, title, advice, "&Apply" if last else "&Next", then))
        self._refresh()

    def object_with(self, objection: str) -> None:
        """Bar Next for this reason, or with '' allow it."""
        self.status.setText(objection)
        self.next.setEnabled(not objection and not self._job)

    def work(self, do: Callable[[Worker], Any], then: Callable[[Any], None]) -> None:
        """If `do` raises InputError, the user is told and stays on this step."""
        worker = Worker(do, self)
        worker.progressed.connect(self._progress)
        worker.finished.connect(self._finish)
        self._job = worker, then
        self._refresh()
        worker.start()

    def done(self, result: int) -> None:
        if self._job:
            self._job[0].close()
            self._job = None
        super().done(result)

    def _progress(self, text: str) -> None:
        if self._job:
            self.status.setText(text)

    def _finish(self) -> None:
        if self._job is None:
            return
        (worker, then), self._job = self._job, None
        worker.wait()
        worker.deleteLater()
        self._refresh()
        if worker.error is None:
            then(worker.result)
            return
        if isinstance(worker.error, InputError):
            show_problems(self, "The file cannot be used as it is", worker.error.problems)
        if not self._trail:
            self.reject()
        if not isinstance(worker.error, InputError):
            raise worker.error

    def _go_back(self) -> None:
        self._trail.pop()
        self._refresh()

    def _refresh(self) -> None:
        if self._trail:
            step, title, advice, caption, _ = self._trail[-1]
            self._stack.setCurrentWidget(step)
            self._heading.setText(title)
            self._advice.setText(advice)
            self.next.setText(caption)
        self._busy.setVisible(bool(self._job))
        self._stack.setEnabled(not self._job)
        self.back.setEnabled(len(self._trail) > 1 and not self._job)
        self.object_with("")
        if self._job:
            self.status.setText("Reading…")
        else:
            self.next.setFocus()
