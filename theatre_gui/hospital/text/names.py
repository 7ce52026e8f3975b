"""Matching names as people type them to the names that a hospital declares."""

import re
from collections.abc import Iterable, Iterator, Sequence

from theatre_gui.hospital.text.wording import closest, fold

_MOST_COMMAS_IN_A_NAME = 4


class Names:
    """Declared names, found in any case and spacing."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self._by_fold: dict[str, str] = {}
        for name in filter(None, names):
            self.declare(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_fold.values())

    def declare(self, text: str) -> str:
        """The declared spelling, which is this one if the name is new."""
        return self._by_fold.setdefault(fold(text), text)

    def find(self, text: str) -> str | None:
        """A stray full stop or comma at the end is passed over."""
        key = fold(text)
        return self._by_fold.get(key) or self._by_fold.get(key.rstrip(".,"))

    def spelt(self, text: str) -> str:
        """As declared, or as it is if unknown."""
        return self.find(text) or text

    def spelt_list(self, items: Sequence[str]) -> tuple[str, ...]:
        """Also mends a name whose commas were not quoted, and a list that was separated by semicolons."""
        found: list[str] = []
        at = 0
        while at < len(items):
            ends = range(at + 1, min(at + _MOST_COMMAS_IN_A_NAME + 1, len(items)) + 1)
            end = next((end for end in ends if self.find(",".join(items[at:end]))), at + 1)
            text = ",".join(items[at:end])
            pieces = [piece for piece in re.split(r"[;|/]| and | & ", text) if piece.strip()]
            split = not self.find(text) and pieces and all(map(self.find, pieces))
            found += map(self.spelt, pieces if split else [text])
            at = end
        return tuple(found)

    def guess(self, text: str) -> str | None:
        """The name most likely meant, to offer to the user: 'Theatre 3' for 'OT3', but never for 'Theatre 4'."""
        numbers = _numbers(text)
        alike = [name for name in self if _numbers(name) == numbers]
        near = alike[0] if numbers and len(alike) == 1 else closest(text, alike)
        stem = re.sub(r"surg(?:ery|ical)?\.?$", "", fold(text))  # 'Gen Surg' for 'General'
        longer = [name for name in alike if 2 < len(stem) < len(fold(text)) and fold(name).startswith(stem)]
        return self.find(text) or near or (longer[0] if len(longer) == 1 else None)


def _numbers(text: str) -> list[str]:
    return [digits.lstrip("0") for digits in re.findall(r"\d+", text)]
