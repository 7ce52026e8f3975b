"""The step that tells what dated records show besides stays, and lets the user decline each part."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QFrame, QScrollArea, QVBoxLayout, QWidget

from theatre_gui.beds.fitting.parts import Finding, Part
from theatre_gui.ui.controls import label, named

_CAPTIONS = {
    Part.ARRIVALS: "How much the lists vary",
    Part.WEEKEND: "Going home at the weekend",
    Part.ADMISSIONS: "Patients who come whatever the timetable",
    Part.SEASONS: "Quiet and busy seasons",
    Part.OCCUPANCY: "The beds filled each night, to check the forecast against",
}


class PatternsStep(QScrollArea):
    """The import step that offers what else the records show. A tick box for each part, over what was found."""

    def __init__(self, declined: Collection[Part]) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._unwanted = set(declined)
        self.boxes = {part: named(QCheckBox(f"{_CAPTIONS[part]} ({part})"), part) for part in Part}
        self.findings = {part: label(wrap=True) for part in Part}
        column = QVBoxLayout(inside := QWidget())
        for part, box in self.boxes.items():
            font = box.font()
            font.setBold(True)
            box.setFont(font)
            self.findings[part].setContentsMargins(24, 0, 0, 8)
            column.addWidget(box)
            column.addWidget(self.findings[part])
        column.addStretch()
        self.setWidget(inside)
        self._offered: set[Part] = set()

    def show_findings(self, findings: Sequence[Finding]) -> None:
        """Those of a fit in which nothing was declined. A part that the records cannot tell cannot be ticked."""
        self._unwanted = self.declined
        self._offered = {finding.part for finding in findings if finding.written}
        for part, box in self.boxes.items():
            text = "\n".join(finding.text for finding in findings if finding.part is part)
            box.setEnabled(part in self._offered)
            box.setChecked(part in self._offered - self._unwanted)
            box.setAccessibleDescription(text)
            self.findings[part].setText(text)
            for widget in (box, self.findings[part]):
                widget.setVisible(bool(text))

    @property
    def declined(self) -> set[Part]:
        """Those unticked now, and those declined before that these records do not offer."""
        return {part for part in self._offered if not self.boxes[part].isChecked()} | (self._unwanted - self._offered)
