"""The verdict on one ward's forecast, with the likely cause of any difference and what to do."""

from datetime import date
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.backtest.causes import LEAST_NIGHTS, Cause, diagnose, share_full
from theatre_gui.beds.backtest.comparison import WardCheck
from theatre_gui.hospital.calendar import DAY_NAMES
from theatre_gui.hospital.text.wording import counted

AGREES, TOO_FEW_NIGHTS, UNCLEAR = "Agrees", "Too few nights", "Not clear yet"

_EXPLANATIONS = {
    Cause.TOO_FEW_NIGHTS: (
        TOO_FEW_NIGHTS,
        "It has {nights}, which is too few to judge by.",
        f"Add counts for at least {LEAST_NIGHTS} nights, and for a year if you can.",
    ),
    Cause.CAPPED: (
        "Capped by its beds",
        "It was exactly full on {full:.0%} of nights and ran over on {over:.0%}, where the forecast runs over on "
        "{risk:.0%}. It is probably capped by its beds: the patients beyond them were cancelled or slept elsewhere.",
        "The forecast counts those patients, so it may well be right. Compare the Cancellations on the Beds page with "
        "your own, and fill in Overflow to in Wards.",
    ),
    Cause.FEWER_PATIENTS: (
        "Emptier than forecast",
        "It held {real:.1f} patients a night, where the forecast has {expected:.1f}. Patients may be missing from the "
        "extract or the counts, or else lists are smaller or stays shorter than the tables say.",
        "Check that the extract has every specialty that uses the ward, emergencies too. Then check Patients per "
        "session, which should be the average with cancelled lists counted in.",
    ),
    Cause.MORE_PATIENTS: (
        "Fuller than forecast",
        "It held {real:.1f} patients a night, where the forecast has {expected:.1f}. The tables probably lack some of "
        "its patients, such as emergency or medical ones who were missing from the extract that was fitted.",
        "Import records of everyone who slept there, or type them into Admissions. Then check Patients per session.",
    ),
    Cause.CHANGED_MIDWAY: (
        "Its week changed",
        "Its week changed shape around {changed}. The timetable has probably changed.",
        "Check only the nights on which this timetable was worked, such as those from that date.",
    ),
    Cause.WEEKENDS: (
        "Fuller at weekends",
        "It empties less over the weekend than forecast: Sunday night is {sunday:.1f} patients further above the "
        "forecast than Friday night. Fewer patients probably go home at the weekend, unless the timetable has changed.",
        "Lower its Weekend discharge in Wards, or import dated records, which find it for you.",
    ),
    Cause.OTHER_SHAPE: (
        "Another shape",
        "Its week has another shape: beside the forecast it is fullest on {fuller} night and emptiest on {emptier} "
        "night. The timetable has probably changed since these nights, or lists ran on other days.",
        "Check against the timetable that was worked then, with any weekend lists, or choose only the later nights.",
    ),
    Cause.MORE_VARIED: (
        "More varied",
        "Its nights vary {spread:.1f} times as much as forecast, so the risks shown are too low. Lists probably vary "
        "in size, or the year has busy parts.",
        "Set Arrivals to Random in Specialties and add Seasons, or import a year of dated records, which find both.",
    ),
    Cause.STEADIER: (
        "Steadier",
        "Its nights vary only {spread:.1f} times as much as forecast, so the risks shown are too high. Lists are "
        "probably booked to suit the free beds.",
        "If its lists are much the same size each week, set Arrivals to Fixed in Specialties. Check Seasons too.",
    ),
    Cause.OUTSIDE_THE_BAND: (
        "Often outside the band",
        "No one cause stands out. These may have been unusual weeks, or the counts may be a little off throughout.",
        "Check over a longer time, and look for a holiday or a closure among the nights outside the band.",
    ),
    Cause.UNCLEAR: (
        UNCLEAR,
        "It held {real:.1f} patients a night, where the forecast has {expected:.1f}. Over {nights}, a fit as poor as "
        "this may still be chance.",
        "Check over a longer time.",
    ),
}


class Verdict(NamedTuple):
    """The backtest's finding. On one ward. `cause` and `remedy` are empty where it agrees with its forecast."""

    title: str
    evidence: str
    cause: str = ""
    remedy: str = ""
    in_shape: bool = False
    """Whether it differs only in the shape of its week."""

    @property
    def differs(self) -> bool:
        """False too where there are too few nights to say."""
        return self.title not in (AGREES, TOO_FEW_NIGHTS, UNCLEAR)


def verdict_on(ward: WardCheck) -> Verdict:
    """The title is that of the first cause found."""
    diagnosis = diagnose(ward)
    evidence = (
        f"{ward.coverage:.0%} of its {counted(len(ward.errors), 'night')} fell in the band. "
        f"It ran over its beds on {ward.observed_overflow:.0%} of them, against {ward.forecast_overflow:.0%} forecast."
    )
    if not diagnosis.causes:
        return Verdict(AGREES, evidence)
    errors, real = ward.observed_mean - ward.demand.mean, float(ward.nights.patients.mean())
    changed = date.fromordinal(diagnosis.changed_on or 1)
    facts = {
        "nights": counted(len(ward.errors), "night"),
        "full": share_full(ward),
        "over": ward.observed_overflow,
        "risk": ward.forecast_overflow,
        "real": real,
        "expected": real - ward.bias,
        "changed": f"{changed.day} {changed:%B %Y}",
        "sunday": errors[6] - errors[4],
        "fuller": DAY_NAMES[np.nanargmax(errors)],
        "emptier": DAY_NAMES[np.nanargmin(errors)],
        "spread": 1 / ward.sd_ratio if ward.sd_ratio else 0.0,
    }
    titles, causes, remedies = zip(*(_EXPLANATIONS[cause] for cause in diagnosis.causes), strict=True)
    in_shape = diagnosis.causes[0] in (Cause.WEEKENDS, Cause.OTHER_SHAPE)
    return Verdict(titles[0], evidence, " ".join(causes).format(**facts), " ".join(remedies), in_shape)
