"""The usual timetable in many weeks of sessions, with a word on how regular it is."""

import datetime
from collections import Counter
from collections.abc import Sequence

from theatre_gui.files.timetable.entry import Entry
from theatre_gui.files.timetable.patterns import History, Patterns
from theatre_gui.files.timetable.remarks import Remarks
from theatre_gui.files.timetable.text.dates import in_words
from theatre_gui.files.timetable.text.weeks import Weeks, common_cycle
from theatre_gui.hospital.calendar import Time
from theatre_gui.hospital.text.wording import counted, fold, listed

Place = tuple[str, int, str]
"""Theatre, weekday and part of the day."""
Held = dict[Place, dict[int, list[Entry]]]
"""By week."""
_REGULAR, _FAIRLY_REGULAR = 0.85, 0.65


def in_week(entry: Entry, place: Place, week: int, cycle: int) -> Entry:
    """The entry with that place and week of the cycle instead of its date."""
    return entry._replace(time=Time(None, (place[1],), place[2]), weeks=Weeks((week,), cycle), date=None)


def observed_weeks(
    dated: Sequence[Entry], days: Sequence[datetime.date], monday: datetime.date
) -> dict[int, list[int]]:
    """For each weekday, the weeks that tell about it. A usually busy day with nothing at all was a holiday."""
    busy = {(entry.date - monday).days for entry in dated if entry.date}
    observed, weeks = {}, {each // 7 for each in busy}
    for weekday in range(7):
        offsets = [each for each in range(weekday, (days[-1] - monday).days + 1, 7) if each >= days[0].weekday()]
        offsets = [each for each in offsets if each // 7 in weeks or not dated[0].is_case]  # a gap in the log
        worked = [each for each in offsets if each in busy]
        observed[weekday] = [each // 7 for each in (worked if len(worked) > 0.76 * len(offsets) else offsets)]
    return observed


def usual_timetable(
    held: Held, observed: dict[int, list[int]], cycle: int | None, days: Sequence[datetime.date], remarks: Remarks
) -> list[Entry]:
    """Each session's usual specialty, with its surgeon if that is mostly the same one."""
    histories: dict[Place, History] = {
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
                entries.append(in_week(named[0] if is_regular else pool[0]._replace(surgeon=""), place, week, cycle))
                agreed += len(same)
                expected += sum(at % cycle == week for at in history)
                kept.add(usual)
    _tell_regularity(held, (agreed, expected), kept, cycle, days, remarks)
    return entries


def _specialty(entry: Entry) -> str:
    return fold(entry.text or entry.surgeon)


def _tell_regularity(
    held: Held, counts: tuple[int, int], kept: set[str], cycle: int, days: Sequence[datetime.date], remarks: Remarks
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
