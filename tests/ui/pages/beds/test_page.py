import math
from dataclasses import replace

import pytest
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QGuiApplication, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.made_up import booked, simple
from theatre_gui.beds.forecast.bed_moves import with_beds_moved
from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.beds.simulation.cancellations import simulate_cancellations
from theatre_gui.hospital.model import Admission, Season, Specialty, Ward
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.charts.chart import night_ticks
from theatre_gui.ui.pages.shared.bed_edits import ward_named, with_wards

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def beds(document, ward="Paeds"):
    return ward_named(document.variant.hospital, ward).weekly_beds


def lines(page):
    return {line.label: line.y for line in page.chosen.plot.chart.lines}


def drag_line(plot, night, *levels, modifier=PLAIN):
    canvas = plot.canvas.viewport()
    first, *later = (plot.position_of(night, level) for level in levels)
    QTest.mousePress(canvas, LEFT, modifier, first.toPoint())
    for at in later:
        # QTest.mouseMove cannot hold Shift.
        move = QMouseEvent(QEvent.Type.MouseMove, at, QPointF(), Qt.MouseButton.NoButton, LEFT, modifier)
        QApplication.sendEvent(canvas, move)
    QTest.mouseRelease(canvas, LEFT, modifier, later[-1].toPoint())


def test_every_ward_has_a_chart_worst_first_or_in_the_tables_order_and_can_be_found(beds_page, document, mouse):
    assert beds_page.gallery.wards[:2] == ["Paeds", "Neuro"]
    mouse.press(beds_page.filter.worst_first)
    assert beds_page.gallery.wards == list(document.variant.hospital.ward_index)
    QTest.keyClicks(beds_page.filter.text, "trau")
    assert beds_page.gallery.wards == ["Trauma"]
    mouse.click(beds_page.gallery, 0)
    assert lines(beds_page)["Mean"] == pytest.approx([56.940, 60.467, 63.905, 72.845, 71.878, 62.771, 55.090], abs=1e-3)


def test_a_simulation_that_starts_does_not_wipe_the_beds_being_typed(beds_page, document, simulations):
    box = beds_page.controls.beds
    box.setFocus()
    box.selectAll()
    QTest.keyClicks(box, "3")
    simulations.request(document.variant.hospital, document.variant.schedule)
    QTest.keyClicks(box, "5\r")
    assert beds(document) == [35] * 7


def test_beds_can_be_put_back_after_the_variant_is_renamed(beds_page, document, mouse):
    QTest.keyClick(beds_page.controls.beds, Qt.Key.Key_Up)
    document.edit("Rename variant", name="One more")
    mouse.press(beds_page.controls.put_back)
    assert beds(document) == [28] * 7


def test_the_beds_box_stays_under_the_pointer_when_the_words_beside_it_wrap(beds_page, document):
    box, words = beds_page.controls.beds, beds_page.controls.edits
    place, height = box.mapTo(beds_page, box.rect().center()), words.height()
    more = dict.fromkeys(("Paeds", "Cardiothoracic", "General/Liver"), 1)
    document.edit("Edit", hospital=with_beds_moved(document.variant.hospital, more))
    QTest.qWait(50)
    assert words.height() > height
    assert box.mapTo(beds_page, box.rect().center()) == place


def test_dragging_the_beds_line_is_one_undoable_step_and_keeps_the_earlier_line(beds_page, document):
    drag_line(beds_page.chosen.plot, 5, 28, 29, 31)
    assert beds(document) == [31] * 7
    assert set(lines(beds_page)["Beds before"]) == {28}
    assert "Paeds has 3 more beds on every night (28 → 31)" in beds_page.controls.edits.text()
    document.undo_stack.undo()
    assert beds(document) == [28] * 7
    assert "Beds before" not in lines(beds_page)


