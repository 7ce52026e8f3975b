"""Opening a user's file, and the limits on its size."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, NamedTuple

from theatre_gui.hospital.problems import InputError

MEGABYTE = 1_000_000


class Allowance(NamedTuple):
    """The most that one kind of file may hold. Rows and cells are for one sheet."""

    megabytes: int
    unpacked_megabytes: int
    rows: int
    cells: int


HOSPITAL = Allowance(50, 200, 25_000, 10_000_000)
RECORDS = Allowance(1_000, 1_000, 5_000_000, 30_000_000)


@contextmanager
def opened(path: Path, allowance: Allowance) -> Iterator[BinaryIO]:
    """The file, to read. Raises InputError if it is missing, locked, empty or too large."""
    try:
        if not path.is_file():
            found = "is a folder or a device, not a file" if path.exists() else "does not exist"
            raise InputError(f"{path} {found}. Check the name.")
        size = path.stat().st_size
        if not size:
            raise InputError(f"{path.name} is empty. Save it again, or choose another file.")
        if size > allowance.megabytes * MEGABYTE:
            raise past_limit(f"{path.name} has a file size of", -(-size // MEGABYTE), allowance.megabytes, "MB")
        with path.open("rb") as file:
            yield file
    except PermissionError as error:
        text = "another program has it locked, or you have no permission. Close it there, or work on a copy."
        raise InputError(f"{path.name} cannot be opened: {text}") from error
    except OSError as error:
        raise InputError(f"{path.name} cannot be read: {error.strerror or error}. Try a copy of it.") from error


def past_limit(what: str, found: int, limit: int, unit: str) -> InputError:
    """The error for a file that holds more than a limit allows."""
    return InputError(f"{what} {found:,} {unit}, past the limit of {limit:,} {unit}. Remove what is not needed.")
