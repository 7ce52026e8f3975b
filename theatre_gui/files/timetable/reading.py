"""Reading a timetable in three steps: its layout, its cells' texts, and the hospital that they imply."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

from theatre_gui.files.timetable.entry import Entry
from theatre_gui.files.timetable.holders import kept_to_their_days
from theatre_gui.files.timetable.key import surgeons_key
from theatre_gui.files.timetable.listing.mapping import ListColumn, list_columns, unknown_columns
from theatre_gui.files.timetable.meanings import CellText, cell_texts
from theatre_gui.files.timetable.new_hospital import new_hospital
from theatre_gui.files.timetable.numbered_parts import with_numbers_read
from theatre_gui.files.timetable.placing import claims_of, cycle_of, with_weeks
from theatre_gui.files.timetable.remarks import Remark, Remarks, quoted
from theatre_gui.files.timetable.source import Source
from theatre_gui.hospital.calendar import usual_part
from theatre_gui.hospital.corrections.timetable import NO_CORRECTIONS, TimetableCorrections
from theatre_gui.hospital.model import Hospital, Note
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import counted, fold, listed
from theatre_gui.hospital.variant import Project, Variant

AFTERNOONS = "afternoons"
_MOSTLY = 0.7


@dataclass(frozen=True, eq=False)
class Timetable:
    """A file as it was understood. A workbook or document that stands in for a timetable has only its variant."""

    name: str
    variant: Variant
    cells: tuple[CellText, ...] = ()
    remarks: tuple[Remark, ...] = ()
    corrections: TimetableCorrections = NO_CORRECTIONS
    source: Source | None = None
    columns: tuple[ListColumn, ...] = ()
    """If it is a list."""

    @property
    def project(self) -> Project:
        """The timetable as a new hospital, with the corrections that were made to it."""
        project = Project.of(self.variant.hospital, self.variant.schedule)
        return replace(project, timetable_corrections=self.corrections)

    @property
    def summary(self) -> str:
        """'rota.xlsx has 110 sessions of 13 specialties in 11 theatres, repeating after 1 week'."""
        hospital = self.variant.hospital
        surgeons = len({row.name for row in hospital.surgeons})
        return (
            f"{self.name} has {counted(len(self.variant.schedule.bookings), 'session')} of "
            f"{counted(len(hospital.specialties), 'specialty', 'specialties')}"
            + f" and {counted(surgeons, 'surgeon')}"
            * bool(surgeons)
            + f" in {counted(len(hospital.theatres), 'theatre')}, "
            f"repeating after {counted(hospital.calendar.weeks, 'week')}"
        )

    def corrected(self, corrections: TimetableCorrections, hospital: Hospital | None = None) -> "Timetable":
        """Read again, as by `read_timetable`."""
        return read_timetable(self.source, corrections, hospital) if self.source else self


class UnknownColumnsError(InputError):
    """A file that looks like a list cannot be read until the user says which column is which."""

    def __init__(self, problems: Iterable[str], timetable: Timetable) -> None:
        super().__init__(problems)
        self.timetable = timetable
        """With its columns, and no sessions."""


def read_timetable(source: Source, corrections: TimetableCorrections, hospital: Hospital | None = None) -> Timetable:
    """Understand a timetable. The names of the `hospital` that it is for are kept whole. Raises InputError."""
    try:
        return _read(source, corrections, hospital)
    except InputError as error:
        if not (columns := unknown_columns(source.sheets, corrections)):
            raise
        why = Remark(f"As it stands: {error.problems[0]}", minor=True)
        unread = Timetable(source.name, Variant(), (), (why,), corrections, source, columns)
        raise UnknownColumnsError(error.problems, unread) from error


def _read(source: Source, corrections: TimetableCorrections, hospital: Hospital | None) -> Timetable:
    entries, said = source.entries(corrections)
    if not entries:
        raise InputError(
            f"{source.name} holds neither a hospital (sheets called Theatres, Wards, Specialties and so on) nor a "
            "timetable (days along one side and theatres along the other, "
            "or columns headed Day, Theatre and Specialty)."
        )
    remarks = Remarks(corrections.switches)
    if source.is_text:
        entries = _with_merges_restored(entries, remarks)
    remarks.add(said)
    entries = list(with_numbers_read(entries, hospital, remarks))
    texts = cell_texts(entries, corrections, surgeons_key(source.sheets), hospital)
    _tell_doubts(texts.values(), remarks)
    claims = claims_of(entries, texts)
    cycle, numbered = cycle_of(claims, corrections.weeks, remarks)
    name = source.name.rpartition(".")[0] or source.name
    new, schedule = new_hospital(name, with_weeks(claims, cycle, numbered, remarks), cycle)
    if not all(map(usual_part, new.calendar.parts)):
        parts = listed(map(quoted, new.calendar.parts))
        remarks.guess(f"The sessions of a day are taken to be {parts}. If they are not, write AM, PM or the hours.")
    if new.surgeons:
        switch = remarks.switch("own-days", "Keep each surgeon to the days they operate on now", default=False)
        new = kept_to_their_days(new, schedule) if switch.on else new
        free = "only on the days on which they operate now" if switch.on else "on every day"
        remarks.guess(
            f"Surgeons are taken to be free {free}. Set the true days under Available, in Surgeons.", switch, minor=True
        )
    new = replace(new, notes=tuple(Note(remark.text) for remark in remarks.made if remark.noted))
    variant = Variant(hospital=new, schedule=schedule, baseline=schedule)
    cells, columns = _in_order(texts.values()), list_columns(source.sheets, corrections)
    return Timetable(source.name, variant, cells, tuple(remarks.made), corrections, source, columns)


def _tell_doubts(cells: Collection[CellText], remarks: Remarks) -> None:
    texts = defaultdict(list)
    for cell in cells:
        for doubt in cell.doubts:
            texts[doubt].append(quoted(cell.text))
    for doubt, each in texts.items():
        remarks.guess(doubt if doubt.startswith('"') else f"{listed(each, 4)}: {doubt}")
    if asides := dict.fromkeys(quoted(aside) for cell in cells for aside in cell.asides):
        remarks.unused(f"{listed(asides, 30)}, beside the names in sessions' cells.")


def _in_order(texts: Iterable[CellText]) -> tuple[CellText, ...]:
    return tuple(sorted(texts, key=lambda each: fold(each.text)))


def _with_merges_restored(entries: Sequence[Entry], remarks: Remarks) -> list[Entry]:
    """Saved as CSV, a cell that was merged over a whole day keeps its text in the morning only."""

    def day(entry: Entry) -> tuple[object, ...]:
        return entry.theatre, entry.time.week, entry.time.weekdays, entry.weeks

    mornings = {day(entry): entry for entry in entries if entry.time.part == "AM" and entry.label}
    empty = {entry for entry in entries if entry.time.part == "PM" and not entry.label and day(entry) in mornings}
    lost = [entry for entry in empty if "day" not in mornings[day(entry)].text.lower()]
    if len(lost) <= max(_MOSTLY * len(mornings), 3):
        return list(entries)
    switch = remarks.switch(AFTERNOONS, "Give each empty afternoon to its morning's list", default=False)
    if not switch.on:
        remarks.guess(
            "Most afternoons are empty. If whole days were merged cells, saving as CSV has split them: "
            "use the Excel file, or fill them in.",
            switch,
        )
        return list(entries)
    remarks.guess("Each empty afternoon is given to its morning's list.", switch)
    return [
        mornings[day(each)]._replace(time=each.time, place=each.place) if each in empty else each for each in entries
    ]
