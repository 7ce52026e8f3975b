"""Undo and Redo."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence
from shiboken6 import isValid

from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.messages import plain_tip


class History(QObject):
    """The Undo and Redo commands.

    The undo stack's own actions would pass over an open editor, and take a name in a label for HTML.
    """

    def __init__(self, context: CommandContext) -> None:
        super().__init__(context.window)
        self._stack = context.document.undo_stack
        self.undo = context.command("&Undo", self._stack.undo, keys=QKeySequence.StandardKey.Undo)
        self.redo = context.command("&Redo", self._stack.redo)
        keys = QKeySequence.keyBindings(QKeySequence.StandardKey.Redo)
        self.redo.setShortcuts(list(dict.fromkeys([*keys, QKeySequence("Ctrl+Y")])))
        self._stack.indexChanged.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        if not isValid(self._stack):  # it signals once more as it is destroyed
            return
        for command, verb, step in (
            (self.undo, "Undo", self._stack.undoText()),
            (self.redo, "Redo", self._stack.redoText()),
        ):
            command.setEnabled(bool(step))
            command.setText(f"&{verb} {step.replace('&', '&&')}".strip())
            keys = command.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            command.setToolTip(plain_tip(f"{verb}: {step} ({keys})" if step else f"Nothing to {verb.lower()}"))
