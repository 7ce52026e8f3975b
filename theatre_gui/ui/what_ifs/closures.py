"""What if a theatre closes, or some beds do?"""

from PySide6.QtWidgets import QSpinBox

from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.hospital.calendar import ALL_WEEK, DAYS
from theatre_gui.hospital.edits.what_ifs import with_beds_closed, with_theatre_closed
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import counted
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.controls import named
from theatre_gui.ui.what_ifs.question import Choice, Question, Ticks

_WEEKEND = (5, 6)


class CloseTheatre(Question):
    """The what-if that closes a theatre. A theatre, all week or at some times."""

    title = "A &theatre closes"

    def __init__(self, variant: Variant) -> None:
        super().__init__(variant)
        calendar = variant.hospital.calendar
        self.theatre = Choice("Theatre", ((name, name) for name in variant.hospital.theatre_index))
        self.when = Choice("Closed", [(ALL_WEEK, True), ("At the times ticked", False)])
        by_part = sorted(calendar.slots, key=lambda slot: (slot.day // 7, slot.part, slot.day))
        self.times = Ticks(((calendar.slot_name(slot, short=True), slot) for slot in by_part), len(calendar.weekdays))
        self.form.addRow("&Theatre", self.theatre)
        self.form.addRow("&Closed", self.when)
        self.form.addRow("", self.times)
        self.times.changed.connect(lambda: self.when.setCurrentIndex(1))
        for signal in (self.theatre.currentIndexChanged, self.when.currentIndexChanged, self.times.changed):
            signal.connect(self.changed)

    def answer(self) -> Variant:
        slots = self.variant.hospital.calendar.slots if self.when.chosen else self.times.ticked
        if not slots:
            raise InputError("Tick the times at which it is closed.")
        return with_theatre_closed(self.variant, self.theatre.chosen, slots)


class CloseBeds(Question):
    """The what-if that closes beds.

    Some of one ward's beds, on some nights. It starts with the ward that is shortest.
    """

    title = "&Beds close"

    def __init__(self, variant: Variant) -> None:
        super().__init__(variant)
        wards = variant.hospital.wards
        self.ward = Choice("Ward", ((ward.name, ward) for ward in wards))
        self.ward.setCurrentIndex(variant.hospital.ward_index[BeforeAfter(variant).worst_first[0]])
        self.beds = named(QSpinBox(minimum=1, maximum=max(max(ward.weekly_beds) for ward in wards) or 1), "Beds")
        self.beds.setValue(4)
        self.nights = Ticks(((day, night) for night, day in enumerate(DAYS)), len(DAYS))
        for night in _WEEKEND:
            self.nights.boxes[night].setChecked(True)
        self.form.addRow("&Ward", self.ward)
        self.form.addRow("&Beds closed", self.beds)
        self.form.addRow("On the n&ights of", self.nights)
        for signal in (self.ward.currentIndexChanged, self.beds.valueChanged, self.nights.changed):
            signal.connect(self.changed)

    def answer(self) -> Variant:
        ward, nights = self.ward.chosen, self.nights.ticked
        if not nights:
            raise InputError("Tick the nights on which they are closed.")
        fewest = min(nights, key=ward.weekly_beds.__getitem__)
        if self.beds.value() > (beds := ward.weekly_beds[fewest]):
            raise InputError(f"{ward.name} has only {counted(beds, 'bed')} on {DAYS[fewest]}. Close fewer.")
        return with_beds_closed(self.variant, ward.name, self.beds.value(), nights)
