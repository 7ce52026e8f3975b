"""What shared drives and Windows do differently: their errors, and telling one file from another."""

import errno
import os
from pathlib import Path

_WINDOWS_HELD = {32, 33, 1175, 1176}
"""Sharing and lock violations, and the two failures of ReplaceFileW that change nothing."""
_WINDOWS_UNREACHABLE = {21, 51, 53, 55, 59, 64, 67, 121, 1222, 1231, 1232, 1311, 1326}
"""The drive is not ready, the network or its name has gone or timed out, or the log-on has lapsed."""
_UNREACHABLE = {errno.EHOSTDOWN, errno.EHOSTUNREACH, errno.ENETDOWN, errno.ENETUNREACH, errno.ESTALE, errno.ETIMEDOUT}


def is_held(error: OSError) -> bool:
    """Whether another program may have the file open, so that waiting could help."""
    if is_unreachable(error):
        return False
    code = getattr(error, "winerror", None)
    return isinstance(error, PermissionError) or error.errno == errno.EBUSY or code in _WINDOWS_HELD


def is_unreachable(error: OSError) -> bool:
    """Whether the drive has dropped."""
    return error.errno in _UNREACHABLE or getattr(error, "winerror", None) in _WINDOWS_UNREACHABLE


def same_file(one: Path, other: Path) -> bool:
    """Whether both exist and are one file. Some drives give every file the number 0, and there the paths decide."""
    try:
        first, second = one.stat(), other.stat()
        if first.st_ino and second.st_ino:
            return os.path.samestat(first, second)
        return os.path.normcase(os.path.realpath(one)) == os.path.normcase(os.path.realpath(other))
    except OSError:
        return False


def can_list(folder: Path) -> bool:
    """Whether it is a folder that this user may look into. A dropped drive can take a minute to say no."""
    try:
        with os.scandir(folder):
            return folder.is_dir()
    except (OSError, ValueError):
        return False
