"""Everywhere that a theatre, ward, specialty, surgeon or procedure is mentioned, for renaming and removing it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple, TypeVar

from theatre_gui.hospital.model import Hospital, Occupancy, Surgeon
from theatre_gui.hospital.schedule import Booking, Schedule, Session
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.columns import Column, Row
from theatre_gui.hospital.schema.tables import Table
from theatre_gui.hospital.variant import Variant

_Figure = TypeVar("_Figure", int, float)
NAMED = (tables.THEATRES, tables.WARDS, tables.SPECIALTIES, tables.SURGEONS, tables.PROCEDURES)
"""The tables whose rows other tables mention by name."""


class Name(NamedTuple):
    """What a row is known by. A surgeon's or a procedure's name means something only within its specialty."""

    text: str
    specialty: str = ""

    @property
    def label(self) -> str:
        """A surgeon's, as in the grid."""
        return Surgeon(self.text, self.specialty).label

    @classmethod
    def of(cls, row: Row) -> "Name":
        """The name of a row of one of NAMED."""
        return cls(row.name, getattr(row, "specialty", ""))


def is_mentioned(variant: Variant, table: Table, name: Name) -> bool:
    """Whether another table, a schedule or a lock uses the name."""
    if table is tables.WARDS and any(name.text in dict(row.counts) for row in variant.hospital.occupancy):
        return bool(name.text)  # without rewriting thousands of rows to find out
    return bool(name.text) and renamed(variant, table, name, "") != variant


def renamed(variant: Variant, table: Table, old: Name, new: str) -> Variant:
    """A copy with every mention of a row of `table` renamed. The row itself is left as it is."""

    def swap(name: str) -> str:
        return new if name == old.text else name

    if table is tables.SURGEONS:
        return _with_holders(variant, _labels(variant, [old], lambda _: Name(new, old.specialty).label))
    if table is tables.SPECIALTIES:
        labels = _labels(variant, _surgeons_of(variant, old.text), lambda each: Name(each.text, new).label)
        variant = _with_holders(variant, {**labels, old.text: new})

    def respelt(_table: Table, column: Column, row: Row) -> Row:
        held = column.get(row)
        return column.put(row, tuple(map(swap, held)) if isinstance(held, tuple) else new)

    hospital = _with_mentions(variant.hospital, table, old, respelt)
    if table is tables.WARDS:
        routing = tuple(replace(row, shares=_rekeyed(row.shares, old.text, new)) for row in hospital.routing)
        hospital = replace(hospital, routing=routing, occupancy=_recounted(hospital.occupancy, old.text, new))
    variant = replace(variant, hospital=hospital)
    return _with_theatres(variant, swap) if table is tables.THEATRES else variant


def forgotten(variant: Variant, table: Table, name: Name) -> Variant:
    """A copy without what refers only to a deleted row of `table`. A surgeon's sessions go back to the specialty.

    What needs a decision is left for the checks to point out: a ward's share of patients, and a specialty's
    only theatre, since a blank would allow it all of them. The baseline keeps a theatre's sessions, which
    count as changes.
    """
    if table is tables.SURGEONS:
        return _with_holders(variant, _labels(variant, [name], lambda _: None), heir=name.specialty)
    if table is tables.SPECIALTIES:
        labels = _labels(variant, _surgeons_of(variant, name.text), lambda _: None)
        variant = _with_holders(variant, {**labels, name.text: None})

    def without(other: Table, column: Column, row: Row) -> Row | None:
        held = column.get(row)
        others = tuple(each for each in held if each != name.text) if isinstance(held, tuple) else ()
        if others or other is tables.WARDS:
            return column.put(row, others)
        return row if other is tables.SPECIALTIES else None

    hospital = _with_mentions(variant.hospital, table, name, without)
    variant, locks, gone = replace(variant, hospital=hospital), variant.locks, {name.text}

    if table is tables.WARDS:
        share = tables.ROUTING.ward_column(name.text)
        routing = tuple(row if share.get(row) else share.put(row, None) for row in hospital.routing)
        occupancy = _recounted(hospital.occupancy, name.text, None)
        return replace(variant, hospital=replace(hospital, routing=routing, occupancy=occupancy))
    if table is tables.THEATRES:
        schedule = Schedule.of(each for each in variant.schedule.bookings if each.session.theatre not in gone)
        sessions = frozenset(each for each in locks.sessions if each.theatre not in gone)
        locks = replace(locks, sessions=sessions, theatres=locks.theatres - gone)
        return replace(variant, schedule=schedule, locks=locks)
    return variant


