import gc

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.user import LEFT
from theatre_gui.hospital.calendar import Slot
from theatre_gui.hospital.model import Theatre, Ward
from theatre_gui.ui.tables.model import FAULT_ROLE

SHIFT = Qt.KeyboardModifier.ShiftModifier


def test_typing_enters_a_value_moves_down_and_is_one_undo_step(user):
    user.go_to("Wards")
    user.enter(0, "Beds", "41")
    assert user.hospital.wards[0].beds == 41
    assert user.page.view.currentIndex() == user.cell(1, "Beds")
    user.press("Ctrl+Z")
    assert user.hospital.wards[0].beds == 36
    assert user.cell(0, "Beds").data() == "36"
    user.press("Ctrl+Y")
    assert user.hospital.wards[0].beds == 41


def test_a_value_out_of_range_is_marked_and_one_that_cannot_be_read_is_refused(user):
    user.go_to("Wards")
    user.enter(0, "Beds", "-3")
    assert "cannot be negative" in user.cell(0, "Beds").data(FAULT_ROLE)
    user.enter(1, "Beds", "<b>lots</b>")
    assert user.hospital.wards[1].beds == 8
    assert 'Row 3, Beds: "<b>lots</b>" is not a number' in user.page.refusal.text()
    assert "&lt;b&gt;lots" in user.cell(1, "Beds").data(Qt.ItemDataRole.ToolTipRole)


def test_a_refused_entry_stays_marked_while_typing_goes_on_until_its_cell_is_entered_again(user):
    user.go_to("Wards")
    user.select(0, "Beds")
    for text in ("2o", "30"):
        user.type(text)
        user.press("Return")
    assert [ward.beds for ward in user.hospital.wards[:2]] == [int(user.cell(0, "Beds").data()), 30]
    assert 'Row 2, Beds: "2o" is not a number' in user.page.refusal.text()
    assert user.cell(0, "Beds").data(FAULT_ROLE)
    user.enter(0, "Beds", user.cell(0, "Beds").data())
    assert not user.page.refusal.isVisible()
    assert not user.cell(0, "Beds").data(FAULT_ROLE)


def test_an_entry_refused_as_the_page_is_left_is_told_on_the_next_page(user):
    user.go_to("Wards")
    user.select(0, "Beds")
    user.type("2o")
    user.go_to("Schedule")
    assert 'Not entered in Wards. Row 2, Beds: "2o" is not a number' in user.news


def test_a_paragraph_pasted_into_a_number_cell_still_gets_its_reason(user):
    user.go_to("Wards")
    user.select(0, "Beds")
    user.paste("beds and more beds " * 50)
    assert user.page.refusal.text().endswith("is not a number. Enter one, such as 3.")
    assert not user.document.is_modified


def test_finer_detail_does_not_move_what_is_being_typed_into_another_column(user):
    user.go_to("Stays")
    user.select(0, "Mean")
    user.type("7")
    user.choose("View", "Finer detail")
    user.press("Return")
    assert user.hospital.stays[0].mean == 7


def test_renaming_a_ward_renames_its_column_in_routing_and_a_taken_name_is_refused(user):
    user.go_to("Wards")
    user.enter(0, "Ward", "=1+1")
    user.enter(1, "Ward", "=1+1")
    assert "already in Wards" in user.page.refusal.text()
    assert user.go_to("Routing").cells.sheet.headers == ("Specialty", "From", "Goes to", "Total", "=1+1", "W2", "CCU1")
    assert not user.variant.problems


def test_rows_are_added_and_removed(user):
    user.go_to("Theatres")
    user.click("Add row")
    user.type("Hybrid")
    user.press("Return")
    assert user.hospital.theatres[-1] == Theatre("Hybrid")
    user.select(2, "Theatre")
    user.select(3, "Theatre", SHIFT)
    user.click("Remove rows")
    assert list(user.hospital.theatre_index) == ["Theatre1", "Theatre2"]
    assert user.page.cells.headerData(0, Qt.Orientation.Vertical) == "2"


def test_names_are_ticked_in_a_list_by_mouse_and_by_key(user):
    user.go_to("Specialties")
    user.select(1, "Theatres")
    user.press("F2")
    names = QApplication.activePopupWidget().names
    user.click_in(names, names.model().index(2, 0))
    user.press("Home", "Space", "Return")
    assert user.hospital.specialties[1].theatres == ("Theatre2", "Theatre3", "Theatre1")
    assert user.document.undo_stack.count() == 1


def test_times_are_ticked_and_a_time_with_no_box_is_kept(user):
    user.go_to("Theatres")
    user.enter(1, "Closed", "Sat")
    user.select(1, "Closed")
    user.press("Alt+Down")
    for slot in (Slot(0, 0), Slot(0, 1), Slot(2, 1)):
        QTest.mouseClick(QApplication.activePopupWidget().boxes[slot], LEFT, pos=QPoint(6, 10))
    user.press("Return")
    assert user.hospital.theatres[1].closed == ("Mon", "Wed PM", "Sat")


