"""A local folder stands in for the shared drive, and mocks for its failures."""

import os
import threading
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication

from tests.files.faults import windows_error
from tests.ui.user import SMALL
from theatre_gui.files.formats import read_project, write_project
from theatre_gui.files.in_use import InUseMarker
from theatre_gui.ui import preferences
from theatre_gui.ui.commands import file_choice


@pytest.fixture
def plan(user, tmp_path):
    """A document on the share, which is open and has an unsaved edit."""
    (tmp_path / "share").mkdir()
    write_project(path := tmp_path / "share" / "plan.theatre", user.document.project)
    user.window.open_file(path)
    user.document.edit("Rename variant", name="Mine")
    return path


@pytest.fixture
def hang(monkeypatch):
    """Makes a function of `os` hang on paths that hold some text, until the event returned is set."""
    answers = threading.Event()

    def install(name, text):
        real = getattr(os, name)

        def hung(path, *more, **options):
            if text in str(path):
                assert threading.current_thread() is not threading.main_thread(), "the window would freeze"
                answers.wait(30)
            return real(path, *more, **options)

        monkeypatch.setattr(os, name, hung)
        return answers

    yield install
    answers.set()


def name_in(path):
    return read_project(path).variant.name


def colleague_saves(path, name):
    """With the old file's time, as a drive with a coarse clock would give."""
    project, before = read_project(path), path.stat()
    write_project(path, project.with_variant(replace(project.variant, name=name)))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def test_a_colleagues_version_is_kept_by_cancel_and_by_a_copy(user, dialogs, plan):
    colleague_saves(plan, "Colleag")  # as long as "Current"
    dialogs.press("Save")
    dialogs.press("Cancel")
    assert not user.window.close()
    assert "plan.theatre has changed" in dialogs.said[-1]
    dialogs.press("Save a copy…")
    dialogs.expect(lambda dialog: dialog.accept())
    user.press("Ctrl+S")
    assert (name_in(plan), name_in(plan.with_name("plan (copy).theatre"))) == ("Colleag", "Mine")
    assert not user.document.is_modified


def test_replace_overwrites_only_the_version_that_was_asked_about(user, dialogs, plan):
    colleague_saves(plan, "Theirs")
    dialogs.expect(lambda dialog: (colleague_saves(plan, "Theirs again"), dialogs.click(dialog, "Replace it")))
    dialogs.press("Replace it")
    user.press("Ctrl+S")
    assert name_in(plan) == "Mine"
    user.document.edit("Rename variant", name="Mine again")
    user.press("Ctrl+S")
    assert (name_in(plan), len(dialogs.said)) == ("Mine again", 2)


def test_opening_says_who_else_has_it_open_until_a_copy_is_saved(user, dialogs, qtbot, plan):
    colleague = InUseMarker()
    qtbot.waitUntil(lambda: bool(colleague.someone_else_in(plan)))
    user.document.mark_saved()
    user.window.open_file(plan)
    assert not user.news
    user.window.open_file(SMALL)
    qtbot.waitUntil(lambda: list(plan.parent.iterdir()) == [plan])
    colleague.move_to(plan)
    user.window.open_file(plan)
    colleague.move_to(None)
    assert "Someone else has plan.theatre open" in user.news
    dialogs.choose_file(plan.with_name("mine.theatre"))
    user.press("Ctrl+Shift+S")
    assert not user.news


def test_no_failure_to_save_closes_the_window(user, dialogs, plan, monkeypatch):
    dropped = [(windows_error(code), "cannot be reached") for code in (59, 64, 121, 1231, 1326)]
    for error, told in (*dropped, (MemoryError(), "MemoryError"), (SystemExit(), "SystemExit")):

        def realpath(path, error=error, real=os.path.realpath, **options):
            if "plan" in str(path):
                raise error
            return real(path, **options)

        with monkeypatch.context() as patch:
            patch.setattr(os.path, "realpath", realpath)
            dialogs.press("Save")
            dialogs.press("OK")
            assert not user.window.close()
        assert dialogs.said[-1].startswith("Your work was not saved") and told in dialogs.said[-1]
    dialogs.press("Save")
    assert user.window.close()
    assert name_in(plan) == "Mine"


@pytest.mark.parametrize("kind", [ZeroDivisionError, SystemExit])
def test_no_failure_before_the_question_closes_the_window(user, qtbot, monkeypatch, kind):
    def fail():
        raise kind

    user.document.edit("Rename variant", name="Mine")
    with monkeypatch.context() as patch, qtbot.captureExceptions() as caught:
        patch.setattr(user.window.pages, "commit_editor", fail)
        assert not user.window.close()
    assert (user.window.isVisible(), caught[0][0]) == (True, kind)


def test_an_edit_made_during_a_slow_save_is_still_unsaved(user, plan, hang):
    answers, user.is_patient = hang("stat", ".saving-"), False
    user.press("Ctrl+S")
    assert user.window.activity.doing.text() == "Saving plan.theatre…"
    user.document.edit("Rename variant", name="Later")
    answers.set()
    user.window.file_jobs.wait_for_writes()
    assert (name_in(plan), user.window.isWindowModified()) == ("Mine", True)


def test_while_closing_waits_for_a_slow_save_a_second_click_and_an_edit_lose_nothing(user, dialogs, plan, hang):
    answers = hang("stat", ".saving-")

    def meanwhile():
        QApplication.sendEvent(user.window.windowHandle(), QCloseEvent())
        user.document.edit("Rename variant", name="Later")
        dialogs.press("Cancel")
        answers.set()

    dialogs.expect(lambda dialog: (dialogs.click(dialog, "Save"), QTimer.singleShot(50, meanwhile)))
    QApplication.sendEvent(user.window.windowHandle(), QCloseEvent())
    assert (user.window.isVisible(), name_in(plan), len(dialogs.said)) == (True, "Mine", 2)


@pytest.mark.parametrize("fault", ["denied", "unreachable"])
def test_save_as_starts_elsewhere_when_the_last_folder_is(user, dialogs, tmp_path, monkeypatch, hang, fault):
    def scandir(path, real=os.scandir):
        if Path(path) == last:
            raise PermissionError(13, "Access is denied")
        return real(path)

    (last := tmp_path / "old share").mkdir()
    preferences.Preferences().put("folder", str(last))
    assert preferences.Preferences().folder == last
    monkeypatch.setattr(preferences, "_FOLDER_SECONDS", 0.2)
    hang("scandir", "old share") if fault == "unreachable" else monkeypatch.setattr(os, "scandir", scandir)
    assert preferences.Preferences().folder != last
    dialogs.choose_file(tmp_path / "here.theatre")
    user.press("Ctrl+Shift+S")
    assert (tmp_path / "here.theatre").exists()


def test_a_recent_file_that_never_answers_holds_up_neither_saving_nor_closing(user, dialogs, plan, hang, monkeypatch):
    gone = plan.parent / "dropped" / "old.xlsx"
    for key in ("recent", "imported"):
        preferences.Preferences().note_path(key, gone, 8)
    hang("stat", "dropped")
    monkeypatch.setattr(file_choice, "_IMPORTED_SECONDS", 0.1)
    user.is_patient = False
    user.press("Alt+F", "R", "1")
    assert user.window.activity.doing.text() == "Opening old.xlsx…"
    dialogs.choose_file(plan)
    dialogs.press("Replace")
    user.press("Ctrl+Shift+S")
    assert user.window.close()
    assert name_in(plan) == "Mine"
