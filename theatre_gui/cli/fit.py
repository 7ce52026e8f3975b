"""`fit`: estimate stays, routing and case mix from patient records."""

import argparse
from dataclasses import replace

from theatre_gui.beds.fitting.fit import fit
from theatre_gui.cli.activity import read_activity
from theatre_gui.cli.answer import BAD_NEWS, DONE, Answer
from theatre_gui.files.formats import read_file, write_project
from theatre_gui.hospital.checks.inputs import input_problems
from theatre_gui.hospital.text.wording import counted

_MOST_ROWS_LISTED = 1000


def run(args: argparse.Namespace) -> Answer:
    into = read_file(args.into)
    project, hospital = into.project, into.project.variant.hospital
    reading, columns, doubts = read_activity(args, project)
    fitted = fit(hospital, reading.records)
    write_project(args.out, project.with_variant(replace(project.variant, hospital=fitted.hospital)))

    to_mend = [str(problem) for problem in input_problems(fitted.hospital)]
    problems = [*doubts, *fitted.warnings, *into.warnings, *to_mend]
    data: dict[str, object] = {
        "rows_used": len(reading.records),
        "rows_skipped": reading.rows_skipped,
        "problems": problems,
        "columns": columns,
        "skipped": {reason: rows[:_MOST_ROWS_LISTED].tolist() for reason, rows in reading.skipped.items()},
        "stays": [
            {"specialty": name, "procedure": procedure, "stage": stage, "patients": curve.patients, "mean": curve.mean}
            for name, procedure, stage, curve in fitted.stays
        ],
    }
    used = (field if field == header else f"{field} ({header})" for field, header in columns.items())
    lines = [f"Used {counted(len(reading.records), 'row')} and skipped {reading.rows_skipped:,}."]
    lines.append(f"Columns: {', '.join(used)}.")
    if reading.as_of:
        lines.append(f"{counted(int(reading.records.still_in.sum()), 'patient')} still in hospital on {reading.as_of}.")
    for stay in fitted.stays:
        patients = counted(stay.curve.patients, "patient")
        lines.append(f"  {stay.who}, {stay.stage.lower()}: {stay.curve.mean:.2f} nights, from {patients}")
    return Answer(data, [*lines, *problems, f"Written to {args.out}"], BAD_NEWS if to_mend else DONE)
