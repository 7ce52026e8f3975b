"""Every mention of a theatre, ward, specialty, surgeon or procedure, spelt as its own table has it."""

from dataclasses import replace

from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.columns import Column, Row, Value
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import fold


class Spelling:
    """The names that one hospital declares."""

    def __init__(self, hospital: Hospital) -> None:
        self._hospital = hospital
        self._known: dict[Column, Names] = {}
        self._procedures = {(fold(row.specialty), fold(row.name)): row.name for row in hospital.procedures}

    def of(self, column: Column, value: Value, specialty: str = "") -> Value:
        """The value as declared, or as it is if unknown. A procedure is looked up within `specialty`."""
        if not column.refers_to or not value:
            return value
        if column.refers_to == tables.PROCEDURES.title:
            return self._procedures.get((fold(specialty), fold(str(value))), value)
        if column not in self._known:
            self._known[column] = Names(tables.names_for(column, self._hospital))
        known = self._known[column]
        return known.spelt_list(value) if isinstance(value, tuple) else known.spelt(str(value))


def in_declared_spelling(hospital: Hospital) -> Hospital:
    """The hospital with each mention of a name spelt as where it is first declared."""
    surgeons = Names()
    rows = [replace(row, name=row.name and surgeons.declare(row.name)) for row in hospital.surgeons]
    hospital = tables.SURGEONS.with_rows(hospital, rows)
    for table in tables.TABLES.values():
        if columns := [column for column in table.fixed_columns if column.refers_to]:
            spelling = Spelling(hospital)
            hospital = table.with_rows(hospital, [_respelt(row, columns, spelling) for row in table.rows(hospital)])
    return hospital


def _respelt(row: Row, columns: list[Column], spelling: Spelling) -> Row:
    for column in columns:
        held = column.get(row)
        if (value := spelling.of(column, held, getattr(row, "specialty", ""))) != held:
            row = column.put(row, value)
    return row
