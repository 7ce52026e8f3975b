"""How far the report's figures can be trusted, in sentences."""

from theatre_gui.figures.certainty import certainty, stays_caveat
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.text.wording import listed
from theatre_gui.ui.report.assumptions import doubtful_inputs
from theatre_gui.ui.report.briefing import Briefing


def how_far_to_trust(briefing: Briefing) -> list[str]:
    """Where the stays come from, whether real nights bear the forecast out, and what it leaves out."""
    variant, base = briefing.variant, briefing.base
    hospital = variant.hospital
    # The range on a gain is for two timetables in one hospital.
    alike = base and base.hospital == hospital and briefing.forecasts.may_be_praised
    ranges = certainty(hospital, variant.schedule, base.schedule if base and alike else None)
    doubtful = doubtful_inputs(hospital)
    sources = (
        stays_caveat(hospital),
        ranges.sentence if ranges else "",
        f"The notes on the last pages say which inputs are {doubtful}." if doubtful else "",
    )
    refusal = f"Some simulated figures are missing. {briefing.refusal}" if briefing.refusal else ""
    paragraphs = (" ".join(filter(None, sources)), f"{_check(briefing)} {_scope(hospital)}", refusal)
    return list(filter(None, paragraphs))


def _check(briefing: Briefing) -> str:
    if found := briefing.review:
        return f"Is this our hospital? {found.answer} The last pages set real nights beside the forecast."
    return "The forecast has not been checked against the nights that the wards really had."


def _scope(hospital: Hospital) -> str:
    features = {
        "patients admitted whatever the timetable": bool(hospital.admissions),
        "weekend discharge": any(ward.weekend_discharge is not None for ward in hospital.wards),
        "seasons": bool(hospital.seasons),
    }
    has, lacks = ([name for name, so in features.items() if so == wanted] for wanted in (True, False))
    sentences = [f"The forecast allows for {listed(has)}."] * bool(has)
    if lacks:
        sentences.append(f"It does not allow for {listed(lacks, last='or')}, so the real risks may be higher.")
    return " ".join(sentences)
