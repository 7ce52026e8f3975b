"""The tabs under the grid: what they share, and Suggest, Explain and Room for more."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QAbstractItemView, QWidget

from theatre_gui.beds.forecast.bed_moves import occupants
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.figures.cells import Cell, Explained, Figure
from theatre_gui.figures.measures import signed
from theatre_gui.hospital.edits.what_ifs import with_list_added
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.text.moves import place_name, places
from theatre_gui.hospital.text.wording import listed
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.room import Opening, room_for_one_more
from theatre_gui.optimise.swaps import Suggestion, suggest_swaps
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
    """A sentence and a list. Choosing a row points at its sessions."""

    pointed = Signal()

    def __init__(self, view: QAbstractItemView) -> None:
        super().__init__()
        self.sentence, self.view = label(wrap=True), view
        view.selectionModel().selectionChanged.connect(self.pointed)
        self.column = column(self.sentence, view, grow=view)
        self.setLayout(self.column)
        self.setContentsMargins(0, 4, 0, 0)

    @property
    def lit(self) -> Lit:
        """The sessions to point out in the grid."""
        raise NotImplementedError

    def advise(self, topic: Topic) -> None:
        """Bring it up to date."""
        raise NotImplementedError


class TableAdvice(Advice):
    """Advice whose list is a table of figures."""

    def __init__(self, name: str, widest: int = 0) -> None:
        self.table = FigureTable(name, widest=widest)
        super().__init__(self.table)
        self._sessions: list[Lit] = []

    @property
    def lit(self) -> Lit:
        chosen = self.table.position if self.table.selectionModel().hasSelection() else None
        return self._sessions[chosen] if chosen is not None and chosen < len(self._sessions) else {}

    def _offer_apply(self, names: Iterable[str], apply: Callable[[int], None], tip: str) -> None:
        """A button in the last column of each row."""
        model = self.table.model()
        for position, name in enumerate(names):
            made = button("Apply", partial(apply, position), tip)
            made.setAccessibleName(f"Apply: {name}")
            self.table.setIndexWidget(model.index(position, model.columnCount() - 1), made)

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


class Suggest(TableAdvice):
    """The best single swaps, kept up to date as the schedule is edited."""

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
        self._offer_apply((each.text for each in self.suggestions), self._apply, "Make this swap. Undo takes it back.")

    def _apply(self, position: int) -> None:
        if position < len(self.suggestions):
            self._document.edit(self.suggestions[position].text, schedule=self.suggestions[position].schedule)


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


class Room(TableAdvice):
    """Where each specialty or surgeon could have one more session. Apply makes a variant with it."""

    def __init__(self, document: Document) -> None:
        super().__init__("Room for one more session", widest=1)
        self.query = BackgroundQuery(room_for_one_more, self, _PAUSE_MS)
        self._document = document
        self._openings: list[Opening] = []
        self.table.activated.connect(lambda index: self._apply(index.row()))

    def advise(self, topic: Topic) -> None:
        hospital, found = topic.forecasts.hospital, self.query.answer(topic.forecasts.variant)
        if found is not None and found is self._openings:
            return
        self._openings = [] if found is None else found
        if not found:
            self._show("Looking for room…" if found is None else "The rules leave no room for another session.")
            return
        rows: list[tuple[Sequence[Cell], Lit]] = []
        for each in found:
            where = place_name(hospital, (each.session,)) + f", in place of {listed(each.displaced)}" * bool(
                each.displaced
            )
            rows.append(
                ([each.specialty, where, Figure(signed(each.added_shortfall, ".3f")), ""], {each.session: "+1"})
            )
        self._show("", ["For", "Where one more session is safest", _CHANGE, " "], rows)
        tip = "Make a variant with this session, and with Sessions changed to match."
        self._offer_apply((f"{cells[0]}, {cells[1]}" for cells, _ in rows), self._apply, tip)

    def _apply(self, position: int) -> None:
        if position < len(self._openings):
            made = with_list_added(
                self._document.variant, self._openings[position].specialty, [self._openings[position].session]
            )
            self._document.change(f"Add variant {made.name}", self._document.project.adding(made))


def _worthwhile_swaps(variant: Variant) -> list[Suggestion]:
    worthwhile = (each for each in suggest_swaps(variant) if each.gain >= NO_DIFFERENCE)
    return [each._replace(text=_as_one_swap(variant, each.sessions) or each.text) for each in worthwhile]


def _as_one_swap(variant: Variant, sessions: tuple[Session, ...]) -> str | None:
    """Shorter than its moves, where both places are held, and by different specialties or surgeons."""
    held, half = variant.schedule.holders, len(sessions) // 2
    pairs = [
        pair for pair in zip(sessions[:half], sessions[half:], strict=True) if held.get(pair[0]) != held.get(pair[1])
    ]
    one, other = zip(*pairs, strict=True)
    these, those = (
        dict.fromkeys(name for session in place for name in held.get(session, ())) for place in (one, other)
    )
    if not (these and those) or these.keys() & those.keys():
        return None
    where = partial(places, variant.hospital)
    return f"Swap {listed(these)} on {where(one)} with {listed(those)} on {where(other)}"


_CHANGE = Explained("Bed-nights short", "The change in bed-nights short a week.")
