import subprocess
import sys

import pytest

from tests.ui.user import SMALL
from theatre_gui.files.formats import read_project
from theatre_gui.ui.document import Document
from theatre_gui.ui.recovery import Recovery

PROGRAM = """
import sys
from pathlib import Path
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from theatre_gui.ui import app

def edit():
    window = next(each for each in QApplication.topLevelWidgets() if isinstance(each, app.MainWindow))
    if window.document.variant.schedule:
        window.document.edit("Rename variant", name="Unsaved")
    else:
        QTimer.singleShot(20, edit)

application = QApplication([])
QTimer.singleShot(20, edit)
app.run(Path(sys.argv[1]))
"""


@pytest.fixture
def copies(user_folders):
    return lambda: sorted((user_folders / "recovery").glob("[!.]*.theatre"))


def test_work_is_left_alone_while_its_window_lives_and_recovered_after_a_kill(user, dialogs, qtbot, copies):
    with subprocess.Popen([sys.executable, "-c", PROGRAM, str(SMALL)], cwd=SMALL.parents[1]) as other:
        try:
            qtbot.waitUntil(lambda: bool(copies()), timeout=60_000)
            user.window.commands.saving.offer_recovery()
            assert not dialogs.said
        finally:
            other.kill()
    theirs = copies()
    dialogs.press("Not now")
    user.window.commands.saving.offer_recovery()
    assert copies() == theirs
    dialogs.press("Recover")
    user.window.commands.saving.offer_recovery()
    assert user.variant.name == "Unsaved"
    assert user.window.isWindowModified()
    assert [read_project(copy) for copy in copies()] == [user.document.project]
    assert copies() != theirs


def test_a_lock_that_names_another_host_hides_a_copy_only_while_it_is_held(user_folders, copies):
    (document := Document()).edit("Rename variant", name="Unsaved")
    (elsewhere := Recovery(document)).write()
    assert not list(Recovery(Document()).orphans())
    content, [copy] = copies()[0].read_bytes(), copies()
    elsewhere.close()
    copy.write_bytes(content)
    copy.with_suffix(".lock").write_text("4242\ntheatre-planner\nVDI-0153\nanother-machine\nanother-boot\n")
    assert [path for path, _ in Recovery(Document()).orphans()] == [copy]


def test_a_copy_is_kept_only_while_there_is_unsaved_work(copies):
    document = Document()
    recovery = Recovery(document)
    for tidy in (document.mark_saved, recovery.close):
        document.edit("Rename variant", name=document.variant.name + "!")
        recovery.write()
        assert len(copies()) == 1
        tidy()
        assert not copies()


def test_a_damaged_copy_is_reported_once_and_set_aside(user, dialogs, user_folders):
    (user_folders / "recovery" / "dead.theatre").write_text('{"half')
    dialogs.press("OK")
    for _ in range(2):
        user.window.commands.saving.offer_recovery()
    assert (user_folders / "recovery" / "dead.damaged").read_text() == '{"half'
