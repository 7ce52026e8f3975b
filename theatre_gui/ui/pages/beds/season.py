"""The whole year, or one season alone."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QWidget

from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.figures.measures import SHORTFALL
from theatre_gui.ui.controls import named
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.shared.layout import heading, row


class SeasonChooser(QWidget):
    """The box that shows one season alone. It is hidden where the hospital has no seasons."""

    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._names: list[str] = []
        self.seasons = named(QComboBox(), "Season", "Look at one season alone. The headline is always the whole year.")
        self.seasons.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.seasons.activated.connect(self.changed)
        self.summary = heading(wrap=True)
        self.setLayout(row(self.seasons, self.summary, grow=self.summary))
        document.opened.connect(self._forget)

    @property
    def season(self) -> str:
        """Blank for the whole year."""
        return self.seasons.currentText() if self.seasons.currentIndex() > 0 else ""

    def narrowed(self, year: BeforeAfter) -> BeforeAfter:
        """The forecasts for the chosen season."""
        names = [season.name for season in year.hospital.seasons if season.weeks]
        if names != self._names:
            chosen, self._names = self.season, names
            with QSignalBlocker(self.seasons):
                self.seasons.clear()
                self.seasons.addItems(["The whole year", *names])
                self.seasons.setCurrentIndex(names.index(chosen) + 1 if chosen in names else 0)
        self.setVisible(len(names) > 1)
        if not self.season:
            self.summary.clear()
            return year
        forecasts = year.in_season(self.season)
        figures = dict.fromkeys(
            SHORTFALL.number(each.expected_shortfall) for each in (forecasts.before, forecasts.now) if each
        )
        self.summary.setText(f"{' → '.join(figures)} bed-nights short a week{forecasts.when}")
        return forecasts

    def _forget(self) -> None:
        self.seasons.setCurrentIndex(0)
