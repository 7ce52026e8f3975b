import sys

import pytest
from pypdf import PdfReader
from PySide6.QtPrintSupport import QPrinterInfo


@pytest.fixture
def printers(monkeypatch):
    names = []
    monkeypatch.setattr(QPrinterInfo, "availablePrinterNames", lambda: names)
    return names


def test_print_with_no_printer_says_so_and_offers_the_pdf(user, dialogs, qtbot, tmp_path, printers):
    dialogs.press("Save as PDF")
    dialogs.choose_file(tmp_path / "report.pdf")
    user.press("Ctrl+P")
    qtbot.waitUntil((tmp_path / "report.pdf").exists, timeout=30_000)
    assert "No printer is set up" in dialogs.said[0]
    assert "problem" in PdfReader(tmp_path / "report.pdf").pages[0].extract_text()


def test_print_opens_the_printers_dialog(user, dialogs, printers):
    printers.append("Ward office")
    opened = []
    dialogs.expect(lambda dialog: (opened.append(dialog.metaObject().className()), dialog.reject()))
    user.click("Print staff sheet…")
    assert opened == ["QPrintDialog"]


@pytest.mark.skipif(sys.platform != "linux", reason="the system's own print dialog cannot be worked from a test")
def test_the_report_is_printed_in_the_background(user, dialogs, qtbot, tmp_path, printers):
    def print_to_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.done(1)

    printers.append("Ward office")
    dialogs.expect(print_to_file)
    user.press("Ctrl+P")
    qtbot.waitUntil(lambda: "sent to print" in user.window.statusBar().currentMessage(), timeout=30_000)
    assert "Timetable" in PdfReader(tmp_path / "printed.pdf").pages[1].extract_text()


def test_the_staff_sheet_is_saved_from_the_menu(user, dialogs, qtbot, tmp_path):
    dialogs.choose_file(tmp_path / "staff.pdf")
    user.click("Save staff sheet as PDF…")
    qtbot.waitUntil((tmp_path / "staff.pdf").exists, timeout=30_000)
    assert "Theatre3" in PdfReader(tmp_path / "staff.pdf").pages[0].extract_text()
