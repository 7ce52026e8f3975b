"""`convert`: between workbook and document, from a timetable, or to the report."""

import argparse
from dataclasses import replace

from theatre_gui.cli.answer import Answer
from theatre_gui.cli.loading import loaded, scheduled
from theatre_gui.cli.timetable import given_corrections, pair, timetable_data, timetable_lines
from theatre_gui.files.formats import WORKBOOK_SUFFIX, Reading, write_project
from theatre_gui.files.timetable.adoption import adopted, closures_left_out, known_names, unknown_names
from theatre_gui.hospital.problems import Fault, InputError
from theatre_gui.hospital.text.wording import counted, did_you_mean, fold
from theatre_gui.hospital.variant import Project, Variant


def run(args: argparse.Namespace) -> Answer:
    """Write FILE in the format that the name after --out implies."""
    suffix = args.out.suffix.lower()
    if args.match and not args.into:
        raise InputError("--match goes with --into. To rename a specialty in a new hospital, give --cell.")
    if suffix == ".pdf":
        return _report(args)
    if args.staff:
        raise InputError("--staff writes a sheet to print. End the name after --out with .pdf.")
    into = loaded(args.into).project if args.into else None
    reading = loaded(args.file, args, into)
    project, added = _adopted(into, reading, args) if into else (reading.project, [])
    write_project(args.out, project)
    warnings = [*reading.warnings, *added]
    if into or reading.timetable:
        warnings += [str(problem) for problem in project.variant.problems if problem.fault is Fault.SCHEDULE]
    if suffix == WORKBOOK_SUFFIX and (len(project.variants) > 1 or project.variant.locks):
        warnings.append(f'A workbook holds one variant, here "{project.variant.name}", and no locks.')
    data = {"out": str(args.out), "problems": warnings, **timetable_data(reading)}
    return Answer(data, [*timetable_lines(reading), f"Written to {args.out}"], warnings=warnings)


def _report(args: argparse.Namespace) -> Answer:
    from theatre_gui.ui.report.pdf import write_pdf, write_staff_pdf

    if args.into:
        raise InputError("--into writes a workbook or a document. Convert that to .pdf afterwards.")
    reading = loaded(args.file, args) if args.staff else scheduled(args.file)
    project, warnings = (reading.project, ()) if args.staff else _with_affordable_runs(reading.project)
    (write_staff_pdf if args.staff else write_pdf)(args.out, project)
    return Answer({"out": str(args.out)}, [f"Written to {args.out}"], warnings=(*reading.warnings, *warnings))


def _with_affordable_runs(project: Project) -> tuple[Project, tuple[str, ...]]:
    """With no variant's Simulation runs above what `evaluate --cancellations` would make for the active one."""
    from theatre_gui.cli.runs import FEWEST_RUNS, Runs, runs_to_make

    try:
        runs = runs_to_make(project.variant.hospital, project.variant.schedule, None, cancellations=True)
    except InputError:  # the exact figures are still worth a report
        runs = Runs(FEWEST_RUNS, (f"This hospital is so large that at most {FEWEST_RUNS} runs were simulated.",))

    def limited(variant: Variant) -> Variant:
        settings = replace(variant.hospital.settings, runs=min(variant.hospital.settings.runs, runs.made))
        return replace(variant, hospital=replace(variant.hospital, settings=settings))

    if runs.warnings:
        today = project.kept_today and limited(project.kept_today)
        project = replace(project, variants=tuple(map(limited, project.variants)), kept_today=today)
    return project, runs.warnings


def _adopted(into: Project, reading: Reading, args: argparse.Namespace) -> tuple[Project, list[str]]:
    """With a sentence for each name that was added or left out."""
    timetable, hospital = reading.project.variant, into.variant.hospital
    if not timetable.schedule:
        raise InputError(f"{args.file.name} has no sessions. Choose a timetable with a specialty in its cells.")
    unknown, known, corrections = (
        unknown_names(hospital, timetable),
        known_names(hospital),
        given_corrections(args, into),
    )
    for theirs, ours in (pair(each, "--match", "Gen Surg=General") for each in args.match):
        if not (named := [(kind, name) for kind, name in unknown if fold(name) == fold(theirs)]):
            near = did_you_mean(theirs, (name for _, name in unknown))
            raise InputError(
                f'--match: "{theirs}" is not a name that {args.file.name} has and the hospital lacks.{near}'
            )
        corrections = corrections.with_matches({name: known[name[0]].spelt(ours) or None for name in named})
    said, matches = closures_left_out(hospital, timetable), corrections.matches
    for (kind, name), sessions in unknown.items():
        told = f'the {kind.lower()} "{name}" ({counted(sessions, "session")})'
        if (kind, name) not in matches:
            guess = known[kind].guess(name)
            said.append(f"Added {told}." + f' If it is "{guess}", give --match "{name}={guess}".' * bool(guess))
        elif matches[kind, name] is None:
            said.append(f"Not used: {told}.")
    variant = adopted(into.variant, timetable, matches, update_specialties=True)
    return replace(into.with_facts(variant), timetable_corrections=corrections), said
