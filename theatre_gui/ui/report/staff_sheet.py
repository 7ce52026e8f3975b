"""The sheet to pin up: the timetable and its changes, with no figures."""

from PySide6.QtGui import QPagedPaintDevice

from theatre_gui.figures.surgery import caution
from theatre_gui.hospital.text.rotations import rotations
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.report.pages import height_of_bullets
from theatre_gui.ui.report.paper import painting, title_of, todays_date
from theatre_gui.ui.report.timetable import add_timetable
from theatre_gui.ui.theme import LIGHT


def paint_staff_sheet(device: QPagedPaintDevice, project: Project) -> None:
    """For the active variant, with changes counted from the timetable in use. Any thread may call it."""
    variant = project.variant
    found = rotations(variant.hospital, variant.baseline, variant.schedule) if variant.baseline else []
    changes = [";   ".join(move.text for move in each.moves) for each in found]
    with painting(device, [title_of(project), variant.name, todays_date()]) as pages:
        pages.title(title_of(project), todays_date())
        if warning := caution(None, variant):
            pages.paragraph(warning, LIGHT.bad, bold=True)
        height = height_of_bullets(changes)
        add_timetable(pages, variant, variant.baseline, own_pages=True, below=height and height + 44)
        if changes:
            pages.heading("Changes", keep=min(height, 500) - 5)
        for change in changes:
            pages.paragraph(change, bullet=True)
