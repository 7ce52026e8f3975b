"""What the tabs under the grid have in common."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QAbstractItemView, QWidget

from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.figures.cells import Cell, Explained
from theatre_gui.ui.controls import button, label
from theatre_gui.ui.pages.schedule.grid import Lit
from theatre_gui.ui.pages.shared.figure_table import FigureTable
from theatre_gui.ui.pages.shared.layout import column

PAUSE_MS = 250
"""Slow advice waits for a pause in editing."""


class Topic(NamedTuple):
    """The variant, and the ward and night that are chosen."""

    forecasts: BeforeAfter
    ward: str
    night: int


class Advice(QWidget):
    """A sentence and a list. Choosing a row points at its sessions."""

    pointed = Signal()

    def __init__(self, view: QAbstractItemView) -> None:
        super().__init__()
        self.sentence, self.view = label(wrap=True), view
        view.selectionModel().selectionChanged.connect(self.pointed)
        self.column = column(self.sentence, view, grow=view)
        self.setLayout(self.column)
        self.setContentsMargins(0, 4, 0, 0)

    @property
    def lit(self) -> Lit:
        """The sessions to point out in the grid."""
        raise NotImplementedError

    def advise(self, topic: Topic) -> None:
        """Bring it up to date."""
        raise NotImplementedError


class TableAdvice(Advice):
    """Advice whose list is a table of figures."""

    def __init__(self, name: str, widest: int = 0) -> None:
        self.table = FigureTable(name, widest=widest)
        super().__init__(self.table)
        self._sessions: list[Lit] = []

    @property
    def lit(self) -> Lit:
        chosen = self.table.position if self.table.selectionModel().hasSelection() else None
        return self._sessions[chosen] if chosen is not None and chosen < len(self._sessions) else {}

    def _offer_apply(self, names: Iterable[str], apply: Callable[[int], None], tip: str) -> None:
        """A button in the last column of each row."""
        model = self.table.model()
        for position, name in enumerate(names):
            made = button("Apply", partial(apply, position), tip)
            made.setAccessibleName(f"Apply: {name}")
            self.table.setIndexWidget(model.index(position, model.columnCount() - 1), made)

    def _show(
        self,
        sentence: str,
        headers: Sequence[str | Explained] = (),
        rows: Iterable[tuple[Sequence[Cell], Lit]] = (),
    ) -> None:
        rows = list(rows)
        self.sentence.setText(sentence)
        self.sentence.setVisible(bool(sentence))
        self._sessions = [sessions for _, sessions in rows]
        self.table.show_rows(headers if rows else (), [cells for cells, _ in rows])
        self.table.setVisible(bool(rows))
