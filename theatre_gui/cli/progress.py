"""Progress on a terminal, and Ctrl+C as Stop."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, current_thread, main_thread

Show = Callable[[str, float | None], None]


@contextmanager
def progress_bar() -> Iterator[Show | None]:
    """None unless standard error is a terminal."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield None
        return
    from tqdm import tqdm

    with tqdm(total=1.0, leave=False, bar_format="{desc} |{bar:20}| {elapsed}") as bar:

        def show(text: str, fraction: float | None) -> None:
            changed = text != bar.desc
            bar.set_description_str(text, refresh=changed)
            bar.update(max(min(fraction or 0.0, 1.0) - bar.n, -bar.n))

        yield show


@contextmanager
def stop_on_interrupt() -> Iterator[Event]:
    """The first Ctrl+C sets the event; a second interrupts as usual."""
    stop = Event()
    if current_thread() is not main_thread():
        yield stop
        return

    def interrupted(*_: object) -> None:
        stop.set()
        signal.signal(signal.SIGINT, before)

    before = signal.signal(signal.SIGINT, interrupted)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, before)
