from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.made_up import booked, simple
from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.hospital.model import Admission, Specialty
from theatre_gui.hospital.schedule import NO_SCHEDULE, Session
from theatre_gui.hospital.variant import Project


def shortfall(document):
    return forecast(document.variant.hospital, document.variant.schedule).expected_shortfall


def test_applying_a_suggestion_saves_what_it_promised(qtbot, schedule_page, document, mouse):
    table, before = schedule_page.suggest.table, shortfall(document)
    qtbot.waitUntil(lambda: bool(table.texts))
    assert table.texts[0][0] == "Swap Scoliosis on Wednesday OT2 with Vascular on Friday OT2"
    assert table.texts[3][0] == "Swap ENT and Paeds ENT on Wednesday OT3 with Oral on Friday OT3"
    promised = table.texts[0][1]
    mouse.click(table, 0)
    assert set(schedule_page.grid.lit) == set(schedule_page.suggest.suggestions[0].sessions)
    mouse.press(table.indexWidget(table.model().index(0, 2)))
    assert promised == f"−{before - shortfall(document):.2f}"
    assert not document.variant.problems


def test_suggestions_for_a_schedule_that_has_since_changed_are_withdrawn(qtbot, schedule_page, move_scoliosis):
    table = schedule_page.suggest.table
    qtbot.waitUntil(lambda: bool(table.texts))
    first = table.texts
    move_scoliosis()
    assert table.texts == []
    qtbot.waitUntil(lambda: bool(table.texts))
    assert table.texts != first


def test_the_page_opens_on_the_worst_ward_and_night(schedule_page):
    heat_map = schedule_page.risk.heat_map
    assert heat_map.wards[0] == schedule_page.risk.chosen.title.text() == "Paeds"
    assert heat_map.currentIndex().data(Qt.ItemDataRole.AccessibleTextRole) == (
        "Paeds, Wednesday night: 28.5 patients on average for 28 beds, and a 49% chance of running out."
    )


def test_choosing_a_ward_and_night_explains_its_beds_and_lights_their_sessions(schedule_page, document, mouse):
    heat_map, explain = schedule_page.risk.heat_map, schedule_page.explain
    mouse.click(heat_map, heat_map.wards.index("Trauma"), 2)
    QTest.keyClick(heat_map, Qt.Key.Key_Right)
    assert explain.isVisible()
    assert schedule_page.risk.chosen.plot.chart.title == "Trauma"
    assert explain.table.texts[0][0] == "Trauma"
    assert sum(float(row[1]) for row in explain.table.texts) == pytest.approx(72.845, abs=0.15)
    assert Session("OT1", 3, 0) in schedule_page.grid.lit
    assert Session("OT13", 3, 0) not in schedule_page.grid.lit
    mouse.click(explain.table, 0)
    assert set(schedule_page.grid.lit) == document.variant.schedule.sessions_of("Trauma")
    QTest.keyClick(explain.table, Qt.Key.Key_Escape)
    assert not schedule_page.grid.lit


def test_a_hand_edit_is_listed_in_words_and_the_chart_keeps_the_earlier_line(qtbot, schedule_page, mouse):
    mouse.drag(schedule_page.grid, ("OT2", 2), ("OT2", 4))
    mouse.tab(schedule_page.tabs, "Moves")
    qtbot.waitUntil(lambda: bool(schedule_page.moves.steps.cards))
    (card,) = schedule_page.moves.steps.cards
    assert (card.title, card.gain) == ("1. Swap Scoliosis with Vascular", "Saves 1.61 bed-nights")
    assert card.text.splitlines()[1:3] == [
        "Scoliosis: Wednesday OT2 → Friday OT2",
        "Vascular: Friday OT2 → Wednesday OT2",
    ]
    assert card.reason.startswith(
        "Takes about 5 children off Paeds on Wednesday night: the risk of running out falls from 49%"
    )
    lines = {line.label: line.y for line in schedule_page.risk.chosen.plot.chart.lines}
    assert lines["Mean before"][2] == pytest.approx(28.523, abs=1e-3)
    assert lines["Mean"][2] < 25


