"""A block of CSV lines as columns of bytes, which is many times faster than making a string of every cell."""

from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import NDArray

from theatre_gui.hospital.arrays import IntArray

Cells = NDArray[np.bytes_]
"""A column in UTF-8."""

_NARROW, _WIDEST = 24, 384
_MIXERS = np.random.default_rng(0).integers(1, 2**63, _WIDEST // 8, dtype=np.uint64) * 2 + 1


class ColumnSplitter:
    """Keeps the columns that are `wanted`, and learns how long their cells are."""

    def __init__(self, separator: str, width: int, wanted: Collection[int]) -> None:
        self._separator = separator
        self._sizes = [_NARROW if at in wanted else 1 for at in range(width)]

    def columns(self, lines: list[str]) -> dict[int, Cells] | None:
        """The wanted columns of these lines. None unless every row has a cell for each header, and no more."""
        text = "".join(lines)
        if not self._separator.isascii() or "\0" in text or f'{self._separator} "' in text or min(map(len, lines)) < 3:
            return None
        as_bytes = lines if text.isascii() else [line.encode().decode("latin-1") for line in lines]
        while max(self._sizes) <= _WIDEST:
            kinds: Any = [("", f"S{size}") for size in self._sizes]
            try:
                table = np.loadtxt(as_bytes, kinds, None, self._separator, ndmin=1, quotechar='"')
            except ValueError:
                return None
            found = {at: table[f"f{at}"].copy() for at, size in enumerate(self._sizes) if size > 1}
            if not (cut := [at for at, cells in found.items() if _letters(cells)[:, -1].any()]):
                return found
            for at in cut:
                self._sizes[at] *= 2
        return None


def distinct(cells: Cells) -> tuple[list[str], IntArray]:
    """The different texts, and each cell's position among them. Cells are sorted by a hash, and then compared."""
    words = cells.astype(f"S{-(-cells.itemsize // 8) * 8}", copy=False).view(np.uint64).reshape(len(cells), -1)
    hashes, positions = np.unique((words ^ words >> 32) @ _MIXERS[: words.shape[1]], return_inverse=True)
    first = np.empty(len(hashes), dtype=int)
    first[positions[::-1]] = np.arange(len(cells))[::-1]
    if (cells[first][positions] != cells).any():
        return texts(cells), np.arange(len(cells))
    order = first.argsort()  # as they first appear, like the rows of any other file
    return texts(cells[first[order]]), order.argsort()[positions]


def texts(cells: Cells) -> list[str]:
    """A column of bytes as ordinary strings."""
    return b"\0".join(cells.tolist()).decode(errors="replace").split("\0") if len(cells) else []


def _letters(cells: Cells) -> NDArray[np.uint8]:
    return cells.view(np.uint8).reshape(len(cells), -1)
