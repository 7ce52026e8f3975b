"""Undoable changes to a ward's beds."""

from dataclasses import replace

from theatre_gui.beds.forecast.bed_moves import with_beds_moved
from theatre_gui.hospital.calendar import DAY_NAMES
from theatre_gui.hospital.limits import MAX_BEDS
from theatre_gui.hospital.model import Hospital, Ward
from theatre_gui.ui.document import Document


def ward_named(hospital: Hospital, name: str) -> Ward:
    return hospital.wards[hospital.ward_index[name]]


def with_wards(hospital: Hospital, *wards: Ward) -> Hospital:
    """With these in place of the wards of the same names."""
    by_name = {ward.name: ward for ward in wards}
    return replace(hospital, wards=tuple(by_name.get(ward.name, ward) for ward in hospital.wards))


def add_beds(document: Document, name: str, more: int) -> None:
    """On every night, so that a weekend's cut is kept."""
    hospital = document.variant.hospital
    ward = ward_named(hospital, name)
    more = min(more, MAX_BEDS - max(ward.beds or 0, *ward.weekly_beds))
    document.edit(f"Change beds on {name}", merge=True, hospital=with_beds_moved(hospital, {name: more}))


def set_beds(document: Document, name: str, night: int, beds: int, that_night_only: bool) -> None:
    """Give a night this many beds, and unless `that_night_only` move the others by as much."""
    hospital, weekday = document.variant.hospital, night % 7
    ward, beds = ward_named(hospital, name), min(max(beds, 0), MAX_BEDS)
    if not that_night_only:
        add_beds(document, name, beds - ward.weekly_beds[weekday])
        return
    nightly = {**dict(ward.nightly), weekday: beds}
    if beds == ward.beds:
        del nightly[weekday]
    edited = with_wards(hospital, replace(ward, nightly=tuple(sorted(nightly.items()))))
    document.edit(f"Change {DAY_NAMES[weekday]}'s beds on {name}", merge=True, hospital=edited)
