"""Everywhere that a theatre, ward, specialty or procedure is mentioned, for renaming and removing it."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from theatre_gui.hospital.schedule import Booking, Locks, Schedule, Session
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.columns import Column, Row
from theatre_gui.hospital.schema.tables import Table
from theatre_gui.hospital.variant import Variant

NAMED = (tables.THEATRES, tables.WARDS, tables.SPECIALTIES, tables.PROCEDURES)
"""The tables whose rows other tables mention by name."""


class Name(NamedTuple):
    text: str
    specialty: str = ""
    """A procedure's name means something only within its specialty."""

    @classmethod
    def of(cls, row: Row) -> "Name":
        return cls(row.name, getattr(row, "specialty", ""))


def is_mentioned(variant: Variant, table: Table, name: Name) -> bool:
    return bool(name.text) and renamed(variant, table, name, "") != variant


def renamed(variant: Variant, table: Table, old: Name, new: str) -> Variant:
    """With every mention of a row of `table` changed. The row itself is left as it is."""

    def swap(name: str) -> str:
        return new if name == old.text else name

    hospital = variant.hospital
    for other, column in _columns_that_mention(table):
        rows = []
        for row in other.rows(hospital):
            held = column.get(row)
            value = tuple(map(swap, held)) if isinstance(held, tuple) else new
            rows.append(column.put(row, value) if _mentions(row, column, old) else row)
        hospital = other.with_rows(hospital, rows)
    if table is tables.WARDS:
        routing = (
            replace(r, shares=tuple(sorted((swap(w), share) for w, share in r.shares))) for r in hospital.routing
        )
        hospital = tables.ROUTING.with_rows(hospital, routing)

    theatre, specialty = (swap if table is each else str for each in (tables.THEATRES, tables.SPECIALTIES))

    def session(each: Session) -> Session:
        return Session(theatre(each.theatre), each.day, each.part)

    def schedule(each: Schedule) -> Schedule:
        return Schedule.of(Booking(specialty(name), session(held)) for name, held in each.bookings)

    locks = Locks(
        frozenset(map(session, variant.locks.sessions)),
        frozenset(map(specialty, variant.locks.specialties)),
        frozenset(map(theatre, variant.locks.theatres)),
    )
    return Variant(variant.name, hospital, schedule(variant.schedule), schedule(variant.baseline), locks)


def forgotten(variant: Variant, table: Table, name: Name) -> Variant:
    """Without what makes no sense once a row of `table` is gone.

    What needs a decision is left for the checks to point out: a ward's share of patients, and a specialty's
    only theatre, since a blank would allow it all of them. The baseline keeps a theatre's sessions, which
    count as changes.
    """
    hospital = variant.hospital
    for other, column in _columns_that_mention(table):
        rows = []
        for row in other.rows(hospital):
            held = column.get(row)
            others = tuple(each for each in held if each != name.text) if isinstance(held, tuple) else ()
            if not _mentions(row, column, name) or (other is tables.SPECIALTIES and not others):
                rows.append(row)
            elif others or other is tables.WARDS:
                rows.append(column.put(row, others))
        hospital = other.with_rows(hospital, rows)
    variant, locks, gone = replace(variant, hospital=hospital), variant.locks, {name.text}

    if table is tables.WARDS:
        share = tables.ward_column(name.text)
        routing = (row if share.get(row) else share.put(row, None) for row in hospital.routing)
        return replace(variant, hospital=tables.ROUTING.with_rows(hospital, routing))
    if table is tables.THEATRES:
        schedule = Schedule.of(each for each in variant.schedule.bookings if each.session.theatre not in gone)
        sessions = frozenset(each for each in locks.sessions if each.theatre not in gone)
        return replace(variant, schedule=schedule, locks=Locks(sessions, locks.specialties, locks.theatres - gone))
    if table is tables.SPECIALTIES:
        schedule, baseline = (
            Schedule.of(each for each in held.bookings if each.specialty not in gone)
            for held in (variant.schedule, variant.baseline)
        )
        locks = replace(locks, specialties=locks.specialties - gone)
        return replace(variant, schedule=schedule, baseline=baseline, locks=locks)
    return variant


def _columns_that_mention(table: Table) -> Iterable[tuple[Table, Column]]:
    return [
        (t, column) for t in tables.TABLES.values() for column in t.fixed_columns if column.refers_to == table.title
    ]


def _mentions(row: Row, column: Column, name: Name) -> bool:
    if column.refers_to == tables.PROCEDURES.title and row.specialty != name.specialty:
        return False
    held = column.get(row)
    return name.text in held if isinstance(held, tuple) else name.text == held
