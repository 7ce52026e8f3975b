"""The patients who arrive whatever the timetable, as a mean for each weekday."""

from dataclasses import replace

import numpy as np

from theatre_gui.beds.fitting.coverage import streams
from theatre_gui.beds.fitting.parts import Finding, Learnt, Part, left_for
from theatre_gui.beds.fitting.period import daily_patients, weekday
from theatre_gui.beds.fitting.records import Records
from theatre_gui.hospital.model import Admission, Hospital
from theatre_gui.hospital.text.wording import listed


def learn_admissions(hospital: Hospital, records: Records, days: range) -> Learnt:
    """Fit Admissions for every specialty in the records, unless they are records of operations alone."""
    given = {row.specialty: row for row in hospital.admissions}
    recorded = streams(records) if records.unscheduled.any() else {}
    weekdays, found = weekday(np.array(days)), {}
    for (name, unscheduled), its in recorded.items():
        if unscheduled and (daily := daily_patients(its, days)).any():
            means = np.bincount(weekdays, daily) / np.bincount(weekdays)
            found[name] = Admission(name, tuple(enumerate(means.round(3).tolist())))
    replaced = [name for name in given if (name, False) in recorded or (name, True) in recorded]
    kept = {name: row for name, row in given.items() if name not in replaced}

    findings = []
    if found:
        weekly = {name: sum(mean for _, mean in row.daily) for name, row in found.items()}
        each = listed(f"{name} {weekly[name]:.1f}" for name in sorted(weekly, key=weekly.__getitem__, reverse=True))
        text = f"Patients arrive whatever the timetable. Admissions now has them by weekday, and a week: {each}."
        text += f" That replaces what was given for {listed(replaced)}." if replaced else ""
        findings.append(Finding(Part.ADMISSIONS, text, True))
    elif replaced:
        kept = given
    findings += left_for(Part.ADMISSIONS, list(kept), "the records have none of those patients")
    return replace(hospital, admissions=tuple((kept | found).values())), findings
