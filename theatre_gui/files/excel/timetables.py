"""The sheets to hand out: each specialty's own timetable, and each surgeon's."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from theatre_gui.figures.surgery import caution
from theatre_gui.files.excel.grid import write_grid
from theatre_gui.files.excel.pages import Pages, area, fitting
from theatre_gui.files.excel.style import ASIDE, CELL, PLAIN, TITLE, WARNING
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.text.moves import Move, moves
from theatre_gui.hospital.text.wording import counted, fold
from theatre_gui.hospital.variant import Variant


def add_own_timetables(pages: Pages, variant: Variant) -> None:
    """A list of all sessions, and then a sheet for each specialty and each surgeon."""
    _add_list(pages, variant)
    changes = moves(variant.hospital, variant.baseline, variant.schedule) if variant.baseline else []
    for name, holders in _recipients(variant.hospital):
        _add_own(pages, variant, name, holders, [move for move in changes if move.specialty in holders])


def _recipients(hospital: Hospital) -> Iterator[tuple[str, list[str]]]:
    """Each specialty and then each surgeon, with the holders whose sessions are theirs."""
    specialties, surgeons, spelt = defaultdict(list), defaultdict(list), dict[str, str]()
    for holder in hospital.holders:
        if holder.name:
            specialties[holder.specialty.name].append(holder.name)
        if holder.surgeon:
            surgeons[spelt.setdefault(fold(holder.surgeon.name), holder.surgeon.name)].append(holder.name)
    yield from (*specialties.items(), *surgeons.items())


def _add_list(pages: Pages, variant: Variant) -> None:
    hospital, calendar = variant.hospital, variant.hospital.calendar
    surgeons = {holder.name: holder.surgeon.name for holder in hospital.holders if holder.surgeon}
    extra = bool(surgeons)
    page = pages.add("All sessions", landscape=False)
    who = [fitting(hospital.specialty_index, least=16), *[fitting(surgeons.values(), least=14)] * extra]
    page.widths([*who, 16, 12, fitting(hospital.theatre_index, least=14)])
    page.header(["Specialty", *["Surgeon"] * extra, "Day", "Session", "Theatre"], frozen=True)
    for name, (theatre, day, part) in sorted(
        variant.schedule.bookings, key=lambda each: (each[0], each[1].slot, each[1])
    ):
        names = [hospital.specialty_of(name), *[surgeons.get(name)] * extra]
        page.line([*names, calendar.day_name(day), calendar.part_name(part), theatre], CELL)
    page.sheet.auto_filter.ref = area(0, 0, page.row - 1, 3 + extra)


def _add_own(pages: Pages, variant: Variant, name: str, holders: Sequence[str], changes: Sequence[Move]) -> None:
    own, page = variant.schedule.only(holders), pages.add(name, landscape=False)
    page.line([name], TITLE)
    page.line([f"{counted(len(own.bookings), 'session')} in {counted(variant.hospital.calendar.weeks, 'week')}"], ASIDE)
    if warning := caution(None, variant):
        page.line([warning], WARNING)
    if own:
        write_grid(page, variant.hospital, own, variant.baseline, only={session.theatre for session in own.holders})
    if changes:
        page.heading("Changes")
    for move in changes:
        page.line([move.text], PLAIN)
