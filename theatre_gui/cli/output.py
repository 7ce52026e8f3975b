"""Refusing a hopeless --out before the work, not after it."""

import argparse
from contextlib import suppress
from pathlib import Path

from theatre_gui.files.drives import same_file
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import listed


def require_writable(args: argparse.Namespace) -> None:
    """Raises InputError for a wrong suffix, a missing folder, or the name of a file being read."""
    out: Path | None = getattr(args, "out", None)
    if out is None:
        return
    suffixes = (".xlsx", ".theatre", ".pdf") if args.verb == "convert" else (".xlsx", ".theatre")
    if out.suffix.lower() not in suffixes:
        raise InputError(f"--out {out}: end the name with {listed(suffixes, last='or')}.")
    with suppress(OSError):  # reading and writing have messages for a name that the system refuses
        if not out.parent.is_dir():
            raise InputError(f"--out {out}: the folder {out.parent} does not exist. Make it, or choose another.")
        if out.is_dir():
            raise InputError(f"--out {out} is a folder. Choose another name.")
        if any(same_file(out, Path(each)) for each in map(vars(args).get, ("file", "into", "activity")) if each):
            raise InputError(f"--out {out} is the file being read, which is never changed. Choose another name.")
