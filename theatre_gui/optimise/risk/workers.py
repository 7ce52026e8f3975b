"""The PC's cores, shared by the search's worker processes and the lower bound.

`multiprocessing` would import the user's script again in each worker, which fails without a `__main__` guard.
"""

import logging
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from threading import Event, Lock
from typing import Self, TypeVar

from theatre_gui.optimise.child_process import Process, child_process
from theatre_gui.optimise.control import Control

T = TypeVar("T")
_MOST_CORES = 8
_log = logging.getLogger(__name__)


def usable_cores() -> int:
    """Those that this process may run on."""
    affinity = getattr(os, "sched_getaffinity", None)
    return min(len(affinity(0)) if affinity else os.cpu_count() or 1, _MOST_CORES)


class Workers:
    """A pool of worker processes, which start on demand. Where none can, the work is done here, to the same result."""

    def __init__(self) -> None:
        self.cores = usable_cores()
        self._threads = ThreadPoolExecutor(max(self.cores, 2), "search")
        self._processes, self._idle = ExitStack(), list[Process]()
        self._lock, self._closed, self._alone = Lock(), Event(), self.cores == 1

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._closed.set()
            self._processes.close()
        self._threads.shutdown(cancel_futures=True)

    def run(self, work: Callable[[], T]) -> Future[T]:
        """Do work in this process, in the place of one worker."""
        return self._threads.submit(work)

    def submit(self, job: Callable[[Control], T], control: Control) -> Future[T]:
        """Have a worker do a job that can be pickled, by the control's deadline."""
        # Pickled here, as the caller goes on to fill the caches of what it holds.
        return self._threads.submit(self._do, job, b"" if self._alone else pickle.dumps(job), control)

    def _do(self, job: Callable[[Control], T], pickled: bytes, control: Control) -> T:
        answer: T
        try:
            if process := self._free_process():
                assert process.stdin and process.stdout
                process.stdin.write(pickled + pickle.dumps(control.remaining))
                process.stdin.flush()
                answer, cut_short = pickle.load(process.stdout)
                control.cut_short |= cut_short
                self._idle.append(process)
                return answer
        except (OSError, EOFError, ValueError, pickle.PickleError) as error:
            if not (self._closed.is_set() or self._alone):
                _log.warning("A worker process failed, so the search goes on without workers: %r", error)
            self._alone = True
        here = Control(control.deadline, self._closed)
        here.check()
        answer = job(here)
        control.cut_short |= here.cut_short and not self._closed.is_set()
        return answer

    def _free_process(self) -> Process | None:
        with self._lock:
            if self._alone or self._closed.is_set():
                return None
            if self._idle:
                return self._idle.pop()
            frozen = getattr(sys, "frozen", False)
            command = [sys.executable, *(["--search-worker"] if frozen else ["-P", "-m", f"{__package__}.worker"])]
            path = os.pathsep.join(each or os.curdir for each in map(str, sys.path))
            environment = {**os.environ, "PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"}
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
            return self._processes.enter_context(child_process(command, env=environment, **pipes))
