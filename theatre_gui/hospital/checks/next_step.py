"""What a hospital that is only partly described needs next."""

from typing import Literal, NamedTuple

from theatre_gui.hospital.checks.surgeons import without_patients
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.variant import Variant

Shortcut = Literal["timetable", "records", "optimise"]


class Step(NamedTuple):
    """Advice on what to do next."""

    text: str
    table: str = ""
    """Where to do it by hand."""
    shortcut: Shortcut | None = None
    """What would do it for the user."""


def next_step(variant: Variant) -> Step | None:
    """What to fill in next, or None if nothing is missing, though something may still be wrong."""
    hospital = variant.hospital
    if not hospital.theatres:
        return Step("Start with your timetable: import it, or list your theatres.", tables.THEATRES.title, "timetable")
    if not hospital.specialties:
        return Step("List your specialties, or import your timetable.", tables.SPECIALTIES.title, "timetable")
    if not hospital.wards:
        text = "Say where patients go and how long they stay. Import patient records, or begin by listing the wards."
        return Step(text, tables.WARDS.title, "records")
    if any(ward.name and ward.beds is None for ward in hospital.wards):
        return Step("Enter the number of beds on each ward.", tables.WARDS.title)
    if any(without_patients(hospital)):
        return Step("Enter the patients that each specialty operates on in a session.", tables.SPECIALTIES.title)
    if any(problem.table == tables.ROUTING.title and problem.row is None for problem in variant.problems):
        return Step("Say which wards each specialty's patients go to.", tables.ROUTING.title, "records")
    if not hospital.stays:
        return Step("Say how long patients stay. Until then, all count as day cases.", tables.STAYS.title, "records")
    if variant.usable and not variant.schedule:
        return Step("The tables are complete. Optimise to build a schedule.", shortcut="optimise")
    return None
