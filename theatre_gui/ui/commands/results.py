"""Where an optimiser's result goes, and what the user is told about it."""

from dataclasses import replace
from functools import partial

from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.hospital.text.wording import counted, within_limits
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.result import Result
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.frame.notices import Offers
from theatre_gui.ui.frame.pages import COMPARE, SCHEDULE
from theatre_gui.ui.messages import show_problems

_LONGEST_ASIDE = 260


def apply_result(context: CommandContext, started: Variant, most_changes: int | None, result: Result) -> None:
    """One undoable step on the variant that was optimised. If that was edited meanwhile, only an offer."""
    project, solved = context.document.project, replace(started, schedule=result.schedule)
    if result.status == "infeasible":
        _tell(context, f"{result.verdict} Nothing has changed.", result)
    elif started in project.variants:
        variants = tuple(solved if each == started else each for each in project.variants)
        context.document.change("Optimise", replace(project, variants=variants))
        whose = "" if project.variant == started else f"{started.name}: "
        has_moves = not whose and result.schedule.changes_from(started.baseline)
        is_in_view = context.pages.title == SCHEDULE
        if has_moves and is_in_view:
            context.pages.show_moves()
        offers = {"Show the moves": context.pages.show_moves} if has_moves and not is_in_view else {}
        _tell(context, whose + _summary(started, most_changes, result), result, offers)
    else:
        text = "You edited the variant while it was being optimised, so the result is not applied."
        kept = replace(solved, name=f"{started.name}, optimised")
        context.notices.tell(
            f"{text} {_summary(started, most_changes, result)}",
            {"Keep it as a variant": partial(_add, context, kept)},
            lasting=True,
        )


def add_result(context: CommandContext, started: Variant, result: Result) -> None:
    """As a new variant, shown beside the others."""
    if result.status == "infeasible":
        _tell(context, f"{started.name}: {result.verdict}", result)
        return
    _add(context, replace(started, schedule=result.schedule))
    context.pages.turn_to(COMPARE)
    caution = "To see what the working pattern alone is worth, compare it with a variant that is optimised too."
    _tell(context, f"{context.document.variant.name}: {result.verdict} {caution}", result)


def _summary(started: Variant, most_changes: int | None, result: Result) -> str:
    """How good the result is, and what it gains for how many changes."""
    verdict = within_limits(result.verdict, most_changes, locked=bool(started.locks))
    verdict = "Stop or the time limit cut the search short. " * result.cut_short + verdict
    if result.schedule == started.schedule:
        return f"{verdict} It is the schedule that you already had."
    after = f"{forecast(started.hospital, result.schedule).total_shortfall:.2f}"
    if started.schedule:
        after = f"{forecast(started.hospital, started.schedule).total_shortfall:.2f} → {after}"
    changes = counted(result.schedule.changes_from(started.baseline), "session")
    changed = f", with {changes} changed from the baseline" if started.baseline else ""
    return f"{verdict} Bed-nights short a week: {after}{changed}."


def _add(context: CommandContext, variant: Variant) -> None:
    context.pages.commit_editor()
    context.document.change(f"Add variant {variant.name}", context.document.project.adding(variant))


def _tell(context: CommandContext, text: str, result: Result, offers: Offers | None = None) -> None:
    aside = " ".join(result.problems)
    offers = dict(offers or {})
    if len(aside) > _LONGEST_ASIDE:
        aside = f"{aside[:_LONGEST_ASIDE].rpartition(' ')[0]} …"
        offers["Show all"] = partial(show_problems, context.window, "What stands in the way", result.problems)
    context.notices.tell(f"{text} {aside}".strip(), offers, is_bad=result.status in ("clashes", "infeasible"))
