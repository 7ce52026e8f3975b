"""The log file, which holds the details of failures. It is made only when there is one to record."""

import logging
from logging.handlers import RotatingFileHandler
from pathlib import Path

from theatre_gui.files.folders import user_folder


def start_log() -> Path:
    """Send the program's warnings and errors to the log file, in place of any earlier one."""
    path = user_folder("logs") / "theatre-planner.log"
    logger = logging.getLogger("theatre_gui")
    for earlier in logger.handlers[:]:
        logger.removeHandler(earlier)
        earlier.close()
    handler = _QuietHandler(path, maxBytes=1_000_000, backupCount=1, encoding="utf-8", delay=True)
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(name)s: %(message)s"))
    logger.addHandler(handler)
    return path


def has_logged() -> bool:
    """Whether anything has been written since `start_log`."""
    handlers = logging.getLogger("theatre_gui").handlers
    return any(isinstance(handler, _QuietHandler) and handler.stream for handler in handlers)


class _QuietHandler(RotatingFileHandler):
    def handleError(self, record: logging.LogRecord) -> None:
        """A log that cannot be written must not hide the failure that it was to record."""
