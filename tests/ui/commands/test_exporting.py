import sys

import pytest
from pypdf import PdfReader
from PySide6.QtPrintSupport import QPrinterInfo


@pytest.mark.skipif(sys.platform != "linux", reason="the system's own print dialog cannot be worked from a test")
def test_printing_the_staff_sheet_opens_the_printers_dialog(user, dialogs, monkeypatch):
    monkeypatch.setattr(QPrinterInfo, "availablePrinterNames", lambda: ["Ward office"])
    opened = []
    dialogs.expect(lambda dialog: (opened.append(dialog.metaObject().className()), dialog.reject()))
    user.choose("File", "Print staff sheet…")
    assert opened == ["QPrintDialog"]


def test_the_staff_sheet_is_saved_from_the_menu(user, dialogs, qtbot, tmp_path):
    dialogs.choose_file(tmp_path / "staff.pdf")
    user.choose("File", "Save staff sheet as PDF…")
    qtbot.waitUntil((tmp_path / "staff.pdf").exists, timeout=30_000)
    assert "Theatre3" in PdfReader(tmp_path / "staff.pdf").pages[0].extract_text()
