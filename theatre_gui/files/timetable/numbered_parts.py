"""Headings such as 'Mon 1' and 'Mon 2', whose numbers may be the day's sessions or the weeks of the cycle."""

from collections.abc import Sequence
from itertools import groupby

from theatre_gui.files.timetable.entry import Entry
from theatre_gui.files.timetable.remarks import Remarks
from theatre_gui.hospital.limits import MAX_WEEKS
from theatre_gui.hospital.model import Hospital

_PARTS = {"1": "AM", "2": "PM"}


def with_numbers_read(entries: Sequence[Entry], hospital: Hospital | None, remarks: Remarks) -> Sequence[Entry]:
    """They are weeks if all the days come round before the number changes, and otherwise two are AM and PM.

    The `hospital` may have parts of the day with those very names, which are then kept.
    """
    numbers = {entry.time.part for entry in entries}
    if not 1 < len(numbers) <= MAX_WEEKS or numbers != {str(at + 1) for at in range(len(numbers))}:
        return entries
    if hospital and numbers <= set(hospital.calendar.parts):
        return entries
    switch = None
    if all(entry.time.week is None and not entry.weeks for entry in entries):
        switch = remarks.switch("numbered-weeks", "Take them as weeks", default=_run_as_weeks(entries))
    if switch and switch.on:
        remarks.guess("The numbers beside the days are taken as the weeks of the cycle.", switch)
        return [each._replace(time=each.time._replace(week=int(each.time.part) - 1, part="")) for each in entries]
    if numbers != _PARTS.keys():
        remarks.guess("The numbers beside the days are taken as each day's sessions.", switch)
        return entries
    remarks.guess("1 and 2 beside the days are taken as the morning and the afternoon.", switch)
    return [each._replace(time=each.time._replace(part=_PARTS[each.time.part])) for each in entries]


def _run_as_weeks(entries: Sequence[Entry]) -> bool:
    times = list(dict.fromkeys(entry.time for entry in entries))
    runs = [len(list(run)) for _, run in groupby(times, lambda time: time.part)]
    return len(runs) == len({time.part for time in times}) and min(runs) > 1
