"""A list of steps, and the few of them that matter."""

from dataclasses import dataclass, replace

from theatre_gui.hospital.text.wording import counted
from theatre_gui.optimise.knee import knee
from theatre_gui.optimise.proposal.steps import Step
from theatre_gui.optimise.result import TOLERANCE


@dataclass(frozen=True)
class Proposal:
    """With `problems`, no schedule meets the rules, and there are no steps."""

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
        first = "step changes" if self.suggested == 1 else f"{self.suggested} steps change"
        text += (
            f"The first {first} {counted(few.changes, 'session')}, for {share_in_words(self.share(few))} of the gain."
        )
        if few is not last:
            text += f" All {len(self.steps)} change {last.changes}, for {share_in_words(self.share(last))}."
        return text


def share_in_words(share: float) -> str:
    """'81%'. Only the whole is 100%."""
    return f"{share:.0%}" if share < 0.995 or share > 0.9995 else f"{share:.1%}"
