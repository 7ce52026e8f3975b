from dataclasses import replace

from PySide6.QtCore import QEvent
from PySide6.QtGui import QHelpEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from tests.made_up import booked, simple
from theatre_gui.beds.forecast.bed_moves import with_beds_moved
from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.figures.measures import CANCELLATIONS, SHORT_WEEKS, SHORTFALL
from theatre_gui.figures.tiles import CHANGES, UNKNOWN
from theatre_gui.hospital.model import Specialty, Stay, Ward
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.pages.shared.headline import Headline


def test_the_headline_goes_from_before_to_after(show, document, move_scoliosis):
    cards = show(Headline).cards
    assert [cards[each].tile.text for each in (SHORTFALL, CHANGES)] == ["3.48", "0"]
    move_scoliosis()
    after = forecast(document.variant.hospital, document.variant.schedule).expected_shortfall
    assert [cards[each].tile.text for each in (SHORTFALL, CHANGES)] == [f"3.48 → {after:.2f}", "4"]


def test_a_simulated_change_within_its_margin_is_not_called_good_or_bad(qtbot, show, document, simulations):
    cards, hospital, baseline = show(Headline).cards, document.variant.hospital, document.variant.baseline
    document.edit("Swap", schedule=baseline.swap([Session("OT2", 0, 0)], [Session("OT2", 3, 0)]))
    for schedule in (document.variant.schedule, baseline):
        simulations.request(hospital, schedule)
    qtbot.waitUntil(lambda: not simulations.busy, timeout=20_000)
    assert cards[CANCELLATIONS].tile.before
    assert not cards[CANCELLATIONS].tile.news


def test_a_ward_name_too_long_for_the_note_is_whole_in_the_tooltip(show, document):
    ward = "Princess Alexandra Wing, Trauma, Orthopaedic and Spinal Injuries (Level 7 East)"
    document.open(Project.of(simple([Specialty("A", 1, 2)], [Ward(ward, beds=1)]), booked(("A", "T1", 0, 0))))
    card = show(Headline).cards[SHORTFALL]
    middle = card.rect().center()
    QApplication.sendEvent(card, QHelpEvent(QEvent.Type.ToolTip, middle, card.mapToGlobal(middle)))
    assert f"most on {ward}" in QToolTip.text()
    QToolTip.hideText()


def test_after_a_bed_edit_the_headline_remembers_the_earlier_figure(show, document):
    cards = show(Headline).cards
    document.edit("Edit", hospital=with_beds_moved(document.variant.hospital, {"Paeds": 2}))
    assert (cards[SHORTFALL].tile.before, cards[SHORTFALL].tile.note) == ("3.48", "39% fewer than Today")


def test_simulated_figures_carry_margins_and_go_out_of_date(qtbot, show, document, simulations, move_scoliosis):
    cards = show(Headline).cards
    move_scoliosis()
    assert cards[SHORT_WEEKS].tile.now == UNKNOWN
    variant = document.variant
    for schedule in (variant.schedule, variant.baseline):
        simulations.request(variant.hospital, schedule)
    qtbot.waitUntil(lambda: not simulations.busy, timeout=20_000)
    tile = cards[CANCELLATIONS].tile
    assert tile.note.startswith("± ")
    assert int(tile.now) < int(tile.before)
    assert cards[SHORT_WEEKS].tile.note.startswith("±")

    document.edit("Edit", hospital=with_beds_moved(variant.hospital, {"Paeds": 2}))
    assert cards[CANCELLATIONS].stale
    assert "out of date" in cards[CANCELLATIONS].accessibleDescription()
    document.undo_stack.undo()
    assert (cards[CANCELLATIONS].tile, cards[CANCELLATIONS].stale) == (tile, False)
    document.open(Project.of(with_beds_moved(variant.hospital, {"Paeds": 9}), variant.schedule))
    assert cards[CANCELLATIONS].tile.now == UNKNOWN


def test_before_is_named_and_can_be_another_variant(show, document):
    headline, hospital = show(Headline), document.variant.hospital
    for name, beds in (("Two more", 2), ("Two fewer", -2)):
        variant = replace(document.variant, name=name, hospital=with_beds_moved(hospital, {"Paeds": beds}))
        document.change("Add", document.project.adding(variant))
    assert (headline.line.chooser.currentText(), headline.cards[SHORTFALL].tile.before) == ("Today", "3.48")
    QTest.keyClicks(headline.line.chooser, "Two m")
    assert headline.cards[SHORTFALL].tile.note.endswith("more than Two more")
    assert "4 fewer beds on every night (30 → 26)" in headline.line.remark.text


def test_the_headline_says_that_stays_are_assumed_or_else_gives_the_range(qtbot, show, document):
    line = show(Headline).line
    assert line.trust.text().startswith("Stays are assumed")
    fitted = replace(simple([Specialty("A", 2, 2)]), stays=(Stay("A", shares=((1, 0.5), (2, 0.5)), patients=50),))
    document.open(Project.of(fitted, booked(("A", "T1", 0, 0), ("A", "T1", 0, 1))))
    document.edit("Move", schedule=booked(("A", "T1", 0, 0), ("A", "T1", 3, 1)))
    assert line.trust.text() == ""
    qtbot.waitUntil(lambda: "Better in over 99%" in line.trust.text())
