"""A list of steps, and the few of them that matter."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from theatre_gui.hospital.text.wording import counted
from theatre_gui.optimise.knee import NEARLY_ALL, knee
from theatre_gui.optimise.proposal.steps import Step
from theatre_gui.optimise.result import TOLERANCE


@dataclass(frozen=True)
class Proposal:
    """Steps, best first. With `problems`, no schedule meets the rules, and there are no steps."""

    steps: tuple[Step, ...] = ()
    shortfall: float = 0.0
    """Before any gain: of the schedule in use, or if that breaks rules, once the first step has mended it."""
    least: float = 0.0
    """Of the best schedule seen, which the steps may stop just short of."""
    mends: bool = False
    """The first step is there to meet the rules."""
    changes: int = 0
    """Before any step."""
    problems: tuple[str, ...] = ()
    cut_short: bool = False
    seconds: float = 0.0

    def continued(self, rest: "Proposal") -> "Proposal":
        """These steps and then those. Shares stay of the gain that was possible before, so a refusal's cost shows."""
        if not self.steps and (rest.mends or self.shortfall != rest.shortfall):
            return rest
        steps, least = (*self.steps, *rest.steps), min(self.least, rest.least)
        return replace(rest, steps=steps, shortfall=self.shortfall, least=least, mends=self.mends, changes=self.changes)

    def share(self, step: Step) -> float:
        """Of the possible gain, once this step and those before it are taken."""
        possible = self.shortfall - self.least
        return (self.shortfall - step.shortfall) / possible if possible > TOLERANCE else 1.0

    @property
    def suggested(self) -> int:
        """The number of steps that matter: those up to the knee of the curve."""
        if not self.steps:
            return 0
        curve = [(each.changes, each.shortfall) for each in self.steps]
        return 1 + knee(curve) if self.mends else max(knee([(self.changes, self.shortfall), *curve]), 1)

    @property
    def advice(self) -> str:
        """Where few changes give most of the gain, in a sentence or two."""
        if not self.steps:
            found = f"was found{' in the time' * self.cut_short} that"
            return f"No schedule {found} meets the rules." if self.problems else f"No change {found} would help."
        few, last = self.steps[self.suggested - 1], self.steps[-1]
        text = "The first step is needed to meet the rules. " * self.mends
        if self.mends and few is self.steps[0]:
            return text + (f"It changes {counted(few.changes, 'session')}." if few.changes else f"{few.title}.")
        found = " found in the time" * self.cut_short
        first = "step" if self.suggested == 1 else f"{self.suggested} steps"
        text += f"With the first {first}, {_changed(few)}, for {share_in_words(self.share(few))} of the gain{found}."
        if few is not last:
            text += f" With all {len(self.steps)} steps, {last.changes} change, for {share_in_words(self.share(last))}."
        return text


def fewer_would_do(steps: Sequence[Step]) -> str:
    """Of a schedule's own steps, where the first few give most of its gain, and where the rest give next to nothing.

    Empty unless every step leaves a valid schedule with the same surgery.
    """
    if len(steps) < 2 or not all(
        step.valid and all(move.source and move.target for move in step.moves) for step in steps
    ):
        return ""
    whole = Proposal(tuple(steps), steps[0].shortfall + steps[0].gain, steps[-1].shortfall)
    if whole.shortfall - whole.least < TOLERANCE:
        return ""
    enough = next(at for at, step in enumerate(steps) if whole.share(step) >= NEARLY_ALL)
    return " ".join(
        f"Up to step {at + 1}, {_changed(steps[at])}, for {share_in_words(whole.share(steps[at]))} of the gain."
        for at in sorted({whole.suggested - 1, enough} - {len(steps) - 1})
    )


def _changed(step: Step) -> str:
    return counted(step.changes, "session changes", "sessions change")


def share_in_words(share: float) -> str:
    """'81%'. Only the whole is 100%."""
    return f"{share:.0%}" if share < 0.995 or share > 0.9995 else f"{share:.1%}"
