"""A tick for each variant, which says whether Compare and the report hold it."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem

from theatre_gui.figures.before import before_of
from theatre_gui.ui.controls import named
from theatre_gui.ui.document import Document

_MOST_LINES = 3


class VariantTicks(QListWidget):
    """A tick box for each variant that can be compared.

    The ticks are part of the document, so they are saved and can be undone.
    """

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._names: list[str] = []
        named(self, "Variants to compare", "The report holds the same ones. Before is always among them.")
        self.setFlow(QListWidget.Flow.LeftToRight)
        self.setWrapping(True)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setStyleSheet("QListWidget { border: none; } QListWidget::item { padding: 2px 12px 2px 2px; }")
        self.itemChanged.connect(self._tick)
        self.itemPressed.connect(self._press)
        self.itemClicked.connect(self._click)
        self._pressed = Qt.CheckState.Checked

    def refresh(self) -> None:
        """It lists the variants that differ from 'before'."""
        project = self._document.project
        before = before_of(project)
        names = [each.name for each in project.variants if not (before and each.same_case(before))]
        with QSignalBlocker(self):
            if names != self._names:
                self._names = names
                self.clear()
                self.addItems(names)
            for at, name in enumerate(names):
                self.item(at).setCheckState(
                    Qt.CheckState.Unchecked if name in project.unticked else Qt.CheckState.Checked
                )
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        self.doItemsLayout()
        if self.count():
            line = self.visualItemRect(self.item(0))
            last = self.visualItemRect(self.item(self.count() - 1))
            self.setFixedHeight(min(last.bottom() - line.top() + 1, _MOST_LINES * line.height()) + 2)

    def _press(self, item: QListWidgetItem) -> None:
        self._pressed = item.checkState()

    def _click(self, item: QListWidgetItem) -> None:
        """A click on the name ticks it too, as on any tick box."""
        if item.checkState() == self._pressed:
            is_ticked = self._pressed == Qt.CheckState.Checked
            item.setCheckState(Qt.CheckState.Unchecked if is_ticked else Qt.CheckState.Checked)

    def _tick(self, item: QListWidgetItem) -> None:
        project, name = self._document.project, item.text()
        is_ticked = item.checkState() == Qt.CheckState.Checked
        unticked = tuple(each for each in project.unticked if each != name) + (name,) * (not is_ticked)
        self._document.change(f"{'Tick' if is_ticked else 'Untick'} {name}", replace(project, unticked=unticked))
