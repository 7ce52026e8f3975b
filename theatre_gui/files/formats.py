"""Reading and writing a hospital in whichever kind of file. Every failure is an InputError for the user."""

from collections.abc import Callable
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from theatre_gui.files.books import Book, open_book
from theatre_gui.files.document import document_bytes, read_document
from theatre_gui.files.places import Places
from theatre_gui.files.records.fields import Field
from theatre_gui.files.records.layout import layout_in
from theatre_gui.files.safe_write import replacing
from theatre_gui.files.source import HOSPITAL, RECORDS, opened
from theatre_gui.files.timetable.listing.columns import SAMPLE, find_columns
from theatre_gui.files.timetable.reading import Timetable, read_timetable
from theatre_gui.files.timetable.remarks import Remark
from theatre_gui.files.timetable.source import TIMETABLE, Source
from theatre_gui.files.workbook_reading import is_workbook, read_sheets
from theatre_gui.hospital.checks.types import require_types
from theatre_gui.hospital.checks.unused import unused_means
from theatre_gui.hospital.corrections.timetable import NO_CORRECTIONS, TimetableCorrections
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import Fault, InputError, Problem
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.variant import Project

if TYPE_CHECKING:
    from theatre_gui.files.excel.figures import Simulated

FileKind = Literal["document", "workbook", "timetable", "records"]
DOCUMENT_SUFFIX, WORKBOOK_SUFFIX = ".theatre", ".xlsx"


@dataclass(frozen=True)
class Reading:
    """A file's project, with what there is to say about the file."""

    project: Project
    places: Places = field(default_factory=Places)
    warnings: tuple[str, ...] = ()
    """What may have been misread."""
    remarks: tuple[str, ...] = ()
    """What was passed over or is not used. They are no problems, and change no exit status."""
    timetable: Timetable | None = None
    """How it was understood, if the file is a bare timetable."""

    @classmethod
    def of(cls, timetable: Timetable, wording: Callable[[Remark], str] = lambda remark: remark.text) -> "Reading":
        """As a new hospital."""
        warnings = tuple(wording(remark) for remark in timetable.remarks if not remark.minor)
        remarks = tuple(wording(remark) for remark in timetable.remarks if remark.minor)
        return cls(timetable.project, warnings=warnings, remarks=remarks, timetable=timetable)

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
    """Any file's project, even with wrong values, which the window marks so that they can be mended."""
    return read_file(Path(path), to_mend=True).project


def read_file(
    path: Path,
    *,
    to_mend: bool = False,
    corrections: TimetableCorrections = NO_CORRECTIONS,
    hospital: Hospital | None = None,
) -> Reading:
    """Read any kind of file. A workbook with a wrong number or a duplicate is refused, unless opened `to_mend`.

    A bare timetable is read with `corrections`, and with the names of the `hospital` that it is for.
    """
    if _is_document(path):
        project, remarks = read_document(path)
        return Reading(project, remarks=(*remarks, *map(str, unused_means(project.variant.hospital))))
    with open_book(path, TIMETABLE) as book:
        source = None if is_workbook(book) else _timetable_in(book, path.name)
    if source:
        return Reading.of(read_timetable(source, corrections, hospital))
    with open_book(path, HOSPITAL) as book:
        found = read_sheets(book, to_mend=to_mend)
    unused = (str(found.places.locate(problem)) for problem in unused_means(found.hospital))
    return Reading(Project.of(found.hospital, found.schedule), found.places, found.warnings, (*found.remarks, *unused))


def _timetable_in(book: Book, name: str) -> Source:
    """Patient records are refused before any of their cells can be quoted."""
    if (layout := layout_in(book)) and layout.is_records and not _lists_sessions(book):
        raise InputError(
            f"{name} holds patient records, not a hospital or a timetable. Import it as records, or give it to fit."
        )
    return Source.of(book, name)


def read_for_import(project: Project, path: Path) -> Timetable:
    """The schedule in any kind of file, read as the project's earlier timetables were corrected."""
    corrections = project.timetable_corrections
    reading = read_file(path, to_mend=True, corrections=corrections, hospital=project.variant.hospital)
    return reading.timetable or Timetable(path.name, reading.project.variant, corrections=corrections)


def sniff(path: Path) -> FileKind:
    """What a file seems to hold, from a quick look. Reading it says what is wrong with it."""
    if _is_document(path):
        return "document"
    with open_book(path, RECORDS) as book:
        if is_workbook(book):
            return "workbook"
        layout = layout_in(book)
        # A case log may have a date of admission, but does not tell who left when.
        tells_stays = layout is not None and not {Field.STAY, Field.DISCHARGE}.isdisjoint(layout.guessed)
        is_records = layout is not None and layout.is_records and (tells_stays or not _lists_sessions(book))
        return "records" if is_records else "timetable"


def _lists_sessions(book: Book) -> bool:
    return any(find_columns(book.head(name, SAMPLE), Names()) for name in book.names)


def write(path: str | PathLike[str], hospital: Hospital, schedule: Schedule) -> None:
    """Save as a workbook (.xlsx) or a document (.theatre), by the suffix."""
    write_project(path, Project.of(hospital, schedule))


def write_project(path: str | PathLike[str], project: Project, simulated: "Simulated | None" = None) -> None:
    """Save a document with every variant, or a workbook with the active one and sheets of results.

    `simulated(hospital, schedule)` may give a (Simulation, Outcomes) pair, whose figures are then among them.
    """
    path = Path(path)
    for variant in project.variants:
        require_types(variant.hospital)
    if path.suffix.lower() == DOCUMENT_SUFFIX:
        with replacing(path) as temporary:
            temporary.write_bytes(document_bytes(project))
    elif path.suffix.lower() == WORKBOOK_SUFFIX:
        from theatre_gui.files.exports import write_workbook  # openpyxl would slow start-up

        write_workbook(path, project, simulated)
    else:
        raise InputError(f"{path.name} cannot be written. End its name with {WORKBOOK_SUFFIX} or {DOCUMENT_SUFFIX}.")


def _is_document(path: Path) -> bool:
    with opened(path, RECORDS) as file:
        head = file.read(64)
    return head.lstrip(b"\xef\xbb\xbf \r\n\t").startswith(b"{") or (
        path.suffix.lower() == DOCUMENT_SUFFIX and not head.startswith(b"PK")
    )
