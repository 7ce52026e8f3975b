import shutil
import sys
import threading

import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl, qVersion
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtPrintSupport import QPrinterInfo
from PySide6.QtWidgets import QApplication

from tests.ui.user import LEFT, SAMPLES, SMALL
from theatre_gui.files.formats import read, read_file, read_project, write_project
from theatre_gui.ui.commands.samples import HOSPITALS, IMPORTS


@pytest.fixture
def workbook(tmp_path):
    return shutil.copy(SMALL, tmp_path / "ours.xlsx")


@pytest.fixture
def slow(user, monkeypatch):
    """Holds up a function of the file commands until the event returned is set."""
    go_on, user.is_patient = threading.Event(), False

    def hold_up(name, function):
        def held(*arguments, **options):
            assert threading.current_thread() is not threading.main_thread()
            go_on.wait()
            return function(*arguments, **options)

        monkeypatch.setattr(f"theatre_gui.ui.commands.{name}", held)
        return go_on

    yield hold_up
    go_on.set()


def set_beds(user, beds):
    user.go_to("Wards")
    user.enter(0, "Beds", str(beds))


def test_save_takes_in_the_open_editor_and_clears_the_modified_mark(user, dialogs, tmp_path):
    set_beds(user, 40)
    assert user.window.isWindowModified()
    user.select(1, "Beds")
    user.type("9")
    dialogs.choose_file(tmp_path / "plan v1.2")
    user.click("Save")
    saved = tmp_path / "plan v1.2.theatre"
    assert [ward.beds for ward in read(saved)[0].wards] == [40, 9, 2]
    assert not user.window.isWindowModified()
    assert user.window.windowTitle().startswith(saved.name)
    user.press("Ctrl+Z")
    assert user.window.isWindowModified()
    user.press("Ctrl+S")
    assert read_project(saved) == user.document.project


def test_neither_save_nor_export_overwrites_an_imported_workbook(user, dialogs, workbook):
    original = workbook.read_bytes()
    dialogs.choose_file(workbook)
    user.press("Ctrl+O")
    set_beds(user, 40)
    dialogs.choose_file(workbook)
    user.press("Ctrl+S")
    dialogs.choose_file(workbook)
    dialogs.press("OK")
    user.click("Export")
    assert "would lose its formulas" in dialogs.said[0]
    assert workbook.read_bytes() == original


def test_a_file_is_replaced_only_after_a_question(user, dialogs, tmp_path):
    other = tmp_path / "other.theatre"
    other.write_text("precious")
    dialogs.choose_file(other)
    dialogs.press("Cancel")
    user.press("Ctrl+S")
    assert other.read_text() == "precious"
    dialogs.choose_file(other)
    dialogs.press("Replace")
    user.press("Ctrl+S")
    assert read_project(other) == user.document.project


def test_changed_work_is_discarded_only_after_a_question(user, dialogs):
    set_beds(user, 40)
    dialogs.press("Cancel")
    assert not user.window.close()
    dialogs.press("Save")
    dialogs.press("Cancel")
    user.press("Ctrl+N")
    assert user.hospital.wards[0].beds == 40
    dialogs.press("Discard")
    user.press("Ctrl+N")
    assert not user.hospital.wards


def test_a_bad_file_gets_a_message_and_leaves_the_work_untouched(user, dialogs, workbook):
    set_beds(user, 40)
    before = user.document.project
    workbook.write_bytes(workbook.read_bytes()[:2000])
    dialogs.choose_file(workbook)
    dialogs.press("OK")
    user.press("Ctrl+O")
    assert "ours.xlsx could not be opened" in dialogs.said[0]
    assert user.document.project is before
    assert user.document.undo_stack.canUndo()


def drop(user, *paths):
    files = QMimeData()
    files.setUrls(list(map(QUrl.fromLocalFile, paths)))
    how = (Qt.DropAction.CopyAction, files, LEFT, Qt.KeyboardModifier.NoModifier)
    point = QPoint if qVersion().startswith("6.11") else QPointF
    QApplication.sendEvent(user.window, QDragEnterEvent(point(500, 300), *how))
    QApplication.sendEvent(user.window, QDropEvent(QPointF(500, 300), *how))


def test_records_dropped_with_a_timetable_are_imported_after_it(user, dialogs, qtbot):
    opened = []
    dialogs.press("Import")
    dialogs.expect(lambda dialog: (opened.append(dialog.windowTitle()), dialog.reject()))
    drop(user, SAMPLES / "patient-stays.csv", SAMPLES / "timetable.xlsx")
    qtbot.waitUntil(lambda: bool(opened), timeout=30_000)
    assert "records" in opened[0]


def test_a_second_hospital_that_is_dropped_is_offered(user, qtbot, workbook):
    drop(user, SAMPLES / "template.xlsx", workbook)
    qtbot.waitUntil(lambda: "also dropped ours.xlsx" in user.news, timeout=30_000)
    assert not user.hospital.wards
    qtbot.waitUntil(user.window.notices.shown[-1].isVisible)
    user.click("Open the next")
    assert user.hospital.wards


