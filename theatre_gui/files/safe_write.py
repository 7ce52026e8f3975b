"""Writing a file so that a failure leaves the old one whole."""

import errno
import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from theatre_gui.hospital.problems import InputError

_PAUSES = (0.05, 0.1, 0.2)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary path beside `path`, with its suffix, which takes its place if the block ends well.

    Raises InputError if the file cannot be written.
    """
    target = Path(os.path.realpath(path))  # a link keeps pointing at the file
    temporary = target.parent / f".saving-{os.urandom(4).hex()}{target.suffix}"
    try:
        _require_replaceable(target)
        temporary.touch(exist_ok=False)
        yield temporary
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        with suppress(OSError):  # there may be no old file, and some network drives have no modes
            shutil.copymode(target, temporary)
        _rename(temporary, target)
    except OSError as error:
        raise InputError(f"{path.name} was not saved: {_cause(error, target)}") from error
    finally:
        with suppress(OSError):
            temporary.unlink()


def _rename(temporary: Path, target: Path) -> None:
    """On Windows a virus scanner or OneDrive holds a new file for a moment, during which it cannot be renamed."""
    for seconds in _PAUSES:
        with suppress(PermissionError):
            temporary.replace(target)
            return
        time.sleep(seconds)
    temporary.replace(target)


def _require_replaceable(target: Path) -> None:
    """Renaming would replace even a read-only file or a device, so ask first."""
    if not target.exists():
        return
    if not target.is_file():
        raise IsADirectoryError(errno.EISDIR, "not a file")
    if not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "read-only")


def _cause(error: OSError, target: Path) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return "the disk is full. Make room, or save to another drive."
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return f"the folder {target.parent} does not exist. Choose another."
    if isinstance(error, IsADirectoryError):
        return "that is the name of a folder or a device. Choose another name."
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        return "it is open in Excel or another program, or it or its folder is read-only. Close it, or save elsewhere."
    return f"{error.strerror or error}. Try another name or folder."
