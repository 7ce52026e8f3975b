"""What is said about the rows of an extract: by their numbers, and never by their contents."""

from collections.abc import Sequence

import numpy as np

from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.hospital.text.wording import listed


def numbered(rows: Sequence[int] | IntArray, most: int = 12) -> str:
    """'row 5', or 'rows 5, 8 and 40 more'."""
    shown = [*map(str, rows[:most]), *([f"{len(rows) - most:,} more"] if len(rows) > most else [])]
    return f"row{'s' * (len(rows) > 1)} {listed(shown, len(shown))}"


class Remarks:
    """The patients who are skipped, each under the first reason found, and the warnings."""

    def __init__(self, numbers: IntArray, patient_of: IntArray, warnings: list[str]) -> None:
        self._numbers, self._patient_of = numbers, patient_of  # [row]
        self.good = np.ones(int(patient_of.max()) + 1, dtype=bool)  # [patient]
        self.skipped: dict[str, IntArray] = {}
        self.warnings = warnings

    def skip(self, patients: BoolArray, reason: str) -> None:
        """Leave out these patients, with all their rows."""
        if (patients & self.good).any():
            self.skipped[reason] = self._rows(patients)
            self.good &= ~patients

    def warn(self, patients: BoolArray, text: str) -> None:
        """Warn if any of these patients is still used. Their rows take the place of {rows} in the text."""
        if (patients & self.good).any():
            self.warnings.append(text.replace("{rows}", numbered(self._rows(patients))))

    def _rows(self, patients: BoolArray) -> IntArray:
        return self._numbers[(patients & self.good)[self._patient_of]]
