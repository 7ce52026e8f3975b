"""The hospital's tables, in exactly the form that import reads back."""

from openpyxl.worksheet.datavalidation import DataValidation

from theatre_gui.files.excel.pages import Page, Pages, area, fitting, printable
from theatre_gui.files.excel.style import ASIDE, CELL, GREY, TEXT, Style
from theatre_gui.files.headers import header_key
from theatre_gui.hospital.checks.types import require_types
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import iso_date, show_cell
from theatre_gui.hospital.schema.columns import NUMERIC, Column, Kind, Value
from theatre_gui.hospital.schema.tables import Table

_GUIDED_ROWS, _TEMPLATE_ROWS, _WIDE_TABLE = 200, 25, 24


def add_tables(pages: Pages, hospital: Hospital) -> None:
    """A sheet for each table. Raises InputError if a value is of the wrong type."""
    require_types(hospital)
    for table in tables.TABLES.values():
        page = pages.add(table.title)
        page.sheet.sheet_properties.tabColor = GREY
        page.sheet.sheet_view.showGridLines = True
        if table is tables.SETTINGS:
            _settings(page, hospital)
        else:
            _table(page, table, hospital)


def _settings(page: Page, hospital: Hospital) -> None:
    page.widths([20, fitting([hospital.settings.name], least=24, most=60), 62])
    page.header(["Setting", "Value", "Help"], frozen=True)
    for column in tables.SETTINGS.fixed_columns:
        _guide(page, column, area(page.row, 1, page.row, 1))
        page.put(page.row, 1, _content(column, column.get(hospital.settings)), _style(column).but(align="left"))
        page.put(page.row, 2, column.help, ASIDE.but(boxed=True))
        page.line([column.header])


def _table(page: Page, table: Table, hospital: Hospital) -> None:
    columns = _columns(table, hospital)
    filled = ({(c.field, c.key): value for c, value in table.cells(row)} for row in table.rows(hospital))
    rows = [[_content(column, cells.get((column.field, column.key))) for column in columns] for cells in filled]
    if not hospital.specialties and not rows:
        rows = [[None] * len(columns)] * _TEMPLATE_ROWS
    page.widths((_width(table, each, [row[at] for row in rows]) for at, each in enumerate(columns)), a_page=_WIDE_TABLE)
    page.height(32)
    page.header([column.header for column in columns], frozen=True)
    for at, column in enumerate(columns):
        hint = DataValidation(sqref=area(0, at, 0, at), showInputMessage=True, prompt=printable(column.help)[:255])
        page.sheet.add_data_validation(hint)
        _guide(page, column, area(1, at, len(rows) + _GUIDED_ROWS, at))
        style = _style(column)
        for number, row in enumerate(rows, 1):
            if row[at] is not None or len(columns) <= _WIDE_TABLE:
                page.put(number, at, row[at], style)
            if column.kind is Kind.DATE and (day := iso_date(str(row[at]))) and day.year > 1900:
                page.sheet.cell(number + 1, at + 1, day)


def _columns(table: Table, hospital: Hospital) -> list[Column]:
    """A fit's columns are left out where unused. So is Procedure, unless a ward of that name would be taken for it."""
    columns = list(table.columns(hospital))
    if table is tables.STAYS and len(columns) == len(table.fixed_columns):
        columns += map(tables.nights_column, range(4))  # to show that they can be used
    if table is tables.STAYS and not any(row.patients is not None or row.period for row in hospital.stays):
        columns = [column for column in columns if column.field not in ("patients", "period")]
    named_so = sum(header_key(column.header) == "procedure" for column in columns)
    if hospital.procedures or named_so > 1 or any(getattr(row, "procedure", "") for row in table.rows(hospital)):
        return columns
    return [column for column in columns if column.field != "procedure"]


def _content(column: Column, value: Value) -> object:
    if column.kind is Kind.YES_NO and value is not None:
        value = bool(value)
    return value if column.kind in NUMERIC else show_cell(column, value)


def _style(column: Column) -> Style:
    if column.kind is Kind.DATE:
        return CELL.but(align="left", number_format="ddd d mmm yyyy")
    if column.kind not in NUMERIC:
        return TEXT
    return CELL.but(align="center", number_format="0.00##" if column.kind is Kind.SHARE else "General")


def _width(table: Table, column: Column, contents: list[object]) -> float:
    if table is tables.NOTES:
        return 130
    if column.kind is Kind.DATE:
        return 18
    if column.kind in NUMERIC:
        return fitting(column.header.split(), least=14 if " " in column.header else 8)
    return fitting([column.header, *column.choices, *contents], least=14, most=48)


def _guide(page: Page, column: Column, cells: str) -> None:
    """A drop-down, or a check on the range, for cells that are edited in Excel."""
    rule = DataValidation(sqref=cells, allow_blank=True, showErrorMessage=True)
    if choices := ("Yes", "No") if column.kind is Kind.YES_NO else column.choices:
        rule.type, rule.formula1 = "list", f'"{",".join(choices)}"'
    elif column.kind is Kind.TEXT and column.refers_to == tables.SPECIALTIES.title:
        rule.type, rule.errorStyle = "list", "warning"
        rule.formula1 = f"{column.refers_to}!$A$2:$A${tables.SPECIALTIES.max_rows + 1}"
    elif column.kind in NUMERIC:
        rule.type, rule.operator = "whole" if column.kind is Kind.WHOLE else "decimal", "between"
        rule.formula1, rule.formula2 = str(column.low), str(column.high)
        rule.error = (
            f"Enter a {'whole ' * (column.kind is Kind.WHOLE)}number from {column.low:g} to {column.high:,.0f}."
        )
    else:
        return
    page.sheet.add_data_validation(rule)
