"""A `.theatre` file that colleagues may save too: optimistic locking, by a digest of its contents."""

import hashlib
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from theatre_gui.files.document import document_bytes
from theatre_gui.files.safe_write import replacing
from theatre_gui.files.source import HOSPITAL, opened
from theatre_gui.hospital.variant import Project


class ChangedElsewhere(Exception):
    """The file is no longer as it was opened or last saved here."""

    def __init__(self, when: datetime, digest: bytes) -> None:
        super().__init__(when, digest)
        self.when, self.digest = when, digest


@dataclass
class DocumentFile:
    """Where work is saved, and what was last seen there. Times and sizes would not do: drives round and cache them."""

    path: Path
    digest: bytes | None = None
    """None if whatever is there may be replaced."""

    @classmethod
    def as_it_is(cls, path: Path) -> "DocumentFile":
        """Call before reading the file, so that a change in between is asked about and not missed."""
        with opened(path, HOSPITAL) as file:
            return cls(path.absolute(), _digest(file.read()))

    def save(self, project: Project) -> None:
        """Raises ChangedElsewhere or InputError, and then the file is as it was."""
        content = document_bytes(project)
        with replacing(self.path, self._require_unchanged) as temporary:
            temporary.write_bytes(content)
        self.digest = _digest(content)

    def _require_unchanged(self) -> None:
        with suppress(FileNotFoundError):  # there is nothing to lose
            if self.digest and (found := _digest(self.path.read_bytes())) != self.digest:
                raise ChangedElsewhere(datetime.fromtimestamp(self.path.stat().st_mtime), found)


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(content).digest()
