"""Reading and writing a hospital in whichever kind of file. Every failure is an InputError for the user."""

from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from theatre_gui.files.books import open_book
from theatre_gui.files.document import document_bytes, read_document
from theatre_gui.files.places import Places
from theatre_gui.files.records.layout import layout_in
from theatre_gui.files.safe_write import replacing
from theatre_gui.files.source import HOSPITAL, RECORDS, opened
from theatre_gui.files.timetable.new_hospital import read_timetable
from theatre_gui.files.timetable.warnings import timetable_warnings
from theatre_gui.files.workbook_reading import is_workbook, read_workbook
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import Fault, InputError, Problem
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.variant import Project

if TYPE_CHECKING:
    from theatre_gui.files.excel.figures import Simulated

FileKind = Literal["document", "workbook", "timetable", "records"]
DOCUMENT_SUFFIX, WORKBOOK_SUFFIX = ".theatre", ".xlsx"


@dataclass(frozen=True)
class Reading:
    project: Project
    places: Places = field(default_factory=Places)
    warnings: tuple[str, ...] = ()
    """What may have been misread, in a bare timetable."""

    @property
    def problems(self) -> tuple[Problem, ...]:
        """Those of the active variant, each in its place in the file."""
        unsure = (Problem(Fault.SCHEDULE, text) for text in self.warnings)
        return (*unsure, *map(self.places.locate, self.project.variant.problems))


def read(path: str | PathLike[str]) -> tuple[Hospital, Schedule]:
    """The hospital and schedule in a workbook, a timetable, or the active variant of a document."""
    variant = read_file(Path(path)).project.variant
    return variant.hospital, variant.schedule


def read_project(path: str | PathLike[str]) -> Project:
    """For the window, which marks wrong values where they can be mended."""
    return read_file(Path(path), to_mend=True).project


def read_file(path: Path, *, to_mend: bool = False) -> Reading:
    """A workbook with a number out of range or a duplicate is refused, unless it is opened `to_mend` them."""
    if _is_document(path):
        return Reading(read_document(path))
    with open_book(path, HOSPITAL) as book:
        if is_workbook(book):
            hospital, schedule, places = read_workbook(book, to_mend=to_mend)
            return Reading(Project.of(hospital, schedule), places)
        if timetable := read_timetable(book, path.stem):
            project = Project.of(*timetable)
            return Reading(project, warnings=tuple(timetable_warnings(project.variant)))
    raise InputError(
        f"{path.name} holds neither a hospital (sheets called Theatres, Wards, Specialties and so on) nor a timetable "
        "(days along one side and theatres along the other, or columns headed Day, Theatre and Specialty)."
    )


def sniff(path: Path) -> FileKind:
    """What a file seems to hold, from a quick look. Reading it says what is wrong with it."""
    if _is_document(path):
        return "document"
    with open_book(path, RECORDS) as book:
        if is_workbook(book):
            return "workbook"
        layout = layout_in(book)
        # A timetable with one row a session has a Specialty too, but no more of the records' columns.
        return "records" if layout and (layout.fits or len(layout.guessed) > 2) else "timetable"


def write(path: str | PathLike[str], hospital: Hospital, schedule: Schedule) -> None:
    """Save as a workbook (.xlsx) or a document (.theatre), by the suffix."""
    write_project(path, Project.of(hospital, schedule))


def write_project(path: str | PathLike[str], project: Project, simulated: "Simulated | None" = None) -> None:
    """A document holds every variant. A workbook holds the active one, with sheets of results.

    `simulated(hospital, schedule)` may give a (Simulation, Outcomes) pair, whose figures are then among them.
    """
    path = Path(path)
    if path.suffix.lower() == DOCUMENT_SUFFIX:
        with replacing(path) as temporary:
            temporary.write_bytes(document_bytes(project))
    elif path.suffix.lower() == WORKBOOK_SUFFIX:
        from theatre_gui.files.exports import write_workbook  # openpyxl would slow start-up

        write_workbook(path, project.variant, simulated)
    else:
        raise InputError(f"{path.name} cannot be written. End its name with {WORKBOOK_SUFFIX} or {DOCUMENT_SUFFIX}.")


def _is_document(path: Path) -> bool:
    with opened(path, RECORDS) as file:
        head = file.read(64)
    return head.lstrip(b"\xef\xbb\xbf \r\n\t").startswith(b"{") or (
        path.suffix.lower() == DOCUMENT_SUFFIX and not head.startswith(b"PK")
    )