def test_a_choice_drops_down_from_the_cells_arrow(user):
    view = user.go_to("Wards").view
    box = view.visualRect(user.cell(1, "Type"))
    QTest.mouseClick(view.viewport(), LEFT, pos=QPoint(box.right() - 8, box.center().y()))
    user.press("Down", "Return")
    assert user.hospital.wards[1].type == "Critical care"
    user.press("F2", "Up", "Tab", "9", "Return")
    assert (user.hospital.wards[1].type, user.hospital.wards[1].beds) == ("Ward", 9)


def test_space_ticks_a_yes_or_no(user):
    user.go_to("Specialties")
    user.select(0, "Emergency")
    user.press("Space")
    assert user.hospital.specialties[0].emergency is True


def test_escape_gives_up_an_edit(user):
    user.go_to("Wards")
    user.select(0, "Beds")
    user.type("99")
    user.press("Escape")
    assert not user.document.is_modified


def test_a_paste_from_excel_adds_rows_and_is_one_undo_step(user):
    user.go_to("Wards")
    before = user.hospital
    user.select(2, "Ward")
    user.paste('CCU1\ticu\t4\r\n"Ear, Nose"\tWard\t1,200\r\n007\t\t12\r\n')
    assert user.hospital.wards[2:] == (
        Ward("CCU1", "Critical care", 4),
        Ward("Ear, Nose", beds=1200),
        Ward("007", beds=12),
    )
    user.press("Ctrl+Z")
    assert user.hospital == before


def test_a_paste_takes_decimal_commas_and_percentages_and_says_what_it_left_out(user):
    user.go_to("Routing")
    user.select(0, "W1")
    user.paste("0,5\t50%\tsome\textra\n")
    assert user.hospital.routing[0].shares == (("CCU1", 0.03), ("W1", 0.5), ("W2", 0.5))
    assert "no place here for 1 pasted cell" in user.page.refusal.text()
    assert '"some" is not a number' in user.page.refusal.text()


def test_a_paste_with_headers_goes_by_them_into_hidden_columns_too(user):
    user.go_to("Wards")
    user.paste("beds\tWard\tOverflow to\tSister\n30\tW1\tW2\tx\n")
    assert user.hospital.wards[0] == Ward("W1", beds=30, overflow_to=("W2",))
    assert 'no column called "Sister"' in user.page.refusal.text()


def test_settings_are_pasted_by_name(user):
    user.go_to("Settings")
    user.paste("Setting\tValue\nSeed\t7\nOperating days\tMon-Sat\n")
    assert (user.hospital.settings.seed, len(user.hospital.settings.operating_days)) == (7, 6)


def test_cells_are_copied_cut_and_filled(user):
    user.go_to("Wards")
    user.select(0, "Type")
    user.select(1, "Beds", SHIFT)
    user.press("Ctrl+C")
    assert QApplication.clipboard().text() == "Ward\t36\nWard\t8\n"
    user.select(1, "Beds")
    user.press("Ctrl+X")
    user.select(0, "Sat")
    user.select(0, "Sun", SHIFT)
    user.press("Ctrl+V")
    assert (user.hospital.wards[0].nightly, user.hospital.wards[1].beds) == (((5, 8), (6, 8)), None)


def test_cut_paste_and_delete_still_work_after_leaving_a_table_and_coming_back(user):
    for title in ("Wards", "Theatres", "Wards"):
        user.go_to(title)
        gc.collect(0)
    user.select(0, "Beds")
    user.press("Ctrl+X", "Down", "Ctrl+V", "Down", "Del")
    assert [ward.beds for ward in user.hospital.wards] == [None, 36, None]


def test_finer_detail_is_out_of_sight_until_asked_for_and_stays_once_used(user):
    cells, procedures = user.go_to("Wards").cells, user.window.sidebar.entries["Procedures"]
    assert "Overflow to" not in cells.sheet.headers
    assert procedures.isHidden()
    user.choose("View", "Finer detail")
    assert not procedures.isHidden()
    user.enter(0, "Discharged by noon", "30%")
    user.choose("View", "Finer detail")
    assert cells.sheet.headers[-2:] == ("Sun", "Discharged by noon")


def test_stays_shows_its_shares_at_a_click_on_a_curve(user):
    assert user.go_to("Stays").cells.sheet.headers[-1] == "Curve"
    user.select(0, "Curve")
    user.select(0, "1")
    user.paste("0.5\t0.25\t0.25\n")
    assert user.hospital.stays[0].shares == ((1, 0.5), (2, 0.25), (3, 0.25))


def test_a_change_from_elsewhere_does_not_wipe_what_is_being_typed(user):
    user.go_to("Wards")
    user.select(0, "Beds")
    user.type("5")
    user.document.edit("Rename variant", name="Other")
    user.type("0")
    user.press("Return")
    assert user.hospital.wards[0].beds == 50


def test_a_hidden_table_catches_up_only_when_it_is_shown(user):
    routing = user.go_to("Routing").cells
    user.go_to("Wards")
    user.enter(0, "Ward", "North")
    assert "North" not in routing.sheet.headers
    user.go_to("Routing")
    assert "North" in routing.sheet.headers


def test_a_paste_that_repeats_a_name_is_refused_whole_at_that_row(user):
    user.go_to("Theatres")
    user.paste("A\nB\nb\nC\n")
    assert not user.document.is_modified
    assert 'Row 4, Theatre: "b" is already in Theatres' in user.page.refusal.text()
