"""What-ifs as single actions, and finding room for the sessions that a closed theatre turns out."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from theatre_gui.figures.before import before_of
from theatre_gui.figures.verdict import shortfall_change
from theatre_gui.hospital.edits.lists import turned_out
from theatre_gui.hospital.text.wording import counted
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.optimiser import Optimiser
from theatre_gui.ui.frame.notices import Notice
from theatre_gui.ui.what_ifs.amounts import ChangeDemand, ChangeStays
from theatre_gui.ui.what_ifs.closures import CloseBeds, CloseTheatre
from theatre_gui.ui.what_ifs.dialog import WhatIfDialog
from theatre_gui.ui.what_ifs.lists import AddList, DropList
from theatre_gui.ui.what_ifs.question import Question
from theatre_gui.ui.worker import Worker

if TYPE_CHECKING:
    from theatre_gui.optimise.dropping import Dropped

_QUESTIONS = (CloseTheatre, AddList, DropList, CloseBeds, ChangeStays, ChangeDemand)


class WhatIfs(QObject):
    """The commands that each make a what-if variant. `actions` are the entries of the What if menu."""

    def __init__(self, context: CommandContext, optimiser: Optimiser) -> None:
        super().__init__(context.window)
        self._context, self._optimiser = context, optimiser
        self._sources: dict[str, str] = {}
        """The variant that each what-if was made from, by name."""
        self._offers: list[tuple[Variant, Notice]] = []
        tip = "Make a variant with this change, and see what it does"
        self.actions = [context.command(f"{kind.title}…", partial(self._ask, kind), tip) for kind in _QUESTIONS]
        context.document.opened.connect(self._sources.clear)
        context.document.changed.connect(self._withdraw_offers)
        # Closing a theatre needs the optimiser, to find room for its sessions.
        optimiser.busy_changed.connect(self._enable)

    def _enable(self) -> None:
        self.actions[_QUESTIONS.index(CloseTheatre)].setEnabled(not self._optimiser.busy)

    def _ask(self, kind: type[Question]) -> None:
        if not self._context.has_schedule("ask again"):
            return
        document = self._context.document
        variants = {each.name: each for each in document.project.variants if each.can_forecast}
        if (before := before_of(document.project)) and not any(map(before.same_case, variants.values())):
            variants.setdefault(before.name, before)
        # What-ifs that are asked in turn are alternatives, and do not pile up unless the user says so.
        start = variants.get(self._sources.get(document.variant.name, ""), document.variant)
        dialog = WhatIfDialog(self._context.window, kind, list(variants.values()), start)
        is_agreed, start, made = dialog.exec(), dialog.start.chosen, dialog.variant
        dialog.deleteLater()
        if is_agreed:
            document.change(f"Add variant {made.name}", document.project.adding(made))
            self._sources[document.variant.name] = start.name
            made = document.variant
            self._context.say(f"Made {made.name} from {start.name}. Compare sets the variants side by side.")
            if kind is CloseTheatre and turned_out(made):
                self._optimiser.start(partial(_find_room, made), partial(self._offer_room, made))
            elif before and not before.same_case(start):
                self._tell_own_effect(start, made, before)

    def _tell_own_effect(self, start: Variant, made: Variant, before: Variant) -> None:
        """Otherwise closing beds would seem to earn the gain of the schedule that it started from."""
        text = f"The headline is against {before.name}, so it includes what “{start.name}” had changed."
        self._context.notices.tell(
            f"{text} This what-if alone: {shortfall_change(start, made)}",
            {"Show it alone": partial(self._compare_with, start.name)},
        )

    def _compare_with(self, name: str) -> None:
        document = self._context.document
        document.change(f"Compare with {name}", replace(document.project, before_name=name))

    def _offer_room(self, closed: Variant, found: "Dropped | None") -> None:
        from theatre_gui.optimise.dropping import CANNOT_HELP

        if found is None:
            remedy = "Allow those specialties another theatre in Specialties, and then optimise."
            self._context.notices.tell(f"{closed.name}: its sessions do not fit. {CANNOT_HELP} {remedy}", is_bad=True)
        elif found.sessions:
            offers = {"Drop them": partial(self._refit, closed, found)}
            self._context.notices.tell(f"{closed.name}: {found.sentence}", offers, is_bad=True, lasting=True)
            self._offers.append((closed, self._context.notices.shown[-1]))
        else:
            self._refit(closed, found)

    def _withdraw_offers(self) -> None:
        """An offer goes once its variant is edited or gone."""
        self._offers = [(closed, notice) for closed, notice in self._offers if notice in self._context.notices.shown]
        for closed, notice in self._offers:
            if self._position(closed) is None:
                notice.dismiss.click()

    def _position(self, closed: Variant) -> int | None:
        """Of this variant, under any name, if it is still as it was."""
        variants = self._context.document.project.variants
        return next((at for at, each in enumerate(variants) if replace(each, name=closed.name) == closed), None)

    def _refit(self, closed: Variant, found: "Dropped") -> None:
        """On the variant that was closed, whichever is on show."""
        self._context.pages.commit_editor()
        if (at := self._position(closed)) is None:
            self._context.notices.tell(
                f"{closed.name} has changed meanwhile, so nothing is moved. Optimise finds room."
            )
            return
        project = self._context.document.project
        made = replace(project.variants[at], hospital=found.hospital, schedule=found.schedule)
        variants = (*project.variants[:at], made, *project.variants[at + 1 :])
        label = f"Drop {counted(found.sessions, 'session')}" if found.sessions else "Move the closed theatre's sessions"
        self._context.document.change(label, project.with_variants(variants))
        changes = counted(made.schedule.changes_from(closed.schedule), "session")
        dropped = f", of which {found.sessions:,} dropped" if found.sessions else " and none dropped"
        self._context.notices.tell(f"{made.name} now keeps every rule, with {changes} changed{dropped}.")


def _find_room(variant: Variant, worker: Worker) -> "Dropped | None":
    from theatre_gui.optimise.dropping import sessions_to_drop

    return sessions_to_drop(variant.hospital, start=variant.schedule, locks=variant.locks, stop=worker.stopping)
