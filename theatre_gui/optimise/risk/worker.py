"""A worker process: it does each job that arrives on standard input, and answers on standard output."""

import pickle
import sys
from contextlib import suppress

from theatre_gui.optimise.control import Control


def main() -> None:
    with suppress(EOFError, BrokenPipeError):
        while True:
            job = pickle.load(sys.stdin.buffer)
            control = Control.within(pickle.load(sys.stdin.buffer))
            pickle.dump((job(control), control.cut_short), sys.stdout.buffer)
            sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
