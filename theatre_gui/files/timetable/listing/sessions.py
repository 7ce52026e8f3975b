"""From rows with hours to sessions: as planned in a list, or as used in a case log."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from theatre_gui.files.timetable.entry import Entry
from theatre_gui.files.timetable.remarks import Remarks
from theatre_gui.files.timetable.text.hours import minutes_by_part, parts_between
from theatre_gui.hospital.text.wording import fold

Unused = dict[str, list[int]]
"""Rows, by the reason. It makes an empty list for a new one."""


class Row(NamedTuple):
    """One row of a list, with its entry. `start` and `end` are minutes since midnight."""

    at: int
    entry: Entry
    start: int | None
    end: int | None


def are_cases(rows: Sequence[Row]) -> bool:
    """Whether dated rows are operations, as there are often several to a session."""
    starts = {(row.entry.site, row.entry.theatre, row.entry.date, row.entry.time.part, row.start) for row in rows}
    sessions = {(*place, start and start < 12 * 60) for *place, start in starts}
    repeats = len(rows) - len({row.entry._replace(place="") for row in rows if row.start is None})
    return len(sessions) < 0.7 * len(starts) or (all(row.start is None for row in rows) and repeats > 0.3 * len(rows))


def sessions_planned(rows: Sequence[Row], unused: Unused) -> list[Entry]:
    """The sessions that rows with hours fill. Of lists that follow one another in a session, the longest holds it."""
    claims: dict[tuple[object, ...], list[Row]] = defaultdict(list)
    for row in rows:
        entry = row.entry
        parts = parts_between(row.start, row.end) if row.start is not None else ()
        is_named = bool(entry.time.part) and (row.end is None or entry.time.part in parts or entry.date is None)
        for part in (entry.time.part,) if is_named or not parts else parts:
            timed = entry._replace(time=entry.time._replace(part=part))
            claims[fold(entry.site), fold(entry.theatre), timed.time, entry.weeks, entry.date].append(
                row._replace(entry=timed)
            )
    entries = []
    for sharing in claims.values():
        longest = max(sharing, key=lambda row: (row.end or 0) - (row.start or 0))
        for row in sharing:
            if row.entry.label != longest.entry.label and _are_apart(row, longest):
                unused["as a longer list has most of the same session"].append(row.at)
            else:
                entries.append(row.entry)
    return entries


def _are_apart(one: Row, other: Row) -> bool:
    if one.start is None or one.end is None or other.start is None or other.end is None:
        return False
    return one.start < one.end <= other.start or other.start < other.end <= one.start


def sessions_in_log(rows: Sequence[Row], unused: Unused, remarks: Remarks) -> list[Entry]:
    """The sessions that a case log used, each for the specialty with most minutes and that one's main surgeon."""
    spent: dict[tuple[object, ...], list[tuple[Entry, str, int]]] = defaultdict(list)
    for at, entry, start, end in rows:
        if start is not None:
            parts = minutes_by_part(start, end)
        else:
            parts = dict.fromkeys((entry.time.part,) if entry.time.part else ("AM", "PM"), 1)
        if not parts:
            unused["as the operation began out of hours"].append(at)
        for part, minutes in parts.items():
            spent[entry.site, entry.theatre, entry.date, part].append((entry, part, minutes))
    if all(row.start is None and not row.entry.time.part for row in rows):
        remarks.guess(
            "The case log has no times of day, so each day on which a theatre was used counts as a whole day."
        )
    return list(map(_main_user, spent.values()))


def _main_user(cases: list[tuple[Entry, str, int]]) -> Entry:
    specialties, surgeons = Counter[str](), Counter[str]()
    for entry, _, minutes in cases:
        specialties[entry.text] += minutes
    specialty = specialties.most_common(1)[0][0]
    for entry, _, minutes in cases:
        surgeons[entry.surgeon] += minutes * (entry.text == specialty)
    entry, part, _ = cases[0]
    time = entry.time._replace(week=None, part=part)
    return entry._replace(time=time, text=specialty, surgeon=surgeons.most_common(1)[0][0], weeks=None, is_case=True)
