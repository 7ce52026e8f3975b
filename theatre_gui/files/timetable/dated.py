"""From sessions on dates to the cycle that they repeat in."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

from theatre_gui.files.timetable.entry import Entry
from theatre_gui.files.timetable.remarks import Remarks
from theatre_gui.files.timetable.text.dates import in_words
from theatre_gui.files.timetable.text.weeks import Weeks, common_cycle
from theatre_gui.files.timetable.usual import History, Patterns
from theatre_gui.hospital.calendar import DAYS, Time
from theatre_gui.hospital.text.wording import counted, fold, listed

_Place = tuple[str, int, str]
"""Theatre, weekday and part of the day."""
_Held = dict[_Place, dict[int, list[Entry]]]
"""By week."""
_LONGEST_GAP = 70
_AS_WRITTEN, _REGULAR, _FAIRLY_REGULAR = 6, 0.85, 0.65


def without_dates(entries: Sequence[Entry], cycle: int | None, remarks: Remarks) -> list[Entry]:
    """A few planned weeks are taken as they stand. More of them, or a case log, give the usual timetable."""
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
    held: _Held = defaultdict(lambda: defaultdict(list))
    for entry in dated:
        for part in (entry.time.part,) if entry.time.part else ("AM", "PM"):
            held[fold(entry.theatre), entry.time.weekdays[0], part][week_of(entry.date)].append(entry)
    is_log, is_ragged = dated[0].is_case, week_of(days[-1]) >= span or (span > 4 and _has_part_weeks(days))
    empty = [entry._replace(time=entry.time._replace(week=None), weeks=None) for entry in entries if not entry.label]
    undated = [entry for entry in entries if not entry.date and entry.label]
    if not cycle and span <= (2 if is_log else 4 if is_ragged else _AS_WRITTEN):
        return [*empty, *_as_written(held, span, days, is_log, remarks), *undated]
    observed = _observed(dated, days, monday)
    return [*empty, *_usual(held, observed, cycle, days, remarks), *undated]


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


def _as_written(held: _Held, span: int, days: Sequence[datetime.date], is_log: bool, remarks: Remarks) -> list[Entry]:
    def labels(place: _Place, week: int) -> set[str]:
        return {fold(entry.label) for at, entries in held[place].items() if at % span == week for entry in entries}

    def repeats(period: int) -> bool:
        return all(labels(place, week) == labels(place, week % period) for place in held for week in range(span))

    cycle = next(
        period for period in range(1, span + 1) if (span % period == 0 or 2 * period < span) and repeats(period)
    )
    period = f"from {in_words(days[0])} to {in_words(days[-1])}"
    if is_log:
        remarks.guess(
            f"The case log covers only {counted(span, 'week')}, {period}, which is too short to tell how "
            "regular it is. It is taken as it stands.",
            noted=True,
        )
    elif span > 1:
        remarks.guess(f"The dates {period} are taken as a timetable that repeats after {counted(cycle, 'week')}.")
    return [
        _in_week(entry, place, week % span, cycle)
        for place, weeks in held.items()
        for week, entries in weeks.items()
        for entry in entries
        if week % span < cycle
    ]


def _in_week(entry: Entry, place: _Place, week: int, cycle: int) -> Entry:
    return entry._replace(time=Time(None, (place[1],), place[2]), weeks=Weeks((week,), cycle), date=None)


def _observed(dated: Sequence[Entry], days: Sequence[datetime.date], monday: datetime.date) -> dict[int, list[int]]:
    """For each weekday, the weeks that tell about it. A usually busy day with nothing at all was a holiday."""
    busy = {(entry.date - monday).days for entry in dated if entry.date}
    observed, weeks = {}, {each // 7 for each in busy}
    for weekday in range(7):
        offsets = [each for each in range(weekday, (days[-1] - monday).days + 1, 7) if each >= days[0].weekday()]
        offsets = [each for each in offsets if each // 7 in weeks or not dated[0].is_case]  # a gap in the log
        worked = [each for each in offsets if each in busy]
        observed[weekday] = [each // 7 for each in (worked if len(worked) > 0.76 * len(offsets) else offsets)]
    return observed


def _usual(
    held: _Held, observed: dict[int, list[int]], cycle: int | None, days: Sequence[datetime.date], remarks: Remarks
) -> list[Entry]:
    """A session's specialty is settled first, and then its surgeon, who is named only if it is mostly the same one."""
    histories: dict[_Place, History] = {
        place: {week: _specialty(weeks[week][0]) if week in weeks else "" for week in observed[place[1]]}
        for place, weeks in held.items()
    }
    whole: list[History] = [
        {week: fold(held[place][week][0].label) if label else "" for week, label in history.items()}
        for place, history in histories.items()
    ]
    specialties, with_surgeons = Patterns(list(histories.values())), Patterns(whole)
    cycle = cycle or common_cycle([specialties.best_cycle(), with_surgeons.best_cycle()])
    entries, agreed, expected, kept = [], 0, 0, set()
    for session, (place, history) in enumerate(histories.items()):
        surgeons = with_surgeons.usual(session, cycle)
        for week, usual in enumerate(specialties.usual(session, cycle)):
            same = [held[place][at][0] for at, label in history.items() if label == usual != "" and at % cycle == week]
            if usual:
                pool = [held[place][at][0] for at, label in history.items() if label == usual]
                named = [entry for entry in pool if fold(entry.label) == surgeons[week]]
                is_regular = 2 * len(named) > len(pool) or 3 * sum(entry in named for entry in same) > 2 * len(same)
                entries.append(_in_week(named[0] if is_regular else pool[0]._replace(surgeon=""), place, week, cycle))
                agreed += len(same)
                expected += sum(at % cycle == week for at in history)
                kept.add(usual)
    _tell_regularity(held, (agreed, expected), kept, cycle, days, remarks)
    return entries


def _specialty(entry: Entry) -> str:
    return fold(entry.text or entry.surgeon)


def _tell_regularity(
    held: _Held, counts: tuple[int, int], kept: set[str], cycle: int, days: Sequence[datetime.date], remarks: Remarks
) -> None:
    """`counts` are the usual lists that ran, and those that were due to."""
    sessions = [entries[0] for weeks in held.values() for entries in weeks.values()]
    agreed, expected = counts
    as_usual, ran = agreed / len(sessions), agreed / max(expected, 1)
    share, weeks = min(as_usual, ran), (days[-1] - days[0]).days // 7 + 1
    source = "case log" if sessions[0].is_case else "dated list"
    verdict = "regular" if share >= _REGULAR else "fairly regular" if share >= _FAIRLY_REGULAR else "not regular"
    remarks.guess(
        f"This is the usual timetable in a {source} of {counted(weeks, 'week')}, from {in_words(days[0])} to "
        f"{in_words(days[-1])}, and it repeats after {counted(cycle, 'week')}. It is {verdict}: {as_usual:.0%} of the "
        f"{counted(len(sessions), 'session')} that were used went to their usual specialty, and "
        f"{ran:.0%} of the usual lists ran."
        + " Treat it as a rough guide." * (share < _FAIRLY_REGULAR)
        + " So few weeks say little." * (weeks < 4),
        noted=True,
    )
    lost = Counter(entry.text or entry.surgeon for entry in sessions if _specialty(entry) not in kept)
    if lost:
        names = listed((f"{name} ({counted(count, 'session')})" for name, count in lost.most_common()), 12)
        remarks.unused(f"{names}, with no usual place in the timetable.")
