"""The Excel files that a manager hands on: the workbook, a comparison, and each specialty's and surgeon's timetable."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from theatre_gui.figures.before import before_of
from theatre_gui.figures.certainty import stays_caveat
from theatre_gui.figures.surgery import caution
from theatre_gui.figures.verdict import verdict
from theatre_gui.files.excel.beds import add_forecast, add_overlays
from theatre_gui.files.excel.figures import Case, Simulated, write_breakdowns, write_figures
from theatre_gui.files.excel.grid import write_grid
from theatre_gui.files.excel.inputs import add_tables
from theatre_gui.files.excel.pages import Page, Pages, writing
from theatre_gui.files.excel.style import ASIDE, PLAIN, TITLE, WARNING, Style
from theatre_gui.files.excel.timetables import add_own_timetables
from theatre_gui.hospital.text.differences import input_differences
from theatre_gui.hospital.text.moves import moves
from theatre_gui.hospital.variant import Project, Variant

_MOST_LISTED = 50


def write_workbook(path: Path, project: Project, simulated: Simulated | None = None) -> None:
    """The active variant: results first, where there are any, and then the tables that import reads back."""
    variant, base = project.variant, before_of(project)
    hospital, schedule, after = variant.hospital, variant.schedule, Case.of(variant, simulated)
    before = Case.of(base, simulated) if base and schedule and not base.same_case(variant) else None
    with writing(path, hospital.settings.name) as pages:
        if not schedule:
            add_tables(pages, hospital)
        else:
            _add_summary(pages, before, after)
        write_grid(pages.add("Schedule"), hospital, schedule, variant.baseline)
        if after.scores:
            add_forecast(
                pages, hospital.calendar, after.scores.forecast, before and before.scores and before.scores.forecast
            )
        if schedule:
            add_tables(pages, hospital)


def write_comparison(path: Path, variants: Sequence[Variant], simulated: Simulated | None = None) -> None:
    """Figures side by side, what each variant changes in the first, overlaid charts, and every timetable."""
    first, cases = variants[0], [Case.of(each, simulated) for each in variants]
    with writing(path, first.hospital.settings.name) as pages:
        page = _front_page(pages, "Comparison", cases, verdict(variants) or caution(None, first), PLAIN)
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
    """A sheet for each specialty and each surgeon, with their own sessions and what changes for them."""
    with writing(path, variant.hospital.settings.name) as pages:
        add_own_timetables(pages, variant)


def _front_page(pages: Pages, name: str, cases: Sequence[Case], opening: str, style: Style) -> Page:
    page = pages.add(name, landscape=len(cases) > 4)
    page.widths([46, *[max(36 / len(cases), 15)] * len(cases)])
    page.line([pages.title or "Master surgery schedule"], TITLE)
    if opening:
        page.paragraph(opening, style)
    page.row += 1
    write_figures(page, cases)
    for caveat in filter(None, dict.fromkeys(stays_caveat(case.variant.hospital) for case in cases if case.scores)):
        page.paragraph(caveat, ASIDE)
    return page


def _add_summary(pages: Pages, before: Case | None, after: Case) -> None:
    variant, base, cases = after.variant, before.variant if before else None, [before, after] if before else [after]
    page = _front_page(pages, "Summary", cases, caution(base if after.scores else None, variant), WARNING)
    title = "Problems" if variant.usable else "Problems to mend before beds can be forecast"
    _list(page, title, _shortened(map(str, variant.problems)))
    if base:
        _list(page, f"Inputs changed from {base.name}", _shortened(input_differences(base.hospital, variant.hospital)))
    if earlier := base.schedule if base else None if after.scores else variant.baseline:
        _list(page, "Changes", [move.text for move in moves(variant.hospital, earlier, variant.schedule)])
    write_breakdowns(page, cases)
    _list(page, "Sources and assumptions", [note.text for note in variant.hospital.notes if note.text])


def _shortened(texts: Iterable[str]) -> list[str]:
    found = list(texts)
    more = len(found) - _MOST_LISTED
    return [*found[:_MOST_LISTED], f"And {more:,} more."] if more > 0 else found


def _list(page: Page, heading: str, texts: Sequence[str]) -> None:
    if texts:
        page.heading(heading)
    for text in texts:
        page.paragraph(text)
