import shutil
import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.files.spreadsheets import SAMPLES, case_study, load, refusal, save
from theatre_gui.bundled import CASE_STUDY
from theatre_gui.files.formats import read, read_file, sniff, write
from theatre_gui.hospital.problems import InputError

TABLES = ("Settings", "Theatres", "Wards", "Specialties", "Rules", "Routing", "Stays")


def each_table(change):
    return lambda sheets: {name: change(rows) if name != "Notes" else rows for name, rows in sheets.items()}


def each_cell(change, *names):
    def changed(sheets):
        for name in names:
            sheets[name][1:] = [[change(cell) for cell in row] for row in sheets[name][1:]]
        return sheets

    return changed


def is_number(cell):
    return isinstance(cell, int | float)


def shouted(cell):
    return f" {cell.upper().replace(' ', '  ')}\u00a0" if isinstance(cell, str) else cell


FORMS = {
    "headers in any case": each_table(lambda rows: [list(map(shouted, rows[0])), *rows[1:]]),
    "headers with underscores": lambda sheets: {
        **sheets,
        "Specialties": [[cell.replace(" ", "_") for cell in sheets["Specialties"][0]], *sheets["Specialties"][1:]],
    },
    "sheet names in any case": lambda sheets: {f"{name.lower()} ": rows for name, rows in sheets.items()},
    "other sheets": lambda sheets: {"Cover": [["Draft"]], **dict(reversed(sheets.items())), "Sums": [[1, 2]]},
    "a title and empty rows": each_table(lambda rows: [["Plan for 2026"], [], *rows[:3], [], *rows[3:], []]),
    "a title that is the table's name": lambda sheets: {name: [[name], [], *rows] for name, rows in sheets.items()},
    "an empty first column": each_table(lambda rows: [[None, *row] for row in rows]),
    "a remark below": each_table(lambda rows: [*rows, [], ["Checked by the ward managers in May"]]),
    "a row of totals": lambda sheets: {**sheets, "Wards": [*sheets["Wards"], ["Total", None, 433]]},
    "columns reversed": lambda sheets: {**sheets, **{name: [row[::-1] for row in sheets[name]] for name in TABLES}},
    "extra columns": lambda sheets: {
        **sheets,
        **{
            name: [[*sheets[name][0], "Comment", "Total"], *([*row, "ok", 1] for row in sheets[name][1:])]
            for name in TABLES
        },
    },
    "names in any case": each_cell(shouted, "Rules", "Routing", "Stays", "Schedule"),
    "numbers as text": each_cell(lambda cell: f" {cell}" if is_number(cell) else cell, *TABLES),
    "decimal commas": each_cell(lambda cell: str(cell).replace(".", ",") if is_number(cell) else cell, *TABLES),
    "percentages": each_cell(lambda cell: f"{100 * cell:g} %" if is_number(cell) else cell, "Routing"),
    "Y and N": each_cell(lambda cell: {"Yes": "y", "No": "N"}.get(cell, cell), "Specialties"),
    "TRUE and FALSE": each_cell(lambda cell: {"Yes": True, "No": False}.get(cell, cell), "Specialties"),
    "lists with semicolons": each_cell(
        lambda c: c.replace(",", ";") if isinstance(c, str) else c, "Specialties", "Settings"
    ),
    "hints in headers": lambda sheets: {
        **sheets,
        "Stays": [[f"{h} (nights)" if h in ("Mean", "SD") else h for h in sheets["Stays"][0]], *sheets["Stays"][1:]],
    },
    "dashes for blanks": each_cell(lambda cell: "-" if cell in (None, "No") else cell, "Theatres", "Routing"),
    "extras that only sound like ours": lambda sheets: {
        **sheets,
        "Specialties": [
            [*sheets["Specialties"][0], "Arrivals context", "Contract"],
            *([*row, "Level 2", "Fixed"] for row in sheets["Specialties"][1:]),
        ],
        "Rules of thumb": [["Ask the matron"]],
    },
    "anything below the grid": lambda sheets: {
        **sheets,
        "Schedule": [
            *sheets["Schedule"],
            *([], ["MON-AM", *["ENT"] * 14], ["Saturday AM", "by arrangement"], ["Specialty", "Theatre", "Day"]),
        ],
    },
    "a turned schedule": lambda sheets: {**sheets, "Schedule": list(zip(*sheets["Schedule"], strict=True))},
}


def test_the_case_study_is_read_as_the_paper_gives_it(cardiff):
    hospital, schedule = cardiff
    assert (len(hospital.theatres), len(hospital.wards), len(hospital.specialties)) == (14, 11, 18)
    assert hospital.specialties[0].theatres == ("OT10", "OT12")
    assert next(stay.shares for stay in hospital.stays if stay.stage == "Pre-op") == ((0, 0.8), (1, 0.1), (2, 0.1))
    assert len(schedule.bookings) == 140


