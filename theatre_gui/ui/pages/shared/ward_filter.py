"""Which wards to show, and in what order."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from theatre_gui.hospital.text.wording import fold
from theatre_gui.ui.controls import named
from theatre_gui.ui.pages.shared.layout import row


def filter_box(prompt: str, tip: str) -> QLineEdit:
    """A box for the words that `matching` takes."""
    box = QLineEdit()
    box.setPlaceholderText(prompt)
    box.setClearButtonEnabled(True)
    named(box, prompt, f"{tip} Separate several with commas.")
    return box


def matching(wanted: str, names: Iterable[str]) -> list[str]:
    """The names that hold any of the words between commas. A whole name matches only itself: T1 is not T10."""
    folded = {name: fold(name) for name in names}
    whole = set(folded.values())
    words = {fold(wanted)} & whole or set(filter(None, map(fold, wanted.split(","))))
    parts = words - whole
    return [name for name, each in folded.items() if not words or each in words or any(part in each for part in parts)]


class WardFilter(QWidget):
    """A box to find wards by name, and Worst first."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.text = filter_box("Find a ward", "Show only the wards with this in their name.")
        self.worst_first = QCheckBox("Worst first")
        self.worst_first.setChecked(True)
        named(self.worst_first, "Worst first", "Put the wards that are shortest of beds first.")
        self.text.textChanged.connect(self.changed)
        self.worst_first.toggled.connect(self.changed)
        self.setLayout(row(self.text, self.worst_first))

    def arrange(self, in_order: Iterable[str], worst_first: Sequence[str]) -> list[str]:
        """The wards that match the filter, in the order that the user chose."""
        return matching(self.text.text(), worst_first if self.worst_first.isChecked() else in_order)
