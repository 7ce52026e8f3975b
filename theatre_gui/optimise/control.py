"""Stop, the time limit and progress reports, for one run of an optimiser."""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from threading import Event, Thread
from typing import TypeVar

from theatre_gui.optimise.errors import Interrupted
from theatre_gui.optimise.result import Progress

T = TypeVar("T")


@dataclass
class Control:
    """A deadline, a Stop that another thread may set, and where to report."""

    deadline: float
    stop: Event = field(default_factory=Event)
    on_progress: Callable[[Progress], None] | None = None
    cut_short: bool = False
    """Whether Stop or the clock has changed what was done, so that another run might differ."""

    @classmethod
    def within(
        cls, seconds: float, stop: Event | None = None, on_progress: Callable[[Progress], None] | None = None
    ) -> "Control":
        return cls(time.monotonic() + seconds, stop or Event(), on_progress)

    @property
    def remaining(self) -> float:
        return self.deadline - time.monotonic()

    def expired(self) -> bool:
        over = self.stop.is_set() or self.remaining <= 0
        self.cut_short |= over
        return over

    def check(self) -> None:
        if self.expired():
            raise Interrupted

    @contextmanager
    def share(self, fraction: float) -> Iterator["Control"]:
        """A control for a step that may have only part of the time left, and may give up when that is gone."""
        part = replace(self, deadline=time.monotonic() + fraction * self.remaining)
        with suppress(Interrupted):
            yield part
        self.cut_short |= part.cut_short

    def report(self, progress: Progress) -> None:
        if self.on_progress:
            self.on_progress(progress)

    def wait_for(self, work: Callable[[], T]) -> T:
        """Run a library call that cannot be interrupted, and walk away from it if the time comes."""
        future: Future[T] = Future()

        def run() -> None:
            try:
                future.set_result(work())
            except Exception as error:
                future.set_exception(error)

        Thread(target=run, daemon=True).start()
        return self.result_of(future)

    def result_of(self, future: Future[T]) -> T:
        """Raises Interrupted if Stop or the time limit comes first."""
        while not wait([future], timeout=0.05).done:
            self.check()
        return future.result()
