"""What a verb has to say, and printing it."""

import codecs
import errno
import io
import json
import os
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TextIO

DONE, BAD_NEWS, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130
_ERROR_ICON = 0x10
_PLAIN_SIGNS = {"→": "->", "±": "+/-"}


@dataclass(frozen=True)
class Answer:
    data: dict[str, object]
    """Printed with --json."""
    lines: Sequence[str]
    """Printed without it."""
    status: int = DONE
    warnings: Sequence[str] = ()
    """Printed on standard error, either way."""

    @classmethod
    def failure(cls, problems: Sequence[str], status: int = BAD_INPUT) -> "Answer":
        return cls({"problems": list(problems)}, (), status, problems)

    def print(self, *, as_json: bool) -> None:
        _print([json.dumps(self.data)] if as_json else self.lines, sys.stdout)
        _print(self.warnings, sys.stderr)

    def show_if_unheard(self) -> None:
        """Double-clicked on Windows, the program has nowhere to print, and Qt may be the very thing that failed."""
        if sys.platform == "win32" and sys.stderr is None:
            import ctypes

            ctypes.windll.user32.MessageBoxW(None, "\n".join(self.warnings), "Theatre Planner", _ERROR_ICON)


def allow_any_text() -> None:
    """On Windows, output that goes to a file or a pipe is in a code page that lacks arrows and many letters."""
    codecs.register_error("plain", _plain)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="plain")


def _plain(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return _PLAIN_SIGNS.get(error.object[error.start], "?"), error.start + 1


def _print(lines: Sequence[str], stream: TextIO | None) -> None:
    """The windowed program has no streams."""
    if not (lines and stream):
        return
    try:
        print("\n".join(lines), file=stream, flush=True)
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second for a closed pipe
            raise
        # The reader, such as `head`, has all it wants. Python would flush again on leaving, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
