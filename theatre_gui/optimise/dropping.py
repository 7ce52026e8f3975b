"""Which sessions to leave out where they no longer all fit, by lexicographic integer programming."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from threading import Event

from theatre_gui.beds.course.seasons import season_shares
from theatre_gui.figures.surgery import operations_by_specialty
from theatre_gui.hospital.checks.inputs import require_usable
from theatre_gui.hospital.checks.workload import require_optimisable
from theatre_gui.hospital.edits.lists import with_more_sessions
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.conflicts import plain_conflicts
from theatre_gui.hospital.rules.rulebook import Rulebook, rulebook
from theatre_gui.hospital.schedule import NO_LOCKS, NO_SCHEDULE, Booking, Locks, Schedule, Session
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.optimise.blocks import BlockModel, require_valid
from theatre_gui.optimise.cbc import Expression, is_on, minimise, total, weighted
from theatre_gui.optimise.control import Control

CANNOT_HELP = "Dropping sessions cannot help, since emergency, locked and Always sessions are never dropped."
_ROUNDING = 1e-4
_MOST_SURGEONS_NAMED = 4


@dataclass(frozen=True)
class Dropped:
    """The sessions to leave out, which are none where all fit, and what is left."""

    holders: Mapping[str, int]
    hospital: Hospital
    """With Sessions lowered to match."""
    schedule: Schedule
    """It meets every rule of `hospital`, with the fewest changes."""

    @property
    def sessions(self) -> int:
        return sum(self.holders.values())

    @property
    def specialties(self) -> dict[str, int]:
        """Surgeons' sessions count under their specialty."""
        found: Counter[str] = Counter()
        for holder, count in self.holders.items():
            found[self.hospital.specialty_of(holder)] += count
        return dict(found)

    @property
    def operations(self) -> float:
        """Lost in an average week of the year."""
        hospital = self.hospital
        busy = sum(season.share * season.surgery for season in season_shares(hospital))
        lost = sum(self.holders.get(each.name, 0) * (each.patients or 0) for each in hospital.holders)
        return lost * busy / hospital.calendar.weeks

    @property
    def sentence(self) -> str:
        """How many no longer fit, which to drop, and the surgery lost."""
        if not self.sessions:
            return "All the sessions fit."
        counts = self.holders if len(self.holders) <= _MOST_SURGEONS_NAMED else self.specialties
        which = listed(f"{count} of {name}" for name, count in counts.items())
        return (
            f"{counted(self.sessions, 'session no longer fits', 'sessions no longer fit')}. Dropping {which} loses "
            f"least surgery: about {counted(self._operations_a_year(), 'operation')} a year."
        )

    def _operations_a_year(self) -> int:
        """Counted as the headline counts them, so that the two agree."""
        lost = (Booking(name, Session("", 0, part)) for name, count in self.holders.items() for part in range(count))
        whole = Schedule(self.schedule.bookings.union(lost))
        before, after = (operations_by_specialty(self.hospital, each).total() for each in (whole, self.schedule))
        return before - after


def sessions_to_drop(
    hospital: Hospital,
    *,
    start: Schedule = NO_SCHEDULE,
    locks: Locks = NO_LOCKS,
    time_limit: float | None = None,
    stop: Event | None = None,
) -> Dropped | None:
    """The fewest sessions, then the fewest operations, then the fewest changes from `start`.

    None where dropping cannot help. Raises Interrupted if Stop or the time limit comes before any answer.
    """
    require_usable(hospital)
    require_optimisable(hospital)
    control = Control.within(hospital.settings.time_limit if time_limit is None else time_limit, stop)
    book = rulebook(hospital).locked(start, locks)
    if not plain_conflicts(book) and (whole := mended(book, start, control)) is not None:
        return Dropped({}, hospital, whole)

    blocks = _ShortBlockModel(book, control)
    blocks.forbid_clashes()
    patients = [each.patients or 0 for each in hospital.holders]
    all_operations = float(book.need @ patients) + 1
    loss = weighted(blocks.dropped, (all_operations + each for each in patients))
    found = None
    with control.share(1):
        for objective in (loss, blocks.changes(start))[: 1 + bool(start)]:
            blocks.model.setObjective(objective)
            if minimise(blocks.model, control) is None:
                return found
            found = blocks.answer()
            blocks.model += loss <= loss.value() + _ROUNDING
    if found is None:
        control.check()
    return found


def mended(book: Rulebook, start: Schedule, control: Control) -> Schedule | None:
    """The schedule that meets every rule with the fewest changes from `start`. None if no schedule meets them."""
    if (start and not breaches(book, start)) or not (start or book.need.any()):
        return start
    blocks = BlockModel(book, control)
    blocks.forbid_clashes()
    blocks.model += blocks.changes(start)
    return book.schedule(blocks.held()) if minimise(blocks.model, control) else None


class _ShortBlockModel(BlockModel):
    """Each holder may fall short of its sessions, unless they are for emergencies."""

    def __init__(self, book: Rulebook, control: Control) -> None:
        self.dropped: list[Expression] = []
        super().__init__(book, control)

    def answer(self) -> Dropped:
        """Checked against the rules."""
        hospital, held = self.book.hospital, self.book.held(NO_SCHEDULE)
        for holder, its in enumerate(self.blocks):
            for block in its:
                held[holder, block.theatre, block.day, block.parts] |= is_on(block.taken)
        short = (self.book.need - held.sum(axis=(1, 2, 3))).tolist()
        holders = {each.name: count for each, count in zip(hospital.holders, short, strict=True) if count}
        fewer = with_more_sessions(hospital, Counter({name: -count for name, count in holders.items()}))
        require_valid(rulebook(fewer), schedule := self.book.schedule(held))
        return Dropped(holders, fewer, schedule)

    def _sizes(self, holder: int) -> list[int]:
        return list(range(min(self.book.unit[holder], self.book.need[holder]), 0, -1))

    def _add_totals(self, holder: int) -> None:
        """Whole days still make one part day at most, though its length is now free."""
        its, unit, need = self.blocks[holder], int(self.book.unit[holder]), int(self.book.need[holder])
        most = 0 if self.book.hospital.holders[holder].specialty.emergency else need
        self.dropped.append(self.model.add_variable(f"d{holder}", 0, most, "Integer"))
        self.model += (
            weighted((each.taken for each in its), (len(each.parts) for each in its)) + self.dropped[-1] == need
        )
        if unit > 1:
            self.model += total(block.taken for block in its if len(block.parts) < unit) <= 1
            by_day = defaultdict(list)
            for block in its:
                by_day[block.theatre, block.day].append(block.taken)
            for rivals in by_day.values():
                self.model += total(rivals) <= 1
