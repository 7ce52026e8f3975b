"""The specialties and wards that records name, matched to a hospital's."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from theatre_gui.files.records.extract import Extract
from theatre_gui.files.records.fields import Field
from theatre_gui.hospital.limits import MAX_SPECIALTIES, MAX_WARDS
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import fold

NAMED = (Field.SPECIALTY, Field.WARD, Field.UNIT)
Matches = Mapping[tuple[Field, str], str | None]
"""The hospital's name for a name in the records. One that the hospital lacks is added; None skips the rows."""

NO_UNIT = {"none", "no", "n", "0", "false"}
SOME_UNIT = {"yes", "y", "true"}


def declared(hospital: Hospital, field: Field) -> Names:
    return Names(hospital.specialty_index if field is Field.SPECIALTY else hospital.ward_index)


def unmatched(extract: Extract, hospital: Hospital) -> dict[tuple[Field, str], int]:
    """The names that the hospital lacks, each in its commonest spelling, with its number of patients."""
    found: Counter[tuple[Field, str]] = Counter()
    for field in NAMED:
        (texts, codes), known, spellings = extract.column(field), declared(hospital, field), Names()
        counts = np.bincount(codes[~extract.misshapen], minlength=len(texts))
        most = MAX_SPECIALTIES if field is Field.SPECIALTY else MAX_WARDS
        # A column of patients' own names or numbers must not be listed back.
        if len(set(map(fold, texts))) > min(most, max(20, 0.8 * len(codes))) + 1:
            text = f"has nearly one value a patient, or more than the limit of {most}. Choose another column."
            raise InputError(f"The column taken for {field} {text}")
        for code in np.argsort(-counts, kind="stable").tolist():
            text = texts[code]
            is_flag = field is Field.UNIT and fold(text) in NO_UNIT | SOME_UNIT
            if text and counts[code] and not known.find(text) and not is_flag:
                found[field, spellings.declare(text)] += int(counts[code])
    return dict(found)
