"""What-ifs as single actions, and finding room for the sessions that a closed theatre turns out."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from theatre_gui.figures.verdict import effect_in_words
from theatre_gui.hospital.edits.lists import turned_out
from theatre_gui.hospital.text.wording import counted
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.optimiser import Optimiser
from theatre_gui.ui.frame.pages import COMPARE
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
    """`actions` are the entries of the What if menu."""

    def __init__(self, context: CommandContext, optimiser: Optimiser) -> None:
        super().__init__(context.window)
        self._context, self._optimiser = context, optimiser
        self._sources: dict[str, str] = {}
        """The variant that each what-if was made from, by name."""
        tip = "Make a variant with this change, and see what it does"
        self.actions = [context.command(f"{kind.title}…", partial(self._ask, kind), tip) for kind in _QUESTIONS]
        context.document.opened.connect(self._sources.clear)
        # Closing a theatre needs the optimiser, to find room for its sessions.
        optimiser.busy_changed.connect(self._enable)

    def _enable(self) -> None:
        self.actions[_QUESTIONS.index(CloseTheatre)].setEnabled(not self._optimiser.busy)

    def _ask(self, kind: type[Question]) -> None:
        if not self._context.has_schedule("ask again"):
            return
        document = self._context.document
        variants = {each.name: each for each in document.project.variants if each.can_forecast}
        # What-ifs that are asked in turn are alternatives, and do not pile up unless the user says so.
        start = variants.get(self._sources.get(document.variant.name, ""), document.variant)
        dialog = WhatIfDialog(self._context.window, kind, list(variants.values()), start)
        is_agreed, start, made = dialog.exec(), dialog.start.chosen, dialog.variant
        dialog.deleteLater()
        if is_agreed:
            document.change(f"Add variant {made.name}", document.project.adding(made))
            self._sources[document.variant.name] = start.name
            made = document.variant
            if kind is CloseTheatre and turned_out(made):
                self._optimiser.start(partial(_find_room, made), partial(self._offer_room, start, made))
            else:
                self._tell(made, effect_in_words(start, made))

    def _offer_room(self, start: Variant, closed: Variant, found: "Dropped | None") -> None:
        from theatre_gui.optimise.dropping import CANNOT_HELP

        if found is None:
            remedy = "Allow those specialties another theatre in Specialties, and then optimise."
            self._context.notices.tell(f"{closed.name}: its sessions do not fit. {CANNOT_HELP} {remedy}", is_bad=True)
        elif found.sessions:
            offers = {"Drop them": partial(self._refit, start, closed, found)}
            self._context.notices.tell(f"{closed.name}: {found.sentence}", offers, is_bad=True, lasting=True)
        else:
            self._refit(start, closed, found)

    def _refit(self, start: Variant, closed: Variant, found: "Dropped") -> None:
        """On the variant that was closed, whichever is on show, and only if that has not been edited since."""
        self._context.pages.commit_editor()
        project = self._context.document.project
        same = [at for at, each in enumerate(project.variants) if replace(each, name=closed.name) == closed]
        if not same:
            self._context.notices.tell(
                f"{closed.name} has changed meanwhile, so nothing is moved. Optimise finds room."
            )
            return
        at = project.active if project.active in same else same[0]
        made = replace(project.variants[at], hospital=found.hospital, schedule=found.schedule)
        label = f"Drop {counted(found.sessions, 'session')}" if found.sessions else "Move the closed theatre's sessions"
        self._context.document.change(
            label, replace(replace(project, active=at).with_variant(made), active=project.active)
        )
        changes = counted(made.schedule.changes_from(closed.schedule), "session")
        self._tell(
            made, f"{'' if found.sessions else f'All fit, with {changes} changed. '}{effect_in_words(start, made)}"
        )

    def _tell(self, made: Variant, effect: str) -> None:
        pages = self._context.pages
        offers = {} if pages.title == COMPARE else {"Compare": partial(pages.turn_to, COMPARE)}
        self._context.notices.tell(f"{made.name}: {effect}", offers)


def _find_room(variant: Variant, worker: Worker) -> "Dropped | None":
    from theatre_gui.optimise.dropping import sessions_to_drop

    return sessions_to_drop(variant.hospital, start=variant.schedule, locks=variant.locks, stop=worker.stopping)
