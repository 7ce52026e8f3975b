"""Giving each list its sessions of the cycle."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import islice, product
from typing import NamedTuple

from theatre_gui.files.timetable.entry import Entry
from theatre_gui.files.timetable.meanings import CellText
from theatre_gui.files.timetable.remarks import Remarks, quoted
from theatre_gui.files.timetable.text.weeks import EVERY, MONTH, Weeks, common_cycle, numbered_cycle, read_weeks
from theatre_gui.hospital.corrections.timetable import ALL_DAY, Meaning
from theatre_gui.hospital.limits import MAX_WEEKS
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import counted, fold, listed

_MOST_TRIED = 300


class Claim(NamedTuple):
    """A list's or a closure's hold on one theatre. A blank part is the whole day."""

    entry: Entry
    meaning: Meaning
    part: str
    weeks: tuple[Weeks, ...]
    """From its labels and from its own text. All must hold."""


def claims_of(entries: Sequence[Entry], texts: Mapping[str, CellText]) -> list[Claim]:
    """A claim for each meaning of each entry. Raises InputError if a week's number is past the limit."""
    labelled = 1 + max((entry.time.week or 0 for entry in entries), default=0)
    claims = []
    for entry in entries:
        for meaning in texts[fold(entry.label)].meanings if entry.label else (Meaning(),):
            label = None if entry.time.week is None else Weeks((entry.time.week,), labelled)
            weeks = tuple(filter(None, (label, entry.weeks, read_weeks(meaning.weeks) if meaning.weeks else None)))
            for number in (each for some in weeks for each in (*some.held, some.floating * (some.every - 1))):
                if not 0 <= number < MAX_WEEKS:
                    remedy = f"Number the weeks from 1 to {MAX_WEEKS}."
                    raise InputError(f"{entry.place}: week {number + 1} is outside the limit. {remedy}")
            claims.append(
                Claim(entry, meaning, "" if meaning.part == ALL_DAY else meaning.part or entry.time.part, weeks)
            )
    return claims


def cycle_of(claims: Sequence[Claim], given: int | None, remarks: Remarks) -> tuple[int, int]:
    """The weeks in the cycle, and those after which a week's number comes round again."""
    lists = {weeks for claim in claims for weeks in claim.weeks}
    labelled = 1 + max((claim.entry.time.week or 0 for claim in claims), default=0)
    is_one_week = all(claim.weeks == (Weeks((0,)),) for claim in claims if claim.meaning.specialty)
    numbered = given or (1 if is_one_week else numbered_cycle(lists, labelled))
    periods = {numbered, *(weeks.every or numbered for weeks in lists)}
    cycle = given or common_cycle(periods)
    last = 1 + max((week for weeks in lists if not weeks.every for week in weeks.held), default=-1)
    if last and not given and (last != numbered or last == MONTH + 1):
        remarks.guess(f"The highest week named is {last}, and the weeks are taken to start again after {numbered}.")
    if any(week >= (weeks.every or numbered) for weeks in lists for week in weeks.held):
        remarks.unused(f"the lists of later weeks, as the cycle has {counted(cycle, 'week')}.")
    if odd := sorted(period for period in periods if cycle % period):
        every = listed(map(str, odd), last="or")
        remarks.guess(f"Lists that repeat every {every} weeks do not fit a cycle of {cycle}, so they are approximate.")
    return cycle, numbered


def with_weeks(claims: Sequence[Claim], cycle: int, numbered: int, remarks: Remarks) -> list[tuple[Claim, set[int]]]:
    """Each claim with its weeks. One that says only how often takes those in which its theatre and surgeon are free."""
    diary = _Diary(cycle, numbered)
    floating, weeks_of = defaultdict(list), {}
    for claim in claims:
        if claim.meaning.specialty and any(weeks.floating for weeks in claim.weeks):
            floating[fold(claim.entry.theatre), claim.entry.time.weekdays, claim.part].append(claim)
        else:
            weeks_of[claim] = diary.book(claim, 0)
    for group in floating.values():
        sharing = list({claim.meaning: claim for claim in group}.values())
        shifts = product(*(range(max(each.every for each in claim.weeks if each.floating)) for claim in sharing))
        best = min(islice(shifts, _MOST_TRIED), key=lambda each: diary.trouble(sharing, each))
        shift_of = {claim.meaning: shift for claim, shift in zip(sharing, best, strict=True)}
        weeks_of |= {claim: diary.book(claim, shift_of[claim.meaning]) for claim in group}
    if floating:
        texts = dict.fromkeys(quoted(claim.entry.label) for group in floating.values() for claim in group)
        remarks.guess(
            f"The file says how often but not in which weeks for {listed(texts, 4)}, so the weeks are assumed.",
            noted=True,
        )
    return [(claim, weeks_of[claim]) for claim in claims]


class _Diary:
    """Who is where so far."""

    def __init__(self, cycle: int, numbered: int) -> None:
        self._cycle, self._numbered = cycle, numbered
        self._busy: set[tuple[object, ...]] = set()

    def book(self, claim: Claim, shift: int) -> set[int]:
        weeks = self._weeks(claim, shift)
        if claim.meaning.specialty or claim.meaning.closed:
            self._busy.update(*self._needs(claim, weeks))
        return weeks

    def trouble(self, claims: Sequence[Claim], shifts: Sequence[int]) -> tuple[int, int, int]:
        """Clashes, then surgeons in two places, then mornings parted from their afternoons."""
        rooms, people, days = zip(
            *(self._needs(c, self._weeks(c, s)) for c, s in zip(claims, shifts, strict=True)), strict=True
        )

        def twice(needs: Sequence[set[tuple[object, ...]]]) -> int:
            return sum(map(len, needs)) - len(set().union(*needs) - self._busy)

        return twice(rooms), twice(people), -twice(days)

    def _weeks(self, claim: Claim, shift: int) -> set[int]:
        each_set = (each.within(self._cycle, self._numbered, shift * each.floating) for each in claim.weeks or (EVERY,))
        return set.intersection(*each_set)

    def _needs(self, claim: Claim, weeks: set[int]) -> tuple[set[tuple[object, ...]], ...]:
        theatre, meaning = fold(claim.entry.theatre), claim.meaning
        days = list(product(weeks, claim.entry.time.weekdays))
        slots = list(product(days, (claim.part,) if claim.part else ("AM", "PM")))
        return (
            {("theatre", theatre, slot) for slot in slots},
            {("surgeon", meaning.surgeon, slot) for slot in slots if meaning.surgeon},
            {("day", theatre, meaning.specialty, meaning.surgeon, day) for day in days},
        )
