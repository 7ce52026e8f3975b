"""A specialty's own row in Stays, where each of its procedures has a row that is used in its place."""

from collections.abc import Sequence

from theatre_gui.hospital.edits.stay_scaling import mean_nights
from theatre_gui.hospital.edits.table_edits import Entry
from theatre_gui.hospital.model import Hospital, Stay


def procedure_rows(hospital: Hospital, stay: Stay) -> list[int]:
    """The rows of Stays that between them take all of this row's patients. None if it has any of its own."""
    names = {each.name for each in hospital.procedures if each.specialty == stay.specialty and each.share}
    rows = {
        each.procedure: at
        for at, each in enumerate(hospital.stays)
        if (each.specialty, each.stage) == (stay.specialty, stay.stage) and each.procedure in names
    }
    return list(rows.values()) if not stay.procedure and rows.keys() == names else []


def carried_to_procedures(hospital: Hospital, entries: Sequence[Entry]) -> list[Entry]:
    """A new Mean for such a row would change no forecast, so its procedures' means follow in proportion.

    They are left alone if any of their rows is being entered too, as when the whole table is pasted.
    """
    entered, carried = {entry.row for entry in entries}, []
    for row, column, mean in entries:
        if column.field != "mean" or row >= len(hospital.stays) or not isinstance(mean, int | float) or mean <= 0:
            continue
        earlier, rows = mean_nights(hospital.stays[row]), procedure_rows(hospital, hospital.stays[row])
        if earlier > 0 and mean != earlier and entered.isdisjoint(rows):
            carried += [Entry(at, column, round(mean_nights(hospital.stays[at]) * mean / earlier, 4)) for at in rows]
    return carried
