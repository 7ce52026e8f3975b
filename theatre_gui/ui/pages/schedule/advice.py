"""The tabs under the grid: Suggest, Explain, Moves and Room for more."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from theatre_gui.beds.forecast.bed_moves import occupants
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.figures.cells import Cell, Explained, Figure
from theatre_gui.figures.measures import signed
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.text.moves import moves, place_name, places
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.swaps import Suggestion, room_for_one_more, suggest_swaps
from theatre_gui.ui.background_query import BackgroundQuery
from theatre_gui.ui.controls import button, label
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.schedule.grid import NO_DIFFERENCE, Lit
from theatre_gui.ui.pages.shared.figure_table import FigureTable
from theatre_gui.ui.pages.shared.layout import column

_PAUSE_MS = 250
"""Slow advice waits for a pause in editing."""
_FEWEST_BEDS = 0.05
"""A specialty or session that fills less than this is not worth pointing out."""


class Topic(NamedTuple):
    """The variant, and the ward and night that are chosen."""

    forecasts: BeforeAfter
    ward: str
    night: int


class Advice(QWidget):
    """A sentence and a table. Choosing a row points at its sessions."""

    pointed = Signal()

    def __init__(self, name: str, widest: int = 0) -> None:
        super().__init__()
        self.sentence = label(wrap=True)
        self.table = FigureTable(name, widest=widest)
        self._sessions: list[Lit] = []
        self.table.selectionModel().selectionChanged.connect(self.pointed)
        self.setLayout(column(self.sentence, self.table, grow=self.table))
        self.setContentsMargins(0, 4, 0, 0)

    @property
    def lit(self) -> Lit:
        chosen = self.table.position if self.table.selectionModel().hasSelection() else None
        return self._sessions[chosen] if chosen is not None and chosen < len(self._sessions) else {}

    def advise(self, topic: Topic) -> None:
        raise NotImplementedError

    def _show(
        self,
        sentence: str,
        headers: Sequence[str | Explained] = (),
        rows: Iterable[tuple[Sequence[Cell], Lit]] = (),
    ) -> None:
        rows = list(rows)
        self.sentence.setText(sentence)
        self.sentence.setVisible(bool(sentence))
        self._sessions = [sessions for _, sessions in rows]
        self.table.show_rows(headers if rows else (), [cells for cells, _ in rows])
        self.table.setVisible(bool(rows))


class Suggest(Advice):
    def __init__(self, document: Document) -> None:
        super().__init__("Suggested swaps")
        self.query = BackgroundQuery(_worthwhile_swaps, self, _PAUSE_MS)
        self._document = document
        self.suggestions: list[Suggestion] = []
        self.table.activated.connect(lambda index: self._apply(index.row()))

    def advise(self, topic: Topic) -> None:
        found = self.query.answer(topic.forecasts.variant)
        if found is not None and found is self.suggestions:
            return
        self.suggestions = [] if found is None else found
        if not found:
            none = "No single swap helps within the rules and locks. Optimise can try several at once."
            self._show("Looking for the best swaps…" if found is None else none)
            return
        rows: list[tuple[Sequence[Cell], Lit]] = [
            ([each.text, Figure(signed(-each.gain)), ""], dict.fromkeys(each.sessions, "")) for each in self.suggestions
        ]
        self._show("", ["The best single swaps", _CHANGE, " "], rows)
        for position, each in enumerate(self.suggestions):
            apply = button("Apply", partial(self._apply, position), "Make this swap. Undo takes it back.")
            apply.setAccessibleName(f"Apply: {each.text}")
            self.table.setIndexWidget(self.table.model().index(position, 2), apply)

    def _apply(self, position: int) -> None:
        if position < len(self.suggestions):
            self._document.edit(self.suggestions[position].text, schedule=self.suggestions[position].schedule)


class Explain(Advice):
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
        rows: list[tuple[Sequence[Cell], Lit]] = []
        for name in sorted(totals, key=lambda each: -totals[each]):
            if totals[name] >= _FEWEST_BEDS:
                most = [each for each, beds in filled[name].items() if beds >= 0.5 * max(filled[name].values())]
                notes = {each: beds for each, beds in filled[name].items() if beds >= _FEWEST_BEDS}
                share = totals[name] / sum(totals.values())
                cells = name, Figure(f"{totals[name]:.1f}"), Figure(f"{share:.0%}"), f"  {places(hospital, most)}"
                rows.append((cells, notes))
        self._all = {session: note for _, notes in rows for session, note in notes.items()}
        beds_header = Explained("Beds", "Beds filled on average. The grid shows each day's part.")
        self._show(
            f"{ward}, {forecasts.night_in_words(ward, night)}",
            ["Specialty", beds_header, "Share", "  Mostly from"],
            rows,
        )


class Moves(Advice):
    def __init__(self) -> None:
        super().__init__("Moves")

    def advise(self, topic: Topic) -> None:
        variant = topic.forecasts.variant
        if not topic.forecasts.before:
            same = "Nothing has moved yet. Drag a session, apply a suggestion, or press Optimise."
            self._show(
                same
                if variant.baseline
                else "There is nothing to compare with. Schedule > Make this schedule the baseline sets one."
            )
            return
        found = moves(variant.hospital, variant.baseline, variant.schedule)
        rows = [([move.text], dict.fromkeys(move.source, "from") | dict.fromkeys(move.target, "to")) for move in found]
        self._show("", [f"{counted(len(found), 'move')} from the baseline"], rows)


class Room(Advice):
    def __init__(self) -> None:
        super().__init__("Room for one more session", widest=1)
        self.query = BackgroundQuery(room_for_one_more, self, _PAUSE_MS)

    def advise(self, topic: Topic) -> None:
        hospital, found = topic.forecasts.hospital, self.query.answer(topic.forecasts.variant)
        if not found:
            self._show("Looking for room…" if found is None else "The rules leave no room for another session.")
            return
        rows: list[tuple[Sequence[Cell], Lit]] = []
        for each in found:
            if each.free:
                where = place_name(hospital, (each.session,))
            else:
                where = f"{hospital.calendar.day_name(each.session.day)}, if a theatre can be found"
            cells = each.specialty, where, Figure(signed(each.added_shortfall, ".3f"))
            rows.append((cells, {each.session: "+1"} if each.free else {}))
        self._show("", ["Specialty", "Where one more session is safest", _CHANGE], rows)


def _worthwhile_swaps(variant: Variant) -> list[Suggestion]:
    worthwhile = (each for each in suggest_swaps(variant) if each.gain >= NO_DIFFERENCE)
    return [each._replace(text=_as_one_swap(variant, each.sessions) or each.text) for each in worthwhile]


def _as_one_swap(variant: Variant, sessions: tuple[Session, ...]) -> str | None:
    """Shorter than its moves, where both places are held, and by different specialties."""
    one, other = sessions[: len(sessions) // 2], sessions[len(sessions) // 2 :]
    these, those = (
        dict.fromkeys(name for session in place for name in variant.schedule.holders.get(session, ()))
        for place in (one, other)
    )
    if not (these and those) or these.keys() & those.keys():
        return None
    name = partial(place_name, variant.hospital)
    return f"Swap {listed(these)} ({name(one)}) with {listed(those)} ({name(other)})"


_CHANGE = Explained("Bed-nights short", "The change in bed-nights short a week.")
