"""The Explain tab."""

from collections import defaultdict
from collections.abc import Sequence

from theatre_gui.beds.forecast.bed_moves import occupants
from theatre_gui.figures.cells import Cell, Explained, Figure
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.text.moves import places
from theatre_gui.ui.pages.schedule.advice import TableAdvice, Topic
from theatre_gui.ui.pages.schedule.grid import Lit

_FEWEST_BEDS = 0.05
"""A specialty or session that fills less than this is not worth pointing out."""


class Explain(TableAdvice):
    """Who fills the chosen ward on the chosen night."""

    def __init__(self) -> None:
        super().__init__("Who fills the beds", widest=3)
        self._all: Lit = {}

    @property
    def lit(self) -> Lit:
        return super().lit or self._all

    def advise(self, topic: Topic) -> None:
        forecasts, ward, night = topic
        hospital = forecasts.hospital
        filled: dict[str, dict[Session, float]] = defaultdict(dict)
        for (name, session), beds in occupants(hospital, forecasts.variant.schedule, ward, night).items():
            filled[name][session] = beds
        totals = {name: sum(sessions.values()) for name, sessions in filled.items()}
        admitted = float(forecasts.now.wards[ward].unmovable[night])
        everyone = sum(totals.values()) + admitted
        rows: list[tuple[Sequence[Cell], Lit]] = []
        for name in sorted(totals, key=lambda each: -totals[each]):
            if totals[name] >= _FEWEST_BEDS:
                most = [each for each, beds in filled[name].items() if beds >= 0.5 * max(filled[name].values())]
                notes = {each: beds for each, beds in filled[name].items() if beds >= _FEWEST_BEDS}
                share = totals[name] / everyone
                cells = name, Figure(f"{totals[name]:.1f}"), Figure(f"{share:.0%}"), f"  {places(hospital, most)}"
                rows.append((cells, notes))
        if admitted >= _FEWEST_BEDS:
            figures = Figure(f"{admitted:.1f}"), Figure(f"{admitted / everyone:.0%}")
            place = sum(beds > admitted for beds in totals.values())
            rows.insert(place, (("Admissions", *figures, "  They come whatever the timetable"), {}))
        self._all = {session: note for _, notes in rows for session, note in notes.items()}
        beds_header = Explained("Beds", "Beds filled on average. The grid shows each day's part.")
        self._show(
            f"{ward}, {forecasts.night_in_words(ward, night)}",
            ["Who", beds_header, "Share", "  Mostly from"],
            rows,
        )
