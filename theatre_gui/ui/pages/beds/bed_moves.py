"""The best way to move a few beds between wards."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QSpinBox, QWidget

from theatre_gui.beds.forecast.bed_moves import best_bed_moves, with_beds_moved
from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.figures.cells import Figure
from theatre_gui.figures.measures import signed, ward_shortfalls
from theatre_gui.hospital.text.wording import counted
from theatre_gui.ui.controls import button, label, named
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.shared.bed_edits import ward_named
from theatre_gui.ui.pages.shared.figure_table import FigureTable
from theatre_gui.ui.pages.shared.layout import column, heading, row

_MOST = 200


class BedMoves(QWidget):
    """The Move beds tab."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._forecasts: BeforeAfter | None = None
        self._change: dict[str, int] = {}
        self._kept: set[str] = set()
        self.most = QSpinBox()
        self.most.setRange(1, _MOST)
        self.most.setValue(4)
        named(self.most, "Most beds to move", "Beds never move between critical care and ordinary wards.")
        self.most.valueChanged.connect(self._work_out)
        self.wards = QListWidget()
        self.wards.setMaximumWidth(220)
        self.wards.setWordWrap(True)
        self.wards.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        named(self.wards, "Wards that may give or take beds", "Untick a ward, such as a children's, to leave it out.")
        self.wards.itemChanged.connect(self._tick)
        self.table = FigureTable("Beds to move")
        self.verdict = heading(wrap=True)
        self.apply = button("Apply", self._apply, "Move these beds. Undo takes it back.")
        asking = row(label("Move at most"), self.most, label("beds between the ticked wards"), None)
        answer = column(row(self.verdict, self.apply, grow=self.verdict), self.table, grow=self.table)
        below = row(self.wards, answer, grow=answer)
        self.setLayout(column(asking, below, grow=below, margin=6))
        document.opened.connect(self._forget)

    def show_forecasts(self, forecasts: BeforeAfter) -> None:
        self._forecasts = forecasts
        if [self.wards.item(at).text() for at in range(self.wards.count())] != list(forecasts.now.wards):
            with QSignalBlocker(self.wards):
                self.wards.clear()
                for name in forecasts.now.wards:
                    item = QListWidgetItem(name, self.wards)
                    item.setCheckState(Qt.CheckState.Unchecked if name in self._kept else Qt.CheckState.Checked)
        self._work_out()

    def _tick(self, item: QListWidgetItem) -> None:
        (self._kept.discard if item.checkState() == Qt.CheckState.Checked else self._kept.add)(item.text())
        self._work_out()

    def _work_out(self) -> None:
        if self._forecasts is None:
            return
        hospital, schedule, now = self._forecasts.hospital, self._forecasts.variant.schedule, self._forecasts.now
        self._change = best_bed_moves(hospital, schedule, self.most.value(), self._kept)
        after = forecast(with_beds_moved(hospital, self._change), schedule)
        rows = []
        for name, by in sorted(self._change.items(), key=lambda item: -item[1]):
            beds = ward_named(hospital, name).beds or 0
            short = f"{ward_shortfalls(now)[name]:.2f} → {ward_shortfalls(after)[name]:.2f}"
            rows.append((name, Figure(signed(by, "d")), Figure(f"{beds} → {beds + by}"), Figure(short)))
        self.table.show_rows(["Ward", "Change", "Beds", "Short a week"], rows)
        shortfalls = f"from {now.total_shortfall:.2f} to {after.total_shortfall:.2f}"
        when = ", with noon" * bool(now.noon) + self._forecasts.when
        self.verdict.setText(
            f"Moving {self._moved} takes this variant {shortfalls} bed-nights short a week{when}."
            if rows
            else "No move of beds would help."
        )
        self.apply.setEnabled(bool(rows))

    @property
    def _moved(self) -> str:
        return counted(sum(by for by in self._change.values() if by > 0), "bed")

    def _apply(self) -> None:
        self._document.edit(
            f"Move {self._moved}", hospital=with_beds_moved(self._document.variant.hospital, self._change)
        )

    def _forget(self) -> None:
        self._kept.clear()
        self.wards.clear()
