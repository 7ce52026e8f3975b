"""`beds`: the best way to move beds between wards."""

import argparse
from dataclasses import replace

from theatre_gui.beds.forecast.bed_moves import best_bed_moves, with_beds_moved
from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.cli.answer import Answer
from theatre_gui.cli.loading import scheduled
from theatre_gui.files.formats import write_project
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import did_you_mean, fold


def run(args: argparse.Namespace) -> Answer:
    """Find the best moves of beds, and with --out write the hospital with them made."""
    reading = scheduled(args.file)
    project, problems = reading.project, list(map(str, reading.problems))
    hospital, schedule = project.variant.hospital, project.variant.schedule
    wards = {fold(name): name for name in hospital.ward_index}
    if unknown := [name for name in args.keep if fold(name) not in wards]:
        raise InputError(f'--keep: "{name}" is not in Wards.{did_you_mean(name, wards.values())}' for name in unknown)
    moves = best_bed_moves(hospital, schedule, args.move, [wards[fold(name)] for name in args.keep])
    moved = with_beds_moved(hospital, moves)
    before, after = forecast(hospital, schedule), forecast(moved, schedule)
    lines = [f"{ward}: {change:+d}" for ward, change in moves.items()] or ["No move of beds helps."]
    lines.append(f"Bed-nights short a week: {before.expected_shortfall:.3f} → {after.expected_shortfall:.3f}")
    if after.noon:  # a move may pay at noon and cost at night
        lines.append(f"Beds short at noon, a week: {before.noon_shortfall:.3f} → {after.noon_shortfall:.3f}")
    if args.out:
        write_project(args.out, project.with_variant(replace(project.variant, hospital=moved)))
        lines.append(f"Written to {args.out}")
    data = {"moves": moves, "expected_shortfall": after.expected_shortfall, "noon_shortfall": after.noon_shortfall}
    return Answer({**data, "problems": problems}, lines, warnings=problems)
