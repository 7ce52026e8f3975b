"""The ways to ask for a better schedule."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QInputDialog

from theatre_gui.hospital.edits.working_patterns import with_days_a_week, with_whole_days
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.result import Method, Result
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.fitting_in import FittingIn, Job, settle_deleted_lists
from theatre_gui.ui.commands.optimiser import Optimiser
from theatre_gui.ui.commands.proposing import Proposing
from theatre_gui.ui.commands.results import add_result, apply_result
from theatre_gui.ui.worker import Worker

if TYPE_CHECKING:
    from theatre_gui.optimise.trade_off import TradeOff

_PATTERNS: dict[str, Callable[[Variant], Hospital]] = {
    "Whole days": lambda variant: with_whole_days(variant.hospital, True),
    "Half days": lambda variant: with_whole_days(variant.hospital, False),
    "Six-day working": lambda variant: with_days_a_week(variant.hospital, variant.schedule, 6),
    "Seven-day working": lambda variant: with_days_a_week(variant.hospital, variant.schedule, 7),
}
_HOW_MANY = (
    "Sessions changed are counted from today's timetable.\n"
    "Swapping two whole days of two sessions changes four.\n\n"
    "At most how many sessions may change?"
)


class Optimising(QObject):
    """The commands that optimise.

    `optimise` makes the proposal, or a first schedule where there is none. `others` are the rest of its menu.
    """

    def __init__(self, context: CommandContext, optimiser: Optimiser) -> None:
        super().__init__(context.window)
        self._context, self._optimiser, self._most_changes = context, optimiser, 8
        command = context.command
        self._fitting = FittingIn(context, optimiser)
        self._proposing = Proposing(context, optimiser, self._launch_proposal)
        self.optimise = command(
            "&Optimise", self._propose, "Find which sessions should move, in what order and why", "F5"
        )
        self.best = command(
            "Find the &best schedule",
            self._best,
            "The fewest bed shortages, however many sessions change",
            "Ctrl+Shift+F5",
        )
        self.limited = command(
            "Optimise with &few changes…", self._limited, "The best schedule within so many changes", "Shift+F5"
        )
        self.curve = command(
            "How many &changes are worth it?…", self._curve, "See what each further change buys, and choose", "Ctrl+F5"
        )
        self.published = command(
            "Optimise by the &published method…", self._published, "The method of the paper, on sampled patients"
        )
        self.others = (self.best, self.limited, self.curve, self.published)
        tip = "Make a variant that works this way, optimise it, and compare"
        self.patterns = [command(f"Try {name.lower()}", partial(self._try, name), tip) for name in _PATTERNS]
        optimiser.busy_changed.connect(self._enable)

    def _enable(self) -> None:
        for each in (self.optimise, *self.others, *self.patterns):
            each.setEnabled(not self._optimiser.busy)

    def _is_ready(self) -> bool:
        return self._context.is_ready("optimise") and settle_deleted_lists(self._context)

    def _propose(self) -> None:
        if not self._is_ready():
            return
        if self._context.document.variant.schedule:
            self._proposing.propose()
        else:
            self._solve()

    def _best(self) -> None:
        if self._is_ready():
            self._solve()

    def _limited(self) -> None:
        if not (self._context.has_schedule("try again") and self._is_ready()):
            return
        variant = self._context.document.variant
        held = len((variant.baseline or variant.schedule).bookings)
        most, agreed = QInputDialog.getInt(self._context.window, "Few changes", _HOW_MANY, self._most_changes, 0, held)
        if agreed:
            self._most_changes = most
            self._solve(max_changes=most)

    def _curve(self) -> None:
        if self._context.has_schedule("try again") and self._is_ready():
            variant = self._context.document.variant
            job = Job(partial(_trade_off, variant), partial(self._show_curve, variant))
            self._fitting.start(variant, job, _has_no_valid_point, self._fitting.dropping_then(self._curve))

    def _show_curve(self, started: Variant, curve: "TradeOff") -> None:
        from theatre_gui.ui.dialogs.trade_off import TradeOffDialog

        if not curve.points:
            self._context.notices.tell("No schedule was found, so there is no curve to choose from.", is_bad=True)
            return
        dialog = TradeOffDialog(self._context.window, started, curve)
        dialog.accepted.connect(lambda: apply_result(self._context, started, dialog.chosen))
        self._context.document.opened.connect(dialog.reject)
        dialog.show()

    def _published(self) -> None:
        from theatre_gui.ui.dialogs.published import ask_published_settings

        if not self._is_ready():
            return
        hospital = self._context.document.variant.hospital
        if settings := ask_published_settings(self._context.window, hospital.settings):
            self._context.document.edit("Change Settings", hospital=replace(hospital, settings=settings))
            self._solve(method="published")

    def _try(self, pattern: str) -> None:
        if not self._context.is_ready(f"try {pattern.lower()}") or not self._is_ready():
            return
        variant = self._context.document.variant
        hospital = _PATTERNS[pattern](variant)
        if hospital == variant.hospital:
            self._context.notices.tell(f"{variant.name} already has {pattern.lower()} throughout.")
            return
        self._solve_as_new(replace(variant, name=pattern, hospital=hospital))

    def _solve_as_new(self, other: Variant) -> None:
        job = Job(partial(_solve, other, "risk", None), partial(add_result, self._context, other))
        self._fitting.start(other, job, _is_invalid, self._solve_as_new)

    def _solve(self, method: Method = "risk", max_changes: int | None = None) -> None:
        variant, drop = (
            self._context.document.variant,
            self._fitting.dropping_then(partial(self._solve, method, max_changes)),
        )
        self._fitting.start(variant, self._solving(variant, method, max_changes), _is_invalid, drop)

    def _launch_proposal(self, variant: Variant, job: Job) -> None:
        drop = self._fitting.dropping_then(self._proposing.propose)
        self._fitting.start(variant, job, lambda found: bool(found.problems), drop, self._solving(variant))

    def _solving(self, variant: Variant, method: Method = "risk", max_changes: int | None = None) -> Job:
        return Job(partial(_solve, variant, method, max_changes), partial(apply_result, self._context, variant))


def _is_invalid(result: Result) -> bool:
    return result.status in ("clashes", "infeasible")


def _has_no_valid_point(curve: "TradeOff") -> bool:
    return all(map(_is_invalid, curve.points))


def _solve(variant: Variant, method: Method, max_changes: int | None, worker: Worker) -> Result:
    from theatre_gui.optimise.solve import solve

    return solve(variant.hospital, method=method, max_changes=max_changes, **_task(variant, worker))


def _trade_off(variant: Variant, worker: Worker) -> "TradeOff":
    from theatre_gui.optimise.trade_off import trade_off

    return trade_off(variant.hospital, **_task(variant, worker))


def _task(variant: Variant, worker: Worker) -> dict[str, Any]:
    return {
        "start": variant.schedule,
        "baseline": variant.baseline or None,
        "locks": variant.locks,
        "on_progress": worker.report,
        "stop": worker.stopping,
    }
