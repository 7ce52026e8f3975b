"""The strip of figures above every page."""

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from theatre_gui.figures.measures import Measure
from theatre_gui.figures.tiles import HEADLINE, UNKNOWN, Tile, tiles
from theatre_gui.ui.charts.lettering import usual_size
from theatre_gui.ui.controls import named
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.shared.before_line import BeforeLine
from theatre_gui.ui.pages.shared.layout import column, row
from theatre_gui.ui.pages.shared.live_view import LiveView
from theatre_gui.ui.pages.shared.tile_painting import SHARES, paint_tile, tile_height
from theatre_gui.ui.simulations import Simulations
from theatre_gui.ui.theme import current_theme


class Headline(LiveView):
    """A card for each figure, under the line that names 'before'."""

    def __init__(self, document: Document, simulations: Simulations) -> None:
        super().__init__(document, simulations)
        self.cards = {measure: _Card(measure) for measure in HEADLINE}
        self._variant = ""
        strip = row()
        for card, share in zip(self.cards.values(), SHARES, strict=True):
            strip.addWidget(card, share)
        self.line = BeforeLine(document)
        both = column(self.line, strip)
        both.setContentsMargins(6, 3, 6, 0)
        both.setSpacing(3)
        self.setLayout(both)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.setAccessibleName("Headline figures")
        document.opened.connect(self._forget)

    def refresh(self) -> None:
        forecasts, variant = self.forecasts(), self.document.variant
        self.line.show_forecasts(forecasts)
        if forecasts is None or variant.name != self._variant:
            self._variant = variant.name
            self._forget()
        if forecasts is None:
            note = "no schedule yet" if variant.usable else "see the problems below"
            self.cards[HEADLINE[0]].show_tile(Tile(note=note))
            return
        for measure, tile in tiles(
            forecasts, self.simulations.of(variant), self.simulations.of(forecasts.base)
        ).items():
            card = self.cards[measure]
            if measure.sampled and tile.now == UNKNOWN:
                waiting = "simulating…" if self.simulations.busy else "press Simulate"
                stale = card.tile.now != UNKNOWN
                card.show_tile(card.tile._replace(note=f"out of date: {waiting}" if stale else waiting), stale=stale)
            else:
                card.show_tile(tile)

    def _forget(self) -> None:
        for card in self.cards.values():
            card.show_tile(Tile())


class _Card(QWidget):
    def __init__(self, measure: Measure) -> None:
        super().__init__()
        self.measure, self.tile, self.stale = measure, Tile(), False
        self.setFixedHeight(tile_height(usual_size()))
        named(self, measure.title, measure.meaning)

    def show_tile(self, tile: Tile, *, stale: bool = False) -> None:
        if (tile, stale) != (self.tile, self.stale):
            self.tile, self.stale = tile, stale
            self.setAccessibleDescription(f"{tile.text}, {tile.note}")
            named(self, self.measure.title, f"{self.measure.meaning}\n{tile.text}, {tile.note}")
            self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(7 * usual_size(), self.height())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            box = QRectF(self.rect())
            paint_tile(painter, box, self.measure.title, self.tile, current_theme(), usual_size(), stale=self.stale)
