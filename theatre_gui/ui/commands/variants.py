"""Choosing, copying, naming and deleting variants, and saying which is today's hospital."""

from collections.abc import Collection
from dataclasses import replace

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QComboBox, QInputDialog

from theatre_gui.figures.before import may_become_today
from theatre_gui.hospital.text.wording import fold
from theatre_gui.hospital.variant import TODAY
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.optimiser import Optimiser
from theatre_gui.ui.commands.what_ifs import WhatIfs
from theatre_gui.ui.controls import named


class Variants(QObject):
    """Their commands, the what-ifs, and the toolbar's box of variants."""

    def __init__(self, context: CommandContext, optimiser: Optimiser) -> None:
        super().__init__(context.window)
        self.what_ifs = WhatIfs(context, optimiser).actions
        self._context, self._document = context, context.document
        command = context.command
        self.duplicate = command(
            "&Duplicate variant…", self._duplicate, "Copy this variant under a name, to try something", "Ctrl+Shift+D"
        )
        self.rename = command("&Rename variant…", self._rename, "Give this variant another name")
        self.delete = command("De&lete variant", self._delete, "Remove this variant. Undo brings it back")
        self.next = command("&Next variant", self._next, "Look at the next variant", "Ctrl+J")
        self.adopt = command(
            "Make this today's &hospital", self._adopt, "From now on, compare with these tables and this schedule"
        )
        self.revert = command("&Go back to today's timetable", self._revert, "Put every session back where it was")
        self.chooser = named(QComboBox(minimumContentsLength=22), "Variant", "The variant on show")
        self.chooser.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.chooser.activated.connect(self._switch)
        context.document.changed.connect(self._refresh)

    def _refresh(self) -> None:
        project, variant = self._document.project, self._document.variant
        names = [each.name for each in project.variants]
        if names != [self.chooser.itemText(at) for at in range(self.chooser.count())]:
            self.chooser.clear()
            self.chooser.addItems(names)
        self.chooser.setCurrentIndex(project.active)
        self.delete.setEnabled(len(names) > 1)
        self.next.setEnabled(len(names) > 1)
        self.adopt.setEnabled(may_become_today(project))
        self.revert.setEnabled(bool(variant.baseline) and variant.schedule != variant.baseline)

    def _switch(self, index: int) -> None:
        self._context.pages.commit_editor()
        project = self._document.project
        self._document.change(f"Switch to {project.variants[index].name}", replace(project, active=index))

    def _next(self) -> None:
        self._switch((self._document.project.active + 1) % len(self._document.project.variants))

    def _duplicate(self) -> None:
        project = self._document.project
        suggested = project.adding(replace(project.variant, name="What if")).variant.name
        if name := self._ask_name("Duplicate variant", suggested, [each.name for each in project.variants]):
            copy = replace(self._document.variant, name=name)
            self._document.change(f"Add variant {name}", self._document.project.adding(copy))

    def _rename(self) -> None:
        project = self._document.project
        others = [each.name for each in project.variants if each is not project.variant]
        if name := self._ask_name("Rename variant", project.variant.name, others):
            self._document.edit("Rename variant", name=name)

    def _delete(self) -> None:
        project = self._document.project
        self._document.change(f"Delete variant {project.variant.name}", project.without_active())
        self._context.say(f"Deleted {project.variant.name}. Undo brings it back.")

    def _adopt(self) -> None:
        self._document.change("Make this today's hospital", self._document.project.with_active_as_today())

    def _revert(self) -> None:
        self._document.edit("Go back to today's timetable", schedule=self._document.variant.baseline)

    def _ask_name(self, title: str, name: str, taken: Collection[str]) -> str | None:
        question = "A name for the variant, such as Two more beds:"
        while True:
            name, agreed = QInputDialog.getText(self._context.window, title, question, text=name)
            if not agreed:
                return None
            if name.strip() and fold(name) not in map(fold, (TODAY, *taken)):
                return name.strip()
            question = f"Enter a name that no other variant has, and not {TODAY}:"
