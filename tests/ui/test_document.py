from dataclasses import replace

from theatre_gui.hospital.variant import Project
from theatre_gui.ui.document import UNDO_STEPS, Document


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


def test_undo_keeps_a_bounded_number_of_steps_and_nothing_derived(cardiff):
    (document := Document()).open(Project.of(*cardiff))
    document.edit("Clear", schedule=cardiff[1].only(["Urology"]))
    earlier = document.variant
    holders = earlier.schedule.holders
    document.edit("Clear", schedule=cardiff[1])
    assert list(vars(earlier.schedule)) == ["bookings"]
    document.undo_stack.undo()
    assert document.variant.schedule.holders == holders
    for number in range(UNDO_STEPS + 10):
        document.edit("Rename", name=str(number))
    document.undo_stack.setIndex(0)
    assert document.variant.name == "9"


def test_looking_at_another_variant_is_no_change():
    document = Document()
    document.open(document.project.adding(document.variant))
    document.change("Switch", replace(document.project, active=0))
    assert not document.is_modified
