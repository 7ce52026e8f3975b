"""A key to the surgeons, which gives each one's specialty: 'RW | Mr R Wood | ENT', or 'RW = ENT'."""

import re
from collections.abc import Iterable

from theatre_gui.files.sheet import Sheet
from theatre_gui.files.timetable.labels import read_label
from theatre_gui.files.timetable.text import vocabulary as words
from theatre_gui.hospital.schema.cells import cell_text
from theatre_gui.hospital.text.wording import fold

_KEY_WITHIN = 500


def key_line(cells: Iterable[str]) -> dict[str, str]:
    """The specialty of each folded name in a row. Empty unless it is short, and has one specialty and a person."""
    texts = [piece for cell in cells for each in re.split(r"[=:()]| [-–] ", cell) if (piece := each.strip())]
    specialties = list(filter(words.names_specialty, texts))
    if not (1 < len(texts) < 5 and len(specialties) == 1 and any(map(words.is_person, texts))):
        return {}
    is_session = any(read_label(text) or words.names_theatre(text) for text in texts)
    return {} if is_session else {fold(text): specialties[0] for text in texts if text not in specialties}


def surgeons_key(sheets: Iterable[Sheet]) -> dict[str, str]:
    """Each surgeon's specialty, from key rows on any sheet. A name with two specialties is left out."""
    found: dict[str, set[str]] = {}
    for row in (row for sheet in sheets for row in sheet.rows[:_KEY_WITHIN]):
        for name, specialty in key_line(map(cell_text, row)).items():
            found.setdefault(name, set()).add(specialty)
    return {name: min(specialties) for name, specialties in found.items() if len(specialties) == 1}
