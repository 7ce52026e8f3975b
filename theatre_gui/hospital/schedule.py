"""The master surgery schedule: which specialty holds each session of the cycle."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from theatre_gui.hospital.calendar import Slot
from theatre_gui.hospital.model import Hospital


class Session(NamedTuple):
    """One theatre for one part of one day. Days count from the cycle's first Monday."""

    theatre: str
    day: int
    part: int

    @property
    def slot(self) -> Slot:
        return Slot(self.day, self.part)


class Booking(NamedTuple):
    """One session and who holds it: a specialty, or one of its surgeons, as in 'ENT (RW)'."""

    specialty: str
    session: Session


@dataclass(frozen=True)
class Schedule:
    """An immutable set of bookings. It may break rules; the checks say which."""

    bookings: frozenset[Booking] = frozenset()

    @classmethod
    def of(cls, bookings: Iterable[Booking]) -> "Schedule":
        """From bookings in any order."""
        return cls(frozenset(bookings))

    def __bool__(self) -> bool:
        return bool(self.bookings)

    @cached_property
    def holders(self) -> Mapping[Session, tuple[str, ...]]:
        """The holders of each held session, in alphabetical order."""
        found: dict[Session, tuple[str, ...]] = {}
        for specialty, session in sorted(self.bookings):
            found[session] = (*found.get(session, ()), specialty)
        return found

    @cached_property
    def _by_specialty(self) -> Mapping[str, frozenset[Session]]:
        found = defaultdict(set)
        for specialty, session in self.bookings:
            found[specialty].add(session)
        return {specialty: frozenset(sessions) for specialty, sessions in found.items()}

    def sessions_of(self, specialty: str) -> frozenset[Session]:
        """Those held under exactly this name: a specialty's do not include its named surgeons'."""
        return self._by_specialty.get(specialty, frozenset())

    def only(self, specialties: Iterable[str]) -> "Schedule":
        """Without any other holder's bookings."""
        return Schedule.of(Booking(name, session) for name in specialties for session in self.sessions_of(name))

    @property
    def clashes(self) -> int:
        """Each holder of a session beyond the first counts as one."""
        return len(self.bookings) - len(self.holders)

    def changes_from(self, earlier: "Schedule") -> int:
        """The sessions of `earlier` that the same specialty and surgeon no longer hold."""
        return len(earlier.bookings - self.bookings)

    def assign(self, sessions: Iterable[Session], specialty: str | None) -> "Schedule":
        """Give these sessions to one specialty alone, or clear them."""
        chosen = set(sessions)
        kept = {booking for booking in self.bookings if booking.session not in chosen}
        return Schedule.of(kept | {Booking(specialty, each) for each in chosen} if specialty else kept)

    def swap(self, these: Sequence[Session], those: Sequence[Session]) -> "Schedule":
        """Exchange the holders of two runs of sessions, pair by pair. With an empty one, that is a move."""
        other = dict(zip((*these, *those), (*those, *these), strict=True))
        moving = [Booking(name, session) for session in other for name in self.holders.get(session, ())]
        moved = [Booking(name, other[session]) for name, session in moving]
        return Schedule(self.bookings.difference(moving).union(moved))


@dataclass(frozen=True)
class Locks:
    """What the optimiser leaves as it is. A locked session or theatre also keeps its empty places."""

    sessions: frozenset[Session] = frozenset()
    specialties: frozenset[str] = frozenset()
    """Specialties, each with all its surgeons, and single surgeons, as in 'ENT (RW)'."""
    theatres: frozenset[str] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.sessions or self.specialties or self.theatres)

    def holders(self, hospital: Hospital) -> frozenset[str]:
        """The names that are locked, with the surgeons of each locked specialty."""
        return self.specialties.union(each.name for each in hospital.holders if each.specialty.name in self.specialties)

    def covers(self, hospital: Hospital, session: Session, holders: Iterable[str]) -> bool:
        """Whether any lock applies to a session that these hold."""
        names = (name for holder in holders for name in (holder, hospital.specialty_of(holder)))
        return session in self.sessions or session.theatre in self.theatres or not self.specialties.isdisjoint(names)


NO_SCHEDULE = Schedule()
NO_LOCKS = Locks()