def test_a_dropped_file_opens_and_is_then_a_recent_file(user, qtbot, workbook):
    user.press("Ctrl+N")
    drop(user, workbook)
    qtbot.waitUntil(lambda: bool(user.hospital.wards))
    user.press("Ctrl+N")
    user.press("Alt+F", "R", "1")
    assert user.hospital == read(workbook)[0]


@pytest.mark.parametrize(("entry", "theatres"), [("Case study:", 14), ("Empty template", 0)])
def test_a_sample_opens_from_its_menu(user, entry, theatres):
    user.choose("Samples", entry)
    assert len(user.hospital.theatres) == theatres


def test_every_sample_is_in_the_menu():
    assert {*HOSPITALS.values(), *IMPORTS.values()} == set(SAMPLES.iterdir())


def test_the_comparison_the_timetables_and_the_report_are_exported(user, dialogs, qtbot, tmp_path):
    for entry, name in (("Export comparison", "c"), ("Export specialty", "t"), ("Save report", "r")):
        dialogs.choose_file(tmp_path / name)
        user.choose("File", entry)
    assert any("Today" in row for row in openpyxl.load_workbook(tmp_path / "c.xlsx").active.values)
    assert {"S1", "S2", "S3"} <= set(openpyxl.load_workbook(tmp_path / "t.xlsx").sheetnames)
    qtbot.waitUntil(lambda: "r.pdf" in user.news, timeout=30_000)
    assert (tmp_path / "r.pdf").read_bytes().startswith(b"%PDF")


def test_editing_goes_on_during_an_export_and_closing_waits_for_it(user, dialogs, slow, tmp_path):
    go_on, exported = slow("exporting.write_project", write_project), user.hospital
    dialogs.choose_file(tmp_path / "plan.xlsx")
    user.click("Export")
    assert user.window.activity.doing.text() == "Saving plan.xlsx…"
    set_beds(user, 40)
    go_on.set()
    dialogs.press("Discard")
    assert user.window.close()
    assert read(tmp_path / "plan.xlsx")[0] == exported


def test_an_edit_made_while_a_file_is_read_is_asked_about(user, dialogs, qtbot, slow):
    go_on = slow("opened_file.read_file", read_file)
    user.press("Ctrl+N")
    set_beds(user, 40)
    dialogs.press("Cancel")
    go_on.set()
    qtbot.waitUntil(lambda: bool(dialogs.said))
    assert user.hospital.wards[0].beds == 40


def test_reopening_the_open_file_and_answering_save_keeps_the_edit(user, dialogs, tmp_path):
    dialogs.choose_file(tmp_path / "plan.theatre")
    user.press("Ctrl+S")
    set_beds(user, 40)
    dialogs.choose_file(tmp_path / "plan.theatre")
    dialogs.press("Save")
    user.press("Ctrl+O")
    assert user.hospital.wards[0].beds == 40


def test_patient_records_offered_as_a_timetable_get_a_message(user, dialogs):
    dialogs.choose_file(SAMPLES / "patient-stays.csv")
    dialogs.press("OK")
    user.press("Ctrl+T")
    assert "holds patient records, not a timetable" in dialogs.said[0]


def test_with_no_printer_print_says_so_and_saves_the_pdf(user, dialogs, qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr(QPrinterInfo, "availablePrinterNames", list)
    dialogs.press("Save as PDF")
    dialogs.choose_file(tmp_path / "instead.pdf")
    user.press("Ctrl+P")
    qtbot.waitUntil(lambda: "instead.pdf" in user.news, timeout=30_000)
    assert "no printer" in dialogs.said[0]


@pytest.mark.skipif(sys.platform != "linux", reason="the system's own print dialog cannot be worked from a test")
def test_the_report_is_printed_in_the_background(user, dialogs, qtbot, tmp_path, monkeypatch):
    def print_to_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.done(1)

    monkeypatch.setattr(QPrinterInfo, "availablePrinterNames", lambda: ["Ward office"])
    dialogs.expect(print_to_file)
    user.press("Ctrl+P")
    qtbot.waitUntil(lambda: "sent to print" in user.window.statusBar().currentMessage(), timeout=30_000)
    assert any("Timetable" in page.extract_text() for page in PdfReader(tmp_path / "printed.pdf").pages)


def test_an_imported_timetable_is_unsaved_work_that_asks_for_patient_records_next(user, dialogs):
    user.press("Ctrl+N")
    dialogs.choose_file(SAMPLES / "timetable.xlsx")
    dialogs.press("Import")
    user.click("Import timetable…")
    assert user.variant.schedule == read(SAMPLES / "timetable.xlsx")[1]
    assert user.window.isWindowModified()
    opened = []
    dialogs.choose_file(SAMPLES / "patient-stays.csv")
    dialogs.expect(lambda dialog: (opened.append(dialog.windowTitle()), dialog.reject()))
    user.click("Import patient records…")
    assert "records" in opened[0]
