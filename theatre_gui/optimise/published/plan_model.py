"""Equations 8 to 14 of the paper: one plan for each specialty, in one colour, within the sampled beds."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.optimise.cbc import Expression, Variable, binaries, is_on, new_model, total, weighted
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.published.scenarios import Partition

TRANSFER_COST = 1e-3
"""For each patient moved, in unused bed-days: enough that none is moved without need."""

Night = tuple[int, int, int]
"""Scenario, ward, night."""


class PlanModel:
    """The paper's integer program, which picks one plan for each partition.

    Built in steps, so that the same pieces serve the optimum, the fewest clashes and the beds in the way.
    """

    def __init__(self, book: Rulebook, partitions: list[Partition], colours: int, control: Control) -> None:
        self.book, self.partitions, self._control = book, partitions, control
        self.model = new_model()
        self.used = binaries(self.model, "y", colours)
        self.chosen = [
            [binaries(self.model, f"x{index}_{colour}_", len(each.plans)) for colour in range(colours)]
            for index, each in enumerate(partitions)
        ]
        """[specialty][colour][plan]"""
        self.transfers: list[Variable] = []
        self.excess: dict[Night, Variable] = {}
        self._scenarios = partitions[0].beds.shape[1]
        self._beds = np.array([ward.weekly_beds * book.hospital.calendar.weeks for ward in book.hospital.wards])
        self._holding: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        for specialty, partition in enumerate(partitions):
            for plan, cells in enumerate(partition.plans.tolist()):
                for cell in cells:
                    self._holding[cell][specialty].append(plan)

    def add_one_plan_each(self) -> None:
        """Equation 10: each specialty gets exactly one plan, in a colour that is in use."""
        for by_colour in self.chosen:
            self.model += total(variable for plans in by_colour for variable in plans) == 1
            for plans, used in zip(by_colour, self.used, strict=True):
                self.model += total(plans) <= used
        for earlier, later in pairwise(self.used):
            self.model += later <= earlier

    def add_sessions(self) -> None:
        """Equation 9, a clique at a time: of the plans that hold one session, one at most has each colour."""
        for holders in self._contested():
            for colour, used in enumerate(self.used):
                self.model += total(self.chosen[s][colour][p] for s, plans in holders.items() for p in plans) <= used

    def add_shared_quotas(self) -> None:
        """The quotas that span holders. Plans already obey those of one holder alone."""
        for quota in self.book.quotas:
            periods = {holder: quota.period.ravel()[self.partitions[holder].plans] for holder in quota.holders}
            for period in range(quota.periods if len(periods) > 1 else 0):
                held = self._sum({holder: (its == period).sum(axis=1) for holder, its in periods.items()})
                if quota.least:
                    self.model += held >= quota.least
                if math.isfinite(quota.most):
                    self.model += held <= quota.most

    def add_beds(self, *, elastic: bool = False) -> None:
        """Equations 11 to 14, with transfers along `Overflow to`. If `elastic`, `excess` takes what does not fit."""
        hospital = self.book.hospital
        links = [(i, hospital.ward_index[to]) for i, ward in enumerate(hospital.wards) for to in set(ward.overflow_to)]
        peak = np.zeros((self._scenarios, *self._beds.shape), dtype=int)
        for partition in self.partitions:
            peak[:, partition.wards] += partition.beds.max(axis=0, initial=0)
        # A ward with links may have to pass on its own patients to make room, even if it cannot fill itself.
        at_risk = peak > self._beds
        at_risk[:, sorted({ward for link in links for ward in link})] = True
        moved = {
            (scenario, source, target, night): self.model.add_variable(f"t{scenario}_{source}_{target}_{night}", 0)
            for source, target in sorted(links)
            for scenario, night in np.ndindex(self._scenarios, self._beds.shape[1])
        }
        self.transfers = list(moved.values())
        for scenario, ward, night in np.argwhere(at_risk).tolist():
            self._control.check()
            own = self._sum(
                {
                    specialty: each.beds[:, scenario, each.wards.index(ward), night]
                    for specialty, each in enumerate(self.partitions)
                    if ward in each.wards
                }
            )
            out = total(moved[scenario, *link, night] for link in sorted(links) if link[0] == ward)
            demand = own - out + total(moved[scenario, *link, night] for link in sorted(links) if link[1] == ward)
            if len(out):
                self.model += out <= own
            if elastic:
                self.excess[scenario, ward, night] = self.model.add_variable(f"e{scenario}_{ward}_{night}", 0)
                demand -= self.excess[scenario, ward, night]
            self.model += demand <= int(self._beds[ward, night])

    def unused_beds(self) -> Expression:
        """The last two terms of equation 8, as a mean over the scenarios."""
        filled = {index: each.beds.sum(axis=(1, 2, 3)) for index, each in enumerate(self.partitions)}
        return int(self._beds.sum()) - self._sum(filled) / self._scenarios

    def clashes(self) -> Expression:
        extra = []
        for index, holders in enumerate(self._contested()):
            extra.append(self.model.add_variable(f"c{index}", 0, cat="Integer"))
            holding = (plans[p] for s, its in holders.items() for plans in self.chosen[s] for p in its)
            self.model += total(holding) <= 1 + extra[-1]
        return total(extra)

    def picks(self) -> list[tuple[int, int]]:
        """Each specialty's colour and plan in the answer."""
        return [
            (colour, plan)
            for by_colour in self.chosen
            for colour, plans in enumerate(by_colour)
            for plan, variable in enumerate(plans)
            if is_on(variable)
        ]

    def schedule(self) -> Schedule:
        held = np.zeros_like(self.book.allowed)
        for sessions, partition, (_, plan) in zip(held, self.partitions, self.picks(), strict=False):
            sessions.flat[partition.plans[plan]] = True
        return self.book.schedule(held)

    def _contested(self) -> Iterator[dict[int, list[int]]]:
        for holders in self._holding.values():
            self._control.check()
            if len(holders) > 1:
                yield holders

    def _sum(self, by_plan: dict[int, IntArray]) -> Expression:
        """A figure that each plan of some specialties has, summed over the chosen plans."""
        variables = [variable for s in by_plan for plans in self.chosen[s] for variable in plans]
        return weighted(variables, [figure for each in by_plan.values() for figure in each.tolist() * len(self.used)])
