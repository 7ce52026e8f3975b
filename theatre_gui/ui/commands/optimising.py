"""The ways to ask for a better schedule."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QInputDialog

from theatre_gui.hospital.edits.working_patterns import with_days_a_week, with_whole_days
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.text.wording import counted
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.result import Method, Result
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.fitting_in import offer_to_drop, settle_deleted_lists, unless_too_many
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
    """`optimise` makes the proposal, or a first schedule where there is none. `others` are the rest of its menu."""

    def __init__(self, context: CommandContext, optimiser: Optimiser) -> None:
        super().__init__(context.window)
        self._context, self._optimiser, self._most_changes = context, optimiser, 8
        command = context.command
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
            work, deliver = partial(_trade_off, variant), partial(self._show_curve, variant)
            self._launch(variant, work, deliver, _has_no_valid_point, partial(self._drop, variant, self._curve))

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
        work, deliver = partial(_solve, other, "risk", None), partial(add_result, self._context, other)
        self._launch(other, work, deliver, _is_invalid, self._solve_as_new)

    def _solve(self, method: Method = "risk", max_changes: int | None = None) -> None:
        variant = self._context.document.variant
        work, deliver = (
            partial(_solve, variant, method, max_changes),
            partial(apply_result, self._context, variant),
        )
        again = partial(self._solve, method, max_changes)
        self._launch(variant, work, deliver, _is_invalid, partial(self._drop, variant, again))

    def _launch_proposal(self, variant: Variant, work: Callable[[Worker], Any], deliver: Callable[[Any], None]) -> None:
        clash = partial(_solve, variant, "risk", None), partial(apply_result, self._context, variant)
        drop = partial(self._drop, variant, self._proposing.propose)
        self._launch(
            variant, work, deliver, lambda found: bool(found.problems), drop, partial(self._optimiser.start, *clash)
        )

    def _launch(
        self,
        variant: Variant,
        work: Callable[[Worker], Any],
        deliver: Callable[[Any], None],
        has_failed: Callable[[Any], bool],
        drop: Callable[[Variant], None],
        clash: Callable[[], None] | None = None,
    ) -> None:
        """Where the sessions do not all fit, the user chooses between `drop` and `clash`, by default the same work."""

        def hear(result: object) -> None:
            from theatre_gui.optimise.dropping import Dropped

            if isinstance(result, Dropped):
                offer_to_drop(
                    self._context, variant, result, drop, clash or partial(self._optimiser.start, work, deliver)
                )
            else:
                deliver(result)

        self._optimiser.start(partial(unless_too_many, work, has_failed, variant), hear)

    def _drop(self, started: Variant, again: Callable[[], None], fewer: Variant) -> None:
        document = self._context.document
        self._context.pages.commit_editor()
        if document.variant != started:
            self._context.notices.tell(f"{started.name} is edited or no longer on show. Optimise it again.")
            return
        had, has = (sum(row.sessions or 0 for row in each.hospital.specialties) for each in (started, fewer))
        document.edit(f"Drop {counted(had - has, 'session')}", hospital=fewer.hospital, schedule=fewer.schedule)
        again()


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
