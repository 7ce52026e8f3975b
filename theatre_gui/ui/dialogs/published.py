"""The settings of the published method."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QDoubleSpinBox, QGridLayout, QGroupBox, QVBoxLayout, QWidget

from theatre_gui.hospital.model import Settings
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.columns import Column, Kind
from theatre_gui.ui.controls import label, named

_FIELDS = ("scenarios", "seed", "alpha", "max_colours", "time_limit")
_INTRODUCTION = (
    "The published method draws patients at random and looks for a schedule whose beds suffice for those draws. "
    "Another seed gives another schedule, and some give none. Optimise, the usual method, counts every possible "
    "week exactly, and leaves fewer shortages."
)


def ask_published_settings(parent: QWidget, settings: Settings) -> Settings | None:
    """None if the user cancels."""
    dialog = QDialog(parent)
    dialog.setWindowTitle("Optimise by the published method")
    advanced = QGroupBox("Advanced")
    grid = QGridLayout(advanced)
    columns = {column.field: column for column in tables.SETTINGS.fixed_columns}
    boxes = {columns[field]: _box(columns[field], settings) for field in _FIELDS}
    shown = {column: box.value() for column, box in boxes.items()}
    for row, (column, box) in enumerate(boxes.items()):
        hint = column.help.removeprefix("Published method: ")
        grid.addWidget(label(column.header), row, 0)
        grid.addWidget(box, row, 1)
        grid.addWidget(label(hint[0].upper() + hint[1:], "hint"), row, 2)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
    buttons.addButton("Optimise", QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    layout = QVBoxLayout(dialog)
    layout.setSpacing(12)
    for each in (label(_INTRODUCTION, wrap=True), advanced, buttons):
        layout.addWidget(each)

    agreed = dialog.exec()
    for column, box in boxes.items():
        if box.value() != shown[column]:
            settings = column.put(settings, round(box.value()) if column.kind is Kind.WHOLE else box.value())
    dialog.deleteLater()
    return settings if agreed else None


def _box(column: Column, settings: Settings) -> QDoubleSpinBox:
    box = named(QDoubleSpinBox(decimals=0 if column.kind is Kind.WHOLE else 2), column.header)
    box.setRange(column.low, column.high)
    box.setValue(getattr(settings, column.field))
    return box
