"""What the board's report and the staff sheet share: the paper, the title and the foot of the page."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from PySide6.QtCore import QDate, QLocale, QMarginsF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter

from theatre_gui.figures.before import before_of
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.variant import Project, Variant
from theatre_gui.ui.report.pages import Pages

_PROPOSED = "Proposed"


def paper() -> QPageLayout:
    """A4, lying down."""
    margins, millimetres = QMarginsF(12, 11, 12, 9), QPageLayout.Unit.Millimeter
    return QPageLayout(QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Landscape, margins, millimetres)


def named_for_paper(project: Project) -> Project:
    """A variant that still has its first name, Current, is Proposed once it differs from the hospital in use."""
    variant, before = project.variant, before_of(project)
    is_changed = before is not None and not project.before_name and not variant.same_case(before)
    if variant.name != Variant().name or not is_changed or any(each.name == _PROPOSED for each in project.variants):
        return project
    return project.with_variant(replace(variant, name=_PROPOSED))


def title_of(project: Project) -> str:
    """With the hospital's name, if it has one."""
    name = project.variant.hospital.settings.name
    return f"{name}: theatre schedule" if name else "Theatre schedule"


def todays_date() -> str:
    """'3 April 2026', in English like the rest, whatever the PC's language."""
    return QLocale(QLocale.Language.English, QLocale.Country.UnitedKingdom).toString(QDate.currentDate(), "d MMMM yyyy")


@contextmanager
def painting(device: QPagedPaintDevice, footer: Iterable[str]) -> Iterator[Pages]:
    """Raises InputError if the device cannot be painted on."""
    painter = QPainter()
    if not painter.begin(device):
        raise InputError("The pages could not be started. Check the printer, or choose another file.")
    with painter:
        yield Pages(device, painter, "  ·  ".join(filter(None, footer)))
