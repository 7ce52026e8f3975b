"""Actions, labels and buttons, made the same way throughout the window."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QLabel, QPushButton, QWidget

from theatre_gui.ui.messages import plain_tip

Keys = str | QKeySequence.StandardKey
_Widget = TypeVar("_Widget", bound=QWidget)


def action(parent: QObject, text: str, do: Callable[[], object], tip: str = "", keys: Keys = "") -> QAction:
    """A command whose tip, with its shortcut, shows on the toolbar and in the status bar."""
    made = QAction(text, parent)
    if isinstance(keys, str):
        made.setShortcut(QKeySequence(keys))
    else:
        made.setShortcuts(keys)
    shortcut = made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    made.setStatusTip(tip)
    made.setToolTip(plain_tip(f"{tip} ({shortcut})" if tip and shortcut else tip))
    made.triggered.connect(lambda: do())
    return made


def local_action(widget: QWidget, text: str, do: Callable[[], object], tip: str = "", *keys: Keys) -> QAction:
    """One of the widget's own, whose keys work only while it has the focus."""
    made = action(widget, text, do, tip, *keys[:1])
    made.setShortcuts([*made.shortcuts(), *(QKeySequence(each) for each in keys[1:])])
    made.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
    widget.addAction(made)
    return made


def named(widget: _Widget, name: str, tip: str = "") -> _Widget:
    """The widget, with its name for a screen reader."""
    widget.setAccessibleName(name)
    widget.setToolTip(plain_tip(tip))
    return widget


def label(text: str = "", style: str = "", *, wrap: bool = False) -> QLabel:
    """Plain text. `style` names a rule of the style sheet."""
    made = QLabel(text)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setObjectName(style)
    made.setWordWrap(wrap)
    return made


def button(text: str, do: Callable[[], object], tip: str = "") -> QPushButton:
    """A button that Enter does not press unless it has the focus."""
    made = QPushButton(text)
    made.setToolTip(plain_tip(tip))
    made.setAutoDefault(False)
    made.clicked.connect(lambda: do())
    return made


def button_for(command: QAction) -> QPushButton:
    """A button that does what an action does, and is enabled when that is."""
    made = button(command.text().replace("&", ""), command.trigger)
    made.setToolTip(command.toolTip())
    made.setEnabled(command.isEnabled())
    command.enabledChanged.connect(made.setEnabled)
    return made
