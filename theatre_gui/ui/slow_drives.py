"""Asking things of a drive that may have dropped, where one call can hang for a minute and cannot be interrupted."""

import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future, wait
from functools import partial
from threading import Thread
from typing import TypeVar

from PySide6.QtCore import QEventLoop
from PySide6.QtWidgets import QApplication

T = TypeVar("T")
_FRAME_SECONDS = 0.05


def detached(work: Callable[[], T]) -> Future[T]:
    """Run it on a daemon thread, which nothing need wait for, not even the program's exit. It must not use Qt."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    Thread(target=run, daemon=True).start()
    return future


def first_that(holds: Callable[[T], bool], candidates: Iterable[T], seconds: float) -> T | None:
    """The first for which it holds, of those that answer in time. All are asked at once."""
    asked = [(each, detached(partial(holds, each))) for each in candidates]
    deadline = time.monotonic() + seconds
    return next((each for each, answer in asked if ends_by(answer, deadline) and answer.result()), None)


def ends_by(future: Future[T], deadline: float) -> bool:
    """Wait for it until `time.monotonic()` reaches the deadline. Meanwhile the window paints, and keys wait."""
    while not future.done() and time.monotonic() < deadline:
        if not wait([future], _FRAME_SECONDS).done:
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    return future.done()
