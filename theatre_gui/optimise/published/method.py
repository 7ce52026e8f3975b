"""The method of Kheiri, Lewis, Thompson and Harper (2021)."""

from collections import defaultdict
from contextlib import suppress

import numpy as np

from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.optimise.blocks import require_valid
from theatre_gui.optimise.cbc import Answer, Expression, minimise, total
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.diagnosis import explain_conflict
from theatre_gui.optimise.errors import Interrupted
from theatre_gui.optimise.published.plan_model import TRANSFER_COST, PlanModel
from theatre_gui.optimise.published.scenarios import Partition, sample_partitions
from theatre_gui.optimise.result import Progress, Result


def solve_published(book: Rulebook, scenarios: int, seed: int, control: Control) -> Result:
    """The paper's method: partitioned graph colouring, under bed constraints from so many sampled scenarios."""
    control.report(Progress("Listing plans and sampling their patients"))
    partitions = sample_partitions(book, scenarios, seed, control)
    if not all(len(partition.plans) for partition in partitions):
        return Result("infeasible", problems=explain_conflict(book, control))
    run = _Run(book, partitions, control)
    found = run.best()
    if found is None:
        return Result("infeasible", problems=run.obstacles() or ("No choice of plans fits the sampled beds.",))
    plans, answer = found
    schedule = plans.schedule()
    require_valid(book, schedule)
    return Result(
        "clashes" if schedule.clashes else "optimal" if answer.proven else "feasible",
        schedule,
        colours=len({colour for colour, _ in plans.picks()}) if schedule.clashes else 1,
        sampled_unused_bed_days=float(plans.unused_beds().value()) / book.hospital.calendar.weeks,
        problems=run.obstacles(with_clashes=False) if schedule.clashes else (),
    )


class _Run:
    def __init__(self, book: Rulebook, partitions: list[Partition], control: Control) -> None:
        self._book, self._partitions, self._control = book, partitions, control
        self._settings = book.hospital.settings
        filled = [partition.beds.sum(axis=(1, 2, 3)) for partition in partitions]
        transfers = TRANSFER_COST * sum(int(each.max()) for each in filled)
        self._stake = 1 + sum(float(np.ptp(each)) for each in filled) / partitions[0].beds.shape[1] + transfers
        """More than any choice of plans can change the objective's other terms."""

    def best(self) -> tuple[PlanModel, Answer] | None:
        """Equation 8's optimum if there is an answer in one colour; otherwise the fewest clashes."""
        most = self._settings.max_colours
        for colours in range(1, most + 1):
            self._control.report(Progress("Choosing plans" if colours == 1 else "Looking for the fewest clashes"))
            plans = self._model(colours)
            clashes = self._stake * plans.clashes() if colours > 1 else 0
            plans.model += clashes + self._beds_term(plans)
            if answer := minimise(plans.model, self._control):
                # Only an alpha below the stake can make a further colour worth its price.
                may_gain = colours == 1 < most and self._settings.alpha < self._stake
                return (self._with_any_colours() if may_gain else None) or (plans, answer)
        return None

    def _with_any_colours(self) -> tuple[PlanModel, Answer] | None:
        with suppress(Interrupted):
            plans = self._model(self._settings.max_colours)
            plans.model += self._settings.alpha * total(plans.used) + self._beds_term(plans)
            if answer := minimise(plans.model, self._control):
                return plans, answer
        return None

    def obstacles(self, *, with_clashes: bool = True) -> tuple[str, ...]:
        """The beds or the rules that stand in the way of a schedule with no clash."""
        self._control.report(Progress("Finding what stands in the way"))
        found: list[str] = []
        with suppress(Interrupted):
            if (beds := self._missing_beds(1)) is None:
                found += explain_conflict(self._book, self._control)
                beds = self._missing_beds(self._settings.max_colours) if with_clashes else None
            found += beds or ()
        return tuple(found)

    def _model(self, colours: int, *, elastic: bool = False) -> PlanModel:
        plans = PlanModel(self._book, self._partitions, colours, self._control)
        plans.add_one_plan_each()
        plans.add_sessions()
        plans.add_shared_quotas()
        plans.add_beds(elastic=elastic)
        return plans

    @staticmethod
    def _beds_term(plans: PlanModel) -> Expression:
        return plans.unused_beds() + TRANSFER_COST * total(plans.transfers)

    def _missing_beds(self, colours: int) -> list[str] | None:
        """The fewest extra beds that would let the sampled patients fit. None if no beds would do."""
        plans = self._model(colours, elastic=True)
        plans.model += total(plans.excess.values())
        if minimise(plans.model, self._control, ["maxNodes", "200"]) is None:
            return None
        hospital = self._book.hospital
        short: dict[int, dict[int, int]] = defaultdict(dict)
        for (_, ward, night), excess in plans.excess.items():
            if beds := round(excess.varValue):
                short[ward][night] = max(beds, short[ward].get(night, 0))
        return [
            f"{hospital.wards[ward].name} has too few beds for the sampled patients: "
            + listed(
                f"{counted(n, 'bed')} short on {hospital.calendar.day_name(d)} night" for d, n in sorted(nights.items())
            )
            + ". Add beds, try another seed or fewer scenarios, or use the risk method."
            for ward, nights in sorted(short.items())
        ]
