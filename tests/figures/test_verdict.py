"""No figure flatters: in the headline, the comparison's rows or its verdict."""

from dataclasses import replace

import pytest

from tests.made_up import booked, random_hospital, simple
from theatre_gui import forecast
from theatre_gui.beds.simulation.cancellations import simulate_cancellations
from theatre_gui.beds.simulation.demand import simulate
from theatre_gui.beds.simulation.results import Simulated
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.figures.comparison import figure_rows
from theatre_gui.figures.measures import OPERATIONS, SHORTFALL, Scores, ward_shortfalls
from theatre_gui.figures.surgery import operations_booked
from theatre_gui.figures.tiles import tiles
from theatre_gui.figures.verdict import verdict
from theatre_gui.hospital.edits.what_ifs import with_list_dropped
from theatre_gui.hospital.model import Season, Specialty, Ward
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.variant import Variant

# Three patients a session stay one night on a ward of four beds, so a day with both sessions is two beds short.
HOSPITAL = simple([Specialty("A", 1, 3), Specialty("B", 1, 3)], [Ward("W", beds=4)], runs=20)
TODAY = Variant("Today", HOSPITAL, booked(("A", "T1", 0, 0), ("B", "T1", 0, 1)))
SPREAD = Variant("Spread", HOSPITAL, booked(("A", "T1", 0, 0), ("B", "T1", 1, 0)))
LESS = with_list_dropped(TODAY, [Session("T1", 0, 1)])
OFF_THE_GRID = Variant("Sunday", HOSPITAL, booked(("A", "T1", 0, 0), ("B", "T1", 6, 0)))


def simulated(variant):
    case = variant.hospital, variant.schedule
    return Simulated(simulate(*case), simulate_cancellations(*case))


def headline(variant):
    return tiles(BeforeAfter(variant, TODAY), simulated(variant), simulated(TODAY))


def rows(*variants):
    found = figure_rows(variants, [Scores.of(each, simulated(each)) for each in variants])
    return {title.text.strip(): cells for title, *cells in found}


def test_a_valid_schedule_with_the_same_surgery_is_praised():
    assert headline(SPREAD)[SHORTFALL][:] == ("0.00", "2.00", "100% fewer than Today", "good")
    assert rows(TODAY, SPREAD)[SHORTFALL.title][1].news == "good"
    assert BeforeAfter(SPREAD, TODAY).caution == ""


@pytest.mark.parametrize(("variant", "said"), [(LESS, "156 fewer operations a year"), (OFF_THE_GRID, "breaks 1 rule")])
def test_less_surgery_or_a_broken_rule_is_said_first_and_gets_no_praise(variant, said):
    assert said in BeforeAfter(variant, TODAY).caution
    assert headline(variant)[SHORTFALL].text == "2.00 → 0.00"
    assert not any(tile.news == "good" or "fewer" in tile.note for tile in headline(variant).values())
    assert not any(cell.news == "good" for cells in rows(TODAY, variant).values() for cell in cells)
    first, _, rest = verdict([TODAY, variant, SPREAD]).partition(". ")
    assert said in first
    assert rest.startswith("Spread beats Today: 0.00 bed-nights short a week, against 2.00")


def test_operations_done_and_cancelled_add_up_to_those_booked_and_nothing_is_plus_or_minus_nothing():
    table = rows(TODAY, SPREAD)
    titles = "Operations booked a year", "Cancellations a year", "Operations done a year"
    assert [table[title][0].text for title in titles] == ["312", "104", "208"]
    assert headline(SPREAD)[OPERATIONS].text == "208 → 312"
    assert not any("± 0" in tile.note for tile in headline(SPREAD).values())
    assert not any("± 0" in cell.text for cells in table.values() for cell in cells)
    assert "Outliers a year" not in table


def test_seasons_weigh_the_operations_and_each_has_a_row():
    seasons = Season("Winter", 13, 2), Season("Summer", 39, 1)
    variant = replace(TODAY, hospital=replace(HOSPITAL, seasons=seasons))
    assert operations_booked(variant) == 13 * 12 + 39 * 6
    table = {title.text.strip(): cell.text for title, cell in figure_rows([variant], [Scores.of(variant, None)])}
    assert [table[title] for title in (SHORTFALL.title, "Winter alone", "Summer alone")] == ["3.50", "8.00", "2.00"]


@pytest.mark.parametrize("seed", range(8))
def test_the_wards_rounded_shortfalls_add_up_to_the_rounded_total(seed):
    expected = forecast(*random_hospital(seed))
    shown = ward_shortfalls(expected)
    assert f"{sum(shown.values()):.2f}" == f"{expected.total_shortfall:.2f}"
    assert all(abs(shown[ward] - expected.ward_shortfall(ward)) < 0.01 for ward in shown)


def test_the_warning_colour_is_on_the_operations_booked_where_those_done_rise():
    smaller = replace(SPREAD, hospital=replace(HOSPITAL, specialties=(Specialty("A", 1, 3), Specialty("B", 1, 2))))
    tile = headline(smaller)[OPERATIONS]
    assert (tile.text, tile.note, tile.news) == ("312 → 260", "booked, before cancellations", "bad")
