"""Surveying a sheet of an Excel 97-2003 file."""

import io
from typing import Any, BinaryIO

from theatre_gui.files.sheet import FILLS_WITHIN, formula_error
from theatre_gui.files.spreadsheets.survey import Survey

_SOLID, _WHITES = 1, (1, 9, 64, 65)


def survey_xls(file: BinaryIO, name: str) -> Survey:
    """Survey the sheet with that name in an .xls file."""
    import xlrd

    file.seek(0)
    # xlrd prints its warnings, and standard output may be promised to JSON.
    book = xlrd.open_workbook(
        file_contents=file.read(),
        logfile=io.StringIO(),
        on_demand=True,
        ragged_rows=True,
        formatting_info=True,
        ignore_workbook_corruption=True,  # many programs write a container that is a little off
    )
    sheet, survey = book.sheet_by_name(name), Survey()
    marks = survey.marks
    marks.hidden_rows = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
    marks.hidden_columns = {column for column, info in sheet.colinfo_map.items() if info.hidden}
    marks.filtered = any(each.name == "_FilterDatabase" and each.scope == sheet.number for each in book.name_obj_list)
    struck = {at for at, font in enumerate(book.font_list) if font.struck_out}
    for row, cells in enumerate(sheet.get_rows()):
        for column, cell in enumerate(cells):
            if cell.ctype == xlrd.XL_CELL_ERROR:
                survey.unreadable[row, column] = formula_error(xlrd.error_text_from_code.get(cell.value, "#N/A"))
            if not 0 <= cell.xf_index < len(book.xf_list):
                continue
            style = book.xf_list[cell.xf_index]
            runs = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), ())]
            if cell.value != "" and any(font in struck for _, font in runs):
                marks.struck[row, column] = _left_standing(cell.value, runs, struck)
            fill = style.background
            if row < FILLS_WITHIN and fill.fill_pattern == _SOLID and fill.pattern_colour_index not in _WHITES:
                marks.fills[row, column] = str(fill.pattern_colour_index)
    return survey


def _left_standing(value: Any, runs: list[tuple[int, int]], struck: set[int]) -> str:
    """`runs` are the letter at which each font starts."""
    ends = [*(start for start, _ in runs[1:]), None]
    kept = (str(value)[start:end] for (start, font), end in zip(runs, ends, strict=True) if font not in struck)
    return "".join(kept).strip()
