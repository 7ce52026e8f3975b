"""What if a specialty gains a list, or loses one?"""

from collections.abc import Iterable

from theatre_gui.hospital.edits.lists import lists_held, lists_to_gain
from theatre_gui.hospital.edits.what_ifs import with_list_added, with_list_dropped
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.moves import Place, place_name
from theatre_gui.hospital.text.wording import listed
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.what_ifs.question import Choice, Question


class _ListQuestion(Question):
    def __init__(self, variant: Variant, holders: Iterable[str]) -> None:
        super().__init__(variant)
        hospital = variant.hospital
        names = sorted(holders, key=lambda name: hospital.specialty_index[hospital.specialty_of(name)])
        self.holder = Choice("Specialty", ((name, name) for name in names))
        self.place: Choice[Place] = Choice("List")
        self.form.addRow("&Specialty", self.holder)
        self.form.addRow("&List", self.place)
        self.holder.currentIndexChanged.connect(self._offer)
        self.place.currentIndexChanged.connect(self.changed)
        self._offer()

    def _places(self) -> Iterable[tuple[str, Place]]:
        raise NotImplementedError

    def _offer(self) -> None:
        self.place.offer(self._places() if self.holder.options else ())
        self.changed.emit()


class AddList(_ListQuestion):
    """The what-if that adds a list. A specialty or surgeon, and a place that its rules allow."""

    title = "A specialty &gains a list"

    def __init__(self, variant: Variant) -> None:
        super().__init__(variant, (each.name for each in variant.hospital.holders if each.patients is not None))

    def answer(self) -> Variant:
        if not self.place.options:
            raise InputError("Its rules leave it no other session. Allow it another theatre in Specialties.")
        return with_list_added(self.variant, self.holder.chosen, self.place.chosen)

    def _places(self) -> Iterable[tuple[str, Place]]:
        for place, is_open in lists_to_gain(self.variant, self.holder.chosen):
            held = sorted({name for session in place for name in self.variant.schedule.holders.get(session, ())})
            state = f"in place of {listed(held)}" if held else "free" if is_open else "opened for it"
            yield f"{place_name(self.variant.hospital, place)}: {state}", place


class DropList(_ListQuestion):
    """The what-if that drops a list. A specialty or surgeon, and one of its lists."""

    title = "A specialty l&oses a list"

    def __init__(self, variant: Variant) -> None:
        super().__init__(variant, filter(variant.schedule.sessions_of, variant.hospital.holder_index))

    def answer(self) -> Variant:
        if not self.place.options:
            raise InputError("No specialty holds a list.")
        return with_list_dropped(self.variant, self.place.chosen)

    def _places(self) -> Iterable[tuple[str, Place]]:
        return (
            (place_name(self.variant.hospital, each), each) for each in lists_held(self.variant, self.holder.chosen)
        )
