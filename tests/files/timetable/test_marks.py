"""Hidden, struck-out and coloured cells."""

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill

from tests.files.spreadsheets import refusal
from tests.files.timetable.rotas import held, rows_of, said, weekly
from theatre_gui.files.formats import read_file
from theatre_gui.hospital.corrections.timetable import TimetableCorrections

GRID = "Day|Session|T1|T2\nMon|AM|ENT|Gynae\n|PM|Eyes|Pain"
LIST = "Day|Session|Theatre|Specialty\nMon|AM|T1|ENT\n|PM||Eyes\nTue|AM|T2|Pain"


@pytest.fixture
def marked(tmp_path):
    def save(text, mark):
        book = openpyxl.Workbook()
        for row in rows_of(text):
            book.active.append([cell or None for cell in row])
        mark(book.active)
        book.save(tmp_path / "a.xlsx")
        return tmp_path / "a.xlsx"

    return save


def hide_row(sheet):
    sheet.row_dimensions[2].hidden = True


def hide_column(sheet):
    sheet.column_dimensions["C"].hidden = True


def strike(*cells):
    def mark(sheet):
        for cell in cells:
            sheet[cell].font = Font(strike=True)

    return mark


@pytest.mark.parametrize(
    ("text", "mark", "left", "switch"),
    [
        (GRID, hide_row, {"Eyes", "Pain"}, "hidden"),
        (GRID, hide_column, {"Gynae", "Pain"}, "hidden"),
        (LIST, hide_row, {"Eyes", "Pain"}, "hidden"),
        (GRID, strike("D1"), {"ENT", "Eyes"}, "struck"),
        (GRID, strike("B3", "C3", "D3"), {"ENT", "Gynae"}, "struck"),
        (LIST, strike("D4"), {"ENT", "Eyes"}, "struck"),
    ],
)
def test_it_is_left_out_and_said_unless_switched_on(marked, text, mark, left, switch):
    reading = read_file(path := marked(text, mark))
    assert set(weekly(reading)) == left
    assert switch in said(reading)
    wanted = read_file(path, corrections=TimetableCorrections(switches=((switch, True),)))
    assert held(wanted) == held(read_file(marked(text, lambda sheet: None)))


def test_rows_that_a_filter_hides_are_used(marked):
    def mark(sheet):
        hide_row(sheet)
        sheet.auto_filter.ref = "A1:D4"

    reading = read_file(marked(LIST, mark))
    assert set(weekly(reading)) == {"ENT", "Eyes", "Pain"}
    assert "hidden by a filter" in said(reading)


def test_a_name_struck_out_beside_its_successor_is_dropped(marked):
    def mark(sheet):
        sheet["C2"] = CellRichText(TextBlock(InlineFont(strike=True), "ENT (RW)"), " Urology (DM)")

    assert held(read_file(marked(GRID, mark)))["T1 Mon AM"] == "Urology (DM)"


def test_a_hidden_sheet_is_not_used_and_is_said(marked):
    def mark(sheet):
        hidden = sheet.parent.copy_worksheet(sheet)
        hidden.title, hidden.sheet_state, hidden["C1"], hidden["D1"] = "Annexe", "hidden", "A1", "A2"

    reading = read_file(marked(GRID, mark))
    assert len(held(reading)) == 4
    assert '"Annexe", which is hidden' in said(reading)


def test_a_comment_is_listed_as_not_used(marked):
    def mark(sheet):
        sheet["C2"].comment = Comment("Odd weeks only", "")

    assert "comments attached to cells of Sheet: C2" in said(read_file(marked(GRID, mark)))


def colour(**cells):
    def mark(sheet):
        for cell, rgb in cells.items():
            sheet[cell].fill = PatternFill("solid", fgColor=rgb)

    return mark


def test_surgeons_take_the_specialty_of_their_colour_and_colour_with_no_key_is_refused(marked):
    mark = colour(B2="FF0000", B3="00FF00", A5="FF0000", A6="00FF00")
    reading = read_file(marked("|T1\nMon AM|Mr Wood\nMon PM|KL\n\n|ENT\n|Eyes", mark))
    assert held(reading) == {"T1 Mon AM": "ENT (Mr Wood)", "T1 Mon PM": "Eyes (KL)"}
    assert "colours but no text" in refusal(marked("|T1\nMon AM|\nMon PM|", colour(B2="FF0000")))[0]
