"""A hospital as immutable rows. It may be half filled in or wrong: `checks` says where."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import NamedTuple

from theatre_gui.hospital.calendar import DAYS, Calendar
from theatre_gui.hospital.limits import MAX_PARTS, MAX_WEEKS
from theatre_gui.hospital.plain_values import PlainValues
from theatre_gui.hospital.text.wording import fold

WARD, CRITICAL_CARE, PRE_OP, THEATRE = "Ward", "Critical care", "Pre-op", "Theatre"
NEVER, ALWAYS, AT_MOST = "Never", "Always", "At most at once"
FIXED, RANDOM = "Fixed", "Random"


@dataclass(frozen=True)
class Settings(PlainValues):
    """The hospital's name, its working week, and the optimisers' defaults."""

    name: str = ""
    weeks: int = 1
    operating_days: tuple[str, ...] = DAYS[:5]
    parts: tuple[str, ...] = ("AM", "PM")
    session_minutes: float | None = None
    time_limit: float = 120.0
    runs: int = 1000
    seed: int = 0
    scenarios: int = 1
    alpha: float = 100_000.0
    max_colours: int = 2


@dataclass(frozen=True)
class Theatre(PlainValues):
    """An operating theatre, and the times at which it is closed."""

    name: str = ""
    closed: tuple[str, ...] = ()


@dataclass(frozen=True)
class Ward(PlainValues):
    """A ward or a critical care unit."""

    name: str = ""
    type: str = WARD
    beds: int | None = None
    nightly: tuple[tuple[int, int], ...] = ()
    """(weekday, beds) for the nights that differ from `beds`."""
    overflow_to: tuple[str, ...] = ()
    discharged_by_noon: float | None = None
    weekend_discharge: float | None = None
    """How likely a patient is to leave on Saturday or Sunday, beside a weekday. None is 1."""

    @property
    def weekly_beds(self) -> list[int]:
        """Beds on the nights Monday to Sunday."""
        nightly = dict(self.nightly)
        return [nightly.get(weekday, self.beds or 0) for weekday in range(7)]


@dataclass(frozen=True)
class Specialty(PlainValues):
    """A surgical team: its sessions in a cycle, its patients, and the theatres that it may use."""

    name: str = ""
    sessions: int | None = None
    patients: float | None = None
    operation_minutes: float | None = None
    theatres: tuple[str, ...] = ()
    whole_days: bool = False
    emergency: bool = False
    mortality: float | None = None
    arrivals: str = FIXED
    even_weeks: bool = True


@dataclass(frozen=True)
class Surgeon(PlainValues):
    """One surgeon's share of one specialty's sessions. What is left as None is the specialty's."""

    name: str = ""
    specialty: str = ""
    sessions: int | None = None
    available: tuple[str, ...] = ()
    patients: float | None = None
    whole_days: bool | None = None
    even_weeks: bool | None = None

    @property
    def label(self) -> str:
        """'ENT (RW)': the name in the grid and in `Schedule.bookings`."""
        return f"{self.specialty} ({self.name})"


@dataclass(frozen=True)
class Rule(PlainValues):
    """Never, Always or At most at once, for some specialties or surgeons. Empty theatres or times are all."""

    specialties: tuple[str, ...] = ()
    kind: str = ""
    theatres: tuple[str, ...] = ()
    when: tuple[str, ...] = ()
    number: int | None = None


@dataclass(frozen=True)
class Procedure(PlainValues):
    """One part of a specialty's case mix."""

    specialty: str = ""
    name: str = ""
    share: float | None = None


@dataclass(frozen=True)
class Route(PlainValues):
    """The wards that patients go to, from theatre or from critical care."""

    specialty: str = ""
    source: str = THEATRE
    shares: tuple[tuple[str, float], ...] = ()
    """(ward, share) for the filled cells, sorted by ward."""
    procedure: str = ""


@dataclass(frozen=True)
class Stay(PlainValues):
    """The length of one stage of a stay: a lognormal mean and SD, or else shares."""

    specialty: str = ""
    stage: str = WARD
    mean: float | None = None
    sd: float | None = None
    shares: tuple[tuple[int, float], ...] = ()
    """(nights, share) for the filled cells, sorted by nights."""
    procedure: str = ""
    patients: int | None = None
    """The patients whose records the shares were fitted to. None where the stay is assumed."""
    period: str = ""
    """The dates of those records, as '2025-01-06 to 2026-01-04'. Blank where they had none."""


@dataclass(frozen=True)
class Admission(PlainValues):
    """A specialty's patients who arrive whatever the timetable."""

    specialty: str = ""
    daily: tuple[tuple[int, float], ...] = ()
    """(weekday, mean patients) for the filled cells, sorted by weekday."""


@dataclass(frozen=True)
class Season(PlainValues):
    """A part of the year, with its multipliers of a session's patients and of Admissions."""

    name: str = ""
    weeks: float | None = None
    surgery: float = 1.0
    admissions: float = 1.0


