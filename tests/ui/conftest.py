"""Every test of the window fails if it leaves a thread running or meets a dialog that it did not expect."""

import gc
import time

import pytest
from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QLineEdit, QMessageBox

from tests.ui.user import SMALL, User
from theatre_gui.ui.stylesheet import apply_stylesheet
from theatre_gui.ui.window import MainWindow
from theatre_gui.ui.worker import Worker

PATIENCE = 3
"""Seconds for which a dialog may stay open with nothing to answer it."""


class Dialogs:
    """Answers modal dialogs in the order given. `said` holds the text of each message box."""

    def __init__(self):
        self.said, self.failures, self._answers = [], [], []
        self._open, self._since = None, 0
        self._timer = QTimer(interval=5, timeout=self._poll)
        self._timer.start()

    def expect(self, answer):
        """`answer(dialog)` works the next dialog, and must close it."""
        self._answers.append(answer)

    def press(self, label):
        """Click this button of the next dialog."""
        self.expect(lambda dialog: self.click(dialog, label))

    def choose_file(self, path):
        """Type this path into the next file dialog."""

        def answer(dialog):
            assert isinstance(dialog, QFileDialog)
            name = dialog.findChild(QLineEdit, "fileNameEdit")
            name.setText(str(path))
            QTest.keyClick(name, Qt.Key.Key_Return)

        self.expect(answer)

    @staticmethod
    def click(dialog, label):
        buttons = {button.text().replace("&", ""): button for button in dialog.findChildren(QAbstractButton)}
        QTest.mouseClick(buttons[label], Qt.MouseButton.LeftButton)

    def finish(self):
        self._timer.stop()
        assert not self.failures
        assert not self._answers, "an expected dialog never opened"

    def _poll(self):
        dialog = QApplication.activeModalWidget()
        if dialog is not self._open:
            self._open, self._since = dialog, time.monotonic()
        if dialog is not None and self._answers and not dialog.property("answered"):
            dialog.setProperty("answered", True)
            answer = self._answers.pop(0)
            # A timer does not fire again inside its own slot, and an answer may open another dialog.
            QTimer.singleShot(0, lambda: self._answer(dialog, answer))
        elif dialog is not None and time.monotonic() - self._since > PATIENCE and not dialog.property("answering"):
            self.failures.append(f"unexpected: {dialog.text() if isinstance(dialog, QMessageBox) else dialog}")
            dialog.reject()

    def _answer(self, dialog, answer):
        if isinstance(dialog, QMessageBox):
            self.said.append(f"{dialog.windowTitle()}\n{dialog.text()}\n{dialog.detailedText()}")
        dialog.setProperty("answering", True)
        try:
            answer(dialog)
        except Exception as error:
            self.failures.append(repr(error))
            dialog.reject()
        dialog.setProperty("answering", False)


@pytest.fixture(autouse=True)
def dialogs(qapp):
    qapp.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    answers = Dialogs()
    yield answers
    answers.finish()


@pytest.fixture(autouse=True)
def no_thread_is_left_running(qapp, monkeypatch):
    running = set()
    start, run = Worker.start, Worker.run

    def noted_start(worker):
        running.add(worker)
        start(worker)

    def noted_run(worker):
        run(worker)
        running.discard(worker)

    monkeypatch.setattr(Worker, "start", noted_start)
    monkeypatch.setattr(Worker, "run", noted_run)
    # As in the program, garbage is collected on the main thread only: a widget freed on another would crash Qt.
    gc.disable()
    yield
    leaked = list(running)
    for worker in leaked:
        worker.close()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(0)
    gc.enable()
    assert not leaked, "a thread was left running"


@pytest.fixture
def user(qtbot, dialogs, no_thread_is_left_running):
    """Someone at the main window, which shows the three-theatre sample."""
    window = MainWindow()
    window.open_file(SMALL)
    window.showNormal()
    window.resize(1366, 700)
    someone = User(window, qtbot)
    someone.come_back()
    yield someone
    window.pages.commit_editor()
    window.document.mark_saved()
    window.close()
    window.deleteLater()
    apply_stylesheet()
