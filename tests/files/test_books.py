"""Files that are not what their names say, and what a sheet says by its looks."""

import zipfile
from datetime import date
from pathlib import Path

import pytest

from theatre_gui.files.books import open_book
from theatre_gui.files.source import HOSPITAL
from theatre_gui.hospital.problems import InputError

EXCEL_2003 = """<?xml version="1.0"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="s"><Font ss:StrikeThrough="1"/></Style></Styles><Worksheet ss:Name="A"><Table>
<Row><Cell ss:MergeAcross="1"><Data ss:Type="String">Siân</Data></Cell>
<Cell><Data ss:Type="Number">2</Data></Cell></Row>
<Row ss:Index="3" ss:Hidden="1"><Cell ss:Index="2" ss:StyleID="s">
<Data ss:Type="DateTime">2026-03-02T00:00:00.000</Data></Cell></Row></Table></Worksheet></Workbook>"""
WEB_PAGE = """<html><style>td {}</style><table><tr><th rowspan=2>A &amp; B<th colspan="2">Siân<br>C
<tr style="display: none"><td><s>old</s> new<td>&nbsp;007</table>"""
OPEN_DOCUMENT = """<o:document-content xmlns:o="{0}office:1.0" xmlns:table="{0}table:1.0" xmlns:text="{0}text:1.0"
xmlns:style="{0}style:1.0" xmlns:office="{0}office:1.0"><office:automatic-styles><style:style style:name="s">
<style:text-properties style:text-line-through-style="solid"/></style:style></office:automatic-styles><office:body>
<office:spreadsheet><table:table table:name="A"><table:table-column table:visibility="collapse"/>
<table:table-row table:visibility="filter"><table:table-cell table:style-name="s" office:value-type="string">
<text:p>ENT</text:p></table:table-cell></table:table-row></table:table></office:spreadsheet></office:body>
</o:document-content>""".format("urn:oasis:names:tc:opendocument:xmlns:").replace(">\n<", "><")


def first_sheet(path):
    with open_book(path, HOSPITAL) as book:
        return book.sheet(book.names[0])


def zipped(path, parts):
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_excel_2003_xml_named_xls_is_read(tmp_path, encoding):
    (tmp_path / "a.xls").write_text(EXCEL_2003, encoding)
    sheet = first_sheet(tmp_path / "a.xls")
    assert sheet.rows == [["Siân", "", 2], ["", "", ""], ["", date(2026, 3, 2), ""]]
    assert (sheet.merges, sheet.marks.hidden_rows, sheet.marks.struck) == ([((0, 0), (0, 1))], {2}, {(2, 1): ""})


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252"])
def test_a_web_page_named_xls_is_read(tmp_path, encoding):
    (tmp_path / "a.xls").write_text(WEB_PAGE, encoding)
    sheet = first_sheet(tmp_path / "a.xls")
    assert sheet.unmerged(across=True) == [["A & B", "Siân\nC", "Siân\nC"], ["A & B", "old new", "007"]]
    assert (sheet.marks.hidden_rows, sheet.marks.struck) == ({1}, {(1, 1): "new"})


def test_an_old_excel_file_tells_what_is_hidden_struck_out_and_coloured():
    marks = first_sheet(Path(__file__).parent / "fixtures" / "marked.xls").marks
    assert (marks.hidden_rows, marks.hidden_columns, list(marks.fills)) == ({1}, {2}, [(1, 0)])
    assert marks.struck == {(0, 0): "", (0, 1): "KL"}


def test_an_open_document_tells_what_is_hidden_and_struck_out(tmp_path):
    parts = {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "META-INF/manifest.xml": "<m/>"}
    marks = first_sheet(zipped(tmp_path / "a.ods", parts | {"content.xml": OPEN_DOCUMENT})).marks
    assert (marks.hidden_rows, marks.hidden_columns, marks.filtered, marks.struck) == ({0}, {0}, True, {(0, 0): ""})


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (WEB_PAGE[:-20], "cut short"),
        (EXCEL_2003[:-20], "cut short"),
        ("<html><p>Session expired</p></html>", "web page"),
        ("{\\rtf1", "Word document"),
        ({"word/document.xml": ""}, "Word document"),
        ({"stays.csv": ""}, "zip archive"),
    ],
)
def test_anything_else_is_named_for_what_it_is(tmp_path, content, said):
    path = tmp_path / "a.xls"
    zipped(path, content) if isinstance(content, dict) else path.write_text(content, "utf-8")
    with pytest.raises(InputError, match=said):
        first_sheet(path)
