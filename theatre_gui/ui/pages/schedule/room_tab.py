"""The Room for more tab."""

from collections.abc import Sequence

from theatre_gui.figures.cells import Cell, Explained, Figure
from theatre_gui.figures.measures import signed
from theatre_gui.hospital.edits.what_ifs import with_list_added
from theatre_gui.hospital.text.moves import place_name
from theatre_gui.hospital.text.wording import listed
from theatre_gui.optimise.room import Opening, room_for_one_more
from theatre_gui.ui.background_query import BackgroundQuery
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.schedule.advice import PAUSE_MS, TableAdvice, Topic
from theatre_gui.ui.pages.schedule.grid import Lit

_ADDED = Explained(
    "Bed-nights added", "The bed-nights short a week that its patients add. Any whom it displaces still count."
)


class Room(TableAdvice):
    """Where each specialty or surgeon could have one more session. Apply makes a variant with it."""

    def __init__(self, document: Document) -> None:
        super().__init__("Room for one more session", widest=1)
        self.query = BackgroundQuery(room_for_one_more, self, PAUSE_MS)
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
        self._show("", ["For", "Where one more session is safest", _ADDED, " "], rows)
        tip = "Make a variant with this session, and with Sessions changed to match."
        self._offer_apply((f"{cells[0]}, {cells[1]}" for cells, _ in rows), self._apply, tip)

    def _apply(self, position: int) -> None:
        if position < len(self._openings):
            made = with_list_added(
                self._document.variant, self._openings[position].specialty, [self._openings[position].session]
            )
            self._document.change(f"Add variant {made.name}", self._document.project.adding(made))
