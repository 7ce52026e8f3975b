from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.files.records.made_up import NIGHTS, table
from tests.files.spreadsheets import SAMPLES, save_csv
from theatre_gui.beds.fitting.parts import Part
from theatre_gui.files.formats import read_for_import, read_project
from theatre_gui.files.records.fields import Field
from theatre_gui.hospital.variant import Project
from theatre_gui.optimise.solve import solve
from theatre_gui.ui.document import Document
from theatre_gui.ui.importing.records import RecordsDialog, import_records
from theatre_gui.ui.importing.timetable import review_timetable


def import_timetable_from(path, document):
    return review_timetable(None, document, read_for_import(document.project, path))


@pytest.fixture
def document(cardiff):
    opened = Document()
    opened.open(Project.of(*cardiff))
    return opened


@pytest.fixture
def reach(qtbot):
    def press_next_until(dialog, step):
        qtbot.waitUntil(lambda: dialog.step is not None)
        if dialog.step is not step:
            QTest.mouseClick(dialog.next, Qt.MouseButton.LeftButton)
            qtbot.waitUntil(lambda: dialog.step is step)

    return press_next_until


def test_the_two_sample_files_lead_to_a_better_schedule_by_accepting_what_is_offered(document, dialogs, reach):
    dialogs.press("Import")
    document.open(import_timetable_from(SAMPLES / "timetable.xlsx", document))

    def answer(dialog):
        for step in (dialog.columns, dialog.names.table, dialog.curves, dialog.patterns, dialog.blanks):
            reach(dialog, step)
        assert dialog.names.matches()[Field.SPECIALTY, "General Surgery"] == "Gen Surg"
        assert "nights on average" in dialog.curves.caption.text()
        dialog.blanks.beds["ICU"].selectAll()
        QTest.keyClicks(dialog.blanks.beds["ICU"], "17")
        dialogs.click(dialog, "Apply")

    dialogs.expect(answer)
    import_records(None, document, SAMPLES / "patient-stays.csv")
    hospital, schedule = document.variant.hospital, document.variant.schedule
    assert document.variant.problems == ()
    assert (hospital.wards[-1].name, hospital.wards[-1].type, hospital.wards[-1].beds) == ("ICU", "Critical care", 17)
    assert hospital.specialties[hospital.specialty_index["Trauma"]].patients == 2  # as the sample was made
    assert hospital.notes[-1].text.startswith("Assumed: the beds of Cardiothoracic")
    assert "ICU" not in hospital.notes[-1].text
    assert 0 < solve(hospital, start=schedule, max_changes=6, time_limit=3).changes <= 6
    document.undo_stack.undo()
    assert document.project == read_project(SAMPLES / "timetable.xlsx")


def test_columns_are_corrected_and_ambiguous_dates_asked_about(document, dialogs, reach, tmp_path):
    rows = [["Who", "Operation date", "Home"], ["ENT", "03/04/2026", "04/04/2026"], ["ENT", "Secret", ""]]

    def answer(dialog):
        reach(dialog, dialog.columns)
        assert not dialog.next.isEnabled()
        assert "Discharge date" in dialog.status.text()
        QTest.keyClicks(dialog.columns.choosers[Field.DISCHARGE], "C")
        QTest.keyClicks(dialog.columns.choosers[Field.SPECIALTY], "A")
        dialogs.press("The month (March 4)")
        reach(dialog, dialog.curves)
        notes = dialog.curves.notes.toPlainText()
        assert "1 row skipped, as Operation date is not a date: row 3." in notes
        assert "Small samples" in notes
        dialogs.click(dialog, "Apply")

    dialogs.expect(answer)
    import_records(None, document, save_csv(tmp_path / "a.csv", rows))
    assert [row.shares for row in document.variant.hospital.stays if row.specialty == "ENT"] == [((31, 1),)]


def test_cancelling_while_reading_changes_nothing_and_leaves_no_thread(document, dialogs, reach):
    def answer(dialog):
        reach(dialog, dialog.columns)
        dialogs.click(dialog, "Next")
        dialogs.click(dialog, "Cancel")

    dialogs.expect(answer)
    import_records(None, document, SAMPLES / "patient-stays.csv")
    assert document.undo_stack.count() == 0


def test_a_file_that_cannot_be_read_gives_a_message(document, dialogs, tmp_path):
    def answer(dialog):
        # The message may already be in front of the import's own dialog.
        dialogs.press("OK") if isinstance(dialog, RecordsDialog) else dialogs.click(dialog, "OK")

    dialogs.expect(answer)
    import_records(None, document, tmp_path / "gone.csv")
    assert "does not exist" in dialogs.said[0]
    assert document.undo_stack.count() == 0


def test_what_is_corrected_or_declined_is_kept_for_next_month_and_undone_with_the_import(
    document, dialogs, reach, tmp_path
):
    def row(p):
        return ["Waterworks", p.operated, p.discharged, "Walk-in" if p.number % 2 else "Elective", "Urology"]

    path = save_csv(tmp_path / "a.csv", table("Team,Admitted,Discharged,Admission type,Ward", row))

    def first_time(dialog):
        reach(dialog, dialog.columns)
        assert dialog.columns.not_used.text() == "Not used: Team."
        QTest.keyClicks(dialog.columns.choosers[Field.SPECIALTY], "A")
        reach(dialog, dialog.names.table)
        QTest.keyClicks(dialog.names.choosers[Field.SPECIALTY, "Waterworks"], "Urology")
        QTest.keyClicks(dialog.names.choosers[Field.ADMISSION_TYPE, "Walk-in"], "Em")
        reach(dialog, dialog.curves)
        assert f"90 patients, with a mean stay of {sum(NIGHTS) / 90:.2f} nights" in dialog.curves.summary.text()
        reach(dialog, dialog.patterns)
        QTest.keyClick(dialog.patterns.boxes[Part.ARRIVALS], Qt.Key.Key_Space)
        dialogs.click(dialog, "Apply")

    def next_month(dialog):
        for step in (dialog.columns, dialog.names.table, dialog.curves, dialog.patterns):
            reach(dialog, step)
        dialogs.click(dialog, "Apply")

    before = document.project
    dialogs.expect(first_time)
    import_records(None, document, path)
    imported = document.project
    assert [row.specialty for row in imported.variant.hospital.admissions] == ["Urology"]
    assert {row.arrivals for row in imported.variant.hospital.specialties} == {"Fixed"}
    assert imported.record_corrections.declined == ("Arrivals",)
    document.undo_stack.undo()
    assert document.project == before

    document.open(replace(before, record_corrections=imported.record_corrections))
    dialogs.expect(next_month)
    import_records(None, document, path)
    assert document.project == imported
