"""The Suggest tab."""

from collections.abc import Sequence
from functools import partial

from theatre_gui.figures.cells import Cell, Explained, Figure
from theatre_gui.figures.measures import signed
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.text.moves import places
from theatre_gui.hospital.text.wording import listed
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.swaps import Suggestion, suggest_swaps
from theatre_gui.ui.background_query import BackgroundQuery
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.schedule.advice import PAUSE_MS, TableAdvice, Topic
from theatre_gui.ui.pages.schedule.grid import NO_DIFFERENCE, Lit

_CHANGE = Explained("Bed-nights short", "The change in bed-nights short a week.")


class Suggest(TableAdvice):
    """The best single swaps, kept up to date as the schedule is edited."""

    def __init__(self, document: Document) -> None:
        super().__init__("Suggested swaps")
        self.query = BackgroundQuery(_worthwhile_swaps, self, PAUSE_MS)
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