@pytest.mark.parametrize("form", FORMS)
def test_a_workbook_as_people_save_it_reads_as_the_clean_one(tmp_path, cardiff, form):
    assert read(save(tmp_path / "a.xlsm", FORMS[form](case_study()))) == cardiff


def test_all_problems_are_reported_at_once_in_their_true_rows(tmp_path):
    sheets = case_study()
    sheets["Wards"][1][2], sheets["Wards"][2][2], sheets["Wards"][3][2] = "many", -4, "NaN"
    sheets["Wards"][4][2], sheets["Wards"][5][1] = "inf", "Wrad"
    sheets["Specialties"][3][3] = "0T8"
    sheets["Theatres"].append(["ot1"])
    sheets["Schedule"][3][0] = "TEU-AM"
    sheets["Wards"][:0] = [["Beds in May"], []]
    expected = [
        ("Theatres, row 16", "duplicate"),
        ("Wards, row 4 (Paeds)", '"many" is not a number'),
        ("Wards, row 5", "cannot be negative"),
        ("Wards, row 6", "failed sum"),
        ("Wards, row 7", "infinite"),
        ("Wards, row 8", 'Did you mean "Ward"?'),
        ("Specialties, row 4", 'Did you mean "OT8"?'),
        ("Schedule, row 4, column A", 'Did you mean "Tue"?'),
    ]
    for problem, (place, cause) in zip(refusal(save(tmp_path / "a.xlsx", sheets)), expected, strict=True):
        assert problem.startswith(place)
        assert cause in problem


def test_what_is_only_inconsistent_opens_and_is_listed_in_its_true_row(tmp_path):
    sheets = case_study()
    sheets["Routing"][1][10] = 0.9
    sheets["Routing"][:0] = [["Where patients go"], [], []]
    problems = read_file(save(tmp_path / "a.xlsx", sheets)).problems
    assert list(map(str, problems)) == ["Routing, row 5 (Cardiac): the shares add up to 0.90. They must add up to 1."]


@pytest.mark.parametrize(
    ("sheet", "row", "column", "value", "said"),
    [
        ("Specialties", 0, 4, "Whole dyas", 'Did you mean "Whole days"?'),
        ("Specialties", 0, 3, "Allowed theatres", 'Did you mean "Theatres"?'),
        ("Wards", 0, 1, "Kind", 'Did you mean "Type"?'),
        ("Wards", 0, 1, None, 'a column has no header. Did you mean "Type"?'),
        ("Wards", 0, 3, "#REF!", "in column D, its formula gives the error #REF!"),
        ("Wards", 0, 2, "Size", 'no column headed "Beds"'),
        ("Wards", 0, 3, "beds", "second column"),
        ("Settings", 2, 0, "Weeks in cylce", 'Did you mean "Weeks in cycle"?'),
        ("Wards", 1, 3, "=1+1", "Wards, row 2 (Paeds): under Mon, its formula has no saved result"),
        ("Wards", 1, 3, "#DIV/0!", "gives the error #DIV/0!"),
        ("Schedule", 1, 2, "=B2", "Schedule, row 2, column C: its formula has no saved result"),
        ("Wards", 1, 2, 10**6, "limit of 5,000"),
        ("Settings", 2, 1, 53, "limit of 12"),
        ("Specialties", 1, 2, 1000, "limit of 100"),
        ("Stays", 1, 3, "1,250", "could be 1250 or 1.250"),
    ],
)
def test_nothing_doubtful_is_passed_over_in_silence(tmp_path, sheet, row, column, value, said):
    sheets = case_study()
    sheets[sheet][row][column] = value
    (problem,) = refusal(save(tmp_path / "a.xlsx", sheets))
    assert said in problem


def test_a_missing_or_misspelt_sheet_is_named(tmp_path):
    sheets = case_study()
    del sheets["Stays"]
    sheets["Rulse"] = sheets.pop("Rules")
    rules, stays = refusal(save(tmp_path / "a.xlsx", sheets))
    assert '"Rulse". Did you mean "Rules"?' in rules
    assert "no sheet called Stays" in stays


def test_rules_or_settings_in_another_form_are_never_lost(tmp_path):
    sheets = case_study()
    sheets["Rules 2026"] = sheets.pop("Rules")
    assert '"Rules 2026". Did you mean "Rules"?' in refusal(save(tmp_path / "a.xlsx", sheets))[0]
    for rows, said in (
        ([["Setting", "Value"], ["Days", "Mon-Sat"]], 'Did you mean "Operating days"?'),
        ([["Name", "Weeks in cycle"], ["Ours", 2]], "the settings run across the sheet"),
    ):
        assert said in refusal(save(tmp_path / "a.xlsx", {**case_study(), "Settings": rows}))[0]


def test_a_cell_merged_down_serves_every_row(tmp_path, cardiff):
    sheets = case_study()
    assert read(save(tmp_path / "a.xlsx", {"Routing": sheets.pop("Routing"), **sheets}, ["A2:A3"])) == cardiff


