"""Writing a file so that a failure leaves the old one whole."""

import errno
import os
import re
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from theatre_gui.files import windows_files
from theatre_gui.files.drives import is_held, is_unreachable
from theatre_gui.hospital.problems import InputError

PATIENCE_SECONDS = 4.0
"""A virus scanner, an indexer or OneDrive holds a new file for a moment, during which it cannot be renamed."""
_TEMPORARY = re.compile(r"\.saving-[0-9a-f]{8}(\.\w+)?")
_ABANDONED_SECONDS = 3600


@contextmanager
def replacing(path: Path, check: Callable[[], object] = lambda: None) -> Iterator[Path]:
    """A temporary path beside `path`, with its suffix, which takes its place if the block ends well.

    `check` is called at the last moment, and may raise to keep the old file. This can wait for seconds, so keep it off
    the window's thread. Raises InputError if the file cannot be written.
    """
    temporary = None
    try:
        target = Path(os.path.realpath(path))  # a link keeps pointing at the file
        _require_replaceable(target)
        unused = target.parent / f".saving-{os.urandom(4).hex()}{target.suffix}"
        unused.touch(exist_ok=False)
        yield (temporary := unused)
        deadline = time.monotonic() + PATIENCE_SECONDS
        _retry(partial(_flush, temporary), deadline)
        with suppress(OSError):  # there may be no old file, and some network drives have no modes
            shutil.copymode(target, temporary)
        _swap(temporary, target, check, deadline)
        _remove_abandoned(target.parent)
    except OSError as error:
        raise InputError(f"{path.name} was not saved: {_cause(error, path)}") from error
    finally:
        if temporary:
            _remove(temporary)


def _swap(temporary: Path, target: Path, check: Callable[[], object], deadline: float) -> None:
    """By ReplaceFileW where there is one and the drive allows it, which keeps the access list; or else by renaming."""
    backup = target.with_name(f"{temporary.name}.old")

    def keeping_access() -> bool:
        check()
        return windows_files.replace_file(target, temporary, backup)

    def by_renaming() -> bool:
        check()
        temporary.replace(target)
        return True

    try:
        is_swapped = False
        with suppress(OSError):
            is_swapped = _retry(keeping_access, deadline)
        if not is_swapped:
            _retry(by_renaming, deadline)
    except OSError:
        if backup.exists():  # ReplaceFileW got only as far as moving the old file aside
            backup.rename(target)
        raise
    _remove(backup)


def _retry(step: Callable[[], object], deadline: float) -> bool:
    """Repeat the step for as long as another program holds its file."""
    while True:
        try:
            return bool(step())
        except OSError as error:
            if not is_held(error) or time.monotonic() >= deadline:
                raise
        time.sleep(0.05)


def _flush(path: Path) -> None:
    with path.open("rb+") as written:
        os.fsync(written.fileno())


def _remove(path: Path) -> None:
    with suppress(OSError):
        if path.exists():
            _retry(path.unlink, time.monotonic() + PATIENCE_SECONDS)


def _remove_abandoned(folder: Path) -> None:
    """Temporary files of earlier saves that a crash, a dropped drive or a very slow scanner left behind."""
    with suppress(OSError):
        for path in folder.glob(".saving-*"):
            if _TEMPORARY.fullmatch(path.name) and time.time() - path.stat().st_mtime > _ABANDONED_SECONDS:
                path.unlink()


def _require_replaceable(target: Path) -> None:
    """Renaming would replace even a read-only file or a device, so ask first."""
    if not target.exists():
        return
    if not target.is_file():
        raise IsADirectoryError(errno.EISDIR, "not a file")
    if not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "read-only")


def _cause(error: OSError, path: Path) -> str:
    if is_unreachable(error):
        return f"the drive that holds {path.parent} cannot be reached. Connect to it again, or save elsewhere."
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return "the disk is full. Make room, or save to another drive."
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return f"the folder {path.parent} does not exist. Choose another."
    if isinstance(error, IsADirectoryError):
        return "that is the name of a folder or a device. Choose another name."
    if is_held(error) or error.errno == errno.EROFS:
        holder = "open in Excel or held by" if path.suffix.lower() == ".xlsx" else "held by"
        return (
            f"it is {holder} another program, such as a virus scanner, or it or its folder is read-only. "
            "Try again once it is free, or save elsewhere."
        )
    return f"{error.strerror or error}. Try another name or folder."
