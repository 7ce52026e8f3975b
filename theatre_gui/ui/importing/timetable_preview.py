"""What was made of a timetable: its grid, and the reader's guesses and leavings."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QCheckBox,
    QFrame,
    QHBoxLayout,
    QScrollArea,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from theatre_gui.figures.palette import specialty_colours
from theatre_gui.files.timetable.remarks import Remark
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.controls import label, named
from theatre_gui.ui.messages import plain_tip
from theatre_gui.ui.theme import text_on

_TALLEST_REMARKS = 132


def show_grid(table: QTableWidget, timetable: Variant) -> None:
    """A row for each session of the cycle, and a column for each theatre."""
    hospital, colours = timetable.hospital, specialty_colours(timetable.hospital)
    calendar, theatres = hospital.calendar, list(hospital.theatre_index)
    table.clearContents()
    table.setColumnCount(len(theatres))
    table.setHorizontalHeaderLabels(theatres)
    table.setRowCount(len(calendar.slots))
    table.setVerticalHeaderLabels([calendar.slot_name(slot, short=True) for slot in calendar.slots])
    table.verticalHeader().show()
    table.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
    header, metrics = table.horizontalHeader(), table.fontMetrics()
    header.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
    header.setStretchLastSection(False)  # with every section stretched, it leaves a scroll bar over nothing
    header.setSectionResizeMode(header.ResizeMode.Stretch)
    words = (*theatres, *(word for name in colours for word in name.split()))
    header.setMinimumSectionSize(min(max(map(metrics.horizontalAdvance, words), default=0) + 14, 130))
    if hospital.surgeons:
        table.verticalHeader().setDefaultSectionSize(2 * metrics.lineSpacing() + 6)
    for column, theatre in enumerate(hospital.theatres):
        closed = {slot for time in theatre.closed for slot in calendar.slots_at(time)}
        for row, slot in enumerate(calendar.slots):
            holders = timetable.schedule.holders.get(Session(theatre.name, *slot), ())
            if not holders and slot not in closed:
                continue
            item = QTableWidgetItem(" + ".join(holders) or "closed")
            item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
            item.setToolTip(plain_tip(item.text()))
            if holders:
                item.setBackground(fill := QColor(colours.get(holders[0], "white")))
                item.setForeground(text_on(fill))
            table.setItem(row, column, item)


class RemarkList(QScrollArea):
    """Each sentence, with a check box beside it where the user can overrule it."""

    switched = Signal(str, bool)

    def __init__(self) -> None:
        super().__init__()
        named(self, "What was guessed, and what is not used")
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.boxes: dict[str, QCheckBox] = {}
        self.sentences: list[str] = []

    def show_remarks(self, remarks: Sequence[Remark], width: int) -> None:
        """Those that may be problems come first. It is as tall as they need at that width, up to a limit."""
        focused = next((name for name, box in self.boxes.items() if box.hasFocus()), "")
        page, self.boxes = QWidget(), {}
        column = QVBoxLayout(page)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        ordered = sorted(remarks, key=lambda remark: (remark.minor, remark.unused))
        self.sentences = [remark.text for remark in ordered]
        for remark in ordered:
            switch = remark.switch if remark.switch and remark.switch.name not in self.boxes else None
            is_long = self.fontMetrics().horizontalAdvance(remark.text) > width / 2
            column.addLayout(line := QHBoxLayout())
            line.setSpacing(12)
            line.addWidget(label(remark.text, "hint" * remark.minor, wrap=is_long), int(is_long))
            if switch:
                box = self.boxes[switch.name] = QCheckBox(switch.offer.replace("&", "&&"))
                box.setChecked(switch.on)
                box.toggled.connect(lambda on, name=switch.name: self.switched.emit(name, on))
                line.addWidget(box)
            line.addStretch()
        self.setWidget(page)
        self.setFixedHeight(
            min(max(column.totalHeightForWidth(width - 24), column.totalMinimumSize().height()) + 2, _TALLEST_REMARKS)
        )
        if focused in self.boxes:
            self.boxes[focused].setFocus()
