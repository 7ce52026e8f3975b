"""The hospital's tables, in exactly the form that import reads back."""

from theatre_gui.files.excel.pages import ASIDE, CELL, WRAPPED, Page, Pages, Style, fitting
from theatre_gui.hospital import tables
from theatre_gui.hospital.cells import show_cell
from theatre_gui.hospital.columns import NUMERIC, Column, Kind, Row
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.tables import Table

_TAB = "#9AA5B1"
_SPARE_ROWS = 200
_WIDE_TABLE = 24
_TEXT: Style = {"num_format": "@"}
"""So that Excel keeps 007 and 1-2 as they are typed."""


def add_tables(pages: Pages, hospital: Hospital) -> None:
    for table in tables.TABLES.values():
        page = pages.add(table.title)
        page.sheet.set_tab_color(_TAB)
        page.sheet.hide_gridlines(0 if not table.rows(hospital) else 1)
        page.sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        if table is tables.SETTINGS:
            _settings(page, hospital)
        else:
            _table(page, table, hospital)


def _settings(page: Page, hospital: Hospital) -> None:
    page.widths([20, fitting([hospital.settings.name], least=24, most=60), 62])
    page.header(["Setting", "Value", "Help"], frozen=True)
    for column in tables.SETTINGS.fixed_columns:
        _guide(page, column, page.row, page.row, 1)
        page.put(page.row, 1, _content(column, hospital.settings), {**_style(column), "align": "left"})
        page.put(page.row, 2, column.help, {**CELL, **ASIDE})
        page.line([column.header])


def _table(page: Page, table: Table, hospital: Hospital) -> None:
    columns, rows = table.columns(hospital), table.rows(hospital)
    if table is tables.STAYS and len(columns) == len(table.fixed_columns):
        columns = (*columns, *map(tables.nights_column, range(4)))  # to show that they can be used
    cells = [[_content(column, row) for column in columns] for row in rows]
    page.header([column.header for column in columns], frozen=True)
    for at, column in enumerate(columns):
        form = None if column.kind in NUMERIC else page.pages.format(_TEXT)
        page.sheet.set_column(at, at, _width(table, column, [row[at] for row in cells]), form)
        hint = {"validate": "any", "input_message": _printable(column.help)[:255]}
        page.sheet.data_validation(0, at, 0, at, hint)
        _guide(page, column, 1, len(rows) + _SPARE_ROWS, at)
        style = _style(column)
        for number, row in enumerate(cells, 1):
            if row[at] is not None or len(columns) <= _WIDE_TABLE:
                page.put(number, at, row[at], style)
    if len(columns) > _WIDE_TABLE:
        page.sheet.fit_to_pages(-(-len(columns) // _WIDE_TABLE), 0)


def _content(column: Column, row: Row) -> object:
    value = column.get(row)
    return value if column.kind in NUMERIC else show_cell(column, value)


def _style(column: Column) -> Style:
    if column.kind is Kind.SHARE:
        return {**CELL, "num_format": "0.00##"}
    return CELL if column.kind in NUMERIC else {**WRAPPED, **_TEXT}


def _width(table: Table, column: Column, contents: list[object]) -> float:
    if table is tables.NOTES:
        return 130
    if column.kind in NUMERIC:
        return fitting(column.header.split(), least=8 if " " not in column.header else 13)
    return fitting([column.header, *column.choices, *contents], least=13, most=48)


def _guide(page: Page, column: Column, first: int, last: int, at: int) -> None:
    """A drop-down, or a check on the range, for cells that are edited in Excel."""
    rule: dict[str, object]
    if choices := ("Yes", "No") if column.kind is Kind.YES_NO else column.choices:
        rule = {"validate": "list", "source": list(choices)}
    elif column.kind is Kind.TEXT and column.refers_to == tables.SPECIALTIES.title:
        names = f"={column.refers_to}!$A$2:$A${tables.SPECIALTIES.max_rows + 1}"
        rule = {"validate": "list", "source": names, "error_type": "warning"}
    elif column.kind in NUMERIC:
        kind, words = ("integer", "a whole number") if column.kind is Kind.WHOLE else ("decimal", "a number")
        rule = {"validate": kind, "criteria": "between", "minimum": column.low, "maximum": column.high}
        rule["error_message"] = f"Enter {words} from {column.low:g} to {column.high:,.0f}."
    else:
        return
    page.sheet.data_validation(first, at, last, at, rule)


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))
