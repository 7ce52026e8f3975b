"""The command `theatre-planner`: run a verb and print its answer, or open the window."""

import argparse
import logging
import os
import sys
import traceback
from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module

from theatre_gui.cli.answer import BAD_INPUT, INTERRUPTED, Answer, allow_any_text
from theatre_gui.cli.arguments import VERBS, UsageError, parse


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line, and return its exit status. Every failure becomes a message, never a traceback."""
    use_one_blas_thread()
    allow_any_text()
    words = sys.argv[1:] if argv is None else argv
    as_json = "--json" in words
    try:
        args = parse(words)
        as_json = args.json
        answer = _answer(args)
    except UsageError as error:
        answer = replace(Answer.failure([str(error)]), warnings=[error.usage, str(error)])
    except KeyboardInterrupt:
        answer = Answer.failure(["Stopped."], INTERRUPTED)
    answer.print(as_json=as_json)
    if answer.status == BAD_INPUT and VERBS.keys().isdisjoint(words[:1]):
        answer.show_if_unheard()
    return answer.status


def use_one_blas_thread() -> None:
    """Call before numpy loads. Our arrays are small, and its threads slow them fivefold when a core is busy."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def _answer(args: argparse.Namespace) -> Answer:
    from theatre_gui.cli.output import require_writable
    from theatre_gui.files.log import has_logged, start_log
    from theatre_gui.hospital.problems import InputError

    details = f"The details are in {start_log()}."
    try:
        require_writable(args)
        answer: Answer = import_module(f"theatre_gui.cli.{args.verb or 'window'}").run(args)
    except InputError as error:
        return Answer.failure(error.problems)
    except Exception as error:
        return Answer.failure([f"{_logged(error, args.verb)} {details}"])
    return replace(answer, warnings=[*answer.warnings, details]) if has_logged() else answer


def _logged(error: Exception, verb: str | None) -> str:
    """Add a failure that is no fault of the input to the log, and put it in a sentence."""
    from theatre_gui.optimise.errors import SolverError

    # An error's text may quote a cell, and no patient's record may reach the log.
    told = type(error).__name__ if verb in ("fit", "backtest") else repr(error)
    frames = "".join(traceback.format_tb(error.__traceback__))
    logging.getLogger(__name__).error("%s failed\n%s%s", verb or "the window", frames, told)
    return str(error) if isinstance(error, SolverError) else f"Something unexpected went wrong: {told}."
