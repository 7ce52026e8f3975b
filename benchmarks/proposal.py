"""The proposal: the share of the possible gain within so many changes, in its usual 20 s.

The possible gain is that of a 60 s solve, or of the proposal if that is better. Any files named on the command line
are tried too.
"""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from benchmarks.measuring import SAMPLES, header, row, sample
from benchmarks.shapes import shapes
from theatre_gui import Hospital, Schedule, read, solve
from theatre_gui.hospital.edits.working_patterns import with_whole_days
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import NO_LOCKS, Locks
from theatre_gui.optimise.proposal.propose import propose

WITHIN = (4, 8, 20, 80, 320)
SOLVE_SECONDS = 60


def cases() -> Iterator[tuple[str, Hospital, Schedule, Locks]]:
    for name in (*SAMPLES, "cardiff-lifelike"):
        yield name, *sample(name), NO_LOCKS
    hospital, start = sample("cardiff")
    yield "cardiff, half days", with_whole_days(hospital, False), start, NO_LOCKS
    yield "cardiff, Scoliosis locked", hospital, start, Locks(specialties=frozenset({"Scoliosis"}))
    hospital, start = sample("regional-40-theatres")
    first, *others = hospital.theatres
    closed = replace(hospital, theatres=(replace(first, closed=("W1 Mon",)), *others))
    yield "regional, a held theatre closed for a day", closed, start, NO_LOCKS
    for name, shaped in shapes().items():
        yield name, *shaped, NO_LOCKS
    for path in map(Path, sys.argv[1:]):
        yield path.stem, *read(path), NO_LOCKS


def main() -> None:
    header("hospital", *(f"within {most}" for most in WITHIN), "at the end", "steps", "changes", "suggested", "seconds")
    for name, hospital, start, locks in cases():
        found = propose(hospital, start, locks=locks)
        if not found.steps:
            row(name, found.advice)
            continue
        book = rulebook(hospital).locked(start, locks)
        assert not any(breaches(book, step.schedule) for step in found.steps)
        solved = solve(hospital, start=start, locks=locks, time_limit=SOLVE_SECONDS).shortfall
        judged = replace(found, least=min(found.least, found.least if solved is None else solved))
        shares = [
            max((judged.share(step) for step in found.steps if step.changes <= most), default=0) for most in WITHIN
        ]
        last, few = found.steps[-1], found.steps[found.suggested - 1]
        row(
            name,
            *(f"{share:.1%}" for share in (*shares, judged.share(last))),
            len(found.steps),
            last.changes,
            f"{few.changes} changes, {judged.share(few):.0%}",
            f"{found.seconds:.1f}",
        )


if __name__ == "__main__":
    main()
