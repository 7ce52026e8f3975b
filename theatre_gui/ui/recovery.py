"""A copy of unsaved work, kept up to date, that outlives a crash or a kill."""

import os
from collections.abc import Iterator
from concurrent.futures import Future, wait
from contextlib import suppress
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from theatre_gui.files.folders import user_folder
from theatre_gui.files.formats import DOCUMENT_SUFFIX, write_project
from theatre_gui.hospital.problems import InputError
from theatre_gui.ui.document import Document
from theatre_gui.ui.slow_drives import detached

_PAUSE_MS, _LONGEST_WAIT_MS = 1000, 10_000
"""The copy is written at a pause in editing, where it delays nothing, but steady work cannot put it off for ever."""
_POLL_MS = 50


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
        self._poll = QTimer(self, interval=_POLL_MS)
        self._writing: Future[None] | None = None
        self._pause.timeout.connect(self._update)
        self._deadline.timeout.connect(self._update)
        self._poll.timeout.connect(self._collect_if_done)
        document.changed.connect(self._start_timer)
        document.saved.connect(self._update)

    def write(self) -> bool:
        """Bring the copy up to date now, or remove it if nothing is unsaved. False if it could not be written."""
        self._collect()
        self._update()
        return self._collect()

    def close(self) -> None:
        """Remove the copy: the work is saved or given up."""
        self._cancel()
        self._poll.stop()
        wait([self._writing] if self._writing else [])
        self._writing = None
        self._remove()

    def orphans(self) -> Iterator[tuple[Path, datetime]]:
        """The copies of windows that died, newest first, with their times. Each is locked while the caller has it."""
        found = []
        with suppress(OSError):
            for path in self._copy.parent.glob(f"[!.]*{DOCUMENT_SUFFIX}"):
                with suppress(OSError):  # its window may close at any moment
                    found.append((datetime.fromtimestamp(path.stat().st_mtime), path))
        for when, path in sorted(found, reverse=True):
            lock = _lock_on(path)
            # Qt cannot tell whether a process on another host lives, and a virtual desktop is a new host each day.
            # The system can: it refuses to remove a lock file that is still held.
            if path != self._copy and (lock.tryLock(0) or (lock.removeStaleLockFile() and lock.tryLock(0))):
                try:
                    if path.exists():
                        yield path, when
                finally:
                    lock.unlock()

    def _update(self) -> None:
        self._cancel()
        if self._writing:
            self._pause.start()
        elif self._document.is_modified:
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            self._writing = detached(partial(write_project, self._copy, self._document.project))
            self._poll.start()
        else:
            self._remove()

    def _collect_if_done(self) -> None:
        if self._writing and self._writing.done():
            self._collect()

    def _collect(self) -> bool:
        """Wait for the write that is under way, if any. False if it failed."""
        self._poll.stop()
        writing, self._writing = self._writing, None
        try:
            if writing:
                writing.result()
        except InputError as error:
            if not self._has_warned:
                self.failed.emit(f"No recovery copy can be kept, so save often. {error}")
            self._has_warned = True
            return False
        if not self._document.is_modified:
            self._remove()
        return True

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
