"""The schedule as a coloured grid."""

from collections.abc import Collection, Sequence

from theatre_gui.files.excel.pages import ALERT, ASIDE, INK, WRAPPED, Page, Style, fitting
from theatre_gui.files.timetable.bookings import show_holders
from theatre_gui.files.timetable.labels import slot_label
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.names import Names
from theatre_gui.hospital.palette import specialty_colours
from theatre_gui.hospital.rulebook import rulebook
from theatre_gui.hospital.schedule import Schedule, Session

_THEATRES_A_PAGE = 16
_SESSION: Style = {**WRAPPED, "align": "center", "num_format": "@"}
_CLASH: Style = {"bg_color": ALERT, "font_color": "#FFFFFF", "bold": True}
_CHANGED: Style = {"bold": True, "underline": 1}
_CLOSED: Style = {"pattern": 14, "fg_color": "#9AA5B1", "bg_color": "#FFFFFF"}
_NEW_DAY: Style = {"top": 1, "top_color": INK}


def write_grid(
    page: Page, hospital: Hospital, schedule: Schedule, before: Schedule, only: Collection[str] = ()
) -> None:
    """Sessions that differ from `before` are marked. Bookings outside the hospital get rows and columns too.

    With `only`, it has just those theatres.
    """
    calendar, colours = hospital.calendar, specialty_colours(hospital)
    specialties, book = Names(hospital.specialty_index), rulebook(hospital)
    strays = sorted({session.theatre for session in schedule.holders})
    theatres = [
        name for name in dict.fromkeys([*hospital.theatre_index, *strays]) if name and (not only or name in only)
    ]
    words = [word for name in (*theatres, *colours) for word in name.split()]
    page.widths([fitting((slot_label(calendar, slot) for slot in calendar.slots), least=11)])
    page.sheet.set_column(1, max(len(theatres), 1), fitting(words, least=12, most=20))
    page.sheet.fit_to_pages(-(-len(theatres) // _THEATRES_A_PAGE) or 1, 0)
    page.header(["Session", *theatres], frozen=True)
    marks: dict[str, None] = {}

    def look(session: Session, holders: Sequence[str]) -> Style:
        if len(holders) > 1:
            marks["White on red: a clash, with its holders joined by +."] = None
            return _CLASH
        if not holders:
            if (cell := book.cell(session)) is None or book.open[cell]:
                return {}
            marks["Hatched: the theatre is closed."] = None
            return _CLOSED
        fill = {"bg_color": colours.get(holders[0], "#FFFFFF")}
        if not before or holders[0] in before.holders.get(session, ()):
            return fill
        marks["Bold and underlined: changed from the schedule in use."] = None
        return {**fill, **_CHANGED}

    for slot in sorted({*calendar.slots, *(session.slot for session in schedule.holders)}):
        edge = {} if slot.part else _NEW_DAY
        page.sheet.set_row(page.row, 32)
        for column, theatre in enumerate(theatres, 1):
            holders = schedule.holders.get(session := Session(theatre, *slot), ())
            page.put(
                page.row, column, show_holders(holders, specialties), {**_SESSION, **look(session, holders), **edge}
            )
        page.line([slot_label(calendar, slot)], {**WRAPPED, "bold": True, "bg_color": "#EEF1F5", **edge})
    page.row += 1
    for mark in marks:
        page.line([f"Key: {mark}"], ASIDE)
