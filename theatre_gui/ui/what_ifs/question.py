"""The boxes of one what-if, and the kinds of box that several share."""

from collections.abc import Iterable
from typing import ClassVar, Generic, TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QGridLayout, QScrollArea, QWidget

from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.controls import named

_Value = TypeVar("_Value")
_TALLEST = 190


class Question(QWidget):
    """A form about one variant. A subclass adds its rows, and says what variant they describe."""

    changed = Signal()
    title: ClassVar[str]
    """Its entry in the menu, which finishes the question 'What if'."""

    def __init__(self, variant: Variant) -> None:
        super().__init__()
        self.variant = variant
        self.form = QFormLayout(self)
        self.form.setContentsMargins(0, 0, 0, 0)

    def answer(self) -> Variant:
        """Raises InputError, with what to do, if the boxes describe none."""
        raise NotImplementedError

    @property
    def boxes(self) -> list[QWidget]:
        """In reading order."""
        found: list[QWidget] = []
        for row in range(self.form.rowCount()):
            item = self.form.itemAt(row, QFormLayout.ItemRole.FieldRole)
            line = item.layout() if item else None
            for each in [line.itemAt(at) for at in range(line.count())] if line else [item]:
                if each and (widget := each.widget()):
                    found += widget.boxes.values() if isinstance(widget, Ticks) else [widget]
        return found

    def copy_answers(self, other: "Question") -> None:
        """From the same question about another variant, as far as they apply to this one."""
        ticked = {box.text() for box in other.boxes if isinstance(box, QCheckBox) and box.isChecked()}
        for tick in self.findChildren(QCheckBox):
            tick.setChecked(tick.text() in ticked)
        ours, theirs = ([box for box in each.boxes if not isinstance(box, QCheckBox)] for each in (self, other))
        for box, its in zip(ours, theirs, strict=True):
            if isinstance(box, QComboBox) and isinstance(its, QComboBox):
                box.setCurrentText(its.currentText())
            else:
                box.setProperty("value", its.property("value"))


class Choice(QComboBox, Generic[_Value]):
    """A list of Python values, which Qt's own item data would convert."""

    def __init__(self, name: str, options: Iterable[tuple[str, _Value]] = ()) -> None:
        super().__init__(minimumContentsLength=12, maxVisibleItems=20)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        named(self, name)
        self.offer(options)

    def offer(self, options: Iterable[tuple[str, _Value]]) -> None:
        """In place of those offered before. It sends no signal."""
        self.options = list(options)
        self.blockSignals(True)
        self.clear()
        self.addItems([text for text, _ in self.options])
        self.blockSignals(False)

    @property
    def chosen(self) -> _Value:
        return self.options[self.currentIndex()][1]


class Ticks(QScrollArea, Generic[_Value]):
    """A box for each option, in rows of `across`."""

    changed = Signal()

    def __init__(self, options: Iterable[tuple[str, _Value]], across: int) -> None:
        super().__init__()
        sheet = QWidget()
        grid = QGridLayout(sheet)
        grid.setContentsMargins(0, 2, 0, 2)
        self.boxes: dict[_Value, QCheckBox] = {}
        for at, (text, value) in enumerate(options):
            box = self.boxes[value] = QCheckBox(text.replace("&", "&&"))
            box.toggled.connect(self.changed)
            grid.addWidget(box, *divmod(at, across))
        self.setWidget(sheet)
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFixedHeight(min(sheet.sizeHint().height() + 2, _TALLEST))
        self.setMinimumWidth(min(sheet.sizeHint().width() + 20, 700))
        if self.boxes:
            self.setFocusProxy(next(iter(self.boxes.values())))

    @property
    def ticked(self) -> list[_Value]:
        return [value for value, box in self.boxes.items() if box.isChecked()]
