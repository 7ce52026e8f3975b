"""Child processes that show no console window and die with the program, however it ends."""

import logging
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

Process = subprocess.Popen[bytes]
_log = logging.getLogger(__name__)


@contextmanager
def child_process(command: Sequence[str], **options: Any) -> Iterator[Process]:
    """Starts `command` with Popen's `options`, from any thread, or raises OSError. Leaving the block kills it.

    Ctrl+C in the terminal does not reach the child: the program decides what becomes of it.
    """
    with ExitStack() as tether:
        process = _start_tethered(command, options, tether)
        try:
            yield process
        finally:
            process.kill()
            process.wait()
            for pipe in filter(None, (process.stdin, process.stdout, process.stderr)):
                with suppress(OSError):  # unsent input has nowhere to go
                    pipe.close()


if sys.platform == "win32":
    from theatre_gui.optimise.job_object import job_object

    def _start_tethered(command: Sequence[str], options: dict[str, Any], tether: ExitStack) -> Process:
        process = subprocess.Popen(command, creationflags=subprocess.CREATE_NO_WINDOW, **options)
        try:
            tether.enter_context(job_object(process.pid))
        except OSError as error:  # it has ended already, or policy forbids jobs
            _log.warning("%s is not tied to this program: %s", command[0], error)
        return process

else:

    def _start_tethered(command: Sequence[str], options: dict[str, Any], tether: ExitStack) -> Process:
        """The child joins the process group of a shell, which kills that group when its pipe from us closes.

        Linux's parent-death signal would not do: it fires when the starting thread ends, and needs `preexec_fn`.
        """
        guard = ["/bin/sh", "-c", "trap '' HUP; read line; kill -s KILL 0"]
        leader = tether.enter_context(subprocess.Popen(guard, stdin=subprocess.PIPE, env={}, process_group=0))
        return subprocess.Popen(command, process_group=leader.pid, **options)
