from dataclasses import replace

import pytest

from tests.made_up import simple
from theatre_gui.hospital.model import Occupancy, Ward
from theatre_gui.ui.tables.bed_reports import read_bed_report
from theatre_gui.ui.tables.clipboard import from_text

HOSPITAL = replace(simple([], [Ward("East"), Ward("West")]), occupancy=(Occupancy("2026-04-13", (("East", 1),)),))


def pasted(text):
    report = read_bed_report(HOSPITAL, from_text(text.replace("|", "\t").replace(";", "\n")))
    return {(row, column.header): text for (row, column), text in report.texts.items()}, " ".join(report.left_out)


@pytest.mark.parametrize(
    "text",
    [
        "Bed report;;Day|Date|WEST|east|Total;Sun|12/04/26|7||7;Mon|13/04/26||20|20;Total|Total|7|20|27",
        "Ward|12 Apr 2026|13 Apr 2026;West|7|;East||20;Total|7|20",
        "Date|Ward|Beds|Occupied;13/4/2026|East|24|20;12/4/2026|West|8|7",
    ],
)
def test_a_report_in_any_layout_fills_the_nights_that_are_there_and_adds_the_rest(text):
    assert pasted(text) == ({(0, "East"): "20", (1, "Date"): "2026-04-12", (1, "West"): "7"}, "")


def test_what_a_report_leaves_in_doubt_is_left_out_and_said():
    texts, said = pasted("Date|East|Wset;2026-04-13|20|7;05/06/2026|3|3")
    assert texts == {(0, "East"): "20"}
    assert 'Did you mean "West"?' in said
    assert "could be 5 Jun 2026 or 6 May 2026" in said
    assert pasted("Date|East;2026-04-13|20;2026-04-13|22") == (
        {},
        "East has two different counts for 2026-04-13. Paste only the one at midnight.",
    )


@pytest.mark.parametrize("block", [[], [[]], [[""]], [[], []]])
def test_an_empty_block_is_no_report(block):
    assert read_bed_report(HOSPITAL, block) is None
