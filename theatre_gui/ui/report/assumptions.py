"""What the report's figures rest on."""

from theatre_gui.hospital.model import RANDOM, Hospital
from theatre_gui.hospital.text.wording import counted, listed


def caveat(hospital: Hospital) -> str:
    """For the foot of every page, since a page may be handed round without the Notes."""
    notes = " ".join(note.text for note in hospital.notes).lower()
    kinds = [kind for kind in ("assumed", "made up") if kind in notes]
    return f"Some inputs are {' or '.join(kinds)}: see the assumptions at the end" if kinds else ""


def assumptions(hospital: Hospital) -> list[str]:
    """The method's, in sentences. The hospital's own are its Notes."""
    calendar, settings = hospital.calendar, hospital.settings
    cycle = "week" if calendar.weeks == 1 else f"{calendar.weeks} weeks"
    beds = sum(ward.beds or 0 for ward in hospital.wards)
    found = [
        f"The hospital has {counted(len(hospital.theatres), 'theatre')},"
        f" {counted(len(hospital.specialties), 'specialty', 'specialties')}, and {counted(beds, 'bed')}"
        f" on {counted(len(hospital.wards), 'ward')}."
        f" Its timetable repeats every {cycle}, with no holidays or seasons.",
        "Beds are counted at midnight, on all seven nights, for the patients of these sessions only."
        " Each patient's ward and stay are drawn independently, from the Routing and Stays tables.",
        "Bed-nights short are the patients beyond a ward's beds, added up over wards and nights. They are worked out"
        " exactly, and count every patient, whether or not a bed is free.",
        f"Weeks with a shortage and cancellations are simulated"
        f" ({counted(settings.runs, 'run')}, seed {settings.seed})."
        " Their margins of error cover chance alone, not errors in the tables. A cancelled operation is not rebooked.",
        "Before means the earlier timetable, with the same beds, routing and stays as the new one.",
    ]
    for text, names in (
        ("Never cancelled, being emergencies", [each.name for each in hospital.specialties if each.emergency]),
        ("Patients arrive at random for", [each.name for each in hospital.specialties if each.arrivals == RANDOM]),
        ("Counted at noon too", [ward.name for ward in hospital.wards if ward.discharged_by_noon is not None]),
        ("Patients go to another ward when these are full", [ward.name for ward in hospital.wards if ward.overflow_to]),
    ):
        if names:
            found.append(f"{text}: {listed(names, 12)}.")
    return found
