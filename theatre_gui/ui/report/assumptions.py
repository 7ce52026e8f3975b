"""What the report's figures rest on."""

from collections.abc import Iterator

from theatre_gui.figures.certainty import stays_caveat
from theatre_gui.figures.tiles import UNKNOWN
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.model import RANDOM, WARD, Hospital
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.ui.report.briefing import Briefing
from theatre_gui.ui.report.pages import Pages, height_of_bullets
from theatre_gui.ui.report.tables import add_table, add_text_table
from theatre_gui.ui.theme import LIGHT


def doubtful_inputs(hospital: Hospital) -> str:
    """'assumed or made up', as far as the Notes say so."""
    notes = " ".join(note.text for note in hospital.notes).lower()
    return " or ".join(kind for kind in ("assumed", "made up") if kind in notes)


def caveat(hospital: Hospital) -> str:
    """For the foot of every page, since a page may be handed round without the rest."""
    if kinds := doubtful_inputs(hospital):
        return f"Some inputs are {kinds}: see the assumptions at the end"
    return "Stays are assumed: see the assumptions at the end" if stays_caveat(hospital) else ""


def add_seasons(pages: Pages, briefing: Briefing) -> None:
    """Each season's shortfall, before and after."""
    variant, base = briefing.variant, briefing.base
    if not (seasons := [row for row in variant.hospital.seasons if row.weeks]):
        return
    names = ["Short before", "Short after"] if base else ["Short"]

    def short(season: str) -> list[str]:
        its = briefing.forecasts.in_season(season)
        sides = [its.before or (its.base and its.now), its.now] if base else [its.now]
        return [f"{each.expected_shortfall:,.2f}" if each else UNKNOWN for each in sides]

    pages.heading("Seasons", keep=60 + 20 * len(seasons))
    pages.paragraph(
        "Every other figure is the year's average. Here each season stands alone, with its surgery and Admissions"
        " beside the usual, and its bed-nights short a week.",
        LIGHT.muted,
    )
    add_table(
        pages,
        ["Season", "Weeks", "Surgery", "Admissions", *names],
        (
            [row.name, f"{row.weeks:.3g}", f"{row.surgery:.0%}", f"{row.admissions:.0%}", *short(row.name)]
            for row in seasons
        ),
    )


def add_assumptions(pages: Pages, hospital: Hospital, briefing: Briefing | None) -> None:
    """The hospital's own, which are its Notes, and then the method's."""
    texts = list(filter(None, [*(note.text for note in hospital.notes), *_method(hospital, briefing)]))
    pages.heading("Assumptions", keep=min(height_of_bullets(texts), 400))
    for text in texts:
        pages.paragraph(text, bullet=True)
    if hospital.admissions:
        add_table(
            pages,
            ["Admissions, patients a day", *DAYS],
            (
                [row.specialty, *(f"{dict(row.daily).get(day, 0):,.1f}" for day in range(7))]
                for row in hospital.admissions
            ),
        )
    if hospital.surgeons:
        add_text_table(
            pages,
            {"Surgeon": 30, "Available": 60, "Sessions": 10},
            ((row.label, ", ".join(row.available) or "Any time", f"{row.sessions or 0}") for row in hospital.surgeons),
            figures=1,
        )


def _method(hospital: Hospital, briefing: Briefing | None) -> Iterator[str]:
    weeks, beds = hospital.calendar.weeks, sum(ward.beds or 0 for ward in hospital.wards)
    yield (
        f"The hospital has {counted(len(hospital.theatres), 'theatre')},"
        f" {counted(len(hospital.specialties), 'specialty', 'specialties')}, and {counted(beds, 'bed')}"
        f" on {counted(len(hospital.wards), 'ward')}. Its timetable repeats every"
        f" {'week' if weeks == 1 else f'{weeks} weeks'}, with no holidays{'' if hospital.seasons else ' or seasons'}."
    )
    whom = "and for Admissions, who arrive at random and are never cancelled" if hospital.admissions else "only"
    yield (
        f"Beds are counted at midnight, on all seven nights, for the patients of these sessions {whom}."
        " Each patient's ward and stay are drawn independently, from the Routing and Stays tables."
    )
    yield stays_caveat(hospital)
    if fitted := {row.specialty: None for row in hospital.stays if row.patients and row.stage == WARD}:
        yield f"Stays were fitted to patient records for {listed(fitted, 12)}."
    yield (
        "Bed-nights short are the patients beyond a ward's beds, added up over wards and nights. They are worked out"
        " exactly, and count every patient, whether or not a bed is free."
    )
    if briefing and (simulated := briefing.now.simulated):
        yield (
            f"Weeks with a shortage are simulated in {counted(simulated.demand.runs, 'run')}, and cancellations over"
            f" {counted(simulated.outcomes.runs, 'week')} (seed {hospital.settings.seed}). Their margins of error"
            " cover chance alone, not errors in the tables. A cancelled operation is not rebooked."
        )
    if briefing and briefing.base:
        yield f"Before always means “{briefing.base.name}”, with its own timetable, beds, routing and stays."
    weekends = [
        f"{ward.name} {ward.weekend_discharge:.0%}" for ward in hospital.wards if ward.weekend_discharge is not None
    ]
    for text, names in (
        ("Weekend discharge, the chance of going home on Saturday or Sunday beside a weekday", weekends),
        ("Never cancelled, being emergencies", [each.name for each in hospital.specialties if each.emergency]),
        ("Patients arrive at random for", [each.name for each in hospital.specialties if each.arrivals == RANDOM]),
        ("Counted at noon too", [ward.name for ward in hospital.wards if ward.discharged_by_noon is not None]),
        ("Patients go to another ward when these are full", [ward.name for ward in hospital.wards if ward.overflow_to]),
    ):
        if names:
            yield f"{text}: {listed(names, 40)}."
