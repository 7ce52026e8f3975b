"""Every table's columns, declared once for the workbook, the editors and the messages."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache

from theatre_gui.hospital import limits, model
from theatre_gui.hospital.calendar import DAY_NAMES, DAYS
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schema.columns import Column, Kind, Row, Value
from theatre_gui.hospital.text.wording import counted


@dataclass(frozen=True, eq=False)
class Table:
    """One sheet of the workbook and page of the window. `field` is the attribute of Hospital that holds its rows."""

    title: str
    field: str
    row_type: type[Row]
    help: str
    fixed_columns: tuple[Column, ...]
    identity: tuple[str, ...] = ()
    """The fields that no two rows may share."""
    max_rows: int = limits.MAX_TABLE_ROWS
    optional: bool = False
    """Whether the window leaves it out until it has rows or is asked for."""

    @cached_property
    def keyed_field(self) -> str:
        """The field of (key, value) pairs that several columns share, if there is one."""
        varying = {ROUTING: "shares", STAYS: "shares", OCCUPANCY: "counts"}
        return varying.get(self) or next((each.field for each in self.fixed_columns if each.key is not None), "")

    @property
    def by_ward(self) -> bool:
        """Whether it has a column for each ward."""
        return self is ROUTING or self is OCCUPANCY

    def ward_column(self, ward: str) -> Column:
        """A ward's column, in a table that is `by_ward`."""
        return _ward_column(ward, self is ROUTING)

    def rows(self, hospital: Hospital) -> tuple[Row, ...]:
        """Settings counts as a table of one row."""
        return (hospital.settings,) if self is SETTINGS else getattr(hospital, self.field)

    def with_rows(self, hospital: Hospital, rows: Iterable[Row]) -> Hospital:
        """A copy of the hospital with these rows in place of this table's."""
        held: Row = tuple(rows)
        return replace(hospital, **{self.field: held[0] if self is SETTINGS else held})

    def columns(self, hospital: Hospital) -> tuple[Column, ...]:
        """With a column for each ward in Routing and Occupancy, and for each length of stay in use in Stays."""
        if self.by_ward:
            wards = dict.fromkeys(filter(None, hospital.ward_index))
            for row in self.rows(hospital):
                wards.update(getattr(row, self.keyed_field))
            return (*self.fixed_columns, *map(self.ward_column, wards))
        if self is STAYS:
            longest = max((int(max(stay.shares)[0]) for stay in hospital.stays if stay.shares), default=-1)
            return (*self.fixed_columns, *map(nights_column, range(longest + 1)))
        return self.fixed_columns

    def cells(self, row: Row) -> Iterator[tuple[Column, Value]]:
        """The row's cell in each fixed column, and then in each other column that it fills."""
        for column in self.fixed_columns:
            yield column, column.get(row)
        if self.by_ward or self is STAYS:
            for key, value in getattr(row, self.keyed_field):
                yield (self.ward_column(key) if self.by_ward else nights_column(int(key))), value

    def names(self, hospital: Hospital) -> list[str]:
        """What a column that refers to this table may hold."""
        return [row.name for row in self.rows(hospital) if row.name]


def names_for(column: Column, hospital: Hospital) -> list[str]:
    """What a column that refers to another table may hold."""
    if column.takes_surgeons:
        holders = sorted(hospital.holders, key=lambda holder: hospital.specialty_index[holder.specialty.name])
        return [holder.name for holder in holders if holder.name]
    return TABLES[column.refers_to].names(hospital)


@lru_cache(maxsize=4 * limits.MAX_WARDS)
def _ward_column(ward: str, is_share: bool) -> Column:
    if is_share:
        return Column(ward, "shares", Kind.SHARE, f"The share of patients who go to {ward}.", key=ward, caption="share")
    hint = f"The patients in {ward}'s beds at the midnight that ends this date. Blank if they were not counted."
    return Column(ward, "counts", Kind.WHOLE, hint, high=limits.MAX_BEDS, key=ward, caption="patients")


@cache
def nights_column(nights: int) -> Column:
    """The column of Stays for one length of stay."""
    hint = f"The share of patients who stay {counted(nights, 'night')}. Where any is filled, they set Mean and SD."
    return Column(str(nights), "shares", Kind.SHARE, hint, key=nights, caption="night" + "s" * (nights != 1))


