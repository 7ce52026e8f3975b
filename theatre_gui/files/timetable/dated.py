"""From sessions on dates to the cycle that they repeat in."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

from theatre_gui.files.timetable.entry import Entry
from theatre_gui.files.timetable.remarks import Remarks
from theatre_gui.files.timetable.text.dates import in_words
from theatre_gui.files.timetable.text.weeks import Weeks
from theatre_gui.files.timetable.usual import Held, Place, in_week, observed_weeks, usual_timetable
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.limits import MAX_WEEKS
from theatre_gui.hospital.text.wording import counted, fold

_LONGEST_GAP, _AS_WRITTEN = 70, 6


def without_dates(entries: Sequence[Entry], cycle: int | None, remarks: Remarks) -> list[Entry]:
    """Turn dated entries into a cycle: a few weeks as they stand, or the usual timetable of more or of a log."""
    entries = _without_strays(entries, remarks)
    dated = [entry for entry in entries if entry.date and entry.label]
    if not dated:
        return list(entries)
    days = sorted({entry.date for entry in entries if entry.date})
    monday = days[0] - datetime.timedelta(days[0].weekday())
    _check_weekdays(dated, remarks)

    def week_of(date: datetime.date | None) -> int:
        return ((date or monday) - monday).days // 7

    if any(entry.weeks and entry.weeks.every for entry in dated):  # each date is only the first of a series
        return [_phased(entry, week_of(entry.date)) for entry in entries]
    span, labels = (days[-1] - days[0]).days // 7 + 1, {(entry.time.week, entry.weeks) for entry in dated}
    if len(labels) >= span > 1 and all(week is not None and week < span for week, _ in labels):
        return list(entries)
    held: Held = defaultdict(lambda: defaultdict(list))
    for entry in dated:
        for part in (entry.time.part,) if entry.time.part else ("AM", "PM"):
            held[fold(entry.theatre), entry.time.weekdays[0], part][week_of(entry.date)].append(entry)
    is_log, is_ragged = dated[0].is_case, week_of(days[-1]) >= span or (span > 4 and _has_part_weeks(days))
    empty = [entry._replace(time=entry.time._replace(week=None), weeks=None) for entry in entries if not entry.label]
    undated = [entry for entry in entries if not entry.date and entry.label]
    is_short = span <= (2 if is_log else 4 if is_ragged else _AS_WRITTEN)
    periods = range(1, span + 1) if is_short else () if is_log or is_ragged else range(1, min(span // 2, MAX_WEEKS) + 1)
    exact = next((each for each in periods if (span % each == 0 or 2 * each < span) and _repeats(held, span, each)), 0)
    if exact and not cycle:
        _tell_cycle(days, span, exact, is_log, remarks)
        first = ((place, week % span, entries) for place in held for week, entries in held[place].items())
        cycled = [in_week(entry, place, week, exact) for place, week, same in first for entry in same if week < exact]
        return [*empty, *cycled, *undated]
    observed = observed_weeks(dated, days, monday)
    return [*empty, *usual_timetable(held, observed, cycle, days, remarks), *undated]


def _without_strays(entries: Sequence[Entry], remarks: Remarks) -> Sequence[Entry]:
    """A few dates that lie months from the rest are slips, which would add empty weeks."""
    days = sorted(entry.date for entry in entries if entry.date and not (entry.weeks and entry.weeks.every))
    breaks = [at for at in range(1, len(days)) if (days[at] - days[at - 1]).days > _LONGEST_GAP]
    main = max((days[start:end] for start, end in pairwise([0, *breaks, len(days)])), key=len)
    if len(main) == len(days) or len(main) < 0.9 * len(days):
        return entries
    strays = {entry.place: None for entry in entries if entry.date and not main[0] <= entry.date <= main[-1]}
    remarks.unused(f"dates that lie months from all the others, as in {next(iter(strays))}.")
    return [entry for entry in entries if entry.place not in strays]


def _check_weekdays(dated: Sequence[Entry], remarks: Remarks) -> None:
    for entry in dated:
        if entry.date and entry.date.weekday() not in entry.time.weekdays:
            named = DAYS[entry.time.weekdays[0]]
            remarks.guess(
                f"{entry.place}: {in_words(entry.date)} is no {named}. The day's name is taken, not the date."
            )
            return


def _phased(entry: Entry, week: int) -> Entry:
    if not (entry.date and entry.weeks and entry.weeks.floating):
        return entry
    every = entry.weeks.every
    return entry._replace(weeks=Weeks(tuple(sorted((week + each) % every for each in entry.weeks.held)), every))


def _has_part_weeks(days: Sequence[datetime.date]) -> bool:
    """As a calendar month has: it starts after, or ends before, a weekday that is otherwise always worked."""
    counts = Counter(day.weekday() for day in days)
    usual = [weekday for weekday, count in counts.items() if count >= (days[-1] - days[0]).days // 7]
    return bool(usual) and (days[0].weekday() > min(usual) or days[-1].weekday() < max(usual))


def _repeats(held: Held, span: int, period: int) -> bool:
    """Exactly. A last part week stands in for the days that the first lacks."""

    def labels(place: Place, week: int) -> set[str]:
        return {fold(entry.label) for at in (week, week + span) for entry in held[place].get(at, ())}

    return all(labels(place, week) == labels(place, week % period) for place in held for week in range(period, span))


def _tell_cycle(days: Sequence[datetime.date], span: int, cycle: int, is_log: bool, remarks: Remarks) -> None:
    period = f"from {in_words(days[0])} to {in_words(days[-1])}"
    if is_log:
        remarks.guess(
            f"The case log covers only {counted(span, 'week')}, {period}, which is too short to tell how "
            "regular it is. It is taken as it stands.",
            noted=True,
        )
    elif span > 1:
        remarks.guess(f"The dates {period} are taken as a timetable that repeats after {counted(cycle, 'week')}.")
