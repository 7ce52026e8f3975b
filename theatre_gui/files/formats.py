"""Reading and writing a plan in whichever kind of file. Every failure is an InputError for the user."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from theatre_gui.files.books import open_book
from theatre_gui.files.document import document_bytes, read_document
from theatre_gui.files.records.layout import layout_in
from theatre_gui.files.safe_write import replacing
from theatre_gui.files.source import HOSPITAL, RECORDS, opened
from theatre_gui.files.timetable.doubts import doubts
from theatre_gui.files.timetable.new_hospital import read_timetable
from theatre_gui.files.workbook_reading import RowNumbers, in_true_rows, is_workbook, read_workbook
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import Fault, InputError, Problem
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.variant import Project

if TYPE_CHECKING:
    from theatre_gui.files.excel.figures import Simulated

FileKind = Literal["document", "workbook", "timetable", "records"]
DOCUMENT_SUFFIX, WORKBOOK_SUFFIX = ".theatre", ".xlsx"


def read(path: str | PathLike[str]) -> tuple[Hospital, Schedule]:
    """The hospital and schedule in a workbook, a timetable, or the active variant of a document."""
    variant = read_project(path).variant
    return variant.hospital, variant.schedule


def read_project(path: str | PathLike[str]) -> Project:
    return _read(Path(path))[0]


def read_with_problems(path: str | PathLike[str]) -> tuple[Project, tuple[Problem, ...]]:
    """With the active variant's problems, numbered by the rows that they have in the file."""
    project, numbers = _read(Path(path))
    if numbers is None:
        unsure = (Problem(Fault.SCHEDULE, text) for text in doubts(project.variant))
        return project, (*unsure, *project.variant.problems)
    return project, in_true_rows(project.variant.problems, numbers)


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


def _read(path: Path) -> tuple[Project, RowNumbers | None]:
    """The row numbers are None for a timetable, which has no tables."""
    if _is_document(path):
        return read_document(path), {}
    with open_book(path, HOSPITAL) as book:
        if is_workbook(book):
            hospital, schedule, numbers = read_workbook(book)
            return Project.of(hospital, schedule), numbers
        if timetable := read_timetable(book, path.stem):
            return Project.of(*timetable), None
    raise InputError(
        f"{path.name} holds neither a hospital (sheets called Theatres, Wards, Specialties and so on) nor a timetable "
        "(days along one side and theatres along the other, or columns headed Day, Theatre and Specialty)."
    )
