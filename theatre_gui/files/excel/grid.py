"""The schedule as a coloured grid."""

from collections.abc import Collection, Sequence

from theatre_gui.figures.palette import specialty_colours
from theatre_gui.files.excel.pages import Page, fitting
from theatre_gui.files.excel.style import ALERT, ASIDE, TEXT, Style
from theatre_gui.files.timetable.bookings import show_holders
from theatre_gui.files.timetable.labels import slot_label
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Schedule, Session
from theatre_gui.hospital.text.names import Names

_COLUMNS_A_PAGE = 17
_SESSION = TEXT.but(align="center")
_LABEL = TEXT.but(bold=True, fill="EEF1F5")


def write_grid(
    page: Page, hospital: Hospital, schedule: Schedule, before: Schedule, only: Collection[str] = ()
) -> None:
    """Sessions that differ from `before` are marked. Bookings outside the hospital get rows and columns too.

    With `only`, it has just those theatres.
    """
    calendar, colours = hospital.calendar, specialty_colours(hospital)
    specialties, book = Names(hospital.holder_index), rulebook(hospital)
    named = dict.fromkeys([*hospital.theatre_index, *sorted({session.theatre for session in schedule.holders})])
    theatres = [name for name in named if name and (not only or name in only)]
    width = fitting((word for name in (*theatres, *colours) for word in name.split()), least=12, most=20)
    labels = fitting((slot_label(calendar, slot) for slot in calendar.slots), least=11)
    page.widths([labels, *[width] * len(theatres)], a_page=_COLUMNS_A_PAGE)
    page.header(["Session", *theatres], frozen=True)
    marks: dict[str, None] = {}

    def style_of(session: Session, holders: Sequence[str]) -> Style:
        if len(holders) > 1:
            marks["White on red: a clash, with its holders joined by +."] = None
            return _SESSION.but(fill=ALERT, colour="FFFFFF", bold=True)
        if not holders:
            if closed := (cell := book.cell(session)) is not None and not book.open[cell]:
                marks["Hatched: the theatre is closed."] = None
            return _SESSION.but(hatched=closed)
        if changed := bool(before) and holders[0] not in before.holders.get(session, ()):
            marks["Bold and underlined: changed from the schedule in use."] = None
        return _SESSION.but(fill=colours.get(holders[0], "").lstrip("#"), bold=changed, underlined=changed)

    for slot in sorted({*calendar.slots, *(session.slot for session in schedule.holders)}):
        page.height(44 if len(theatres) > 8 else 32)
        for column, theatre in enumerate(theatres, 1):
            holders = schedule.holders.get(session := Session(theatre, *slot), ())
            style = style_of(session, holders).but(ruled_above=not slot.part)
            page.put(page.row, column, show_holders(holders, specialties), style)
        page.line([slot_label(calendar, slot)], _LABEL.but(ruled_above=not slot.part))
    page.row += 1
    for mark in marks:
        page.line([f"Key: {mark}"], ASIDE)
