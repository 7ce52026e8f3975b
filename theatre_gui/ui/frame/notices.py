"""News above the page, which asks for no answer and blocks nothing."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from theatre_gui.ui.controls import button, label, named
from theatre_gui.ui.document import Document

Offers = Mapping[str, Callable[[], object]]
"""Buttons, by their text."""


class Notice(QFrame):
    """One line of news, with a button to dismiss it."""

    def __init__(self, text: str, *, is_bad: bool) -> None:
        super().__init__()
        self.setObjectName("warning" if is_bad else "notice")
        self.words = label(text, wrap=True)
        self.words.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.dismiss = named(QToolButton(autoRaise=True), "Dismiss", "Dismiss")
        self.dismiss.setText("×")
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(12, 4, 4, 4)
        self.row.addWidget(self.words, 1)
        self.row.addWidget(self.dismiss)


class Notices(QWidget):
    """The strip of notices above the page.

    A notice goes at the next edit, which puts it out of date. A lasting one stays until it is answered.
    """

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.shown: list[Notice] = []
        self._passing: Notice | None = None
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(6, 2, 6, 2)
        self.hide()
        document.changed.connect(self.withdraw)
        document.opened.connect(self._clear)

    def tell(self, text: str, offers: Offers | None = None, *, is_bad: bool = False, lasting: bool = False) -> None:
        """Show news in place of the last that was not lasting, with a button for each offer."""
        self.withdraw()
        notice = Notice(text, is_bad=is_bad)
        for caption, do in (offers or {}).items():
            offer = button(caption, do)
            if lasting:
                offer.clicked.connect(notice.dismiss.click)
            notice.row.insertWidget(notice.row.count() - 1, offer)
        notice.dismiss.clicked.connect(lambda: self._remove(notice))
        self._passing = None if lasting else notice
        self.shown.append(notice)
        self._column.addWidget(notice)
        self.show()

    def withdraw(self) -> None:
        """Take down the notice that is not lasting, if there is one."""
        if self._passing:
            self._remove(self._passing)

    def withdraw_saying(self, words: str) -> None:
        """Take down any notice with these words, even a lasting one, so that they are not said twice."""
        for notice in [each for each in self.shown if words in each.words.text()]:
            self._remove(notice)

    def _clear(self) -> None:
        for notice in list(self.shown):
            self._remove(notice)

    def _remove(self, notice: Notice) -> None:
        if notice in self.shown:
            self.shown.remove(notice)
            notice.hide()
            notice.deleteLater()
        self.setVisible(bool(self.shown))
