"""Under the chosen ward's chart: change its beds, and see what they are worth."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QSpinBox, QWidget

from theatre_gui.beds.forecast.bed_moves import bed_worth, beds_needed
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.hospital.calendar import DAY_NAMES
from theatre_gui.hospital.limits import MAX_BEDS
from theatre_gui.hospital.text.differences import bed_changes
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.ui.controls import button, label, named
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.shared.bed_edits import add_beds, set_beds, ward_named, with_wards
from theatre_gui.ui.pages.shared.layout import column, heading, row


class BedControls(QWidget):
    """The boxes that change the chosen ward's beds.

    Its edits go to the document's hospital, even while one season is on show.
    """

    changed = Signal()
    """Another night or another risk was chosen."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: tuple[BeforeAfter, str] | None = None
        self.beds = QSpinBox()
        self.beds.setRange(0, MAX_BEDS)
        self.beds.setKeyboardTracking(False)
        named(self.beds, "Beds", "The ward's beds. For every night, nights that differ move by as much.")
        self.beds.valueChanged.connect(self._set_beds)
        self.nights = QComboBox()
        self.nights.addItems(["every night", *(f"{day} night" for day in DAY_NAMES)])
        named(self.nights, "Which nights", "Change the beds on every night, or on one night of the week.")
        self.nights.currentIndexChanged.connect(self.changed)
        document.opened.connect(partial(self.nights.setCurrentIndex, 0))
        self.worth = label(wrap=True)

        self.risk = QSpinBox()
        self.risk.setRange(1, 50)
        self.risk.setValue(5)
        self.risk.setSuffix("%")
        named(self.risk, "Acceptable risk", "The highest chance of running out that you accept on any night.")
        self.risk.valueChanged.connect(self.changed)
        self.use_needed = button("", self._use_needed, "Give the ward this many beds on every night.")
        self.needed = label()

        self.edits = label(wrap=True)
        self.put_back = button("Put back", self._put_back, "Give every ward the beds that it had before.")
        # The Beds box comes last, so that a line that wraps cannot move its arrows from under the pointer.
        self.setLayout(
            column(
                self.worth,
                row(label("A risk under"), self.risk, self.needed, None, self.use_needed),
                self.edits,
                row(heading("Beds"), self.beds, label("on"), self.nights, None, self.put_back),
            )
        )

    @property
    def weekday(self) -> int | None:
        return self.nights.currentIndex() - 1 if self.nights.currentIndex() else None

    def show_ward(self, forecasts: BeforeAfter, name: str) -> None:
        self._shown = forecasts, name
        ward = ward_named(forecasts.hospital, name)
        beds = ward.beds or 0 if self.weekday is None else ward.weekly_beds[self.weekday]
        if beds != self.beds.value():  # setting even the same value would wipe what is being typed
            with QSignalBlocker(self.beds):
                self.beds.setValue(beds)
        worth = bed_worth(forecasts.now, name)
        self.worth.setText(
            f"One bed more saves {worth.one_more:.2f} bed-nights a week. One fewer adds {worth.one_fewer:.2f}."
        )
        needed = self._needed()
        self.needed.setText(f"needs {counted(needed, 'bed')}{forecasts.when}.")
        self.use_needed.setText(f"Use {needed}")
        self.use_needed.setEnabled(set(ward.weekly_beds) != {needed})
        self.edits.setText(_edits_in_words(forecasts))
        self.put_back.setEnabled(bool(forecasts.edited_beds))

    def _needed(self) -> int:
        assert self._shown is not None
        return min(beds_needed(self._shown[0].now, self._shown[1], self.risk.value() / 100), MAX_BEDS)

    def _set_beds(self, beds: int) -> None:
        if self._shown is None:
            return
        hospital, name = self._document.variant.hospital, self._shown[1]
        if self.weekday is None:
            add_beds(self._document, name, beds - (ward_named(hospital, name).beds or 0))
        else:
            set_beds(self._document, name, self.weekday, beds, that_night_only=True)

    def _use_needed(self) -> None:
        assert self._shown is not None
        hospital, name = self._document.variant.hospital, self._shown[1]
        ward = replace(ward_named(hospital, name), beds=self._needed(), nightly=())
        self._document.edit(f"Give {name} the beds it needs", hospital=with_wards(hospital, ward))

    def _put_back(self) -> None:
        assert self._shown is not None
        hospital = self._document.variant.hospital
        wards = [
            replace(ward_named(hospital, name), beds=first.beds, nightly=first.nightly)
            for name, first in self._shown[0].edited_beds.items()
        ]
        self._document.edit("Put the beds back", hospital=with_wards(hospital, *wards))


def _edits_in_words(forecasts: BeforeAfter) -> str:
    if not forecasts.edited_beds:
        return "Drag the beds line, or change the number below, to ask what if."
    wards = forecasts.edited_beds.items()
    edits = [f"{name} has {bed_changes(first, ward_named(forecasts.hospital, name))}" for name, first in wards]
    return f"{listed(edits, 3)}."