_SPECIALTY = Column(
    "Specialty",
    "specialty",
    Kind.TEXT,
    "The specialty that this row is about, from Specialties.",
    True,
    refers_to="Specialties",
    caption="from Specialties",
)
_PROCEDURE = Column("Procedure", "procedure", Kind.TEXT, "Blank serves the procedures with no row of their own.",
                    refers_to="Procedures", advanced=True, caption="blank is any other")  # fmt: skip

# fmt: off
SETTINGS = Table("Settings", "settings", model.Settings, "The hospital's name and its working week.", (
    Column("Name", "name", Kind.TEXT, "Shown in the window and on reports."),
    Column("Weeks in cycle", "weeks", Kind.WHOLE, "The schedule repeats after this many weeks.",
           low=1, high=limits.MAX_WEEKS),
    Column("Operating days", "operating_days", Kind.DAYS,
           "Mon-Fri, or a list. Beds are counted on all seven nights."),
    Column("Sessions per day", "parts", Kind.LIST, "The names of a day's sessions, such as AM, PM."),
    Column("Session minutes", "session_minutes", Kind.NUMBER,
           "Needed only where a specialty gives its operation minutes.", low=1, high=1440),
    Column("Time limit", "time_limit", Kind.NUMBER, "The most seconds that optimising may take.",
           low=0.01, high=limits.MAX_SECONDS),
    Column("Simulation runs", "runs", Kind.WHOLE, "More runs give a smaller margin of error.",
           low=1, high=limits.MAX_RUNS, advanced=True),
    Column("Seed", "seed", Kind.WHOLE, "The same seed gives the same random draws.",
           high=limits.MAX_SEED, advanced=True),
    Column("Scenarios", "scenarios", Kind.WHOLE, "Published method: sets of sampled demand that must all fit.",
           low=1, high=limits.MAX_SCENARIOS, advanced=True),
    Column("Alpha", "alpha", Kind.NUMBER, "Published method: the cost of a colour, in unused bed-days.",
           high=1e9, advanced=True),
    Column("Colour limit", "max_colours", Kind.WHOLE, "Published method: 1 forbids clashes.",
           low=1, high=limits.MAX_COLOURS, advanced=True),
))

THEATRES = Table("Theatres", "theatres", model.Theatre, "The operating theatres, and when they are closed.", (
    Column("Theatre", "name", Kind.TEXT, "The name that the timetable uses for it, such as OT3.", True, caption="name"),
    Column("Closed", "closed", Kind.TIMES, "When it is closed, such as Fri PM, W2 Mon or All week. Blank is never.",
           caption="such as Wed PM; blank is never"),
), ("name",), limits.MAX_THEATRES)

WARDS = Table("Wards", "wards", model.Ward, "The wards and critical care units, and their beds.", (
    Column("Ward", "name", Kind.TEXT, "A ward or unit for surgical patients. Each has a column in Routing.", True,
           caption="name"),
    Column("Type", "type", Kind.CHOICE, "An ordinary ward or a critical care unit.",
           choices=(model.WARD, model.CRITICAL_CARE), caption="ward or critical care"),
    Column("Beds", "beds", Kind.WHOLE, "The beds that surgical patients may use each night.", True,
           high=limits.MAX_BEDS, caption="every night"),
    *(Column(DAYS[day], "nightly", Kind.WHOLE, f"Beds on {DAY_NAMES[day]} night, if they differ.",
             high=limits.MAX_BEDS, key=day, caption="if different") for day in range(7)),
    Column("Overflow to", "overflow_to", Kind.LIST, "Wards that take its patients when it is full, best first.",
           refers_to="Wards", advanced=True, caption="when it is full"),
    Column("Discharged by noon", "discharged_by_noon", Kind.SHARE,
           "The share of a day's leavers gone by noon. If filled, beds are counted at noon too.", advanced=True,
           caption="share of leavers"),
    Column("Weekend discharge", "weekend_discharge", Kind.NUMBER,
           "0.5: patients are half as likely to go home at the weekend as on a weekday. Blank is 1.",
           high=limits.MAX_MULTIPLIER, advanced=True, caption="1 is as on weekdays"),
), ("name",), limits.MAX_WARDS)

