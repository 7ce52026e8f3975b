"""docs/tutorial.md, followed in the real window. Its menu entries and figures are read from the page."""

import re

from pypdf import PdfReader
from PySide6.QtTest import QTest

from tests.ui.user import typing
from theatre_gui.bundled import bundled
from theatre_gui.figures.measures import SHORTFALL
from theatre_gui.ui.pages.shared.headline import Headline


def read_page(name):
    return " ".join((bundled("docs") / name).read_text(encoding="utf-8").split())


def test_the_menu_entries_and_keys_that_the_manual_names_exist(user):
    entries = {
        (head.text().replace("&", ""), entry.text().replace("&", "").rstrip("…")): entry.shortcut().toString()
        for head in user.window.menuBar().actions()
        for entry in head.menu().actions()
    }
    text = read_page("tutorial.md") + read_page("planning.md")
    named = re.findall(r"\*(\w[\w ]*) > ([^*]+)\*(?: \(([\w+]+)\))?", text)
    assert len(named) > 8
    for menu, entry, keys in named:
        assert keys in ("", entries[menu, entry])


def test_the_tutorial_leads_from_the_samples_to_its_figures_and_a_report(user, dialogs, qtbot, tmp_path):
    imported, six_changes, two_more_beds = re.findall(r"\*\*(\d\.\d\d)", read_page("tutorial.md"))
    shortfall = user.window.findChild(Headline).cards[SHORTFALL]

    def name_the_hospital(dialog):
        dialog.hospital_name.selectAll()
        QTest.keyClicks(dialog.hospital_name, "Sample hospital")
        dialogs.click(dialog, "Import")

    def accept_each_step(dialog):
        for caption in ("Next", "Next", "Next", "Next", "Apply"):
            qtbot.waitUntil(lambda: dialog.step is not None, timeout=30_000)
            dialogs.click(dialog, caption)

    dialogs.expect(name_the_hospital)
    user.choose("Samples", "Try importing a timetable")
    qtbot.waitUntil(user.window.notices.isVisible)
    dialogs.expect(accept_each_step)
    user.choose("Samples", "Try importing made-up patient records")
    assert "Next, Optimise" in user.news
    qtbot.waitUntil(lambda: shortfall.tile.now == imported)

    dialogs.expect(typing("6"))
    user.press("Shift+F5")
    user.wait_for_optimiser()
    assert 0 < user.variant.schedule.changes_from(user.variant.baseline) <= 6
    qtbot.waitUntil(lambda: shortfall.tile.now == six_changes)

    dialogs.expect(typing("Two more beds"))
    user.press("Ctrl+Shift+D", "Ctrl+2")
    assert (user.page.ward, user.page.controls.beds.value()) == ("Orthopaedic and Neuro", 37)
    user.page.controls.beds.setFocus()
    user.press("Up", "Up", "Ctrl+3")
    qtbot.waitUntil(lambda: shortfall.tile.now == two_more_beds)
    assert user.page.figures.texts[0][1:] == [six_changes, two_more_beds]

    dialogs.choose_file(tmp_path / "report.pdf")
    user.press("Ctrl+Shift+P")
    qtbot.waitUntil(lambda: user.news.startswith("Saved"), timeout=60_000)
    report = " ".join(" ".join(page.extract_text() for page in PdfReader(tmp_path / "report.pdf").pages).split())
    assert "Sample hospital: theatre schedule" in report
    assert "Orthopaedic and Neuro: Beds 37 → 39" in report
    assert "Made up: those patient records" in report