def test_shift_drags_one_night_and_a_later_change_to_all_keeps_its_difference(beds_page, document):
    drag_line(beds_page.chosen.plot, 5, 28, 24, modifier=Qt.KeyboardModifier.ShiftModifier)
    assert beds(document) == [28, 28, 28, 28, 28, 24, 28]
    QTest.keyClick(beds_page.chosen.plot.canvas, Qt.Key.Key_Up)
    assert beds(document) == [29, 29, 29, 29, 29, 25, 29]


def test_the_spin_box_sets_every_night_or_the_one_clicked_and_put_back_restores_them(beds_page, document, mouse):
    controls, plot, hospital = beds_page.controls, beds_page.chosen.plot, document.variant.hospital
    QTest.keyClick(controls.beds, Qt.Key.Key_Up)
    QTest.mouseClick(plot.canvas.viewport(), LEFT, pos=plot.position_of(2, 15).toPoint())
    assert controls.nights.currentText() == "Wednesday night"
    controls.beds.selectAll()
    QTest.keyClicks(controls.beds, "35\r")
    assert beds(document) == [29, 29, 35, 29, 29, 29, 29]
    mouse.press(controls.put_back)
    assert document.variant.hospital == hospital


def test_a_beds_worth_is_what_adding_or_removing_it_does(beds_page, document, mouse):
    hospital, schedule = document.variant.hospital, document.variant.schedule
    fewer, now, more = (
        forecast(with_beds_moved(hospital, {"Neuro": by}), schedule).expected_shortfall for by in (-1, 0, 1)
    )
    mouse.tab(beds_page.tabs, "What a bed")
    assert beds_page.worth.texts[1][4:6] == [f"−{now - more:.2f}", f"+{fewer - now:.2f}"]
    mouse.click(beds_page.worth, 1)
    assert f"saves {now - more:.2f}" in beds_page.controls.worth.text()


def test_the_beds_needed_are_the_fewest_that_keep_the_risk_down(beds_page, document, mouse):
    def risk():
        return forecast(document.variant.hospital, document.variant.schedule).wards["Paeds"].overflow_probability.max()

    beds_page.controls.risk.selectAll()
    QTest.keyClicks(beds_page.controls.risk, "10\r")
    mouse.press(beds_page.controls.use_needed)
    assert risk() <= 0.1
    QTest.keyClick(beds_page.controls.beds, Qt.Key.Key_Down)
    assert risk() > 0.1


def test_moving_beds_keeps_their_total_and_spares_a_ward_that_is_left_out(beds_page, document, mouse):
    moves = beds_page.bed_moves
    mouse.tab(beds_page.tabs, "Move beds")
    assert moves.table.texts[0][0] == "Paeds"
    mouse.click(moves.wards, 0)
    QTest.keyClick(moves.wards, Qt.Key.Key_Space)
    promised = moves.verdict.text()
    mouse.press(moves.apply)
    hospital = document.variant.hospital
    assert (beds(document)[0], beds(document, "Critical Care")[0]) == (28, 27)
    assert sum(ward.beds for ward in hospital.wards) == 433
    assert (
        f"4 beds takes this variant from 3.48 to {forecast(hospital, document.variant.schedule).expected_shortfall:.2f}"
        in promised
    )


def test_simulating_fills_in_cancellations_three_ways_until_the_next_edit(
    qtbot, beds_page, document, mouse, move_scoliosis
):
    move_scoliosis()
    tab, variant = beds_page.cancellations, document.variant
    mouse.tab(beds_page.tabs, "Cancellations")
    mouse.press(tab.simulate)
    qtbot.waitUntil(lambda: not beds_page.simulations.busy, timeout=20_000)
    assert "down from" in tab.verdict.text()
    assert "Simulated" in lines(beds_page)
    QTest.keyClick(tab.by, Qt.Key.Key_Down)
    neuro = simulate_cancellations(variant.hospital, variant.schedule).cancellations.by_ward["Neuro"]
    row = dict(zip(tab.table.headers, next(row for row in tab.table.texts if row[0] == "Neuro"), strict=True))
    assert row["Cancelled"] == f"{52 * neuro.mean:.0f} ± {52 * neuro.margin:.0f}"
    QTest.keyClick(tab.by, Qt.Key.Key_Down)
    assert [row[0] for row in tab.table.texts] == ["Mon", "Tue", "Wed", "Thu", "Fri"]
    QTest.keyClick(beds_page.controls.beds, Qt.Key.Key_Up)
    assert tab.table.texts == []
    assert "Simulated" not in lines(beds_page)


