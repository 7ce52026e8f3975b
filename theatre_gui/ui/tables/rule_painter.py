"""One specialty's or surgeon's grid of sessions, on which Never and Always are painted."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QHeaderView,
    QRadioButton,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from theatre_gui.hospital.edits import rule_painting as painting
from theatre_gui.hospital.model import ALWAYS, NEVER, Holder, Hospital
from theatre_gui.hospital.problems import Fault
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.schema import tables
from theatre_gui.ui.controls import label, named
from theatre_gui.ui.document import Document
from theatre_gui.ui.stylesheet import tones

_HINT = "Click or drag to paint, or select with the arrow keys and press Space."
_PLACES_AND_TIMES = ("Theatre", "Theatres", "When", "Available")
_CLOSED, _AWAY, _INHERITED = _NOT_PAINTED = ("Closed", "Not free", "(Never)")


class RulePainter(QWidget):
    """A chooser, three brushes and the grid. A surgeon's grid also shows what their specialty and days rule out."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._sessions: dict[tuple[int, int], Session] = {}
        self.specialty = named(QComboBox(maxVisibleItems=20, minimumContentsLength=8), "Specialty or surgeon to paint")
        self.specialty.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.brushes = {mark: QRadioButton(mark or "Clear") for mark in (NEVER, ALWAYS, None)}
        self.brushes[NEVER].setChecked(True)
        self.grid = _Grid(self)
        self._hint = label(_HINT, "hint", wrap=True)

        head = QHBoxLayout()
        head.addWidget(label("Paint", "heading"))
        head.addWidget(self.specialty, 1)
        for brush in self.brushes.values():
            head.addWidget(brush)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(head)
        layout.addWidget(self.grid, 1)
        layout.addWidget(self._hint)
        self.specialty.activated.connect(self._refresh)
        document.changed.connect(self._refresh)

    def showEvent(self, _event: QEvent) -> None:
        self._refresh()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() is QEvent.Type.PaletteChange:
            self._refresh()

    def paint_selection(self, *, clear: bool = False) -> None:
        """Painting only over the brush's own marks rubs them out."""
        chosen = [(index.row(), index.column()) for index in self.grid.selectedIndexes()]
        stroke = {self._sessions[cell] for cell in chosen if cell in self._sessions}
        if not stroke:
            return
        hospital, name = self._document.variant.hospital, self.specialty.currentText()
        mark = None if clear else next(mark for mark, brush in self.brushes.items() if brush.isChecked())
        if mark and stroke <= painting.marked(hospital, name, mark):
            mark = None
        painted = painting.paint(hospital, name, stroke, mark)
        self._document.edit(f"Paint {mark} for {name}" if mark else f"Clear rules for {name}", hospital=painted)

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        variant = self._document.variant
        names, chosen = tables.names_for(tables.RULES.fixed_columns[0], variant.hospital), self.specialty.currentText()
        self.specialty.clear()
        self.specialty.addItems(names)
        self.specialty.setCurrentText(chosen)
        is_unclear = any(
            problem.fault is Fault.VALUE or (problem.blocks and problem.column in _PLACES_AND_TIMES)
            for problem in variant.problems
        )
        self._sessions = {}
        if names and not is_unclear:
            self._hint.setText(_HINT)
            self._draw(variant.hospital, self.specialty.currentText())
        else:
            self._hint.setText("Mend what Problems lists, and the grid returns." if names else "Add a specialty first.")
            self.grid.setRowCount(0)
            self.grid.setColumnCount(0)

    def _draw(self, hospital: Hospital, name: str) -> None:
        book, calendar, tone = rulebook(hospital), hospital.calendar, tones()
        marks = {kind: painting.marked(hospital, name, kind) for kind in (NEVER, ALWAYS)}
        holder = hospital.holders[hospital.holder_index[name]]
        own, barred = holder.specialty.theatres or hospital.theatre_index, _barred(hospital, holder)
        owed = {session.theatre for session in marks[ALWAYS]}
        theatres = [each for each in hospital.theatre_index if each in own or each in owed]
        self.grid.setRowCount(len(calendar.slots))
        self.grid.setColumnCount(len(theatres))
        self.grid.setHorizontalHeaderLabels(theatres)
        self.grid.setVerticalHeaderLabels([calendar.slot_name(slot, short=True) for slot in calendar.slots])
        fills = {"": tone.base, ALWAYS: tone.tint} | dict.fromkeys(_NOT_PAINTED, tone.side)
        for row, slot in enumerate(calendar.slots):
            for column, theatre in enumerate(theatres):
                session = Session(theatre, *slot)
                cell = book.cell(session)
                text = _CLOSED
                if cell and book.open[cell]:
                    self._sessions[row, column] = session
                    text = " + ".join(kind for kind, sessions in marks.items() if session in sessions)
                    text = text or barred.get(session, "")
                item = QTableWidgetItem(text)
                item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                item.setBackground(QColor(fills.get(text, tone.bad_tint)))
                item.setForeground(QColor(tone.muted if text in _NOT_PAINTED else tone.text))
                self.grid.setItem(row, column, item)


def _barred(hospital: Hospital, holder: Holder) -> dict[Session, str]:
    """The sessions that a surgeon cannot hold whatever their own rules say, each with its word."""
    if holder.surgeon is None:
        return {}
    barred = dict.fromkeys(painting.marked(hospital, holder.specialty.name, NEVER), _INHERITED)
    if times := holder.surgeon.available:
        away = set(hospital.calendar.slots).difference(*map(hospital.calendar.slots_at, times))
        barred |= {Session(theatre, *slot): _AWAY for theatre in hospital.theatre_index for slot in away}
    return barred


class _Grid(QTableWidget):
    """A stroke is a selection, painted when the button is let go."""

    def __init__(self, painter: RulePainter) -> None:
        super().__init__()
        self._painter = painter
        self.setObjectName("sheet")
        self.setAccessibleName("Sessions to paint")
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setCornerButtonEnabled(False)
        self.setTabKeyNavigation(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setMinimumSectionSize(self.fontMetrics().horizontalAdvance(_AWAY) + 24)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setHighlightSections(False)
            header.viewport().installEventFilter(self)

    def eventFilter(self, header: QObject, event: QEvent) -> bool:
        """A stroke along a header paints whole theatres or whole sessions."""
        if event.type() is QEvent.Type.MouseButtonRelease:
            self._finish_stroke()
        return super().eventFilter(header, event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() is Qt.MouseButton.LeftButton:
            self._finish_stroke()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Space, Qt.Key.Key_Delete):
            if not self.selectedIndexes():
                self.setCurrentIndex(self.currentIndex())
            self._painter.paint_selection(clear=event.key() == Qt.Key.Key_Delete)
        else:
            super().keyPressEvent(event)

    def _finish_stroke(self) -> None:
        self._painter.paint_selection()
        self.clearSelection()
