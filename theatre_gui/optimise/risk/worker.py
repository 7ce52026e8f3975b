"""A worker process: it anneals each job that arrives on standard input, and answers on standard output."""

import pickle
import sys
from contextlib import suppress

from theatre_gui.optimise.risk.lns.annealing import anneal


def main() -> None:
    with suppress(EOFError, BrokenPipeError):
        while True:
            pickle.dump(anneal(pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
            sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
