"""What if stays are shorter or longer, or demand is higher or lower?"""

from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtWidgets import QDoubleSpinBox

from theatre_gui.hospital.edits.what_ifs import Change, with_demand_changed, with_stays_changed
from theatre_gui.hospital.model import CRITICAL_CARE, PRE_OP, WARD
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.controls import named
from theatre_gui.ui.pages.shared.layout import row
from theatre_gui.ui.what_ifs.question import Choice, Question, Ticks


class _Unit(NamedTuple):
    percent: bool
    lists: bool = True
    admissions: bool = True


class _AmountQuestion(Question):
    """So much more or less, for all specialties or for those ticked."""

    def __init__(
        self, variant: Variant, what: str, amount: float, units: Iterable[tuple[str, _Unit]], ways: dict[str, int]
    ) -> None:
        super().__init__(variant)
        self.amount = named(QDoubleSpinBox(decimals=1, minimum=0, maximum=900), "How much")
        self.amount.setValue(amount)
        self.amount.setSingleStep(min(amount, 5))
        self.unit, self.way = Choice("Unit", units), Choice("Which way", ways.items())
        self.whose = Choice("For", [("All specialties", True), ("The specialties ticked", False)])
        self.names = Ticks(((name, name) for name in variant.hospital.specialty_index), 3)
        self.form.addRow(what, row(self.amount, self.unit, self.way, grow=self.unit))
        self.form.addRow("&For", self.whose)
        self.form.addRow("", self.names)
        self.names.changed.connect(lambda: self.whose.setCurrentIndex(1))
        for choice in (self.unit, self.way, self.whose):
            choice.currentIndexChanged.connect(self.changed)
        self.amount.valueChanged.connect(self.changed)
        self.names.changed.connect(self.changed)

    @property
    def change(self) -> Change:
        if self.unit.chosen.percent and self.way.chosen * self.amount.value() < -100:
            raise InputError("Nothing can fall by more than 100%. Enter less.")
        return Change(self.way.chosen * self.amount.value(), self.unit.chosen.percent)

    @property
    def specialties(self) -> list[str]:
        if not (self.whose.chosen or self.names.ticked):
            raise InputError("Tick the specialties that it is for.")
        return list(self.names.boxes) if self.whose.chosen else self.names.ticked


class ChangeStays(_AmountQuestion):
    """The what-if for shorter or longer stays. Days or a percentage, on one stage of the stay."""

    title = "&Stays are shorter or longer"

    def __init__(self, variant: Variant) -> None:
        units = [("days", _Unit(percent=False)), ("%", _Unit(percent=True))]
        super().__init__(variant, "Stays are", 0.5, units, {"shorter": -1, "longer": 1})
        stages = {WARD: "On the ward", CRITICAL_CARE: "In critical care", PRE_OP: "Before the operation"}
        used = {WARD, *(stay.stage for stay in variant.hospital.stays)}
        self.stage = Choice("Where", ((text, stage) for stage, text in stages.items() if stage in used))
        self.form.insertRow(1, "&Where", self.stage)
        self.stage.currentIndexChanged.connect(self.changed)

    def answer(self) -> Variant:
        return with_stays_changed(self.variant, self.specialties, self.change, self.stage.chosen)


class ChangeDemand(_AmountQuestion):
    """The what-if for higher or lower demand. Patients or a percentage, in the lists, the Admissions or both."""

    title = "D&emand is higher or lower"

    def __init__(self, variant: Variant) -> None:
        units = [("%", _Unit(percent=True)), ("patients a session", _Unit(percent=False, admissions=False))]
        if variant.hospital.admissions:
            units[:1] = [
                ("%, in lists and admissions", _Unit(percent=True)),
                ("%, in lists alone", _Unit(percent=True, admissions=False)),
                ("%, in admissions alone", _Unit(percent=True, lists=False)),
            ]
            units.append(("admissions a day", _Unit(percent=False, lists=False)))
        super().__init__(variant, "Demand is", 10, units, {"higher": 1, "lower": -1})

    def answer(self) -> Variant:
        _, lists, admissions = self.unit.chosen
        return with_demand_changed(self.variant, self.specialties, self.change, lists=lists, admissions=admissions)
