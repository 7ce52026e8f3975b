"""`check`: the file's problems, and the size of its graph of plans."""

import argparse

from theatre_gui.cli.answer import BAD_NEWS, DONE, Answer
from theatre_gui.cli.loading import loaded
from theatre_gui.cli.timetable import timetable_data, timetable_lines
from theatre_gui.hospital.problems import Fault
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.text.wording import counted
from theatre_gui.optimise.published.graph import GraphSize, graph_size


def run(args: argparse.Namespace) -> Answer:
    """List the file's problems, and count its plans."""
    reading = loaded(args.file, args)
    hospital, problems = reading.project.variant.hospital, reading.problems
    if any(problem.fault is Fault.VALUE for problem in problems):
        size = GraphSize(dict.fromkeys(hospital.holder_index), None, None, 0)
    else:
        size = graph_size(rulebook(hospital))
    tables = (
        counted(len(hospital.theatres), "theatre"),
        counted(len(hospital.specialties), "specialty", "specialties"),
        counted(len(hospital.wards), "ward"),
    )
    graph = [
        counted(n, noun) for n, noun in zip(size[1:], ("plan", "edge", "bed constraint"), strict=True) if n is not None
    ]
    lines = [
        f"{hospital.settings.name or args.file.name}: {', '.join(tables)}.",
        f"For the published method: {', '.join(graph)}.",
        *timetable_lines(reading),
        f"{counted(len(problems), 'problem')}:" if problems else "No problems.",
        *(f"  {problem}" for problem in problems),
    ]
    return Answer(
        {"problems": list(map(str, problems)), **size._asdict(), **timetable_data(reading)},
        lines,
        BAD_NEWS if problems else DONE,
    )
