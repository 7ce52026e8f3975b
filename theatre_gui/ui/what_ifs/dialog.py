"""The dialog round every what-if: where it starts from, what it would do, and its name."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QVBoxLayout, QWidget

from theatre_gui.figures.verdict import effect_in_words
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.variant import TODAY, Variant
from theatre_gui.ui.background_query import BackgroundQuery
from theatre_gui.ui.controls import label, named
from theatre_gui.ui.pages.shared.layout import recolour
from theatre_gui.ui.theme import current_theme
from theatre_gui.ui.what_ifs.question import Choice, Question

_PAUSE_MS = 120
_LABELS = "On the nights of"
"""The widest, so that the rows of the question line up with the dialog's own."""


class WhatIfDialog(QDialog):
    """Asks one what-if, and shows its effect as it is filled in. Once it is accepted, `variant` is the one to add."""

    def __init__(self, parent: QWidget, kind: type[Question], variants: Sequence[Variant], start: Variant) -> None:
        """`variants` are those that it may start from, the project's first one first."""
        super().__init__(parent)
        self.setWindowTitle(f"What if {kind.title.replace('&', '').lower()}?")
        self._kind, self._case = kind, (start, start)
        self._query: BackgroundQuery[tuple[Variant, Variant], str] = BackgroundQuery(
            lambda case: effect_in_words(*case), self, _PAUSE_MS
        )
        self._query.answered.connect(self._show_effect)
        self.start = Choice("Start from", ((each.name, each) for each in variants))
        self.start.setCurrentIndex(variants.index(start))
        self.start.currentIndexChanged.connect(self._start_again)
        self.question = kind(start)
        self.effect, self.name = label(style="heading", wrap=True), named(QLineEdit(), "Name")
        self.effect.setMinimumHeight(4 * self.fontMetrics().lineSpacing())
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.make = buttons.addButton("Make this variant", QDialogButtonBox.ButtonRole.AcceptRole)
        self.make.setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)

        self._forms = above, below = QFormLayout(), QFormLayout()
        above.addRow("Start f&rom", self.start)
        above.setRowVisible(0, len(variants) > 1)
        below.addRow("&Name", self.name)
        self._column = QVBoxLayout(self)
        self._column.addLayout(above)
        self._column.addWidget(self.question)
        self._column.addLayout(below)
        self._column.addWidget(self.effect, 1)
        self._column.addWidget(buttons)
        self.setMinimumWidth(540)
        self._adopt_question()
        self.question.boxes[0].setFocus()

    @property
    def variant(self) -> Variant:
        """The one to make, under the name in the box."""
        made = self._case[1]
        return replace(made, name=self.name.text().strip() or made.name)

    def _start_again(self) -> None:
        old, self.question = self.question, self._kind(self.start.chosen)
        self.question.copy_answers(old)
        self._column.replaceWidget(old, self.question)
        old.hide()
        old.deleteLater()
        self._adopt_question()

    def _adopt_question(self) -> None:
        for form in (*self._forms, self.question.form):
            for row in range(form.rowCount()):
                if (item := form.itemAt(row, QFormLayout.ItemRole.LabelRole)) and (words := item.widget()):
                    words.setMinimumWidth(self.fontMetrics().horizontalAdvance(_LABELS) + 4)
        for first, second in pairwise((self.start, *self.question.boxes, self.name)):
            self.setTabOrder(first, second)
        self.question.changed.connect(self._reconsider)
        self._reconsider()

    def _reconsider(self) -> None:
        start = self.start.chosen
        try:
            made = _checked(start, self.question.answer())
        except InputError as error:
            self._case = start, start
            self._say(error.problems[0], is_ready=False)
            return
        if self.start.currentIndex() and start.name != TODAY:
            made = replace(made, name=f"{start.name} + {made.name}")
        if not (self.name.isModified() and self.name.text()):
            self.name.setText(made.name)
        self._case = start, made
        self._show_effect()

    def _show_effect(self) -> None:
        if self._case[0] is not self._case[1]:
            self._say(self._query.answer(self._case) or "Working it out…", is_ready=True)

    def _say(self, text: str, *, is_ready: bool) -> None:
        self.effect.setText(text)
        recolour(self.effect, current_theme().text if is_ready else current_theme().bad)
        self.make.setEnabled(is_ready)


def _checked(start: Variant, made: Variant) -> Variant:
    if made.same_case(start):
        raise InputError("That would change nothing.")
    if not made.usable:
        raise InputError(problem for problem in made.problems if problem.blocks)
    return made
