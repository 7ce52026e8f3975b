"""docs/tutorial.md, followed in the real window. Its menu entries and figures are read from the page."""

import re

from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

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


def import_the_samples(user, dialogs, qtbot):
    def name_the_hospital(dialog):
        assert dialog.cells.item(0, 0).text().startswith("? Urology")
        dialog.hospital_name.selectAll()
        QTest.keyClicks(dialog.hospital_name, "Sample hospital")
        dialogs.click(dialog, "Import")

    def accept_each_step(dialog):
        titles = re.findall(r"\| (\w[\w ]+\?) \|", read_page("tutorial.md"))
        for title, caption in zip(titles, ("Next", "Next", "Next", "Next", "Apply"), strict=True):
            qtbot.waitUntil(lambda: dialog.step is not None, timeout=30_000)
            assert title in [each.text() for each in dialog.findChildren(QLabel)]
            dialogs.click(dialog, caption)

    dialogs.expect(name_the_hospital)
    user.choose("Samples", "Try importing a rota with surgeons")
    qtbot.waitUntil(user.window.notices.isVisible)
    dialogs.expect(accept_each_step)
    user.choose("Samples", "Try importing made-up patient records")


def stop_at_two_steps(user, qtbot):
    qtbot.waitUntil(lambda: len(user.page.proposal.steps.cards) >= 2, timeout=60_000)
    user.click("Stop")
    user.wait_for_optimiser()


def save_paper(user, dialogs, qtbot, entry, path):
    """Returns its text."""
    dialogs.choose_file(path)
    user.choose("File", entry)
    qtbot.waitUntil(lambda: path.name in user.news and user.news.startswith("Saved"), timeout=60_000)
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_the_tutorial_leads_from_a_rota_and_an_extract_to_a_proposal_and_its_papers(user, dialogs, qtbot, tmp_path):
    (today,) = re.findall(r"\*\*(\d\.\d\d)", read_page("tutorial.md"))
    shortfall = user.window.findChild(Headline).cards[SHORTFALL]
    import_the_samples(user, dialogs, qtbot)
    qtbot.waitUntil(lambda: shortfall.tile.now == today)

    user.click("Is this our hospital?")
    assert f"**{user.page.answer.text()}**" in read_page("tutorial.md")

    user.press("F5")
    stop_at_two_steps(user, qtbot)
    steps = user.page.proposal.steps
    first, second, *_ = steps.cards
    user.click_in(steps, steps.model().index(1, 0))
    assert user.page.grid.lit == second.lit
    user.click("Refuse step")
    stop_at_two_steps(user, qtbot)
    assert steps.cards[0].moves == first.moves
    assert second.moves not in [card.moves for card in steps.cards]
    proposed = shortfall.tile.now
    assert float(proposed) < float(today)
    assert not user.variant.problems
    dialogs.expect(typing("Proposal"))
    user.choose("What if", "Rename variant")

    dialogs.press("Make this variant")
    user.choose("What if", "Beds close")
    user.press("Ctrl+3")
    assert user.page.figures.headers[1:3] == ["Today", "Proposal"]
    assert re.fullmatch("4 .* beds closed Sat and Sun", user.page.figures.headers[3])
    assert [SHORTFALL.title, today, proposed] in [row[:3] for row in user.page.figures.texts]

    QTest.keyClick(user.window.commands.variants.chooser, Qt.Key.Key_Up)
    report = save_paper(user, dialogs, qtbot, "Save report as PDF", tmp_path / "report.pdf")
    assert "Sample hospital: theatre schedule" in report
    assert f"Bed-nights short a week go from {today} to {proposed}" in report
    assert "the forecast agrees with all 6 wards" in report
    assert "Made up: those patient records" in report
    sheet = save_paper(user, dialogs, qtbot, "Save staff sheet as PDF", tmp_path / "staff.pdf")
    assert "Changes" in sheet
    assert "bed-nights" not in sheet.lower()
