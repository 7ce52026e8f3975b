"""All that the window needs of a document, workbook or timetable, gathered off its thread."""

import filecmp
from pathlib import Path
from typing import NamedTuple

from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.bundled import CASE_STUDY
from theatre_gui.files.document_file import DocumentFile
from theatre_gui.files.formats import DOCUMENT_SUFFIX, FileKind, read_file, read_for_import
from theatre_gui.files.in_use import InUseMarker
from theatre_gui.files.timetable.reading import Timetable, UnknownColumnsError
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.variant import Project


class OpenedFile(NamedTuple):
    """A file's project, and what is to be said on opening it."""

    project: Project
    file: DocumentFile | None
    """Only a document is saved back to the file that it came from."""
    remarks: tuple[str, ...]
    """What was passed over or inferred."""
    also_open_by: str
    is_case_study: bool


def read_for_show(kind: FileKind, marker: InUseMarker, path: Path) -> OpenedFile:
    """With the checks and the forecast in their caches, so that the window's thread has only to paint."""
    file = DocumentFile.as_it_is(path) if kind == "document" and path.suffix.lower() == DOCUMENT_SUFFIX else None
    reading = read_file(path, to_mend=True)
    variant = reading.project.variant
    if not any(problem.blocks for problem in variant.problems) and variant.hospital.wards:
        for schedule in filter(None, (variant.schedule, variant.baseline)):
            forecast(variant.hospital, schedule)
    return OpenedFile(
        reading.project,
        file,
        remarks=(*reading.warnings, *reading.remarks),
        also_open_by=marker.someone_else_in(path) if file else "",
        is_case_study=_is_case_study(path),
    )


def _is_case_study(path: Path) -> bool:
    """In any of its forms. The contents are compared, since a built program has two copies of the samples."""
    shipped = CASE_STUDY.with_name(path.name)
    return path.name.startswith(CASE_STUDY.stem) and shipped.is_file() and filecmp.cmp(path, shipped)


def read_timetable_for(project: Project, kind: FileKind, path: Path) -> Timetable:
    """A case log looks like patient records, so those are tried too, and refused for what they are."""
    try:
        return read_for_import(project, path)
    except InputError as error:
        if kind != "records" and isinstance(error, UnknownColumnsError):
            return error.timetable
        if kind != "records":
            raise
        text = f"{path.name} holds patient records, not a timetable. Use Import patient records."
        raise InputError(text) from error
