"""A table's page: what it is for, its buttons, the table, and what the current cell wants."""

from PySide6.QtCore import QEvent, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QSplitter, QVBoxLayout, QWidget

from theatre_gui.hospital.edits import table_edits as editing
from theatre_gui.hospital.model import Hospital, Stay
from theatre_gui.hospital.pathways import weekend_discharges
from theatre_gui.hospital.problems import Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.tables import Table
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.controls import button, button_for, label, named
from theatre_gui.ui.document import Document
from theatre_gui.ui.messages import shortened
from theatre_gui.ui.tables.appearance import explanation
from theatre_gui.ui.tables.case_mix import procedure_rows
from theatre_gui.ui.tables.model import FAULT_ROLE, TableModel
from theatre_gui.ui.tables.rule_painter import RulePainter
from theatre_gui.ui.tables.view import TableView

_REFUSALS_SHOWN = 3


class TablePage(QWidget):
    """The page that edits one of the hospital's tables.

    `detail` is the checkable action that asks for the finer detail.
    """

    left_undone = Signal(str)
    """The page was left with entries refused, which this tells of."""

    def __init__(self, document: Document, table: Table, detail: QAction) -> None:
        super().__init__()
        self._document, self._table, self._detail = document, table, detail
        self._shown: Variant | None = None
        self.cells = TableModel(document, table, self)
        self.cells.start_afresh(detail=detail.isChecked())
        self.view = TableView(self.cells)
        self.painter = RulePainter(document) if table is tables.RULES else None
        self.refusal, self.hint = label(style="refusal", wrap=True), label(style="hint", wrap=True)
        self._fill = button("Add missing specialties", self._add_missing, "Add a row for each specialty that has none")
        self._shares = named(QCheckBox("Shares"), "Shares", "Show the share of patients who stay 0, 1, 2 … nights")
        self.setFocusProxy(self.view)
        self._lay_out()

        self.cells.refused.connect(self._show_refusals)
        self.cells.guessed.connect(self.hint.setText)
        self.cells.rearranged.connect(self._rearrange)
        self._shares.clicked.connect(self._show_shares)
        self.view.selectionModel().currentChanged.connect(self._show_hint)
        document.changed.connect(self._refresh)
        document.opened.connect(self._forget)
        detail.toggled.connect(self.view.delegate.commit)  # before the columns shift under the editor
        detail.toggled.connect(self._forget)
        detail.toggled.connect(self._refresh)

    def show_problem(self, problem: Problem) -> None:
        """Go to the cell that the problem is in."""
        self._refresh()
        if problem.column.isdecimal():
            self.cells.show_shares(True)
        self.view.setFocus()
        if position := self.cells.sheet.position_of(problem):
            self.view.go_to(position)

    def showEvent(self, _event: QEvent) -> None:
        self._refresh()

    def hideEvent(self, event: QEvent) -> None:
        if event.spontaneous():
            return
        self.view.delegate.commit()
        if refusals := self.cells.refusals:
            self.cells.forget_refusals()
            self.left_undone.emit(f"Not entered in {self._table.title}. {_first_few(refusals)}")

    def _lay_out(self) -> None:
        head, words = QHBoxLayout(), QVBoxLayout()
        words.setSpacing(0)
        words.addWidget(label(self._table.title, "title"))
        words.addWidget(label(self._table.help, "hint", wrap=True))
        head.addLayout(words, 1)
        if self._table is tables.STAYS:
            head.addWidget(self._shares)
        if any(column.advanced for column in self._table.fixed_columns):
            box = QCheckBox("Finer detail")
            box.setChecked(self._detail.isChecked())
            box.setToolTip(self._detail.toolTip())
            box.toggled.connect(self._detail.setChecked)
            self._detail.toggled.connect(box.setChecked)
            head.addWidget(box)
        head.addWidget(self._fill)
        if self._table is not tables.SETTINGS:
            head.addWidget(button_for(self.view.commands.add_row))
            head.addWidget(button_for(self.view.commands.remove_rows))

        body = QSplitter(childrenCollapsible=False, handleWidth=12)
        body.addWidget(self.view)
        if self.painter:
            body.addWidget(self.painter)
            body.setSizes([690, 460])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 4, 6, 4)
        layout.addLayout(head)
        layout.addWidget(body, 1)
        layout.addWidget(self.refusal)
        layout.addWidget(self.hint)

    def _forget(self) -> None:
        self.cells.start_afresh(detail=self._detail.isChecked())
        self._shown = None

    def _refresh(self) -> None:
        variant = self._document.variant
        if not self.isVisible() or variant is self._shown:
            return
        is_new, self._shown = self._shown is None, variant
        self.cells.refresh()
        self.view.fit_columns(shrink=is_new)
        if is_new:
            self.view.setCurrentIndex(self.cells.index(0, int(self.cells.sheet.is_form)))
        self._fill.setVisible(bool(editing.missing_rows(variant, self._table)))

    def _rearrange(self) -> None:
        self._shares.setChecked(self.cells.shows_shares)
        self.view.fit_columns(shrink=True)

    def _show_shares(self, wanted: bool) -> None:
        self.view.delegate.commit()
        self.cells.show_shares(wanted)

    def _show_refusals(self, sentences: list[str]) -> None:
        self.refusal.setText(f"Not entered. {_first_few(sentences)}")
        self.refusal.setVisible(bool(sentences))
        self._show_hint()

    def _show_hint(self) -> None:
        index, sheet = self.view.currentIndex(), self.cells.sheet
        cell, fault = sheet.shown(index.row(), index.column()), index.data(FAULT_ROLE)
        if fault:
            self.hint.setText(shortened(fault.replace("\n", " ")))
        elif not sheet.rows and self._table is tables.OCCUPANCY:
            self.hint.setText(
                "Paste a bed report from Excel, with its dates and the wards' names, or type in the cells."
            )
        elif cell and sheet.rows:
            row, column = cell
            words = explanation(column, sheet.rows[row]) if row < len(sheet.rows) else column.help
            if self._table is tables.STAYS and column.field == "mean" and row < len(sheet.rows):
                words += _about_mean(self._document.variant.hospital, sheet.rows[row])
            self.hint.setText(f"{column.header}: {words}")
        else:
            self.hint.setText("Choose a cell and type, or paste from Excel.")

    def _add_missing(self) -> None:
        self.view.delegate.commit()
        end = len(self.cells.sheet.rows)
        self.cells.append(editing.missing_rows(self._document.variant, self._table))
        self.view.go_to((end, 0))


def _about_mean(hospital: Hospital, stay: Stay) -> str:
    words = " Each procedure's Mean follows in proportion." * bool(procedure_rows(hospital, stay))
    has_weekends = bool(weekend_discharges(hospital.wards))
    return words + " It is before Weekend discharge, so the patients' own mean differs." * has_weekends


def _first_few(sentences: list[str]) -> str:
    more = len(sentences) - _REFUSALS_SHOWN
    return "\n".join([*map(shortened, sentences[:_REFUSALS_SHOWN]), *[f"And {more:,} more."] * (more > 0)])
