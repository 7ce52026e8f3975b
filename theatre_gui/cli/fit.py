"""`fit`: estimate stays, routing, case mix and a hospital's weekly patterns from patient records."""

import argparse
from dataclasses import replace

from theatre_gui.beds.fitting.fit import fit
from theatre_gui.beds.fitting.parts import in_words
from theatre_gui.beds.fitting.records import Records
from theatre_gui.beds.fitting.suggestions import (
    about_the_new_ward,
    filled_in,
    noting_assumed_beds,
    suggested_beds,
    suggested_patients,
    with_a_ward,
)
from theatre_gui.cli.activity import read_activity
from theatre_gui.cli.answer import BAD_NEWS, DONE, Answer
from theatre_gui.cli.fit_flags import declined_parts
from theatre_gui.cli.loading import loaded
from theatre_gui.cli.timetable import timetable_data
from theatre_gui.files.formats import write_project
from theatre_gui.files.records.corrections import declining, kept_declined
from theatre_gui.hospital.checks.inputs import input_problems
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.text.wording import counted, listed

_MOST_ROWS_LISTED = 1000


def run(args: argparse.Namespace) -> Answer:
    """Fit the records into the hospital, write it, and say what was read and found."""
    named = declined_parts(args.decline)
    into = loaded(args.into, args)
    project, given = into.project, into.project.variant.hospital
    reading, columns, not_used, doubts, corrections = read_activity(args, project)
    declined = named if args.decline else kept_declined(corrections)
    records = with_a_ward(reading.records, given) if args.suggest else reading.records
    fitted = fit(given, records, declined)
    hospital, suggested = _with_suggestions(fitted.hospital, records) if args.suggest else (fitted.hospital, [])
    suggested = [*about_the_new_ward(reading.records, records, given), *suggested]
    project = replace(project, record_corrections=declining(corrections, declined))
    write_project(args.out, project.with_facts(replace(project.variant, hospital=hospital)))

    to_mend = [str(problem) for problem in input_problems(hospital)]
    problems = [*doubts, *fitted.warnings, *into.warnings, *to_mend]
    findings = in_words(fitted.findings)
    data: dict[str, object] = {
        "rows_used": reading.rows_used,
        "rows_skipped": reading.rows_skipped,
        "patients": len(records),
        "mean_stay": reading.mean_stay,
        "problems": problems,
        "columns": columns,
        "columns_not_used": not_used,
        "skipped": {reason: rows[:_MOST_ROWS_LISTED].tolist() for reason, rows in reading.skipped.items()},
        "passed_over": reading.passed_over[:_MOST_ROWS_LISTED].tolist(),
        "stays": [
            {"specialty": name, "procedure": procedure, "stage": stage, "patients": curve.patients, "mean": curve.mean}
            for name, procedure, stage, curve in fitted.stays
        ],
        "findings": findings,
        "fitted": list(dict.fromkeys(str(finding.part) for finding in fitted.findings if finding.written)),
        "suggested": suggested,
        "timetable": timetable_data(into),
    }
    used = (field if field == header else f"{field} ({header})" for field, header in columns.items())
    lines = [reading.summary(), f"Columns: {', '.join(used)}."]
    if not_used:
        lines.append(f"Not used: {listed(not_used, 40)}.")
    for stay in fitted.stays:
        patients = counted(stay.curve.patients, "patient")
        lines.append(f"  {stay.who}, {stay.stage.lower()}: {stay.curve.mean:.2f} nights, from {patients}")
    lines += [*findings, *suggested, *problems, f"Written to {args.out}"]
    return Answer(data, lines, BAD_NEWS if to_mend else DONE)


def _with_suggestions(hospital: Hospital, records: Records) -> tuple[Hospital, list[str]]:
    beds, patients = suggested_beds(hospital, records), suggested_patients(hospital, records)
    said = [
        f"Suggested for {name}: {figure:g} {what}. {why}." if figure is not None else f"No {what} for {name}. {why}."
        for what, suggestions in (("beds", beds), ("patients a session", patients))
        for name, (figure, why) in suggestions.items()
    ]
    figures = ({name: each.figure for name, each in suggestions.items()} for suggestions in (beds, patients))
    assumed = [name for name, each in beds.items() if each.figure is not None]
    return noting_assumed_beds(filled_in(hospital, *figures), assumed), said
