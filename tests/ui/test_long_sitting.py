"""One window, worked for a long time, in which every command must go on working."""

import gc
import random

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QApplication, QMenu

from theatre_gui.files.formats import read_project, write_project
from theatre_gui.hospital.schema.tables import TABLES
from theatre_gui.ui.frame.pages import RESULT_PAGES

WORDS = ["3", "0", "-1", "0,5", "40%", "1e30", "nan", "Yes", "Wed PM", "W1", "S2", "Theatre1", "Never", "=1+1", ""]
WORDS += ["13/4/26", "S1 (3)"]
KEYS = ["Ctrl+Return", "Ctrl+-", "Del", "Ctrl+C", "Ctrl+X", "Ctrl+V", "Ctrl+D", "Ctrl+Z", "Ctrl+Y", "Ctrl+J", "F8"]
LOCK_KEYS = ["L", "Shift+L", "T"]


def commands_in(menu):
    for each in menu.actions():
        if isinstance(inner := QMenu.menuInAction(each), QMenu):
            yield from commands_in(inner)
        elif not each.isSeparator():
            yield each


def work_at_random(user, rng):
    window = user.window
    window.pages.turn_to(rng.choice([*TABLES, *TABLES, *RESULT_PAGES, "Schedule"]))
    if window.pages.title in TABLES:
        cells = user.page.cells
        user.page.view.go_to((rng.randrange(cells.rowCount()), rng.randrange(cells.columnCount())))
        match rng.choice(["type", "type", "paste", "paste", "key", "key", "sort"]):
            case "type":
                user.type(rng.choice(WORDS))
                user.press(rng.choice(["Return", "Tab", "Down"]))
            case "paste":
                user.paste("\n".join("\t".join(rng.choices(WORDS, k=2)) for _ in range(rng.randint(1, 3))))
            case "key":
                user.press(*rng.choices(KEYS, k=2))
            case "sort":
                user.page.view.header.sectionClicked.emit(rng.randrange(cells.columnCount()))
    elif window.pages.title == "Schedule" and (grid := user.page.grid).isVisible():
        grid.setFocus()
        grid.setCurrentIndex(grid.model().index(rng.randrange(grid.model().rowCount()), 0))
        user.press(*rng.choices(LOCK_KEYS, k=2))
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(1)


def check_the_tables_commands(user):
    for title, table in TABLES.items():
        user.window.pages.turn_to(title)
        view, cells, start = user.page.view, user.page.cells, user.document.project
        cells.sort_by(None)
        line, at = (0, 1) if cells.sheet.is_form else (len(cells.sheet.rows), 0)
        text = "2031-01-01" if title == "Occupancy" else "New"
        view.go_to((line, at))
        user.paste(text)
        assert cells.index(line, at).data(Qt.ItemDataRole.EditRole) == text, title
        QApplication.clipboard().clear()
        user.press("Ctrl+X")
        assert (QApplication.clipboard().text(), cells.index(line, at).data()) == (f"{text}\n", ""), title
        user.press("Ctrl+V", "Del")
        assert (user.document.undo_stack.undoText(), cells.index(line, at).data()) == (f"Clear cells in {title}", "")
        if not cells.sheet.is_form:
            user.press("Ctrl+-")
            assert len(table.rows(user.hospital)) == line, title
        while user.document.project != start:
            user.press("Ctrl+Z")


def check_sorting_and_filling_down(user):
    page = user.go_to("Wards")
    user.select(0, "Beds")
    for entry, first in (("Sort A to Z", "CCU1"), ("Sort Z to A", "W1"), ("Sort A to Z", "CCU1"), ("Original", "W1")):
        user.choose("Edit", entry)
        assert page.cells.index(0, 0).data() == first, entry
    user.select(1, "Beds")
    user.press("Ctrl+D")
    assert [ward.beds for ward in user.hospital.wards] == [36, 36, 2]
    user.press("Ctrl+Z")


def check_the_grids_commands(user):
    grid, start = user.go_to("Schedule").grid, user.variant
    grid.setFocus()
    grid.setCurrentIndex(grid.model().index(0, 0))
    for key, locked in zip(LOCK_KEYS, ("sessions", "specialties", "theatres"), strict=True):
        user.press(key)
        assert getattr(user.variant.locks, locked), key
    user.choose("Edit", "Unlock everything")
    assert not user.variant.locks
    user.press("Del")
    assert len(user.variant.schedule.bookings) < len(start.schedule.bookings)
    user.press("Ctrl+Z")


def does_something(user, command):
    """Whether it opens a dialog, which is then cancelled, or changes anything that the user can see."""
    window, dialogs = user.window, []

    def state():
        work = window.optimiser.busy, window.simulations.busy, window.file_jobs.doing
        windows = sum(each.isVisible() for each in QApplication.topLevelWidgets())
        seen = window.pages.title, user.news, window.statusBar().currentMessage(), QApplication.focusWidget()
        return user.document.project, command.isChecked(), windows, *work, *seen

    def cancel():
        if dialog := QApplication.activeModalWidget():
            dialogs.append(dialog)
            dialog.reject()

    timer, before = QTimer(interval=1, timeout=cancel), state()
    timer.start()
    command.trigger()
    after = state()
    window.commands.simulating.stop.trigger()
    user.wait_for_optimiser()
    user.wait_for_files()
    QApplication.processEvents()
    timer.stop()
    for each in QApplication.topLevelWidgets():
        if each is not window and each.isVisible():
            each.close()
    return bool(dialogs) or after != before


def test_every_command_still_works_after_a_long_run_of_pages_edits_undo_and_garbage_collection(
    user, tmp_path, monkeypatch
):
    rng, window, start = random.Random(12), user.window, user.document.project
    stack, menus = user.document.undo_stack, window.menuBar()
    names = [each.text() for each in commands_in(menus)]
    for step in range(100):
        work_at_random(user, rng)
        if step % 50 == 20:
            user.document.change("Add variant", user.document.project.adding(user.variant))
    end, steps = user.document.project, stack.index()
    assert steps > 30
    write_project(tmp_path / "edited.theatre", end)
    assert read_project(tmp_path / "edited.theatre") == end
    user.window.pages.turn_to("Notes")
    stack.setIndex(0)
    assert (user.document.project, window.isWindowModified()) == (start, False)
    gc.collect()

    check_the_tables_commands(user)
    check_sorting_and_filling_down(user)
    check_the_grids_commands(user)
    assert len(list(commands_in(menus))) == len(names)

    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", opened.append)
    ready = start.adding(start.variant)
    samples, stop, idle = window.commands.opening.samples.actions(), window.commands.simulating.stop, []
    for command in [each for each in commands_in(menus) if each.parent() is window and each not in (stop, *samples)]:
        user.document.open(ready, unsaved=True)
        window.pages.turn_to("Notes" if command.text() != "Notes" else "Settings")
        window.statusBar().clearMessage()
        user.come_back()
        if command.isEnabled() and not does_something(user, command):
            idle.append(command.text())
    # There is no problem to go to, the appearance is the system's already, and the folder opens outside the window.
    assert (idle, len(opened)) == (["Next &problem", "System", "Show the &log folder"], 1)
