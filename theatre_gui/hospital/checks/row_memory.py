"""What a check found in each row, kept so that an edit checks again only the rows that it made."""

from collections import OrderedDict
from collections.abc import Callable, Hashable, Sequence
from threading import Lock
from typing import Generic, TypeVar

from theatre_gui.hospital.schema.columns import Row

_Finding = TypeVar("_Finding")
_CONTEXTS, _VERSIONS = 64, 4
"""Several versions of a table are kept, since the variants take turns to be checked."""


class RowMemory(Generic[_Finding]):
    """Caches a check's findings by each row's identity, since hashing rows would cost as much as checking them."""

    def __init__(self) -> None:
        self._last: OrderedDict[Hashable, list[tuple[Sequence[Row], list[tuple[int, _Finding]]]]] = OrderedDict()
        self._lock = Lock()

    def findings(
        self, context: Hashable, rows: Sequence[Row], check: Callable[[Row], Sequence[_Finding]]
    ) -> list[tuple[int, _Finding]]:
        """Each finding with its row's index. `context` is all that `check` depends on besides the row."""
        with self._lock:
            versions = self._last.pop(context, [])
        earlier, found = next((each for each in versions if each[0] is rows), versions[0] if versions else ((), []))
        if rows is not earlier:
            sound = set(map(id, earlier)) - {id(earlier[index]) for index, _ in found}
            found = [(index, each) for index, row in enumerate(rows) if id(row) not in sound for each in check(row)]
        with self._lock:
            self._last[context] = [(rows, found), *(each for each in versions if each[0] is not rows)][:_VERSIONS]
            if len(self._last) > _CONTEXTS:
                self._last.popitem(last=False)
        return found
