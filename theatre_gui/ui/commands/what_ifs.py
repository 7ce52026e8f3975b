"""What-ifs as single actions, and finding room for the sessions that a closed theatre turns out."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject

from theatre_gui.figures.verdict import effect_in_words
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.optimiser import Optimiser
from theatre_gui.ui.frame.pages import COMPARE
from theatre_gui.ui.what_ifs.amounts import ChangeDemand, ChangeStays
from theatre_gui.ui.what_ifs.closures import CloseBeds, CloseTheatre
from theatre_gui.ui.what_ifs.dialog import WhatIfDialog
from theatre_gui.ui.what_ifs.lists import AddList, DropList
from theatre_gui.ui.what_ifs.question import Question

_QUESTIONS = (CloseTheatre, AddList, DropList, CloseBeds, ChangeStays, ChangeDemand)


class WhatIfs(QObject):
    def __init__(self, context: CommandContext, optimiser: Optimiser) -> None:
        super().__init__(context.window)
        self._context, self._optimiser = context, optimiser
        self._sources: dict[str, str] = {}
        """The variant that each what-if was made from, by name."""
        tip = "Make a variant with this change, and see what it does"
        self.actions = [context.command(f"{kind.title}…", partial(self._ask, kind), tip) for kind in _QUESTIONS]
        context.document.opened.connect(self._sources.clear)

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
            self._tell(start, document.variant)

    def _tell(self, start: Variant, made: Variant) -> None:
        offers = {"Compare": partial(self._context.pages.turn_to, COMPARE)}
        self._context.notices.tell(f"{made.name}: {effect_in_words(start, made)}", offers)
