"""The simulated day, in which beds really run out."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from random import Random

from theatre_gui.hospital.model import Hospital

EMERGENCY, FIRST_SESSION, TO_CRITICAL_CARE = 1, 2, 4

Request = tuple[int, int, int, int]
"""A call for a bed tonight: the patient, the ward, the day on which they are ready to leave it, and flags."""


class Wards:
    """The beds in use, moved on a day at a time. `onward` is each patient's ward and last day."""

    def __init__(self, hospital: Hospital, onward: tuple[list[int], list[int]], rng: Random) -> None:
        wards = hospital.wards
        self._weekly_beds = [[ward.weekly_beds[weekday] for ward in wards] for weekday in range(7)]
        self._choices = [[hospital.ward_index[name] for name in (ward.name, *ward.overflow_to)] for ward in wards]
        self._gone_by_noon = {
            index: ward.discharged_by_noon for index, ward in enumerate(wards) if ward.discharged_by_noon is not None
        }
        self._onward, self._rng = onward, rng
        self._leaving: dict[int, list[int]] = defaultdict(list)
        self._stepping_down: dict[int, list[tuple[int, int]]] = defaultdict(list)
        self._beds: list[int] = []
        self._at_noon: dict[int, int] = {}
        self.occupied = [0] * len(wards)
        self.cancelled: dict[int, int] = {}
        """Patient to the ward that had no bed for them."""
        self.outliers: dict[int, int] = {}
        """Patient to the ward that they should have been on."""

    def run_day(self, day: int, requests: Iterable[Request]) -> None:
        """Let leavers go, step patients down, and take the requests, which come with the emergencies first."""
        occupied, leaving = self.occupied, self._leaving
        beds = self._beds = self._weekly_beds[day % 7]
        self._at_noon = {ward: occupied[ward] for ward in self._gone_by_noon}
        left = leaving.pop(day, [])
        for ward in left:
            occupied[ward] -= 1
        left += self._step_down(day)
        if self._gone_by_noon:
            for ward, leavers in Counter(filter(self._gone_by_noon.__contains__, left)).items():
                self._at_noon[ward] -= sum(self._rng.random() < self._gone_by_noon[ward] for _ in range(leavers))
        for patient, ward, until, flags in requests:
            # Nearly every request is this plain, and the loop is the simulation's whole cost.
            if flags <= EMERGENCY and occupied[ward] < beds[ward]:
                occupied[ward] += 1
                leaving[until].append(ward)
            else:
                self._admit(patient, ward, until, flags)

    def _step_down(self, day: int) -> list[int]:
        """Move on those ready to leave critical care, the longest waiting first. Returns the beds freed."""
        freed, waiting = [], []
        for patient, unit in self._stepping_down.pop(day, ()):
            ward, until = self._onward[0][patient], self._onward[1][patient]
            if until > day:
                bed = self._free_bed(patient, ward, by_noon=False)
                if bed is None:
                    waiting.append((patient, unit))
                    continue
                self.occupied[bed] += 1
                self._leaving[until].append(bed)
            self.occupied[unit] -= 1
            freed.append(unit)
        if waiting:
            self._stepping_down[day + 1][:0] = waiting
        return freed

    def _admit(self, patient: int, ward: int, until: int, flags: int) -> None:
        if patient in self.cancelled:
            return
        bed = self._free_bed(patient, ward, by_noon=bool(flags & FIRST_SESSION))
        if bed is None and not flags & EMERGENCY:
            self.cancelled[patient] = ward
            return
        bed = ward if bed is None else bed
        self.occupied[bed] += 1
        if flags & FIRST_SESSION and bed in self._at_noon:
            self._at_noon[bed] += 1
        if flags & TO_CRITICAL_CARE:
            self._stepping_down[until].append((patient, bed))
        else:
            self._leaving[until].append(bed)

    def _free_bed(self, patient: int, ward: int, *, by_noon: bool) -> int | None:
        for choice in self._choices[ward]:
            beds = self._beds[choice]
            if self.occupied[choice] < beds and not (by_noon and self._at_noon.get(choice, 0) >= beds):
                if choice != ward:
                    self.outliers.setdefault(patient, ward)
                return choice
        return None
