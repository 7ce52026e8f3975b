"""The calls on files that Windows has and Python lacks. Elsewhere they do nothing."""

import ctypes
import sys
from pathlib import Path

_IGNORE_MERGE_ERRORS = 0x2
_HIDDEN = 0x2


def replace_file(target: Path, replacement: Path, backup: Path) -> bool:
    """ReplaceFileW, which keeps the target's access list. False if there is no such call. Raises OSError.

    The old file is left as `backup`. With no backup, one of the call's failures would leave no old file at all.
    """
    if sys.platform == "win32":
        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        if not kernel.ReplaceFileW(str(target), str(replacement), str(backup), _IGNORE_MERGE_ERRORS, None, None):
            raise ctypes.WinError(ctypes.get_last_error())
    return sys.platform == "win32"


def hide(path: Path) -> None:
    """Explorer shows a name that starts with a dot, unless it is told not to."""
    if sys.platform == "win32":
        ctypes.WinDLL("kernel32").SetFileAttributesW(str(path), _HIDDEN)
