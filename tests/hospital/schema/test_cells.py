import pytest
from hypothesis import given
from hypothesis import strategies as st

from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import (
    CellError,
    cell_text,
    join_list,
    read_cell,
    read_number,
    show_cell,
    split_list,
)

COLUMNS = {column.header: column for table in tables.TABLES.values() for column in table.fixed_columns}


@pytest.mark.parametrize(
    ("header", "raw", "value"),
    [
        ("Share", "14.1 %", 0.141),
        ("Share", "0,125", 0.125),
        ("Mean", "2,500", 2.5),
        ("Beds", "1,000", 1000),
        ("Beds", "'28", 28),
        ("Beds", "28,0", 28),
        ("Beds", "-", None),
        ("Alpha", "100.000,5", 100_000.5),
        ("Emergency", "TRUE", True),
        ("Type", "icu", "Critical care"),
        ("Stage", "preop", "Pre-op"),
        ("Operating days", "Monday to Wednesday; Sat", ("Mon", "Tue", "Wed", "Sat")),
        ("Closed", "Wed; Fri PM", ("Wed", "Fri PM")),
        ("Note", "\ufeff007\u200b ", "007"),
    ],
)
def test_cells_are_read_as_people_type_them_and_shown_so_as_to_read_back(header, raw, value):
    assert read_cell(COLUMNS[header], raw) == value
    assert read_cell(COLUMNS[header], show_cell(COLUMNS[header], value)) == value


@pytest.mark.parametrize("text", ["1,250", "1.2.3", "nan", "-inf", "1e999", "two", "%", "2 3"])
def test_what_is_not_plainly_one_number_is_refused(text):
    with pytest.raises(CellError):
        read_number(text)


@given(st.lists(st.text('ab,+" \n', min_size=1).map(cell_text).filter(bool)), st.sampled_from(",+"))
def test_any_names_survive_a_list(names, separator):
    assert split_list(join_list(names, separator), separator) == tuple(names)


@pytest.mark.parametrize(("header", "example"), [("Beds", "3"), ("Share", "0.25 or 25%"), ("Mean", "3 or 2.5")])
def test_the_example_in_a_refusal_suits_the_column(header, example):
    with pytest.raises(CellError, match=rf"such as {example}\.$"):
        read_cell(COLUMNS[header], "many")
