"""The Excel files that a manager hands on: the workbook, a comparison, and each specialty's own timetable."""

from collections.abc import Sequence
from pathlib import Path

from theatre_gui.files.excel.beds import add_forecast, add_overlays
from theatre_gui.files.excel.figures import Case, Simulated, write_breakdowns, write_figures
from theatre_gui.files.excel.grid import write_grid
from theatre_gui.files.excel.inputs import add_tables
from theatre_gui.files.excel.pages import Page, Pages, area, fitting, writing
from theatre_gui.files.excel.style import ASIDE, CELL, PLAIN, TITLE
from theatre_gui.hospital.schedule import Booking, Schedule
from theatre_gui.hospital.text.differences import input_differences
from theatre_gui.hospital.text.moves import moves
from theatre_gui.hospital.text.wording import counted
from theatre_gui.hospital.variant import Variant

_MOST_PROBLEMS = 50


def write_workbook(path: Path, variant: Variant, simulated: Simulated | None = None) -> None:
    """Results first, where there are any, and then the tables that import reads back."""
    hospital, schedule, baseline = variant.hospital, variant.schedule, variant.baseline
    changed = bool(baseline and schedule) and baseline != schedule
    after = Case.of("After" if changed else "This schedule", hospital, schedule, baseline, simulated)
    before = Case.of("Before", hospital, baseline, baseline, simulated) if changed else None
    with writing(path, hospital.settings.name) as pages:
        if not schedule:
            add_tables(pages, hospital)
        else:
            _add_summary(pages, variant, [before, after] if before else [after._replace(changes=None)])
        write_grid(pages.add("Schedule"), hospital, schedule, baseline)
        if after.expected:
            add_forecast(pages, hospital.calendar, after.expected, before.expected if before else None)
        if schedule:
            add_tables(pages, hospital)


def write_comparison(path: Path, variants: Sequence[Variant], simulated: Simulated | None = None) -> None:
    """Figures side by side, what each variant changes in the first, overlaid charts, and every timetable."""
    first = variants[0]
    cases = [Case.of(each.name, each.hospital, each.schedule, each.baseline, simulated) for each in variants]
    with writing(path, first.hospital.settings.name) as pages:
        page = _front_page(pages, "Comparison", cases)
        for variant in variants:
            if not variant.usable:
                page.paragraph(f"{variant.name} has no forecast, since its tables have problems.", ASIDE)
        write_breakdowns(page, cases)
        page = pages.add("Differences", landscape=False)
        page.widths([100])
        for variant in variants[1:]:
            inputs = input_differences(first.hospital, variant.hospital)
            _list(page, f"{variant.name}: inputs that differ from {first.name}", inputs or ["None."])
            moved = [move.text for move in moves(variant.hospital, first.schedule, variant.schedule)]
            _list(page, f"{variant.name}: sessions that differ from {first.name}", moved or ["None."])
        if len(variants) == 1:
            page.paragraph("There is only one variant.")
        add_overlays(pages, cases)
        for variant in variants:
            write_grid(pages.add(variant.name), variant.hospital, variant.schedule, variant.baseline)


def write_specialty_timetables(path: Path, variant: Variant) -> None:
    """A sheet for each specialty, with its own sessions and what changes for it, after a list of them all."""
    hospital, schedule, calendar = variant.hospital, variant.schedule, variant.hospital.calendar
    changes = moves(hospital, variant.baseline, schedule) if variant.baseline else []
    with writing(path, hospital.settings.name) as pages:
        page = pages.add("All sessions", landscape=False)
        page.widths([fitting(hospital.specialty_index, least=16), 16, 12, fitting(hospital.theatre_index, least=14)])
        page.header(["Specialty", "Day", "Session", "Theatre"], frozen=True)
        for name, (theatre, day, part) in sorted(schedule.bookings, key=lambda each: (each[0], each[1].slot, each[1])):
            page.line([name, calendar.day_name(day), calendar.part_name(part), theatre], CELL)
        page.sheet.auto_filter.ref = area(0, 0, page.row - 1, 3)
        for name in filter(None, hospital.specialty_index):
            sessions = schedule.sessions_of(name)
            page = pages.add(name, landscape=False)
            page.line([name], TITLE)
            page.line([f"{counted(len(sessions), 'session')} in {counted(calendar.weeks, 'week')}"], ASIDE)
            if sessions:
                own = Schedule.of(Booking(name, session) for session in sessions)
                write_grid(page, hospital, own, variant.baseline, only={session.theatre for session in sessions})
            if its_moves := [move.text for move in changes if move.specialty == name]:
                page.heading("Changes")
                for text in its_moves:
                    page.line([text], PLAIN)


def _front_page(pages: Pages, name: str, cases: Sequence[Case]) -> Page:
    page = pages.add(name, landscape=len(cases) > 4)
    page.widths([46, *[max(36 / len(cases), 15)] * len(cases)])
    page.line([pages.title or "Master surgery schedule"], TITLE)
    page.row += 1
    write_figures(page, cases)
    return page


def _add_summary(pages: Pages, variant: Variant, cases: Sequence[Case]) -> None:
    page = _front_page(pages, "Summary", cases)
    problems = [str(problem) for problem in variant.problems]
    if len(problems) > _MOST_PROBLEMS:
        problems[_MOST_PROBLEMS:] = [f"And {len(problems) - _MOST_PROBLEMS:,} more."]
    _list(page, "Problems" if variant.usable else "Problems to mend before beds can be forecast", problems)
    if variant.baseline:
        _list(page, "Changes", [move.text for move in moves(variant.hospital, variant.baseline, variant.schedule)])
    write_breakdowns(page, cases)
    _list(page, "Sources and assumptions", [note.text for note in variant.hospital.notes if note.text])


def _list(page: Page, heading: str, texts: Sequence[str]) -> None:
    if texts:
        page.heading(heading)
    for text in texts:
        page.paragraph(text)
