"""What is wrong or missing in a hospital's tables."""

import weakref
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache

from theatre_gui.hospital import limits, model
from theatre_gui.hospital.checks.cells import row_problem, table_problems, unknown_name
from theatre_gui.hospital.checks.row_memory import RowMemory
from theatre_gui.hospital.checks.surgeons import surgeon_problems, without_patients
from theatre_gui.hospital.checks.types import type_problems
from theatre_gui.hospital.checks.workload import grid_problems, workload_problems
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.pathways import pathways
from theatre_gui.hospital.problems import Fault, InputError, Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.text.wording import fold

_SHARE_TOLERANCE = 0.02
_checked: dict[int, tuple[Problem, ...]] = {}
"""By the identity of each living hospital. Equality will not do: True equals 1, and a wrong value may have no hash."""
_unknown_wards: RowMemory[str] = RowMemory()


def input_problems(hospital: Hospital) -> tuple[Problem, ...]:
    """Everything that must be mended before beds can be forecast, table by table and row by row."""
    if id(hospital) not in _checked:
        _checked[id(hospital)] = tuple(type_problems(hospital)) or _value_problems(hospital)
        weakref.finalize(hospital, _checked.pop, id(hospital), None)
    return _checked[id(hospital)]


@lru_cache(maxsize=8)
def _value_problems(hospital: Hospital) -> tuple[Problem, ...]:
    found: list[Problem] = []
    for table in tables.TABLES.values():
        found += table_problems(hospital, table)
    for check in (_settings, _wards, _specialties, surgeon_problems, _rules, _case_mix, _routing, _stays):
        found += check(hospital)
    found += [*_seasons(hospital), *_occupancy(hospital), *_missing_rows(hospital)]
    found += grid_problems(hospital)
    found = found or list(workload_problems(hospital))
    order = list(tables.TABLES)
    return tuple(sorted(found, key=lambda problem: (order.index(problem.table), problem.row or 0)))


def require_usable(hospital: Hospital) -> None:
    """Raise InputError if the tables have any problem."""
    if problems := input_problems(hospital):
        raise InputError(problems)


def _settings(hospital: Hospital) -> Iterator[Problem]:
    def problem(column: str, text: str) -> Problem:
        return row_problem(hospital, tables.SETTINGS, 0, column, text, Fault.VALUE)

    parts = hospital.settings.parts
    if not hospital.calendar.weekdays:
        yield problem("Operating days", "there are no operating days. Enter some, such as Mon-Fri.")
    if not 1 <= len(parts) <= limits.MAX_PARTS:
        text = f"a day has {len(parts)} sessions. Name from 1 to the limit of {limits.MAX_PARTS}."
        yield problem("Sessions per day", text)
    if len(set(map(fold, parts))) < len(parts):
        yield problem("Sessions per day", "two sessions of the day have the same name. Rename one.")
    if any(part.isdigit() and len(parts) == 1 for part in parts):
        yield problem("Sessions per day", "this takes names, not a count. Write them as AM, PM.")


def _wards(hospital: Hospital) -> Iterator[Problem]:
    for index, ward in enumerate(hospital.wards):
        if ward.name in ward.overflow_to:
            text = "a ward cannot overflow to itself. Take it off the list."
            yield row_problem(hospital, tables.WARDS, index, "Overflow to", text)


def _specialties(hospital: Hospital) -> Iterator[Problem]:
    lacking = without_patients(hospital)
    for index, specialty in enumerate(hospital.specialties):
        patients = hospital.patients_per_session(specialty)
        if patients is None and specialty.name not in lacking:
            continue
        if patients is None:
            text = "Patients per session is blank. Fill it in, or give Operation minutes and Session minutes."
        elif specialty.patients is None and patients > limits.MAX_PATIENTS:
            text = f"the minutes give {patients:.0f} patients a session, past the limit of {limits.MAX_PATIENTS}."
            text += " Check Operation minutes and Session minutes."
        else:
            continue
        yield row_problem(hospital, tables.SPECIALTIES, index, "Patients per session", text)


def _rules(hospital: Hospital) -> Iterator[Problem]:
    for index, rule in enumerate(hospital.rules):
        if rule.kind == model.AT_MOST and rule.number is None:
            text = "At most at once needs a Number. Enter the most theatres held at one time."
            yield row_problem(hospital, tables.RULES, index, "Number", text)


def adds_up(total: float) -> bool:
    """Whether shares with this total are near enough to 1 to be scaled."""
    return abs(total - 1) <= _SHARE_TOLERANCE + 1e-9


def _sum_fault(shares: Iterable[float]) -> str | None:
    total = sum(shares)
    if adds_up(total):
        return None
    return f"the shares add up to {total:.2f}. They must add up to 1."