@dataclass(frozen=True)
class Occupancy(PlainValues):
    """The patients who really were in each ward's beds on one night."""

    date: str = ""
    """As 2026-04-03."""
    counts: tuple[tuple[str, int], ...] = ()
    """(ward, patients) for the filled cells, sorted by ward."""


@dataclass(frozen=True)
class Note(PlainValues):
    """Free text, such as a source or an assumption."""

    text: str = ""


class Holder(NamedTuple):
    """Who can hold a session: one surgeon in one specialty, or a specialty with no surgeon named."""

    name: str
    """As in `Schedule.bookings`."""
    specialty: Specialty
    surgeon: Surgeon | None
    sessions: int | None
    patients: float | None
    whole_days: bool
    even_weeks: bool


@dataclass(frozen=True)
class Hospital(PlainValues):
    """Everything that the workbook says but the schedule. Change it with `dataclasses.replace`."""

    settings: Settings = field(default_factory=Settings)
    theatres: tuple[Theatre, ...] = ()
    wards: tuple[Ward, ...] = ()
    specialties: tuple[Specialty, ...] = ()
    rules: tuple[Rule, ...] = ()
    procedures: tuple[Procedure, ...] = ()
    routing: tuple[Route, ...] = ()
    stays: tuple[Stay, ...] = ()
    notes: tuple[Note, ...] = ()
    surgeons: tuple[Surgeon, ...] = ()
    admissions: tuple[Admission, ...] = ()
    seasons: tuple[Season, ...] = ()
    occupancy: tuple[Occupancy, ...] = ()

    def __hash__(self) -> int:
        return self._hash

    def __getstate__(self) -> dict[str, object]:
        """Without what is cached: the hash of a text differs from one process to the next."""
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @cached_property
    def _hash(self) -> int:
        """Kept, because a hospital is the key of many caches and may have thousands of rows."""
        try:
            return hash(tuple((self.__getstate__() | {"occupancy": len(self.occupancy)}).values()))
        except TypeError:  # a cell of the wrong type, which the checks will name
            return 0

    @cached_property
    def calendar(self) -> Calendar:
        """The cycle, held within the limits so that a wrong setting can still be shown."""
        settings = self.settings
        weekdays = tuple(index for index, day in enumerate(DAYS) if day in settings.operating_days)
        folded = list(map(fold, settings.parts[:MAX_PARTS]))
        parts = tuple(
            settings.parts[at] if folded.index(key) == at else f"Part {at + 1}" for at, key in enumerate(folded)
        )
        return Calendar(min(max(settings.weeks, 1), MAX_WEEKS), weekdays, parts or ("Day",))

    @cached_property
    def theatre_index(self) -> Mapping[str, int]:
        return {theatre.name: index for index, theatre in enumerate(self.theatres)}

    @cached_property
    def ward_index(self) -> Mapping[str, int]:
        return {ward.name: index for index, ward in enumerate(self.wards)}

    @cached_property
    def specialty_index(self) -> Mapping[str, int]:
        return {specialty.name: index for index, specialty in enumerate(self.specialties)}

    @cached_property
    def holders(self) -> tuple[Holder, ...]:
        """Each specialty in order, with the sessions that its surgeons leave over, and then each surgeon."""
        named: Counter[str] = Counter()
        surgeons = []
        for row in self.surgeons:
            if row.name and row.specialty in self.specialty_index and row.label not in self.specialty_index:
                its = self.specialties[self.specialty_index[row.specialty]]
                patients = self.patients_per_session(its) if row.patients is None else row.patients
                whole_days = its.whole_days if row.whole_days is None else row.whole_days
                even_weeks = its.even_weeks if row.even_weeks is None else row.even_weeks
                surgeons.append(Holder(row.label, its, row, row.sessions, patients, whole_days, even_weeks))
                named[row.specialty] += row.sessions or 0

        def unnamed(row: Specialty) -> Holder:
            left = row.sessions and max(row.sessions - named[row.name], 0)
            return Holder(row.name, row, None, left, self.patients_per_session(row), row.whole_days, row.even_weeks)

        return (*map(unnamed, self.specialties), *surgeons)

    @cached_property
    def holder_index(self) -> Mapping[str, int]:
        return {holder.name: index for index, holder in enumerate(self.holders)}

    def specialty_of(self, holder: str) -> str:
        """'ENT' for 'ENT (RW)'. A name that is no holder's is given back."""
        return self.holders[self.holder_index[holder]].specialty.name if holder in self.holder_index else holder

    def patients_per_session(self, specialty: Specialty) -> float | None:
        """As given, or else the session's minutes over the operation's."""
        if specialty.patients is not None:
            return specialty.patients
        if self.settings.session_minutes and specialty.operation_minutes:
            return self.settings.session_minutes / specialty.operation_minutes
        return None
