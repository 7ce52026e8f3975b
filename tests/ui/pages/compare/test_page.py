from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from theatre_gui.beds.forecast.bed_moves import with_beds_moved
from theatre_gui.hospital.model import Hospital
from theatre_gui.ui.pages.compare.page import ComparePage
from theatre_gui.ui.pages.shared import figure_table
from theatre_gui.ui.theme import DARK


@pytest.fixture
def page(show):
    return show(ComparePage)


def add_variant(document, name, **fields):
    document.change("Add", document.project.adding(replace(document.variant, name=name, **fields)))


def figures(page):
    return {row[0].strip(): row[1:] for row in page.figures.texts}


def test_one_variant_is_compared_with_its_baseline_and_says_how_to_make_another(page, move_scoliosis):
    move_scoliosis()
    assert page.figures.headers == ["", "Today", "Current"]
    assert figures(page)["Bed-nights short a week"][0] == "3.48"
    assert page.sessions.texts == [["Wednesday OT2", "Scoliosis", "Vascular"], ["Friday OT2", "Vascular", "Scoliosis"]]
    assert figures(page)["Sessions changed"] == ["", "4"]
    assert "What if" in page.hint.text()


def test_variants_show_their_inputs_their_lines_and_a_paired_difference(qtbot, page, document, mouse):
    add_variant(document, "Two more", hospital=with_beds_moved(document.variant.hospital, {"Paeds": 2}))
    assert figures(page)["Beds"] == ["433", "435"]
    assert figures(page)["Sessions changed"] == ["", "0"]
    assert page.sessions.texts == []
    assert page.tabs.currentWidget() is page.inputs
    [[variant, difference]] = page.inputs.texts
    assert variant == "Two more"
    assert all(word in difference for word in ("Paeds", "28", "30"))
    assert list(page.legend.key) == ["Today", "Two more", "Beds", "Beds in Two more"]

    mouse.press(page.simulate)
    qtbot.waitUntil(lambda: not page.simulations.busy, timeout=20_000)
    first, second = ([int(each) for each in cell.split(" ± ")] for cell in figures(page)["Cancellations a year"])
    gap, margin = (int(each) for each in figures(page)["the difference"][1].replace("−", "-").split(" ± "))
    assert gap == second[0] - first[0]
    assert margin < min(first[1], second[1])

    document.change("Pick", replace(document.project, before_name="Two more"))
    assert page.figures.headers == ["", "Two more", "Current"]
    assert figures(page)["the difference"][1] == f"+{-gap} ± {margin}"


def test_variants_with_other_cycles_or_nothing_to_forecast_can_still_be_compared(page, document):
    hospital = document.variant.hospital
    add_variant(document, "Fortnight", hospital=replace(hospital, settings=replace(hospital.settings, weeks=2)))
    add_variant(document, "Blank", hospital=replace(Hospital(), wards=(replace(hospital.wards[0], beds=None),)))
    assert page.gallery.chart_of("Paeds").nights == 14
    assert figures(page)["Bed-nights short a week"][-1] == "–"
    assert "No figures for Blank" in page.hint.text()
    assert not page.grab().isNull()


def test_only_ticked_variants_are_compared_and_their_rows_keep_their_labels(page, document, mouse):
    hospital = document.variant.hospital
    for beds in range(1, 10):
        add_variant(document, f"Plus {beds}", hospital=with_beds_moved(hospital, {"Paeds": beds}))
    assert page.verdict.text().startswith("“Plus 9” is best")
    mouse.click(page.ticks, 8)
    assert page.verdict.text().startswith("“Plus 8” is best")
    assert page.figures.headers == ["", "Today", *(f"Plus {beds}" for beds in range(1, 9))]
    page.resize(800, 580)
    bar = page.figures.horizontalScrollBar()
    bar.setValue(bar.maximum())
    assert bar.value() > 0
    assert page.figures.verticalHeader().isVisible()
    assert page.figures.model().headerData(1, Qt.Orientation.Vertical) == "Bed-nights short a week"


def test_a_good_figure_takes_the_colour_of_a_new_appearance(page, move_scoliosis, monkeypatch):
    move_scoliosis()
    monkeypatch.setattr(figure_table, "current_theme", lambda: DARK)
    page.invalidate()
    row = list(figures(page)).index("Bed-nights short a week")
    assert page.figures.model().item(row, 2).foreground().color() == DARK.good