def _case_mix(hospital: Hospital) -> Iterator[Problem]:
    mix = defaultdict(list)
    for index, procedure in enumerate(hospital.procedures):
        mix[procedure.specialty].append(index)
    for rows in mix.values():
        if text := _sum_fault(hospital.procedures[index].share or 0 for index in rows):
            yield row_problem(hospital, tables.PROCEDURES, rows[0], "Share", text)
    for table in (tables.ROUTING, tables.STAYS):
        for index, row in enumerate(table.rows(hospital)):
            known = [hospital.procedures[each].name for each in mix.get(row.specialty, ())]
            if row.procedure and row.procedure not in known:
                text = unknown_name(row.procedure, "Procedures for this specialty", known)
                yield row_problem(hospital, table, index, "Procedure", text)


def _critical_care_units(hospital: Hospital) -> set[str]:
    return {ward.name for ward in hospital.wards if ward.type == model.CRITICAL_CARE}


def _routing(hospital: Hospital) -> Iterator[Problem]:
    units = _critical_care_units(hospital)
    for index, route in enumerate(hospital.routing):
        used = [ward for ward, share in route.shares if share]
        # An empty second table is harmless; `_missing_rows` speaks up if it is needed.
        if (used or route.source == model.THEATRE) and (text := _sum_fault(dict(route.shares).values())):
            yield row_problem(hospital, tables.ROUTING, index, used[0] if used else "From", text)
        for ward in used:
            if ward not in hospital.ward_index:
                text = unknown_name(ward, "Wards", hospital.ward_index)
                yield row_problem(hospital, tables.ROUTING, index, ward, text)
            elif route.source == model.CRITICAL_CARE and ward in units:
                text = f"patients who leave critical care cannot go to {ward}. Send them to a ward."
                yield row_problem(hospital, tables.ROUTING, index, ward, text)


def _stays(hospital: Hospital) -> Iterator[Problem]:
    for index, stay in enumerate(hospital.stays):
        if stay.shares and (text := _sum_fault(share for _, share in stay.shares)):
            yield row_problem(hospital, tables.STAYS, index, str(min(stay.shares)[0]), text)
        elif not stay.shares and stay.mean is None:
            text = "there is no length of stay. Fill in Mean, or the numbered columns."
            yield row_problem(hospital, tables.STAYS, index, "Mean", text)


def _seasons(hospital: Hospital) -> Iterator[Problem]:
    if hospital.seasons and all(season.weeks == 0 for season in hospital.seasons):
        text = "the seasons' Weeks add up to 0. Give at least one some weeks, or remove them all."
        yield row_problem(hospital, tables.SEASONS, 0, "Weeks", text)


def _occupancy(hospital: Hospital) -> Iterator[Problem]:
    wards = frozenset(hospital.ward_index)
    strangers = _unknown_wards.findings(wards, hospital.occupancy, lambda row: sorted(dict(row.counts).keys() - wards))
    for ward, index in {ward: index for index, ward in reversed(strangers)}.items():
        yield row_problem(hospital, tables.OCCUPANCY, index, ward, unknown_name(ward, "Wards", wards))
    if (counts := sum(len(row.counts) for row in hospital.occupancy)) > limits.MAX_COUNTS:
        text = f"there are {counts:,} counts, past the limit of {limits.MAX_COUNTS:,}. Remove the oldest nights."
        yield Problem(Fault.VALUE, text, tables.OCCUPANCY.title)


def _with_patients(hospital: Hospital) -> set[str]:
    """The specialties that have patients, or will once their blanks are filled."""
    operating = {holder.specialty.name for holder in hospital.holders if holder.patients}
    admitting = {row.specialty for row in hospital.admissions if any(mean for _, mean in row.daily)}
    return operating | admitting | without_patients(hospital)


def _missing_rows(hospital: Hospital) -> Iterator[Problem]:
    units, sending = _critical_care_units(hospital), _with_patients(hospital)
    for specialty, its_pathways in zip(hospital.specialties, pathways(hospital), strict=True):
        if not specialty.name or specialty.name not in sending:
            continue
        for pathway in its_pathways:
            who = f"{specialty.name} ({pathway.procedure})" if pathway.procedure else specialty.name
            onward = pathway.from_critical_care.shares if pathway.from_critical_care else ()
            if pathway.from_theatre is None:
                text = f"{who} has no row from Theatre. Add one, to say which wards its patients go to."
            elif any(share and ward in units for ward, share in pathway.from_theatre.shares) and not any(
                share for _, share in onward
            ):
                text = f"{who} sends patients to critical care. Fill in a row from Critical care for it."
            else:
                continue
            yield Problem(Fault.INPUT, text, tables.ROUTING.title)
