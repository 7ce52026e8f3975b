"""How a timetable was read, and the flags that correct it."""

import argparse
from dataclasses import asdict, replace

from theatre_gui.files.formats import Reading, read_file
from theatre_gui.files.timetable.reading import Timetable
from theatre_gui.files.timetable.remarks import Remark, quoted
from theatre_gui.files.timetable.text.cell import in_words, read_cell
from theatre_gui.files.timetable.text.names import Known
from theatre_gui.hospital.corrections.timetable import NO_CORRECTIONS, TimetableCorrections
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import counted, did_you_mean, fold
from theatre_gui.hospital.variant import Project

_ANSWERS = {"on": True, "yes": True, "off": False, "no": False}


def has_corrections(args: argparse.Namespace) -> bool:
    """Whether --cell, --switch or --cycle was given."""
    return bool(args.cell or args.switch or args.cycle)


def given_corrections(args: argparse.Namespace | None, into: Project | None) -> TimetableCorrections:
    """The corrections kept in the document that --corrections names, or else in `into`, with the flags' added."""
    kept = read_file(args.corrections).project if args and args.corrections else into
    corrections = kept.timetable_corrections if kept else NO_CORRECTIONS
    if not args:
        return corrections
    for text, meaning in (pair(each, "--cell", "Ortho=Orthopaedics") for each in args.cell):
        meanings = read_cell(meaning or "nobody", Known(), whole_day=True).meanings
        if not all(each.specialty or not each.surgeon for each in meanings):
            raise InputError(f'--cell "{text}={meaning}" names no specialty. Write it as "{text}=ENT ({meaning})".')
        corrections = corrections.with_cell(text, meanings)
    for each in args.switch:
        name, answer = pair(each if "=" in each else f"{each}=on", "--switch", "hidden=on")
        if fold(answer) not in _ANSWERS:
            raise InputError(f'--switch "{each}" must end in =on or =off.')
        corrections = corrections.with_switch(name, _ANSWERS[fold(answer)])
    return replace(corrections, weeks=args.cycle or corrections.weeks)


def pair(text: str, flag: str, example: str) -> tuple[str, str]:
    """The two sides of 'A=B', where the second may be blank."""
    left, equals, right = text.rpartition("=")
    if not (equals and left.strip()):
        raise InputError(f'{flag} "{text}" needs an equals sign. Write it as {flag} "{example}".')
    return left.strip().replace("\\n", "\n"), right.strip()


def corrected(timetable: Timetable, args: argparse.Namespace, hospital: Hospital | None) -> Reading:
    """The reading, with each switch's flag in its message. Raises InputError for a flag that names nothing in it."""
    plain = timetable.corrected(replace(timetable.corrections, cells=()), hospital) if args.cell else timetable
    texts = [" ".join(cell.text.split()) for cell in plain.cells]
    texts += [each.specialty for cell in plain.cells for each in cell.meanings]
    texts += [each.specialty for text in texts for each in read_cell(text, Known()).meanings] if args.cell else []
    for text, _ in (pair(each, "--cell", "") for each in args.cell):
        if fold(text) not in map(fold, texts):
            raise InputError(f'--cell: no cell of {timetable.name} says "{text}".{did_you_mean(text, texts)}')
    switches = [remark.switch.name for remark in timetable.remarks if remark.switch]
    for name in (each.rpartition("=")[0] or each for each in args.switch):
        if fold(name) not in map(fold, switches):
            raise InputError(f'--switch: {timetable.name} has no guess called "{name}".{did_you_mean(name, switches)}')
    return Reading.of(timetable, _with_flag)


def _with_flag(remark: Remark) -> str:
    if not (switch := remark.switch):
        return remark.text
    return f'{remark.text} To change this, give --switch "{switch.name}={"off" if switch.on else "on"}".'


def timetable_data(reading: Reading) -> dict[str, object]:
    """The cells' meanings and what was not used, for --json. Empty unless the file is a bare timetable."""
    if not (timetable := reading.timetable):
        return {}
    cells = [
        {
            "text": cell.text,
            "cells": cell.cells,
            "meanings": list(map(asdict, cell.meanings)),
            "corrected": cell.corrected,
        }
        for cell in timetable.cells
    ]
    return {"cells": cells, "not_used": [remark.text for remark in timetable.remarks if remark.unused]}


def timetable_lines(reading: Reading) -> list[str]:
    """Each different text, with what it was taken to mean."""
    if not (timetable := reading.timetable):
        return []
    texts = [quoted(cell.text, 200) for cell in timetable.cells]
    width = min(max(map(len, texts), default=0), 44)
    return [
        f'{timetable.summary}. Correct a line with --cell "TEXT=MEANING":',
        *(
            f"  {text:<{width}} → {in_words(cell.meanings)}  [{counted(cell.cells, 'cell')}]"
            for text, cell in zip(texts, timetable.cells, strict=True)
        ),
    ]
