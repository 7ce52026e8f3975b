import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox

from tests.files.spreadsheets import SAMPLES, case_study, load, save, save_csv
from tests.files.timetable.rotas import rows_of
from theatre_gui.files.formats import read_for_import, read_project
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.commands.opened_file import read_timetable_for
from theatre_gui.ui.document import Document
from theatre_gui.ui.importing.timetable import review_timetable
from theatre_gui.ui.importing.timetable_cells import SPECIALTY, SURGEON, WEEKS


def row_of(cells, text):
    return next(
        row for row in range(cells.rowCount()) if cells.item(row, 0) and cells.item(row, 0).text().lstrip("?✓ ") == text
    )


def review(document, path):
    return review_timetable(None, document, read_for_import(document.project, path))


@pytest.fixture
def correct(qtbot):
    def type_into(dialog, text, column, typed):
        dialog.cells.setCurrentCell(row_of(dialog.cells, text), column)
        QTest.keyClick(dialog.cells, Qt.Key.Key_F2)
        editor = next(each for each in dialog.cells.findChildren(QComboBox) if each.isVisible())
        QTest.keyClicks(editor, typed)
        QTest.keyClick(editor, Qt.Key.Key_Return)
        qtbot.waitUntil(lambda: dialog.cells.state() != dialog.cells.State.EditingState and dialog.go.isEnabled())

    return type_into


def test_a_corrected_line_changes_the_preview_and_next_months_file_goes_straight_in(dialogs, correct, tmp_path):
    def answer(dialog):
        assert dialog.cells.item(row_of(dialog.cells, "Mr Shah"), 0).text() == "? Mr Shah"
        correct(dialog, "Mr Shah", SPECIALTY, "ENT")
        correct(dialog, "Mr Shah", SURGEON, "Shah")
        correct(dialog, "Eyes", WEEKS, "sometimes")
        assert "does not say which weeks" in dialog.refusal.text()
        correct(dialog, "Eyes", WEEKS, "odd")
        assert (dialog.preview.rowCount(), dialog.preview.item(0, 0).text()) == (8, "ENT (Shah)")
        dialogs.click(dialog, "Import")

    document = Document()
    dialogs.expect(answer)
    document.open(review(document, save_csv(tmp_path / "march.csv", rows_of("|T1\nMon|Mr Shah\nTue|Eyes"))))
    dialogs.press("Import")
    assert review(document, save_csv(tmp_path / "april.csv", rows_of("|T1\nMon|Eyes\nTue|Mr Shah"))) is None
    days = {name: {each.day for each in document.variant.schedule.sessions_of(name)} for name in ("ENT (Shah)", "Eyes")}
    assert days == {"ENT (Shah)": {1, 8}, "Eyes": {0}}


def test_a_sheet_that_was_left_out_can_be_switched_on(dialogs, qtbot, tmp_path):
    def answer(dialog):
        assert 'Not used: the sheet "Draft"' in dialog.remarks.sentences[0]
        QTest.keyClick(dialog.remarks.boxes["sheet Draft"], Qt.Key.Key_Space)
        qtbot.waitUntil(lambda: dialog.preview.columnCount() == 2)
        dialogs.click(dialog, "Import")

    dialogs.expect(answer)
    path = save(tmp_path / "a.xlsx", {"Main": rows_of("|T1\nMon|ENT"), "Draft": rows_of("|T1\nMon|Eyes")})
    assert list(review(Document(), path).variant.hospital.specialty_index) == ["ENT", "Eyes"]


def test_a_timetable_for_the_open_hospital_has_its_unknown_names_matched_once(dialogs, tmp_path, cardiff):
    names = {"General": "<b>GS<b>", "Scoliosis": "Scolosis"}
    rows = [[names.get(cell, cell) for cell in row] for row in case_study()["Schedule"]]
    rows[1][1:], rows[2][1:], rows[3][1:], rows[4][1:] = rows[3][1:], rows[4][1:], rows[1][1:], rows[2][1:]

    def answer(dialog):
        assert dialog.as_schedule.isChecked()
        QTest.keyClicks(dialog.names.choosers["Specialty", "<b>GS<b>"], "General")
        dialogs.click(dialog, "Import")

    document = Document()
    document.open(Project.of(*cardiff))
    dialogs.expect(answer)
    dialogs.press("Import")
    for _ in range(2):
        assert review(document, save_csv(tmp_path / "a.csv", rows)) is None
        assert document.variant.hospital == cardiff[0]
    assert {session.day for session in document.variant.schedule.sessions_of("Scoliosis")} == {0, 2}
    assert document.variant.problems == ()


def test_whole_days_split_by_saving_as_csv_are_asked_about(dialogs, tmp_path):
    rows = load(SAMPLES / "timetable.xlsx")["Theatre timetable"]
    dialogs.press("Give each to its morning's specialty")
    dialogs.press("Import")
    project = review(Document(), save_csv(tmp_path / "timetable.csv", rows))
    assert project.variants == read_project(SAMPLES / "timetable.xlsx").variants


def test_a_list_with_no_known_header_is_mapped_once_and_then_goes_straight_in(dialogs, qtbot, tmp_path):
    def choose(dialog, header, role):
        chooser, before = dialog.columns.choosers[header], dialog.timetable
        chooser.setCurrentIndex(chooser.findText(role))
        chooser.activated.emit(chooser.currentIndex())
        qtbot.waitUntil(lambda: dialog.timetable is not before)

    def answer(dialog):
        assert dialog.tabs.currentWidget() is dialog.columns.table
        choose(dialog, "Wer", "Theatre")
        choose(dialog, "Saal", "Theatre")
        assert dialog.columns.choosers["Wer"].currentText() == "(not used)"
        assert dialog.refusal.text() == "Choose a column for the day or date and the specialty or surgeon."
        assert not dialog.go.isEnabled()
        choose(dialog, "Wann", "Day or session")
        choose(dialog, "Fach", "Specialty")
        choose(dialog, "Wer", "Surgeon")
        assert list(dialog.remarks.boxes) == ["own-days"]
        choose(dialog, "Saal", "(not used)")
        assert dialog.refusal.text() == "Choose a column for the theatre."
        choose(dialog, "Saal", "Theatre")
        dialogs.click(dialog, "Import")

    def rota(name, day):
        rows = rows_of(
            f"Saal|Wann|Fach|Wer\nT1|Mon|ENT|Wood\nT2|Mon|Urology|Shah\nT1|Tue|Urology|Shah\nT2|{day}|ENT|Ng"
        )
        return read_timetable_for(document.project, "timetable", save_csv(tmp_path / name, rows))

    document = Document()
    dialogs.expect(answer)
    document.open(review_timetable(None, document, rota("march.csv", "Tue")))
    assert {each.day for each in document.variant.schedule.sessions_of("ENT (Ng)")} == {1}
    assert {each.day for each in rota("april.csv", "Wed").variant.schedule.sessions_of("ENT (Ng)")} == {2}