def _rekeyed(pairs: tuple[tuple[str, _Figure], ...], old: str, new: str | None) -> tuple[tuple[str, _Figure], ...]:
    """With one ward's figure under a new name, or gone."""
    figures = dict(pairs)
    if (figure := figures.pop(old, None)) is None:
        return pairs
    return tuple(sorted((figures if new is None else figures | {new: figure}).items()))


def _recounted(rows: tuple[Occupancy, ...], old: str, new: str | None) -> tuple[Occupancy, ...]:
    """The very same rows if none counts the ward, so that what is cached for them still holds."""
    if not any(old in dict(row.counts) for row in rows):
        return rows
    return tuple(Occupancy(row.date, _rekeyed(row.counts, old, new)) for row in rows)


def _surgeons_of(variant: Variant, specialty: str) -> list[Name]:
    return [Name.of(row) for row in variant.hospital.surgeons if row.specialty == specialty]


def _labels(variant: Variant, surgeons: Iterable[Name], new: Callable[[Name], str | None]) -> dict[str, str | None]:
    """What each surgeon's label becomes. One that is a specialty's own name stands for that specialty."""
    return {each.label: new(each) for each in surgeons if each.label not in variant.hospital.specialty_index}


def _with_holders(variant: Variant, new: Mapping[str, str | None], heir: str | None = None) -> Variant:
    """With holders renamed in schedules, locks and rules. One whose new name is None goes, its sessions to `heir`."""

    def names(held: Iterable[str]) -> tuple[str, ...]:
        return tuple(name for each in held if (name := new.get(each, each)) is not None)

    def schedule(held: Schedule) -> Schedule:
        owners = ((names([name]) or names([heir] if heir else []), session) for name, session in held.bookings)
        return Schedule.of(Booking(owner[0], session) for owner, session in owners if owner)

    rules = [
        replace(rule, specialties=names(rule.specialties))
        for rule in variant.hospital.rules
        if names(rule.specialties) or not rule.specialties
    ]
    return replace(
        variant,
        hospital=tables.RULES.with_rows(variant.hospital, rules),
        schedule=schedule(variant.schedule),
        baseline=schedule(variant.baseline),
        locks=replace(variant.locks, specialties=frozenset(names(variant.locks.specialties))),
    )


def _with_theatres(variant: Variant, swap: Callable[[str], str]) -> Variant:
    def session(each: Session) -> Session:
        return each._replace(theatre=swap(each.theatre))

    def schedule(each: Schedule) -> Schedule:
        return Schedule.of(Booking(name, session(held)) for name, held in each.bookings)

    locks = variant.locks
    locks = replace(
        locks, sessions=frozenset(map(session, locks.sessions)), theatres=frozenset(map(swap, locks.theatres))
    )
    return replace(variant, schedule=schedule(variant.schedule), baseline=schedule(variant.baseline), locks=locks)


def _with_mentions(
    hospital: Hospital, table: Table, name: Name, change: Callable[[Table, Column, Row], Row]
) -> Hospital:
    """With each row that mentions the name in a fixed column changed, or dropped where `change` gives None."""
    for other in tables.TABLES.values():
        for column in (each for each in other.fixed_columns if each.refers_to == table.title):
            rows = (change(other, column, row) if _mentions(row, column, name) else row for row in other.rows(hospital))
            hospital = other.with_rows(hospital, filter(None, rows))
    return hospital


def _mentions(row: Row, column: Column, name: Name) -> bool:
    if column.refers_to == tables.PROCEDURES.title and row.specialty != name.specialty:
        return False
    held = column.get(row)
    return name.text in held if isinstance(held, tuple) else name.text == held
