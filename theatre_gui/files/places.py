"""Where a hospital's rows and sessions stood in its file, so that messages can point there."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from theatre_gui.hospital.problems import Problem
from theatre_gui.hospital.schedule import Session


@dataclass(frozen=True)
class Places:
    rows: Mapping[str, Mapping[int, int]] = field(default_factory=dict)
    """By table, the number in the sheet of each row as the window numbers it. Titles and gaps make them differ."""
    cells: Mapping[Session, str] = field(default_factory=dict)
    """The sheet and cell of each held session, in words."""

    def locate(self, problem: Problem) -> Problem:
        """With its row in the file, or for the schedule the first of its cells."""
        return replace(
            problem,
            table=next((self.cells[each] for each in problem.sessions if each in self.cells), problem.table),
            row=problem.row and self._row(problem.table, problem.row),
            text=self.renumbered(problem.text),
        )

    def renumbered(self, sentence: str) -> str:
        """With each 'Rules, row 3' and the like as the file has it."""
        return re.sub(r"(\w+), row (\d+)", lambda at: f"{at[1]}, row {self._row(at[1], int(at[2]))}", sentence)

    def _row(self, table: str, row: int) -> int:
        return self.rows.get(table, {}).get(row, row)