SPECIALTIES = Table("Specialties", "specialties", model.Specialty, "Who operates, how often and where.", (
    Column("Specialty", "name", Kind.TEXT, "The team that holds sessions, as the timetable has it, such as ENT.", True,
           caption="name"),
    Column("Sessions", "sessions", Kind.WHOLE, "The sessions that it holds in the whole cycle. A morning is one.", True,
           high=limits.MAX_SESSIONS, caption="in a cycle"),
    Column("Patients per session", "patients", Kind.NUMBER,
           "2.4 is two patients, and a third in 40% of sessions.", high=limits.MAX_PATIENTS, caption="on average"),
    Column("Operation minutes", "operation_minutes", Kind.NUMBER,
           "Used with Session minutes where Patients per session is blank.", low=1, high=1440, advanced=True,
           caption="if patients is blank"),
    Column("Theatres", "theatres", Kind.LIST, "The theatres that it may use. Blank is all. More give better schedules.",
           refers_to="Theatres", caption="it may use; blank is all"),
    Column("Whole days", "whole_days", Kind.YES_NO, "Yes if it holds a theatre for a whole day at a time.",
           caption="keeps all day"),
    Column("Emergency", "emergency", Kind.YES_NO, "Yes if its patients are never cancelled, even with no bed free.",
           caption="never cancelled"),
    Column("Critical care mortality", "mortality", Kind.SHARE,
           "The share of its critical care patients who die there.", caption="share who die there"),
    Column("Arrivals", "arrivals", Kind.CHOICE, "Random: the number of patients varies (Poisson) round its mean.",
           choices=(model.FIXED, model.RANDOM), advanced=True, caption="size of its lists"),
    Column("Even weeks", "even_weeks", Kind.YES_NO, "No lets its weeks differ by more than one session or day.",
           advanced=True, caption="alike each week"),
), ("name",), limits.MAX_SPECIALTIES)

SURGEONS = Table("Surgeons", "surgeons", model.Surgeon, "Who holds a specialty's sessions, and when they are free.", (
    Column("Surgeon", "name", Kind.TEXT, "A name or initials. The grid shows RW of ENT as ENT (RW).", True,
           caption="name or initials"),
    _SPECIALTY,
    Column("Sessions", "sessions", Kind.WHOLE, "How many of the specialty's sessions are this surgeon's.", True,
           high=limits.MAX_SESSIONS, caption="in a cycle"),
    Column("Available", "available", Kind.TIMES, "When they can operate, such as Mon, Wed PM. Blank is always.",
           caption="such as Mon, Wed PM; blank is always"),
    Column("Patients per session", "patients", Kind.NUMBER,
           "The patients on one of this surgeon's lists. Blank is the specialty's.", high=limits.MAX_PATIENTS,
           caption="blank is the specialty's"),
    Column("Whole days", "whole_days", Kind.YES_NO,
           "Yes if they hold a theatre for a whole day at a time. Blank is the specialty's.",
           choices=("Yes", "No"), advanced=True, caption="blank is the specialty's"),
    Column("Even weeks", "even_weeks", Kind.YES_NO,
           "No lets their weeks differ by more than one session or day. Blank is the specialty's.",
           choices=("Yes", "No"), advanced=True, caption="blank is the specialty's"),
), ("name", "specialty"), limits.MAX_SURGEONS, optional=True)

RULES = Table("Rules", "rules", model.Rule, "Sessions that a specialty must hold, or must not.", (
    Column("Specialty", "specialties", Kind.LIST,
           "The specialties that the rule binds, or surgeons such as ENT (RW), separated by commas.", True,
           refers_to="Specialties", takes_surgeons=True, caption="or surgeon"),
    Column("Rule", "kind", Kind.CHOICE,
           "Never bars sessions and Always fixes them. At most at once suits a shared team or a robot.", True,
           choices=(model.NEVER, model.ALWAYS, model.AT_MOST), caption="never, always, at most"),
    Column("Theatre", "theatres", Kind.LIST, "The theatres that the rule covers. Blank is all.", refers_to="Theatres",
           caption="blank is all"),
    Column("When", "when", Kind.TIMES, "The times that the rule covers, such as Wed, Fri PM or W2 Mon. Blank is all.",
           caption="blank is all"),
    Column("Number", "number", Kind.WHOLE, "For At most at once: the most theatres held at one time.",
           high=limits.MAX_THEATRES, caption="at once"),
))

