"""What is wrong, and what to do next. It takes no room when there is neither."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QListWidget, QListWidgetItem, QToolButton, QVBoxLayout

from theatre_gui.hospital.checks.next_step import Shortcut, Step, next_step
from theatre_gui.hospital.checks.unused import listed_problems
from theatre_gui.hospital.problems import Problem
from theatre_gui.hospital.text.wording import counted
from theatre_gui.ui.controls import button, button_for, label, named
from theatre_gui.ui.document import Document
from theatre_gui.ui.frame.pages import Pages
from theatre_gui.ui.stylesheet import icon

_LINES, _MOST_LISTED = 4, 500
_MARK = "#dd6a2c"
"""An orange that shows on light and on dark."""


class ProblemsPanel(QFrame):
    """The list of problems under the page, with the next thing to do.

    `shortcuts` are the commands that a next step may offer.
    """

    def __init__(self, document: Document, pages: Pages, shortcuts: Mapping[Shortcut, QAction]) -> None:
        super().__init__()
        self.setObjectName("problems")
        self._document, self._pages = document, pages
        self._problems: tuple[Problem, ...] = ()
        self._step: Step | None = None
        self.count = named(QToolButton(autoRaise=True), "Problems", "Show or hide the list")
        self._is_folded = False
        self.count.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.advice = label(wrap=True)
        self.by_hand = button("", self._go_to_step)
        self.shortcuts = {name: button_for(command) for name, command in shortcuts.items()}
        self.list = named(QListWidget(), "List of problems")
        self.list.setWordWrap(True)  # the remedy comes at the end of a sentence
        self.list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.list.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusProxy(self.list)

        head = QHBoxLayout()
        head.addWidget(self.count)
        head.addWidget(self.advice, 1)
        for each in (*self.shortcuts.values(), self.by_hand):
            head.addWidget(each)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 4, 6, 2)
        layout.setSpacing(2)
        layout.addLayout(head)
        layout.addWidget(self.list)
        self.hide()

        self.count.clicked.connect(self._fold)
        self.list.itemClicked.connect(self._go_to)
        self.list.itemActivated.connect(self._go_to)
        document.changed.connect(self._refresh)
        pages.turned.connect(self._fit)

    def go_to_next(self) -> None:
        """Go to the cell of the next problem, and after the last to the first."""
        if self.list.count():
            self.list.setCurrentRow((self.list.currentRow() + 1) % self.list.count())
            self._go_to(self.list.currentItem())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _refresh(self) -> None:
        variant = self._document.variant
        problems, step = listed_problems(variant), next_step(variant)
        if (problems, step) == (self._problems, self._step):
            return
        self._problems, self._step = problems, step
        self.list.clear()
        mark = icon("warning", _MARK)
        for problem in self._problems[:_MOST_LISTED]:
            QListWidgetItem(mark, str(problem).replace("\n", " "), self.list)
        self.count.setText(counted(len(self._problems), "problem"))
        self.advice.setText(f"Next: {step.text}" if step else "Click one to go to it.")
        self.advice.setObjectName("heading" if step else "hint")
        self.style().polish(self.advice)
        self.by_hand.setText(f"Go to {step.table}" if step else "")
        for name, each in self.shortcuts.items():
            each.setVisible(step is not None and step.shortcut == name)
        self._fit()

    def _fold(self) -> None:
        self._is_folded = not self._is_folded
        self._fit()

    def _fit(self) -> None:
        is_listed = bool(self._problems) and not self._is_folded
        self.count.setArrowType(Qt.ArrowType.DownArrow if is_listed else Qt.ArrowType.RightArrow)
        self.count.setVisible(bool(self._problems))
        self.by_hand.setVisible(self._step is not None and self._step.table not in ("", self._pages.title))
        self.list.setVisible(is_listed)
        self.list.doItemsLayout()
        needed = sum(
            self.list.visualItemRect(self.list.item(at)).height() for at in range(min(self.list.count(), _LINES))
        )
        self.list.setFixedHeight(min(needed, _LINES * (self.fontMetrics().height() + 6)) + 2)
        self.setVisible(bool(self._problems or self._step))

    def _go_to(self, item: QListWidgetItem) -> None:
        self._pages.show_problem(self._problems[self.list.row(item)])

    def _go_to_step(self) -> None:
        if self._step:
            table = self._step.table
            self._pages.turn_to(table)
            if first := next((each for each in self._problems if each.table == table), None):
                self._pages.show_problem(first)