def test_room_for_more_points_at_a_session_that_has_been_emptied(qtbot, schedule_page, mouse):
    mouse.choose(schedule_page.grid, "OT7", 4)
    QTest.keyClick(schedule_page.grid, Qt.Key.Key_Delete)
    mouse.tab(schedule_page.tabs, "Room")
    table = schedule_page.room.table
    qtbot.waitUntil(lambda: bool(table.texts))
    assert table.texts[0][:2] == ["Urology", "Friday AM OT7"]
    mouse.click(table, 0)
    assert list(schedule_page.grid.lit) == [Session("OT7", 4, 0)]


def test_room_for_more_applies_as_a_variant_that_breaks_no_rule(qtbot, schedule_page, document, mouse):
    mouse.tab(schedule_page.tabs, "Room")
    table = schedule_page.room.table
    qtbot.waitUntil(lambda: bool(table.texts))
    who, where, *_ = table.texts[0]
    mouse.press(table.indexWidget(table.model().index(0, 3)))
    assert [each.name for each in document.project.variants] == ["Current", f"{who} gains {where.split(',')[0]}"]
    assert len(document.variant.schedule.sessions_of(who)) == len(document.variant.baseline.sessions_of(who)) + 1
    assert not document.variant.problems


def test_explain_counts_admissions_so_that_its_beds_add_up(schedule_page, document, mouse):
    hospital = replace(document.variant.hospital, admissions=(Admission("Paeds general", ((1, 3.0), (2, 3.0))),))
    document.edit("Edit", hospital=hospital)
    mouse.tab(schedule_page.tabs, "Explain")
    beds = {row[0]: float(row[1]) for row in schedule_page.explain.table.texts}
    assert beds.pop("Admissions") > 2
    assert sum(beds.values()) == pytest.approx(28.523, abs=0.3)


def test_with_no_baseline_the_chart_keeps_the_line_from_before_the_last_edit(schedule_page, document, mouse):
    document.edit("Edit", baseline=NO_SCHEDULE)
    mouse.drag(schedule_page.grid, ("OT2", 2), ("OT2", 4))
    lines = {line.label: line.y for line in schedule_page.risk.chosen.plot.chart.lines}
    assert lines["Mean before"][2] == pytest.approx(28.523, abs=1e-3)


def test_the_grids_marks_and_the_moves_count_from_a_picked_before(
    qtbot, schedule_page, document, mouse, move_scoliosis
):
    move_scoliosis()
    project = document.project.adding(replace(document.variant, name="Back", schedule=document.variant.baseline))
    document.change("Pick", replace(project, before_name="Current"))
    assert "Current: Vascular" in schedule_page.grid.describe(1, 2)
    mouse.tab(schedule_page.tabs, "Moves")
    qtbot.waitUntil(lambda: bool(schedule_page.moves.steps.cards))
    assert schedule_page.moves.sentence.text().startswith("4 sessions changed from “Current”")
    assert schedule_page.moves.steps.cards[0].gain == "Costs 1.61 bed-nights"


def test_the_same_swap_in_two_weeks_is_told_apart_by_its_week(qtbot, schedule_page, document, mouse):
    hospital = simple([Specialty("A", 2, 2), Specialty("B", 2, 1)], weeks=2)
    document.open(
        Project.of(hospital, booked(*((name, "T1", day, 0) for name, day in zip("ABAB", (0, 1, 7, 8), strict=True))))
    )
    document.edit(
        "Swap", schedule=booked(*((name, "T1", day, 0) for name, day in zip("BABA", (0, 1, 7, 8), strict=True)))
    )
    mouse.tab(schedule_page.tabs, "Moves")
    qtbot.waitUntil(lambda: bool(schedule_page.moves.steps.cards))
    assert sorted(card.title[-5:] for card in schedule_page.moves.steps.cards) == ["in W1", "in W2"]
