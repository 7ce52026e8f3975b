"""Copy as a picture, from a chart's menu or with the usual keys."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QWidget

from theatre_gui.ui.controls import local_action


def offer_copy(widget: QWidget, copy: Callable[[], None] | None = None, text: str = "Copy as a picture") -> QAction:
    """With no `copy`, the picture is the widget as it shows."""
    widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
    return local_action(widget, text, copy or partial(_copy_as_shown, widget), "", QKeySequence.StandardKey.Copy)


def _copy_as_shown(widget: QWidget) -> None:
    QGuiApplication.clipboard().setPixmap(widget.grab())