def test_a_file_that_cannot_be_opened_says_why(tmp_path):
    path = tmp_path / "a.xlsx"
    assert "does not exist" in refusal(path)[0]
    assert "is a folder" in refusal(tmp_path)[0]
    encrypted = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".ljust(1024, b"\0") + "EncryptedPackage".encode("utf-16-le")
    for content, said in (
        (b"", "is empty"),
        (CASE_STUDY.read_bytes()[:5000], "damaged or cut short"),
        (encrypted, "protected by a password"),
        (b"%PDF-1.7", "PDF"),
        (b"shopping\neggs\nmilk\n", "neither a hospital"),
    ):
        path.write_bytes(content)
        assert said in refusal(path)[0]


def open_document(path, cells):
    """A timetable of one day, whose cells are given as XML."""
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'.format
    rows = (text("Day") + text("T1"), text("Mon") + cells)
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    spaces = (f'xmlns:{x}="urn:oasis:names:tc:opendocument:xmlns:{x}:1.0"' for x in ("office", "table", "text"))
    table = f'<table:table table:name="Plan">{body}</table:table>'
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml", f"<office:document-content {' '.join(spaces)}>{table}</office:document-content>"
        )
    return path


def test_an_open_document_formula_with_no_result_is_reported(tmp_path):
    (problem,) = refusal(open_document(tmp_path / "a.ods", '<table:table-cell table:formula="of:=[.B1]"/>'))
    assert "Plan, row 2, column B: its formula has no saved result" in problem


def test_each_limit_on_a_file_is_named(tmp_path):
    path = tmp_path / "a.xlsx"
    with path.open("wb") as file:
        file.truncate(51_000_000)
    assert "file size of 51 MB, past the limit of 50 MB" in refusal(path)[0]

    shutil.copyfile(CASE_STUDY, path)
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive, archive.open("x", "w") as part:
        for _ in range(201):
            part.write(bytes(1_000_000))
    assert "unpacked size of 201 MB" in refusal(path)[0]

    for cell, said in (("A900000", "limit of 25,000 rows"), ("XFD20000", "limit of 10,000,000 cells")):
        workbook = openpyxl.load_workbook(CASE_STUDY)
        workbook["Wards"][cell] = "stray"
        workbook.save(path)
        assert said in refusal(path)[0]

    sheets = case_study()
    sheets["Theatres"] += [[f"T{number}"] for number in range(500)]
    assert "Theatres has 514 rows, past the limit of 500" in refusal(save(path, sheets))[0]


@settings(max_examples=25)
@given(st.randoms(use_true_random=False))
def test_a_workbook_with_damaged_cells_gives_sentences_and_never_a_traceback(tmp_path, dice):
    sheets = case_study()
    for _ in range(dice.randint(1, 6)):
        rows = dice.choice(list(sheets.values()))
        row = dice.choice([rows[0], dice.choice(rows)])
        junk = [None, "x", -1, 1e300, True, "=A1", '"', "W0 Mon", "Mon", "1e999", ",", "+", 0.5, "W99 Tue AM", "²"]
        row[dice.randrange(len(row))] = dice.choice(junk)
    try:
        said = list(map(str, read_file(save(tmp_path / "a.xlsx", sheets)).problems))
    except InputError as error:
        said = error.problems
    assert all(sentence.endswith((".", "?")) for sentence in said)


def test_each_kind_of_file_is_told_from_its_content(tmp_path, cardiff):
    write(tmp_path / "a.theatre", *cardiff)
    files = [tmp_path / "a.theatre", CASE_STUDY, SAMPLES / "timetable.xlsx", SAMPLES / "patient-stays.csv"]
    assert list(map(sniff, files)) == ["document", "workbook", "timetable", "records"]


def test_an_error_in_an_old_excel_file_is_not_taken_for_a_blank():
    (problem,) = refusal(Path(__file__).parent / "fixtures" / "error-in-stays.xls")
    assert problem.startswith("Stays, row 2") and "#DIV/0!" in problem


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_files_that_libreoffice_saved_again_read_the_same(tmp_path, tmp_path_factory, suffix):
    hospital, schedule = read(SAMPLES / "three-theatres.xlsx")
    write(tmp_path / "ours.xlsx", hospital, schedule)
    sheets = load(SAMPLES / "three-theatres.xlsx")
    sheets["Wards"][1][2:4] = "=30+6", '=""'
    sources = [tmp_path / "ours.xlsx", SAMPLES / "timetable.xlsx", save(tmp_path / "formula.xlsx", sheets)]
    profile = f"-env:UserInstallation={(tmp_path_factory.getbasetemp() / 'office').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", suffix, "--outdir", tmp_path / "again", *sources]
    subprocess.run(command, check=True, capture_output=True, timeout=120)
    assert read(tmp_path / f"again/ours.{suffix}") == read(tmp_path / f"again/formula.{suffix}") == (hospital, schedule)
    assert read(tmp_path / f"again/timetable.{suffix}") == read(SAMPLES / "timetable.xlsx")
