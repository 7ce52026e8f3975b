"""Where an optimiser's result goes, and what the user is told about it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.figures.surgery import invalidity
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.result import Result
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.frame.notices import Offers
from theatre_gui.ui.frame.pages import COMPARE, SCHEDULE
from theatre_gui.ui.messages import show_problems

_LONGEST_ASIDE = 260


def apply_result(context: CommandContext, started: Variant, result: Result) -> None:
    """One undoable step on the variant that was optimised. If that was edited meanwhile, only an offer."""
    project, solved = context.document.project, replace(started, schedule=result.schedule)
    if result.status == "infeasible":
        _tell(context, f"{result.verdict} Nothing has changed.", result)
    elif started in project.variants:
        variants = tuple(solved if each == started else each for each in project.variants)
        context.document.change("Optimise", project.with_variants(variants))
        whose = "" if project.variant == started else f"{started.name}: "
        has_moves = not whose and result.schedule.changes_from(started.baseline)
        is_in_view = context.pages.title == SCHEDULE
        if has_moves and is_in_view:
            context.pages.show_moves()
        offers = {"Show the moves": context.pages.show_moves} if has_moves and not is_in_view else {}
        _tell(context, whose + _summary(started, result), result, offers)
    else:
        text = "You edited the variant while it was being optimised, so the result is not applied."
        kept = replace(solved, name=f"{started.name}, optimised")
        context.notices.tell(
            f"{text} {_summary(started, result)}",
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


def _summary(started: Variant, result: Result) -> str:
    """How good the result is, and what it gains for how many changes. A schedule that breaks rules has no figure."""
    verdict = "Stop or the time limit cut the search short. " * result.cut_short + result.verdict
    if invalidity(replace(started, schedule=result.schedule)):
        return f"{verdict} It cannot be worked as it stands."
    if result.schedule == started.schedule:
        return f"{verdict} It is the schedule that you already had."
    expected = forecast(started.hospital, result.schedule)
    short = f"{expected.total_shortfall:.2f}"
    if started.schedule and not invalidity(started):
        short = f"from {forecast(started.hospital, started.schedule).total_shortfall:.2f} as it stood to {short}"
    changes = counted(result.schedule.changes_from(started.baseline), "session")
    changed = f", with {changes} changed from today's timetable" if started.baseline else ""
    noon = ", with noon" * bool(expected.noon)
    return f"{verdict} Bed-nights short a week{noon}: {short}{changed}.{_sessions_added(started, result)}"


def _sessions_added(started: Variant, result: Result) -> str:
    had, has = (
        Counter(each.specialty for each in schedule.bookings) for schedule in (started.schedule, result.schedule)
    )
    added = listed(f"{counted(count, 'session')} of {name}" for name, count in sorted((has - had).items()))
    return f" To match Sessions, it puts in {added}." if added and had else ""


def _add(context: CommandContext, variant: Variant) -> None:
    context.pages.commit_editor()
    context.document.change(f"Add variant {variant.name}", context.document.project.adding(variant))


def _tell(context: CommandContext, text: str, result: Result, offers: Offers | None = None) -> None:
    tell_obstacles(context, text, result.problems, offers, is_bad=result.status in ("clashes", "infeasible"))


def tell_obstacles(
    context: CommandContext, text: str, problems: Sequence[str], offers: Offers | None = None, *, is_bad: bool = True
) -> None:
    """A notice, with as much of the problems as fits and a button for the rest."""
    aside, offers = " ".join(problems), dict(offers or {})
    if len(aside) > _LONGEST_ASIDE:
        aside = f"{aside[:_LONGEST_ASIDE].rpartition(' ')[0]} …"
        offers["Show all"] = partial(show_problems, context.window, "What stands in the way", problems)
    context.notices.tell(f"{text} {aside}".strip(), offers, is_bad=is_bad)
