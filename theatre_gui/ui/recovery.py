"""A copy of unsaved work, kept up to date, that outlives a crash or a kill."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from theatre_gui.files.folders import user_folder
from theatre_gui.files.formats import DOCUMENT_SUFFIX, write_project
from theatre_gui.hospital.problems import InputError
from theatre_gui.ui.document import Document

_PAUSE_MS, _LONGEST_WAIT_MS = 1000, 10_000
"""The copy is written at a pause in editing, where it delays nothing, but steady work cannot put it off for ever."""


class Recovery(QObject):
    """Each window has a copy of its own, and a lock on it for as long as its process lives."""

    failed = Signal(str)

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._document, self._has_warned = document, False
        self._copy = user_folder("recovery") / f"{os.urandom(8).hex()}{DOCUMENT_SUFFIX}"
        self._lock = _lock_on(self._copy)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._deadline = QTimer(self, singleShot=True, interval=_LONGEST_WAIT_MS)
        self._pause.timeout.connect(self.write)
        self._deadline.timeout.connect(self.write)
        document.changed.connect(self._start_timer)
        document.saved.connect(self.write)

    def write(self) -> bool:
        """Bring the copy up to date, or remove it if nothing is unsaved. False if it could not be written."""
        self._cancel()
        if not self._document.is_modified:
            self._remove()
            return True
        try:
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            write_project(self._copy, self._document.project)
        except InputError as error:
            if not self._has_warned:
                self.failed.emit(f"No recovery copy can be kept, so save often. {error}")
            self._has_warned = True
            return False
        return True

    def close(self) -> None:
        self._cancel()
        self._remove()

    def orphans(self) -> Iterator[Path]:
        """The copies of windows that died, newest first. Each is locked while the caller has it."""
        found = []
        for path in self._copy.parent.glob(f"[!.]*{DOCUMENT_SUFFIX}"):
            with suppress(OSError):  # its window may close at any moment
                found.append((path.stat().st_mtime, path))
        for _, path in sorted(found, reverse=True):
            lock = _lock_on(path)
            if path != self._copy and lock.tryLock(0):
                try:
                    if path.exists():
                        yield path
                finally:
                    lock.unlock()

    def _start_timer(self) -> None:
        self._pause.start()
        if not self._deadline.isActive():
            self._deadline.start()

    def _cancel(self) -> None:
        self._pause.stop()
        self._deadline.stop()

    def _remove(self) -> None:
        with suppress(OSError):
            self._copy.unlink()
        self._lock.unlock()


def _lock_on(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old
    return lock
