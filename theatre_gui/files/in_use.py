"""Who has a document open: a small file beside it that names them, and that their window keeps locked.

The system frees the lock however the program ends, so a file left by a crash names nobody. It forbids nothing.
"""

import getpass
import os
import platform
import sys
from contextlib import ExitStack, suppress
from datetime import datetime
from pathlib import Path
from typing import BinaryIO

from theatre_gui.files.windows_files import hide

_LONGEST = 300
"""Bytes of text. Windows lets nobody else read a locked byte, so the lock lies beyond them."""


class InUseMarker:
    """One window's marker. Where none can be written, as in a read-only folder, it does without."""

    def __init__(self) -> None:
        self._held = ExitStack()
        self._document: Path | None = None
        self._signature = os.urandom(8).hex()

    def move_to(self, document: Path | None) -> None:
        """Mark this document, unless somebody else has, and no other."""
        if document == self._document:
            return
        with suppress(OSError):
            self._document = None
            self._held.close()
        if document is None:
            return
        with suppress(OSError), ExitStack() as opening:
            marker = _beside(document)
            file = opening.enter_context(open(marker, "r+b", buffering=0, opener=_create))
            if _lock(file):
                self._held.callback(marker.unlink)
                self._held.enter_context(opening.pop_all())
                self._document = document
                file.truncate(0)
                file.write(f"{self._signature} {_who()}".encode(errors="replace")[:_LONGEST])
                hide(marker)

    def someone_else_in(self, document: Path) -> str:
        """Such as "jsmith on PC-12, since 09:30 on 03 March", or ''."""
        with suppress(OSError), _beside(document).open("rb", buffering=0) as file:
            signature, _, who = file.read(_LONGEST).decode(errors="replace").partition(" ")
            if who and signature != self._signature and not _lock(file):
                return who
        return ""


def _beside(document: Path) -> Path:
    return document.with_name(f".{document.name}.lock")


def _create(path: str, flags: int) -> int:
    """Anyone can write to a shared folder, so a link left there must not lead the marker into another file."""
    return os.open(path, flags | os.O_CREAT | getattr(os, "O_NOFOLLOW", 0), 0o666)


def _who() -> str:
    user = "someone"
    with suppress(OSError, KeyError, ImportError):  # the account has no name
        user = getpass.getuser()
    return f"{user} on {platform.node()}, since {datetime.now():%H:%M on %d %B}"


def _lock(file: BinaryIO) -> bool:
    """False if another holds it. The lock lasts until the file is closed."""
    try:
        if sys.platform == "win32":
            import msvcrt

            file.seek(_LONGEST)
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    file.seek(0)
    return True
