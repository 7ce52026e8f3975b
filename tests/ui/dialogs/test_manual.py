import re

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtGui import QImage, QTextDocument
from PySide6.QtTest import QTest

from tests.ui.user import LEFT
from theatre_gui.bundled import bundled
from theatre_gui.ui.dialogs.manual import Manual


@pytest.fixture
def manual(qtbot, tmp_path):
    QImage(3000, 600, QImage.Format.Format_RGB32).save(str(tmp_path / "wide.png"))
    (tmp_path / "tutorial.md").write_text("# Tutorial\n\n[See the limits](a.md#the-limits)\n\n![Window](wide.png)\n")
    (tmp_path / "a.md").write_text("# A reference\n\n" + "Words.\n\n" * 90 + "## The limits\n\n" + "More.\n\n" * 90)
    shown = Manual(None, tmp_path)
    qtbot.addWidget(shown)
    shown.show()
    qtbot.waitExposed(shown)
    return shown


def test_the_manual_starts_at_the_tutorial_with_its_pictures_scaled_to_fit(manual):
    assert [manual.contents.item(row).text() for row in range(2)] == ["Tutorial", "A reference"]
    picture = manual.reader.document().resource(QTextDocument.ResourceType.ImageResource, QUrl("wide.png"))
    assert 200 < picture.width() < manual.reader.viewport().width()
    assert manual.reader.horizontalScrollBar().maximum() == 0


def test_a_link_leads_to_a_heading_on_another_page(manual):
    reader = manual.reader
    QTest.mouseClick(reader.viewport(), LEFT, pos=reader.cursorRect(reader.document().find("See")).center())
    assert manual.contents.currentItem().text() == "A reference"
    assert 0 <= reader.cursorRect(reader.document().find("The limits")).top() < 60


def test_f1_opens_the_manual_that_ships_at_the_tutorial_with_its_pictures(user):
    user.press("F1")
    manual = user.window.findChild(Manual)
    assert manual.isVisible()
    assert manual.contents.count() == len(list(bundled("docs").rglob("*.md")))
    pictures = re.findall(r"!\[.*]\((.+)\)", (bundled("docs") / "tutorial.md").read_text(encoding="utf-8"))
    assert len(pictures) >= 4
    for name in pictures:
        picture = manual.reader.document().resource(QTextDocument.ResourceType.ImageResource, QUrl(name))
        assert 200 < picture.width() < manual.reader.viewport().width()