def test_a_ward_that_is_counted_at_noon_has_a_line_for_it(beds_page, document):
    assert "Mean at noon" not in lines(beds_page)
    hospital = document.variant.hospital
    document.edit("Edit", hospital=with_wards(hospital, replace(hospital.wards[0], discharged_by_noon=0.3)))
    assert "Mean at noon" in beds_page.chosen.plot.legend.key


def test_charts_copy_as_pictures_and_tables_as_text(beds_page, mouse):
    clipboard = QGuiApplication.clipboard()
    for chart in (beds_page.gallery, beds_page.chosen.plot.canvas):
        clipboard.clear()
        chart.setFocus()
        QTest.keyClick(chart, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
        picture = clipboard.image()
        assert len({picture.pixel(picture.width() // 2, y) for y in range(picture.height())}) > 4
    mouse.tab(beds_page.tabs, "What a bed")
    beds_page.worth.setFocus()
    QTest.keyClick(beds_page.worth, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    assert clipboard.text().splitlines()[1].startswith("Paeds\t28\t")
    clipboard.clear()


def test_a_hidden_page_waits_until_it_is_shown(beds_page, document):
    beds_page.hide()
    document.edit("Edit", hospital=with_beds_moved(document.variant.hospital, {"Paeds": 2}))
    assert set(lines(beds_page)["Beds"]) == {28}
    beds_page.show()
    assert (set(lines(beds_page)["Beds"]), set(lines(beds_page)["Beds before"])) == ({30}, {28})


def test_the_chosen_night_does_not_outlive_its_hospital(beds_page, document):
    beds_page.controls.nights.setCurrentText("Sunday night")
    document.open(document.project)
    QTest.keyClick(beds_page.controls.beds, Qt.Key.Key_Up)
    assert beds(document) == [29] * 7


def test_a_drag_ends_when_another_variant_comes_on_show(beds_page, document):
    plot, canvas = beds_page.chosen.plot, beds_page.chosen.plot.canvas.viewport()
    QTest.mousePress(canvas, LEFT, PLAIN, plot.position_of(5, 28).toPoint())
    document.change("Add", document.project.adding(replace(document.variant, name="Result")))
    QTest.mouseMove(canvas, plot.position_of(5, 31).toPoint())
    QTest.mouseRelease(canvas, LEFT, PLAIN, plot.position_of(5, 31).toPoint())
    assert beds(document) == [28] * 7


def test_one_season_is_shown_alone_with_its_admissions_and_an_edit_keeps_the_others(beds_page, document):
    seasons = Season("Winter", 13, 1, 2), Season("Summer", 39)
    hospital = simple([Specialty("A", 1, 2)], [Ward("W", beds=3)])
    hospital = replace(hospital, seasons=seasons, admissions=(Admission("A", ((0, 1.0),)),))
    document.open(Project.of(hospital, booked(("A", "T1", 0, 0))))
    assert (lines(beds_page)["Mean"][0], beds_page.chosen.plot.chart.floor[0]) == pytest.approx((3.25, 1.25))
    QTest.keyClick(beds_page.season.seasons, Qt.Key.Key_Down)
    assert (lines(beds_page)["Mean"][0], beds_page.chosen.plot.chart.floor[0]) == pytest.approx((4, 2))
    assert beds_page.season.summary.text() == f"{1 + math.exp(-2):.2f} bed-nights short a week (Winter)"
    beds_page.controls.use_needed.click()
    assert document.variant.hospital.seasons == seasons


def test_a_two_week_chart_names_monday_as_a_day():
    names = [name for _, name in night_ticks(14, 500)]
    assert (names[0], names[7], names[10]) == ("Mon", "Mon", "Thu\nW2")
