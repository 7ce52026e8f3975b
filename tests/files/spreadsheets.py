"""Files for tests, read and written by openpyxl alone, as an outside program would."""

import csv
from functools import cache

import openpyxl
import pytest

from theatre_gui.bundled import CASE_STUDY, bundled
from theatre_gui.files.formats import read
from theatre_gui.hospital.problems import InputError

SAMPLES = bundled("sample_instances")


def load(path):
    """{sheet: rows}"""
    return {sheet.title: [list(row) for row in sheet.values] for sheet in openpyxl.load_workbook(path)}


@cache
def _case_study():
    return load(CASE_STUDY)


def case_study():
    return {name: [list(row) for row in rows] for name, rows in _case_study().items()}


def save(path, sheets, merges=()):
    """Merges are on the first sheet."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cells in merges:
        workbook.worksheets[0].merge_cells(cells)
    workbook.save(path)
    return path


def save_csv(path, rows, separator=",", encoding="utf-8"):
    with path.open("w", newline="", encoding=encoding) as file:
        csv.writer(file, delimiter=separator).writerows(rows)
    return path


def refusal(path):
    """The sentences with which reading is refused."""
    with pytest.raises(InputError) as caught:
        read(path)
    return caught.value.problems
