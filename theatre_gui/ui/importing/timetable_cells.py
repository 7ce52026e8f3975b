"""The table of a timetable's different cell texts, in which the user corrects what each means."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from theatre_gui.files.timetable.meanings import CellText
from theatre_gui.files.timetable.text.vocabulary import TITLE
from theatre_gui.files.timetable.text.weeks import read_weeks
from theatre_gui.hospital.corrections.timetable import ALL_DAY, Meaning
from theatre_gui.hospital.text.wording import fold
from theatre_gui.ui.controls import local_action, named
from theatre_gui.ui.messages import plain_tip

TEXT, CELLS, SPECIALTY, SURGEON, WEEKS, PART = range(6)
NOBODY, CLOSED = "(nobody)", "(closed)"
_HEADERS = ("In the file", "Cells", "Specialty", "Surgeon", "Weeks", "Part of day")
_WIDTHS = {CELLS: 44, SPECIALTY: 122, SURGEON: 78, WEEKS: 74, PART: 78}
_Index = QModelIndex | QPersistentModelIndex


class CellTable(QTableWidget):
    """Each distinct cell text of a timetable, with its meaning to correct.

    A text that stands for several lists has a row for each.
    """

    corrected = Signal(str, object)
    """A text and its meanings, or None to go back to the guess."""
    refused = Signal(str)

    def __init__(self) -> None:
        super().__init__(0, len(_HEADERS))
        named(self, "What each text in the timetable means")
        self.setHorizontalHeaderLabels(_HEADERS)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().lineSpacing() + 12)
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setEditTriggers(self.editTriggers() | self.EditTrigger.SelectedClicked)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setWordWrap(True)
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setSectionResizeMode(TEXT, QHeaderView.ResizeMode.Stretch)
        for column, width in _WIDTHS.items():
            self.setColumnWidth(column, max(width, header.sectionSizeHint(column)))
        self._choices = _Choices(self)
        self.setItemDelegate(self._choices)
        self._rows: list[tuple[CellText, int]] = []
        self._order: dict[str, int] = {}
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        local_action(self, "&Add a list that shares these cells", self._add, "", "Ins")
        local_action(self, "&Remove this list", self._remove, "", "Del")
        local_action(self, "&Go back to the guess", self._reset, "", "Ctrl+Z")
        self.itemChanged.connect(self._edited)

    def show_cells(self, cells: Sequence[CellText], specialties: Sequence[str]) -> None:
        """Those in doubt come first. `specialties` are offered beside those in the cells."""
        meanings = [meaning for cell in cells for meaning in cell.meanings]
        self._choices.offered = {
            SPECIALTY: [
                *sorted({*specialties, *(each.specialty for each in meanings)} - {""}, key=fold),
                NOBODY,
                CLOSED,
            ],
            SURGEON: sorted({"", *(each.surgeon for each in meanings)}, key=fold),
            WEEKS: ["", "odd", "even", "wk 1, 3", "wk 2, 4", "alternate", "1 in 4"],
            PART: ["", "AM", "PM", "Eve", ALL_DAY],
        }
        for cell in sorted(cells, key=lambda cell: not _doubts(cell)):  # a line stays put once it has been shown
            self._order.setdefault(fold(cell.text), len(self._order))
        cells = sorted(cells, key=lambda cell: self._order[fold(cell.text)])
        self._rows = [(cell, at) for cell in cells for at in range(len(cell.meanings))]
        self.blockSignals(True)
        self.clearSpans()
        self.setRowCount(len(self._rows))
        for row, (cell, at) in enumerate(self._rows):
            self._fill(row, cell, cell.meanings[at])
            for column in (TEXT, CELLS) if not at and len(cell.meanings) > 1 else ():
                self.setSpan(row, column, len(cell.meanings), 1)
        self.blockSignals(False)

    def _fill(self, row: int, cell: CellText, meaning: Meaning) -> None:
        mark = "? " if _doubts(cell) else "✓ " if cell.corrected else ""
        who = meaning.specialty or (CLOSED if meaning.closed else NOBODY)
        shown = (
            mark + " ".join(cell.text.split()),
            f"{cell.cells:,}",
            who,
            meaning.surgeon,
            meaning.weeks,
            meaning.part,
        )
        tip = "\n".join((cell.text, *_doubts(cell), *["As you corrected it."] * cell.corrected))
        for column, text in enumerate(shown):
            item = QTableWidgetItem(text)
            item.setToolTip(plain_tip(tip if column == TEXT else text))
            if column in (TEXT, CELLS) or (column == SURGEON and not meaning.specialty):
                item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
            font = item.font()
            font.setBold(bool(mark) and column == TEXT)
            item.setFont(font)
            self.setItem(row, column, item)

    def _edited(self, item: QTableWidgetItem) -> None:
        (cell, at), text = self._rows[item.row()], " ".join(item.text().split())
        meaning = cell.meanings[at]
        if item.column() == SPECIALTY and fold(text).strip("()") in ("", "nobody", "closed"):
            meaning = replace(meaning, specialty="", surgeon="", closed="closed" in fold(text))
        elif item.column() == SPECIALTY:
            was_surgeon = meaning.specialty * bool(TITLE.match(meaning.specialty) and not TITLE.match(text))
            meaning = replace(meaning, specialty=text, surgeon=meaning.surgeon or was_surgeon, closed=False)
        elif item.column() == SURGEON:
            meaning = replace(meaning, surgeon=text)
        elif item.column() == PART:
            meaning = replace(meaning, part=text)
        elif (weeks := read_weeks(text)) or not text:
            meaning = replace(meaning, weeks=str(weeks or ""))
        else:
            self.blockSignals(True)
            item.setText(meaning.weeks)
            self.blockSignals(False)
            self.refused.emit(f'"{text}" does not say which weeks. Write such as "wk 1, 3", "odd" or "1 in 4".')
            return
        self._change(cell, (*cell.meanings[:at], meaning, *cell.meanings[at + 1 :]))

    def _change(self, cell: CellText, meanings: tuple[Meaning, ...]) -> None:
        """The rows remember it at once, as the next edit may come before the file has been read again."""
        if len(meanings) == len(cell.meanings):
            self._rows = [(replace(cell, meanings=meanings) if each == cell else each, at) for each, at in self._rows]
        self.corrected.emit(cell.text, meanings)

    def _add(self) -> None:
        if self.currentRow() >= 0:
            cell, _ = self._rows[self.currentRow()]
            self._change(cell, (*cell.meanings, Meaning()))

    def _remove(self) -> None:
        if self.currentRow() >= 0:
            cell, at = self._rows[self.currentRow()]
            self._change(cell, (*cell.meanings[:at], *cell.meanings[at + 1 :]) or (Meaning(),))

    def _reset(self) -> None:
        if self.currentRow() >= 0:
            self.corrected.emit(self._rows[self.currentRow()][0].text, None)


def _doubts(cell: CellText) -> tuple[str, ...]:
    assumed = any((weeks := read_weeks(each.weeks)) and weeks.floating for each in cell.meanings if each.weeks)
    return cell.doubts + ("Which weeks is assumed. Choose them, if you know.",) * (assumed and not cell.corrected)


class _Choices(QStyledItemDelegate):
    """Edits with a list of the usual answers, to which any other may be typed."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.offered: dict[int, list[str]] = {}

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: _Index) -> QWidget:
        box = named(QComboBox(parent), _HEADERS[index.column()])
        box.setEditable(index.column() != PART)
        box.setCompleter(None)  # type: ignore[arg-type]  # it would turn a typed Ortho into Orthodontics
        box.addItems(self.offered[index.column()])
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 24)
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        box.view().pressed.connect(lambda: box.activated.connect(lambda: self._finish(box)))
        return box

    def _finish(self, box: QComboBox) -> None:
        """A click in the list needs no Enter after it."""
        self.commitData.emit(box)
        self.closeEditor.emit(box)

    def setEditorData(self, editor: QWidget, index: _Index) -> None:
        assert isinstance(editor, QComboBox)
        editor.setCurrentIndex(editor.findText(index.data()))
        editor.setCurrentText(index.data())
        if line := editor.lineEdit():
            line.selectAll()

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: _Index) -> None:
        assert isinstance(editor, QComboBox)
        model.setData(index, editor.currentText())
