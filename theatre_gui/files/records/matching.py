"""The specialties and wards that records name, matched to a hospital's."""

import re
from collections import Counter

import numpy as np

from theatre_gui.beds.fitting.records import UNKNOWN
from theatre_gui.files.headers import slip_for
from theatre_gui.files.records.choices import Matches
from theatre_gui.files.records.dates import stands_for_no_date
from theatre_gui.files.records.extract import Extract
from theatre_gui.files.records.fields import BAD, Field
from theatre_gui.files.records.meanings import ELECTIVE, EMERGENCY, emergencies
from theatre_gui.files.records.specialty_codes import coded_specialty
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.limits import MAX_SPECIALTIES, MAX_WARDS
from theatre_gui.hospital.model import CRITICAL_CARE, Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import fold

NAMED = (Field.SPECIALTY, Field.WARD, Field.UNIT, Field.ADMISSION_TYPE)
UNNAMED_UNIT = -3
SAFE_TO_NAME = 5
"""A value that fewer rows share, and that is like no known name, may be a patient's own."""

Unknown = dict[tuple[Field, str], int]
"""The names that a hospital lacks, with their numbers of rows."""

_NO_UNIT = {"none", "no", "n", "0", "false"}
_SOME_UNIT = {"yes", "y", "true"}
_CRITICAL_CARE = re.compile(
    r"\b([a-z]{0,2}icu|itu|hdu)\d?\b|(critical|intensive) ?(care|therapy)|high dependency", re.I
)


def declared(hospital: Hospital, field: Field) -> Names:
    """The names that a value in this column may stand for."""
    if field is Field.ADMISSION_TYPE:
        return Names((ELECTIVE, EMERGENCY))
    return Names(hospital.specialty_index if field is Field.SPECIALTY else hospital.ward_index)


def sounds_like_critical_care(name: str) -> bool:
    """Whether a ward's name is like ICU, SICU, HDU or Intensive Care."""
    return bool(_CRITICAL_CARE.search(name))


def unmatched(extract: Extract, hospital: Hospital) -> Unknown:
    """The names that the hospital lacks, each in its commonest spelling, with their numbers of rows."""
    found: Counter[tuple[Field, str]] = Counter()
    for field in NAMED:
        (texts, codes), known, spellings = extract.column(field), declared(hospital, field), Names()
        counts = np.bincount(codes, minlength=len(texts))
        most = MAX_SPECIALTIES if field is Field.SPECIALTY else MAX_WARDS
        if field is Field.ADMISSION_TYPE and not _needs_types(extract):
            continue
        # A column of patients' own names or numbers must not be listed back.
        if len(set(map(fold, texts))) > min(most, max(20, 0.8 * len(codes))) + 1:
            text = f"has nearly one value a patient, or more than the limit of {most}. Choose another column."
            raise InputError(f"The column taken for {field} {text}")
        types = emergencies(texts, extract.headers[field]) if field is Field.ADMISSION_TYPE else {}
        for code in np.argsort(-counts, kind="stable").tolist():
            text = texts[code]
            is_plain = types.get(text, BAD) != BAD or (field is Field.UNIT and fold(text) in _NO_UNIT | _SOME_UNIT)
            if text and counts[code] and not known.find(text) and not is_plain:
                found[field, spellings.declare(text)] += int(counts[code])
    return dict(found)


def plain_matches(extract: Extract, unknown: Unknown, hospital: Hospital) -> dict[tuple[Field, str], str | None]:
    """The unknown names that need no asking about.

    They are national codes, surgeons, other words for the one critical care unit, new specialties that have only
    Admissions, and anything for a table that is still empty.
    """
    specialties, holders = declared(hospital, Field.SPECIALTY), Names(hospital.holder_index)
    units = [ward.name for ward in hospital.wards if ward.type == CRITICAL_CARE]
    never_operate = _only_admissions(extract) if unknown else set()

    def meaning(field: Field, name: str) -> str | None:
        if field is Field.SPECIALTY:
            meant = hospital.specialty_of(holders.find(name) or "") or coded_specialty(name, specialties) or name
            is_new = not hospital.specialties or (fold(name) in never_operate and not slip_for(meant, specialties))
            return meant if is_new or specialties.find(meant) else None
        if field is Field.ADMISSION_TYPE:
            return None
        return name if not hospital.wards else units[0] if len(units) == 1 and sounds_like_critical_care(name) else None

    return {(field, name): meant for field, name in unknown if (meant := meaning(field, name))}


def positions(extract: Extract, field: Field, hospital: Hospital, matches: Matches, names: dict[str, int]) -> IntArray:
    """Each row's name as its position in `names`, which grows. BAD is a name that is left out."""
    known = declared(hospital, field)
    meant = {fold(name): meant for (each, name), meant in matches.items() if each is field}

    def position(text: str) -> int:
        if field is Field.UNIT and not known.find(text) and fold(text) in _NO_UNIT | _SOME_UNIT:
            return UNKNOWN if fold(text) in _NO_UNIT else UNNAMED_UNIT
        if not (name := text and meant.get(fold(text), known.find(text))):
            return BAD if text else UNKNOWN
        return names.setdefault(Names([*known, *names]).spelt(name), len(names))

    return extract.column(field).mapped(position)


def admission_types(extract: Extract, matches: Matches) -> IntArray:
    """1 for each row that is an emergency, 0 if it is elective, and otherwise UNKNOWN."""
    column = extract.column(Field.ADMISSION_TYPE)
    kinds = emergencies(column.texts, extract.headers.get(Field.ADMISSION_TYPE, ""))
    given = {fold(name): meant for (each, name), meant in matches.items() if each is Field.ADMISSION_TYPE and meant}
    return column.mapped(
        lambda text: fold(given[fold(text)]) == fold(EMERGENCY) if fold(text) in given else max(kinds[text], UNKNOWN)
    )


def _needs_types(extract: Extract) -> bool:
    """Admission type counts only where the admission date has to stand in for the operation's."""
    has_start = bool({Field.ADMISSION, Field.START, Field.DISCHARGE} & set(extract.columns))
    return Field.ADMISSION_TYPE in extract.columns and has_start and len(extract.column(Field.OPERATION).texts) == 1


def _only_admissions(extract: Extract) -> set[str]:
    """The specialties, folded, whose rows are all patients of Admissions."""
    texts, codes = extract.column(Field.SPECIALTY)
    if _needs_types(extract):
        types = extract.column(Field.ADMISSION_TYPE)
        elective = types.mapped(emergencies(types.texts, extract.headers[Field.ADMISSION_TYPE]).__getitem__) != 1
    else:
        elective = extract.column(Field.OPERATION).mapped(lambda text: bool(text) and not stands_for_no_date(text)) > 0
        if not elective.any() or not {Field.ADMISSION, Field.START} & set(extract.columns):
            return set()
    return set(map(fold, texts)) - {fold(texts[code]) for code in np.unique(codes[elective])}
