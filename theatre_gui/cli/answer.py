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
_PLAIN_SIGNS = str.maketrans({"→": "->", "±": "+/-", "×": "x", "–": "-", "−": "-", "…": "..."})


@dataclass(frozen=True)
class Answer:
    """A verb's result, for programs and for people, with the exit status."""

    data: dict[str, object]
    """Printed with --json."""
    lines: Sequence[str]
    """Printed without it."""
    status: int = DONE
    warnings: Sequence[str] = ()
    """Printed on standard error, either way."""

    @classmethod
    def failure(cls, problems: Sequence[str], status: int = BAD_INPUT) -> "Answer":
        """The problems go to standard error, and with --json into the object too."""
        return cls({"problems": list(problems)}, (), status, problems)

    def print(self, *, as_json: bool) -> None:
        """The result to standard output, and the warnings to standard error."""
        _print([json.dumps(self.data)] if as_json else self.lines, sys.stdout)
        _print(self.warnings, sys.stderr)

    def show_if_unheard(self) -> None:
        """Double-clicked on Windows, the program has nowhere to print, and Qt may be the very thing that failed."""
        if sys.platform == "win32" and sys.stderr is None:
            import ctypes

            ctypes.windll.user32.MessageBoxW(None, "\n".join(self.warnings), "Theatre Planner", _ERROR_ICON)


def allow_any_text() -> None:
    """Have the standard streams escape a letter that their encoding lacks, rather than fail."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _fitted_to(stream: TextIO, text: str) -> str:
    """On Windows, a file or a pipe gets a code page that lacks many letters, so UTF-8 takes its place.

    Its reader may still expect the code page. Signs are therefore spelt in ASCII, and only names depend on it.
    """
    if not isinstance(stream, io.TextIOWrapper) or codecs.lookup(stream.encoding).name.startswith("utf"):
        return text
    if not stream.isatty():
        stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    return text.translate(_PLAIN_SIGNS)


def _print(lines: Sequence[str], stream: TextIO | None) -> None:
    """The windowed program has no streams."""
    if not (lines and stream):
        return
    try:
        print(_fitted_to(stream, "\n".join(lines)), file=stream, flush=True)
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second for a closed pipe
            raise
        # The reader, such as `head`, has all it wants. Python would flush again on leaving, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
