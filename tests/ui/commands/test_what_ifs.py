import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.made_up import booked, simple
from theatre_gui.hospital.model import Specialty, Ward
from theatre_gui.hospital.schedule import Session
from theatre_gui.ui.pages.shared.before_line import BeforeLine


def agree(dialog):
    QTest.keyClick(dialog.name, Qt.Key.Key_Return)


@pytest.fixture
def ask(user, dialogs):
    """Two theatres work on Monday. A has both sessions of T1, and B, with smaller lists, the morning in T2."""
    specialties = [Specialty("A", 2, 3), Specialty("B", 1, 2)]
    hospital = simple(specialties, [Ward("W", beds=8)], theatres=("T1", "T2"), operating_days=("Mon",), runs=20)
    user.start_with(hospital, booked(("A", "T1", 0, 0), ("A", "T1", 0, 1), ("B", "T2", 0, 0)))

    def asked(entry, answer=agree):
        dialogs.expect(answer)
        user.choose("What if", entry)
        user.wait_for_optimiser()

    return asked


def test_each_what_if_makes_a_named_variant_of_the_first_and_not_of_the_last(user, ask):
    first = user.variant
    for entry in ("A specialty gains", "A specialty loses", "Beds close", "Stays are", "Demand is"):
        ask(entry)
    assert [each.name for each in user.document.project.variants[1:]] == [
        "A gains Monday PM T2",
        "A loses Monday AM T1",
        "4 W beds closed Sat and Sun",
        "Stays 0.5 days shorter",
        "Demand 10% higher",
    ]
    assert (user.document.project.variants[0], user.hospital.stays) == (first, first.hospital.stays)
    assert "more operations a year than Today" in user.window.findChild(BeforeLine).remark.text


def test_one_what_if_goes_on_top_of_another_and_keeps_its_answers(user, ask):
    def on_top(dialog):
        dialog.question.names.boxes["B"].click()
        QTest.keyClick(dialog.start, Qt.Key.Key_Down)
        agree(dialog)

    ask("Beds close")
    ask("Demand is", on_top)
    assert user.variant.name == "4 W beds closed Sat and Sun + B demand 10% higher"
    assert ([each.patients for each in user.hospital.specialties], user.hospital.wards[0].weekly_beds[6]) == (
        [3, 2.2],
        4,
    )


def test_an_impossible_what_if_says_why_and_cannot_be_made(user, ask):
    def too_many(dialog):
        dialog.question.amount.setValue(500)
        QTest.keyClick(dialog.question.unit, Qt.Key.Key_Down)
        assert "Patients per session is 503" in dialog.effect.text()
        assert not dialog.make.isEnabled()
        dialog.reject()

    ask("Demand is", too_many)
    assert len(user.document.project.variants) == 1


def test_a_closed_theatres_sessions_move_where_they_fit(user, ask):
    def mornings(dialog):
        dialog.question.times.boxes[0, 0].click()
        agree(dialog)

    ask("A theatre closes", mornings)
    assert (user.variant.name, user.variant.problems) == ("T1 closed Mon AM", ())
    assert user.variant.schedule.sessions_of("A") == {Session("T1", 0, 1), Session("T2", 0, 1)}
    assert "1 session changed and none dropped" in user.news


def test_where_they_do_not_fit_the_least_is_dropped_from_that_variant_whichever_is_on_show(user, ask):
    first = user.variant
    ask("A theatre closes")
    assert "1 session no longer fits" in user.news
    assert "104 operations a year" in user.news
    assert not user.variant.schedule.clashes
    user.press("Ctrl+J")
    user.click("Drop them")
    closed = user.document.project.variants[1]
    assert (user.variant, closed.problems) == (first, ())
    assert [each.sessions for each in closed.hospital.specialties] == [2, 0]


def test_optimising_does_not_make_the_offer_to_drop_a_second_time(user, ask):
    ask("A theatre closes")
    user.click("Optimise")
    user.wait_for_optimiser()
    assert (user.news.count("no longer fits"), "Nothing has changed yet" in user.news) == (1, True)


def test_the_offer_to_drop_goes_with_its_variant(user, ask):
    ask("A theatre closes")
    user.click("Undo")
    assert not user.news


def test_a_what_if_on_a_changed_schedule_is_not_given_that_schedules_gain(user, ask):
    user.document.edit(
        "Rename", name="Proposal", schedule=booked(("A", "T1", 0, 0), ("A", "T1", 0, 1), ("B", "T2", 0, 1))
    )
    ask("Beds close")
    assert "it includes what “Proposal” had changed" in user.news
    user.click("Show it alone")
    assert user.window.findChild(BeforeLine).chooser.currentText() == "Proposal"
