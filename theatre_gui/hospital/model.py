"""A hospital as immutable rows. It may be half filled in or wrong: `checks` says where."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from theatre_gui.hospital.calendar import DAYS, Calendar
from theatre_gui.hospital.limits import MAX_PARTS, MAX_WEEKS
from theatre_gui.hospital.text.wording import fold

WARD, CRITICAL_CARE, PRE_OP, THEATRE = "Ward", "Critical care", "Pre-op", "Theatre"
NEVER, ALWAYS, AT_MOST = "Never", "Always", "At most at once"
FIXED, RANDOM = "Fixed", "Random"


@dataclass(frozen=True)
class Settings:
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
class Theatre:
    name: str = ""
    closed: tuple[str, ...] = ()


@dataclass(frozen=True)
class Ward:
    name: str = ""
    type: str = WARD
    beds: int | None = None
    nightly: tuple[tuple[int, int], ...] = ()
    """(weekday, beds) for the nights that differ from `beds`."""
    overflow_to: tuple[str, ...] = ()
    discharged_by_noon: float | None = None

    @property
    def weekly_beds(self) -> list[int]:
        """Beds on the nights Monday to Sunday."""
        nightly = dict(self.nightly)
        return [nightly.get(weekday, self.beds or 0) for weekday in range(7)]


@dataclass(frozen=True)
class Specialty:
    name: str = ""
    sessions: int | None = None
    patients: float | None = None
    operation_minutes: float | None = None
    theatres: tuple[str, ...] = ()
    whole_days: bool = False
    emergency: bool = False
    mortality: float | None = None
    arrivals: str = FIXED


@dataclass(frozen=True)
class Rule:
    specialties: tuple[str, ...] = ()
    kind: str = ""
    theatres: tuple[str, ...] = ()
    when: tuple[str, ...] = ()
    number: int | None = None


@dataclass(frozen=True)
class Procedure:
    specialty: str = ""
    name: str = ""
    share: float | None = None


@dataclass(frozen=True)
class Route:
    specialty: str = ""
    source: str = THEATRE
    shares: tuple[tuple[str, float], ...] = ()
    """(ward, share) for the filled cells, sorted by ward."""
    procedure: str = ""


@dataclass(frozen=True)
class Stay:
    specialty: str = ""
    stage: str = WARD
    mean: float | None = None
    sd: float | None = None
    shares: tuple[tuple[int, float], ...] = ()
    """(nights, share) for the filled cells, sorted by nights."""
    procedure: str = ""


@dataclass(frozen=True)
class Note:
    text: str = ""


@dataclass(frozen=True)
class Hospital:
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

    def patients_per_session(self, specialty: Specialty) -> float | None:
        """As given, or else the session's minutes over the operation's."""
        if specialty.patients is not None:
            return specialty.patients
        if self.settings.session_minutes and specialty.operation_minutes:
            return self.settings.session_minutes / specialty.operation_minutes
        return None
