"""The command `theatre-planner`: run a verb and print its answer, or open the window."""

import argparse
import io
import json
import logging
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from theatre_gui.cli.answer import BAD_INPUT, Answer
from theatre_gui.cli.arguments import parse

_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    use_one_blas_thread()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # an old Windows code page has no arrow
    args = parse(sys.argv[1:] if argv is None else argv)
    try:
        answer = _answer(args)
    except KeyboardInterrupt:
        print("Stopped.", file=sys.stderr)
        return _INTERRUPTED
    if args.json:
        print(json.dumps(answer.data))
    if answer.lines and (answer.status == BAD_INPUT or not args.json):
        print("\n".join(answer.lines), file=sys.stderr if answer.status == BAD_INPUT else sys.stdout)
    return answer.status


def use_one_blas_thread() -> None:
    """Call before numpy loads. Our arrays are small, and its threads slow them fivefold when a core is busy."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def _answer(args: argparse.Namespace) -> Answer:
    from theatre_gui.files.log import start_log
    from theatre_gui.hospital.problems import InputError
    from theatre_gui.optimise.errors import SolverError

    log = start_log()
    try:
        _check_output(args)
        answer: Answer = import_module(f"theatre_gui.cli.{args.verb or 'window'}").run(args)
        return answer
    except InputError as error:
        problems = list(error.problems)
    except Exception as error:
        logging.getLogger(__name__).exception("%s failed", args.verb)
        what = str(error) if isinstance(error, SolverError) else f"Something unexpected went wrong: {error!r}."
        problems = [f"{what} The details are in {log}."]
    return Answer({"problems": problems}, problems, BAD_INPUT)


def _check_output(args: argparse.Namespace) -> None:
    """Refuse a hopeless --out before the work, not after it."""
    from theatre_gui.hospital.problems import InputError

    if (out := getattr(args, "out", None)) is None:
        return
    suffixes = (".xlsx", ".theatre", ".pdf") if args.verb == "convert" else (".xlsx", ".theatre")
    if out.suffix.lower() not in suffixes:
        raise InputError(f"--out {out}: end the name with {' or '.join(suffixes)}.")
    if not out.resolve().parent.is_dir():
        raise InputError(f"--out {out}: the folder {out.parent} does not exist. Make it, or choose another.")
    for source in filter(None, (getattr(args, name, None) for name in ("file", "into", "activity"))):
        if out.exists() and source.exists() and out.samefile(source):
            raise InputError(f"--out {out} is the file being read, which is never changed. Choose another name.")
