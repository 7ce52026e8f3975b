import openpyxl
import pytest
from openpyxl.styles import Font

from tests.files.records.made_up import NIGHTS, read, read_file, said, table
from tests.files.spreadsheets import save, save_csv
from theatre_gui.files.records.layout import find_layout
from theatre_gui.hospital.problems import InputError


@pytest.mark.parametrize(
    ("notes", "strays"),
    [
        ({3: '"big cut'}, "row 4"),
        ({3: '"big, deep cut', 4: '"again'}, "rows 4 and 5"),
        ({3: '"big cut', 60: '6" wound'}, "row 4"),
        ({3: '"big cut', 4: '6" wound'}, "row 4"),
        ({90: '"last'}, "row 91"),
        ({3: '"two lines,\n2, or more, of notes"', 5: '"three\n\nlines"', 7: '"a ""6"" cut"'}, ""),
    ],
)
@pytest.mark.parametrize("note_at", [0, 1, 2])
def test_a_stray_quotation_mark_swallows_no_row_and_a_cell_may_still_span_lines(tmp_path, notes, strays, note_at):
    def line(cells, note):
        return ",".join(map(str, (*cells[:note_at], note, *cells[note_at:])))

    lines = [line(["Urology", nights], notes.get(number, "ok")) for number, nights in enumerate(NIGHTS, 1)]
    (tmp_path / "a.csv").write_text("\n".join([line(["Specialty", "LOS"], "Note"), *lines]))
    found = read_file(tmp_path / "a.csv")
    lost = [3] * ("deep" in notes.get(3, ""))  # its comma now makes a cell too many
    assert found.records.nights.tolist() == [nights for number, nights in enumerate(NIGHTS, 1) if number not in lost]
    assert f"passed over in {strays}." in said(found) if strays else not said(found)


def test_hidden_and_struck_out_rows_are_skipped_and_said(tmp_path):
    book = openpyxl.load_workbook(
        path := save(tmp_path / "a.xlsx", {"Data": table("Age,LOS", lambda p: [50, p.nights])})
    )
    book.active.row_dimensions[2].hidden = True
    book.active["B3"].font = Font(strike=True)
    book.save(path)
    found = read_file(path)
    assert found.records.nights.tolist() == NIGHTS[2:]
    assert "it is hidden: row 2" in said(found)
    assert "it is struck out: row 3" in said(found)
    assert len(read_file(path, hidden_rows=True).records) == 89


def test_what_a_query_tool_prints_round_the_rows_is_no_patient(tmp_path):
    header, *rows = table("Age,LOS", lambda p: [50, p.nights])
    found = read(tmp_path, [header, ["---", "---"], *rows, ["Average", 4], [], ["(90 rows affected)"]])
    assert (found.records.nights.tolist(), found.passed_over.tolist()) == (NIGHTS, [2, 93, 95])


def test_a_guessed_code_page_is_said(tmp_path):
    rows = [["Name", "LOS"], ["Siân", 2]]
    assert "guessed: Windows-1252" in said(read_file(save_csv(tmp_path / "a.csv", rows, ",", "cp1252")))
    assert not said(read_file(save_csv(tmp_path / "a.csv", rows, ",", "utf-8")))


@pytest.mark.parametrize("columns", [3_000, 20_000, 2_000_000])
def test_a_file_of_too_many_columns_is_refused(tmp_path, columns):
    (tmp_path / "a.csv").write_text("Specialty,LOS" + ",x" * columns + "\nENT,1\n")
    with pytest.raises(InputError, match=r"limit of .* columns"):
        find_layout(tmp_path / "a.csv")


def test_the_top_row_of_a_file_without_headers_is_never_listed_back(tmp_path):
    layout = find_layout(
        save_csv(tmp_path / "a.csv", [["Secret", "2026-03-02", "Emergency"], ["Other", "2026-03-04", "Died"]])
    )
    assert layout.not_used({}) == ["column A", "column B", "column C"]
