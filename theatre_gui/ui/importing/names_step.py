"""The step of importing records in which the user says what the names that the hospital lacks mean."""

from theatre_gui.files.records.choices import Matches
from theatre_gui.files.records.fields import Field
from theatre_gui.files.records.matching import NAMED, Unknown, declared
from theatre_gui.hospital.model import Hospital
from theatre_gui.ui.importing.names import NameMatcher

_OWN_NAMES_FROM = 3
"""A chooser's first items add the name, leave it out, and rule a line."""


class NamesStep(NameMatcher[Field]):
    """The import step that matches unknown names. Specialties, wards and types of admission."""

    def __init__(self) -> None:
        super().__init__("Rows")

    def show_unknown(self, unknown: Unknown, hospital: Hospital, settled: Matches) -> None:
        """`settled` are the answers to begin with, where the user has not given others before going back a step."""
        answers = {**settled, **self.matches()}
        self.show(unknown, {field: declared(hospital, field) for field in NAMED}, settled)
        for (field, name), chooser in self.choosers.items():
            if field is Field.ADMISSION_TYPE:
                chooser.model().removeRows(0, _OWN_NAMES_FROM)
                chooser.setCurrentIndex(max(chooser.findData(answers.get((field, name))), 0))
            elif (meant := settled.get((field, name))) and chooser.findData(meant) < 0:  # a code brings its own name
                chooser.setItemText(0, f"Add it as {meant}")
                chooser.setItemData(0, meant)
