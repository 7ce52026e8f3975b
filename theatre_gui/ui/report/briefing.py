"""All that the board's report tells of, worked out once."""

from dataclasses import replace
from functools import cached_property

from theatre_gui.beds.simulation.cancellations import simulate_cancellations
from theatre_gui.beds.simulation.demand import simulate
from theatre_gui.beds.simulation.results import Simulated
from theatre_gui.figures.backtest import Review, review
from theatre_gui.figures.before import compared
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.figures.measures import Scores
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.variant import Project, Variant
from theatre_gui.optimise.proposal.steps import Step, steps_between
from theatre_gui.ui.simulations import Simulations


class Briefing:
    """The figures and steps behind the board's report.

    For a project whose active variant can be forecast. What `simulations` does not hold is simulated here.
    """

    def __init__(self, project: Project, simulations: Simulations | None) -> None:
        self.forecasts, self.variant = BeforeAfter.of(project), project.variant
        self.base = self.forecasts.base if self.forecasts.before else None
        """The screen's 'before', unless that is the very same."""
        self.refusal = ""
        """Why something could not be simulated."""
        self._simulations, self._today = simulations, project.today or project.variant
        self._scored: list[tuple[Variant, Scores]] = []
        self.now = self.scores(self.variant)
        self.before = self.scores(self.base) if self.base else None
        chosen = [each for each in compared(project) if each.can_forecast]
        self.compared = chosen if any(map(self.variant.same_case, chosen)) else [*chosen, self.variant]
        """'Before', the ticked variants and the one reported on, in the screen's order."""

    @property
    def has_rivals(self) -> bool:
        """Whether more is compared than this variant and its 'before'."""
        return len(self.compared) > (2 if self.base else 1)

    @cached_property
    def steps(self) -> list[Step]:
        """From the base's timetable to this one, in this variant's hospital."""
        return steps_between(self.variant.hospital, self.base.schedule, self.variant.schedule) if self.base else []

    @cached_property
    def review(self) -> Review | None:
        """Real nights beside the forecast for today's hospital, which is the one that had them."""
        counted = self.variant.hospital.occupancy or self._today.hospital.occupancy
        return review(replace(self._today.hospital, occupancy=counted), self._today.schedule) if counted else None

    def scores(self, variant: Variant) -> Scores:
        """With no simulated figures where there is too much to simulate."""
        for known, scores in self._scored:
            if known.same_case(variant):
                return scores
        self._scored.append((variant, Scores.of(variant, self._simulated(variant))))
        return self._scored[-1][1]

    def _simulated(self, variant: Variant) -> Simulated | None:
        case = (variant.hospital, variant.schedule)
        try:
            known = self._simulations.get(*case) if self._simulations else None
            return known or Simulated(simulate(*case), simulate_cancellations(*case))
        except InputError as error:
            self.refusal = str(error)
            return None
