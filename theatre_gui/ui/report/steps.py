"""The changes to the timetable on paper: for the board, step by step with their reasons."""

from collections.abc import Sequence
from itertools import pairwise

from theatre_gui.figures.measures import signed
from theatre_gui.optimise.proposal.steps import Step
from theatre_gui.ui.report.briefing import Briefing
from theatre_gui.ui.report.pages import Pages
from theatre_gui.ui.report.tables import add_text_table
from theatre_gui.ui.theme import LIGHT


def step_figures(steps: Sequence[Step]) -> list[tuple[float, float]]:
    """Each step's gain and the shortfall after it, rounded so that they add up."""
    shortfalls = [steps[0].shortfall + steps[0].gain, *(step.shortfall for step in steps)]
    return [(round(old - new, 2), new) for old, new in pairwise(round(each, 2) for each in shortfalls)]


def add_steps(pages: Pages, briefing: Briefing) -> None:
    """A schedule that may not be praised gets its moves alone."""
    if not (briefing.base and (steps := briefing.steps)):
        return
    pages.heading(f"Changes from {briefing.base.name}", keep=120)
    titles = [f"{number}. {step.title}" for number, step in enumerate(steps, 1)]
    moved = ["\n".join(move.text for move in step.moves) for step in steps]
    if not briefing.forecasts.may_be_praised:
        add_text_table(pages, {"Step": 35, "Who moves": 65}, zip(titles, moved, strict=True))
        return
    figures, noon = step_figures(steps), ", noon counts included" * bool(briefing.now.forecast.noon)
    pages.paragraph(
        f"Best first. The figures are running totals: sessions changed, and bed-nights short a week{noon},"
        f" which start at {sum(figures[0]):,.2f}.",
        LIGHT.muted,
    )
    rows = (
        (title, moves, step.reason + _breach(step), f"{step.changes:,}", f"{left:,.2f} ({signed(-gain)})")
        for title, moves, step, (gain, left) in zip(titles, moved, steps, figures, strict=True)
    )
    add_text_table(pages, {"Step": 17, "Who moves": 35, "Why": 31, "Sessions": 7, "Short": 10}, rows, figures=2)


def _breach(step: Step) -> str:
    return "" if step.valid else " Until later steps are taken too, a rule is broken."
