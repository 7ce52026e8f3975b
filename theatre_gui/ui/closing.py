"""Deciding whether the window may close, so that no accident closes it on unsaved work."""

import sys
from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QWidget


def accept_if(may_close: Callable[[], bool], window: QWidget, event: QCloseEvent) -> bool:
    """Accept the event only if `may_close` returns True. It may ask questions, wait with the window alive, or fail."""
    event.ignore()  # Qt starts with it accepted
    guard, handle = _RefuseClosing(), window.windowHandle()
    if handle:
        handle.installEventFilter(guard)
    try:
        event.setAccepted(may_close())
    except BaseException as error:  # a SystemExit that reached Qt would end the program
        sys.excepthook(type(error), error, error.__traceback__)
    if handle:
        handle.removeEventFilter(guard)
    return event.isAccepted()


class _RefuseClosing(QObject):
    """Qt takes a second click on the cross, while the first is being decided, as a yes."""

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        if is_close := event.type() == QEvent.Type.Close:
            event.ignore()
        return is_close
