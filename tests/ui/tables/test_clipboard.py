import pytest
from hypothesis import given
from hypothesis import strategies as st

from theatre_gui.ui.tables.clipboard import from_text, to_text


@pytest.mark.parametrize(
    ("text", "block"),
    [
        ("", []),
        ("\r\n", [[""]]),
        ("a\tb\r\nc\t\r\n", [["a", "b"], ["c", ""]]),
        ("1\n\n3", [["1"], [""], ["3"]]),
        ('"two\nlines"\t"say ""no"""\n', [["two\nlines", 'say "no"']]),
        ('"Ear, Nose", Oral\t5" drill\n', [['"Ear, Nose", Oral', '5" drill']]),
        ('"never closed\tb\n', [['"never closed', "b"]]),
    ],
)
def test_a_block_is_read_as_excel_writes_it(text, block):
    assert from_text(text) == block


@given(st.lists(st.lists(st.text('a ,"\t\n='), min_size=1, max_size=3), min_size=1, max_size=3))
def test_any_block_survives_copy_and_paste(block):
    assert from_text(to_text(block)) == block