PROCEDURES = Table("Procedures", "procedures", model.Procedure,
                   "A specialty's case mix, where its procedures differ in routing or stay.", (
    _SPECIALTY,
    Column("Procedure", "name", Kind.TEXT, "A kind of operation, such as Bypass. Routing and Stays may name it.", True,
           caption="name"),
    Column("Share", "share", Kind.SHARE, "Its share of the specialty's patients.", True, caption="of its patients"),
), ("specialty", "name"), optional=True)

ROUTING = Table("Routing", "routing", model.Route,
                "Where patients go from theatre, and from critical care. Each row adds up to 100%.", (
    _SPECIALTY,
    Column("From", "source", Kind.CHOICE, "Theatre: where they go after surgery. Critical care: where they go next.",
           choices=(model.THEATRE, model.CRITICAL_CARE), caption="where they leave"),
    _PROCEDURE,
), ("specialty", "procedure", "source"))

STAYS = Table("Stays", "stays", model.Stay,
              "How many nights patients stay: assumed from a mean and a spread, or fitted to records.", (
    _SPECIALTY,
    Column("Stage", "stage", Kind.CHOICE, "Which part of the stay this row gives. A stage with no row lasts 0 nights.",
           choices=(model.PRE_OP, model.WARD, model.CRITICAL_CARE), caption="part of the stay"),
    _PROCEDURE,
    Column("Mean", "mean", Kind.NUMBER, "The average stay in nights. 0 is a day case.", high=limits.MAX_NIGHTS,
           caption="nights"),
    Column("SD", "sd", Kind.NUMBER, "Standard deviation. 0 is a fixed stay; blank equals the mean.",
           high=10 * limits.MAX_NIGHTS, caption="spread"),
    Column("Patients", "patients", Kind.WHOLE, "The patients that the shares were fitted to. Blank: it is assumed.",
           low=1, high=1e9, advanced=True, caption="in the records"),
    Column("Records dated", "period", Kind.TEXT, "The dates of the records that the shares were fitted to.",
           advanced=True, caption="first to last"),
), ("specialty", "procedure", "stage"))

ADMISSIONS = Table("Admissions", "admissions", model.Admission,
                   "Patients who arrive whatever the timetable, such as medical patients.", (
    _SPECIALTY,
    *(Column(DAYS[day], "daily", Kind.NUMBER, f"The average number who arrive on a {DAY_NAMES[day]}.",
             high=limits.MAX_ADMISSIONS, key=day, caption="patients") for day in range(7)),
), ("specialty",), limits.MAX_SPECIALTIES, optional=True)

SEASONS = Table("Seasons", "seasons", model.Season, "The quiet and busy parts of the year.", (
    Column("Season", "name", Kind.TEXT, "Its name, such as Winter.", True, caption="name"),
    Column("Weeks", "weeks", Kind.NUMBER, "The weeks of the year that it lasts.", True, high=1000,
           caption="of the year"),
    Column("Surgery", "surgery", Kind.NUMBER, "Multiplies every session's patients: 0.8 is a fifth fewer.",
           high=limits.MAX_MULTIPLIER, caption="× the usual lists"),
    Column("Admissions", "admissions", Kind.NUMBER, "Multiplies Admissions: 1.3 is 30% more.",
           high=limits.MAX_MULTIPLIER, caption="× the usual number"),
), ("name",), limits.MAX_SEASONS, optional=True)

OCCUPANCY = Table("Occupancy", "occupancy", model.Occupancy,
                  "The patients who really were in each ward's beds, to check the forecast against.", (
    Column("Date", "date", Kind.DATE, "The day on which the night began, such as 3 Apr 2026.", True,
           caption="the night of"),
), ("date",), optional=True)

NOTES = Table("Notes", "notes", model.Note, "Sources and assumptions. They are printed in the report.", (
    Column("Note", "text", Kind.TEXT, "Anything that a reader should know, such as where a figure came from.",
           caption="a source or an assumption"),
))
# fmt: on

TABLES = {
    table.title: table
    for table in (
        SETTINGS,
        THEATRES,
        WARDS,
        SPECIALTIES,
        SURGEONS,
        RULES,
        PROCEDURES,
        ROUTING,
        STAYS,
        ADMISSIONS,
        SEASONS,
        OCCUPANCY,
        NOTES,
    )
}
