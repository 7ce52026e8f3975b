"""Progress on a terminal, and Ctrl+C as Stop."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, current_thread, main_thread

from theatre_gui.optimise.result import Progress

Show = Callable[[str, float | None], None]


@contextmanager
def progress_bar() -> Iterator[Show | None]:
    """A function that shows progress, or None unless standard error is a terminal."""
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


@contextmanager
def search_progress() -> Iterator[tuple[Callable[[Progress], None] | None, Event]]:
    """An optimiser's `on_progress` and `stop`."""
    with stop_on_interrupt() as stop, progress_bar() as show:

        def report(progress: Progress) -> None:
            best = "" if progress.shortfall is None else f", best so far {progress.shortfall:.3f} (Ctrl+C keeps it)"
            if show:
                show(progress.text + best, progress.fraction)

        yield report if show else None, stop
