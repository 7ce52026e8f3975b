"""What is wrong with the Surgeons table, and whose patients a session are still to be given."""

from collections import Counter
from collections.abc import Iterator

from theatre_gui.hospital.checks.cells import row_problem
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import Fault, Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.text.wording import counted, fold


def without_patients(hospital: Hospital) -> set[str]:
    """The specialties with sessions for which neither they nor a surgeon give the patients."""
    return {holder.specialty.name for holder in hospital.holders if holder.patients is None and holder.sessions != 0}


def surgeon_problems(hospital: Hospital) -> Iterator[Problem]:
    """More sessions than the specialty has, and names that the grid or the rules could not tell apart."""
    specialties = {fold(name) for name in hospital.specialty_index}
    spellings: dict[str, str] = {}
    labels: dict[str, str] = {}
    held: Counter[str] = Counter()
    last_rows = {}
    for index, row in enumerate(hospital.surgeons):
        if not row.name or row.specialty not in hospital.specialty_index:
            continue
        held[row.specialty] += max(row.sessions or 0, 0)
        last_rows[row.specialty] = index
        if fold(row.label) in specialties:
            text = f'the grid would show "{row.label}", which is the name of a specialty. Rename one of them.'
            yield row_problem(hospital, tables.SURGEONS, index, "Surgeon", text)
        elif fold(row.label) in labels:
            if labels[fold(row.label)] == fold(row.name):
                continue  # a duplicate row, which every table is checked for
            text = f'the grid would show "{row.label}" for two different surgeons. Rename one of them.'
            yield row_problem(hospital, tables.SURGEONS, index, "Surgeon", text, Fault.VALUE)
        elif (first := spellings.setdefault(fold(row.name), row.name)) != row.name:
            text = f'an earlier row has "{first}". Spell one surgeon the same way, or give two different names.'
            yield row_problem(hospital, tables.SURGEONS, index, "Surgeon", text)
        labels[fold(row.label)] = fold(row.name)
    for name, index in last_rows.items():
        sessions = hospital.specialties[hospital.specialty_index[name]].sessions
        if sessions is not None and 0 <= sessions < held[name]:
            text = f"the surgeons of {name} hold {counted(held[name], 'session')}, but {name} has only {sessions:,}."
            text += " Lower theirs, or raise its Sessions in Specialties."
            yield row_problem(hospital, tables.SURGEONS, index, "Sessions", text)
