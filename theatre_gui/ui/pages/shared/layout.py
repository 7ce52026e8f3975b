"""Rows, columns, panes and headings, from which the planning pages are put together."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QBoxLayout, QLabel, QLayout, QSplitter, QTabWidget, QWidget

from theatre_gui.ui.controls import label

Part = QWidget | QLayout | None
"""None is a stretch."""


def heading(text: str = "", scale: float = 1.0, *, wrap: bool = False) -> QLabel:
    """A bold label, `scale` times the usual size."""
    made = label(text, wrap=wrap)
    font = made.font()
    font.setBold(True)
    font.setPointSizeF(font.pointSizeF() * scale)
    made.setFont(font)
    return made


def recolour(widget: QLabel, colour: QColor) -> None:
    """Set a label's text colour."""
    if widget.palette().color(QPalette.ColorRole.WindowText) != colour:
        palette = QPalette()
        palette.setColor(QPalette.ColorRole.WindowText, colour)
        widget.setPalette(palette)


def row(*parts: Part, grow: Part = None, margin: int = 0) -> QBoxLayout:
    """Left to right. The part `grow` takes the spare room."""
    return _box(QBoxLayout.Direction.LeftToRight, parts, grow, margin)


def column(*parts: Part, grow: Part = None, margin: int = 0) -> QBoxLayout:
    """Top to bottom. The part `grow` takes the spare room."""
    return _box(QBoxLayout.Direction.TopToBottom, parts, grow, margin)


def panel(layout: QLayout) -> QWidget:
    """A widget that holds this layout."""
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def tabs(name: str, pages: Mapping[str, QWidget]) -> QTabWidget:
    """By title. `name` is for a screen reader."""
    made = QTabWidget(documentMode=True)
    made.tabBar().setExpanding(False)
    made.setAccessibleName(name)
    for title, page in pages.items():
        made.addTab(page, title)
    return made


def split(orientation: Qt.Orientation, *shares: tuple[QWidget, int]) -> QSplitter:
    """Panes, each with its share of the room."""
    splitter = QSplitter(orientation)
    splitter.setChildrenCollapsible(False)
    splitter.setHandleWidth(8)
    for position, (widget, _) in enumerate(shares):
        splitter.addWidget(widget)
        splitter.setStretchFactor(position, 1)
    splitter.setSizes([100 * share for _, share in shares])
    return splitter


def _box(direction: QBoxLayout.Direction, parts: tuple[Part, ...], grow: Part, margin: int) -> QBoxLayout:
    box = QBoxLayout(direction)
    box.setContentsMargins(margin, margin, margin, margin)
    box.setSpacing(5)
    for part in parts:
        if part is None:
            box.addStretch(1)
        elif isinstance(part, QLayout):
            box.addLayout(part, int(part is grow))
        else:
            box.addWidget(part, int(part is grow))
    return box
