from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.ui.user import typing


def names(user):
    return [variant.name for variant in user.document.project.variants]


def test_a_duplicate_is_edited_alone_and_the_chooser_switches_back(user, dialogs):
    dialogs.expect(typing("More beds"))
    user.choose("What if", "Duplicate variant")
    user.go_to("Wards")
    user.enter(0, "Beds", "38")
    user.document.mark_saved()
    QTest.keyClick(user.window.commands.variants.chooser, Qt.Key.Key_Up)
    assert (user.variant.name, user.cell(0, "Beds").data()) == ("Current", "36")
    assert user.document.project.variants[1].hospital.wards[0].beds == 38
    assert not user.window.isWindowModified()


def test_a_variant_is_renamed_but_not_to_a_name_in_use_and_deleted_undoably(user, dialogs):
    dialogs.press("OK")
    user.press("Ctrl+Shift+D")
    dialogs.expect(typing("current"))
    dialogs.expect(typing("<b>Winter</b>"))
    user.choose("What if", "Rename variant")
    user.choose("What if", "Delete variant")
    assert names(user) == ["Current"]
    assert not user.window.commands.variants.delete.isEnabled()
    user.click("Undo")
    assert names(user) == ["Current", "<b>Winter</b>"]
