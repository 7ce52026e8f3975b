from dataclasses import replace

from theatre_gui.ui.document import Document


def test_saving_marks_the_work_as_saved_and_undoing_past_it_as_modified():
    document = Document()
    document.edit("Rename", merge=True, name="Saved")
    assert document.is_modified
    document.mark_saved()
    assert not document.is_modified
    document.edit("Rename", merge=True, name="Later")
    document.undo_stack.undo()
    assert (document.variant.name, document.is_modified) == ("Saved", False)
    document.undo_stack.undo()
    assert document.is_modified


def test_looking_at_another_variant_is_no_change():
    document = Document()
    document.open(document.project.adding(document.variant))
    document.change("Switch", replace(document.project, active=0))
    assert not document.is_modified
