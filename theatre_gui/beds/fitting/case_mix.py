"""A specialty's procedures and their shares, counted from records."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.beds.fitting.routing import DIGITS
from theatre_gui.hospital.arrays import BoolArray
from theatre_gui.hospital.model import Hospital, Procedure, Route, Stay
from theatre_gui.hospital.text.wording import fold

OTHER = "Other"
_RARE, _MOST_PROCEDURES = 5, 20


def case_mix(hospital: Hospital, name: str, records: Records) -> dict[str, BoolArray]:
    """Each procedure's patients, if there are several. Rare ones, which could point to a patient, are pooled."""
    codes, counts = np.unique(records.procedure, return_counts=True)
    ranked = [(int(codes[at]), int(counts[at])) for at in np.argsort(-counts, kind="stable") if codes[at] != UNKNOWN]
    common = [(code, count) for code, count in ranked if count >= _RARE]
    kept = [code for code, _ in (ranked if len(ranked) - len(common) <= 2 else common)[:_MOST_PROCEDURES]]
    kept = [code for code in kept if fold(records.procedures[code]) != fold(OTHER)]
    spelt = {fold(row.name): row.name for row in hospital.procedures if row.specialty == name}
    chosen = {records.procedures[code]: records.procedure == code for code in kept}
    chosen[OTHER] = ~np.isin(records.procedure, kept)
    mix = {spelt.get(fold(each), each): rows for each, rows in chosen.items() if rows.any()}
    return mix if len(mix) > 1 else {}


def with_case_mix(hospital: Hospital, name: str, shares: Mapping[str, float]) -> Hospital:
    """The hospital with a specialty's new procedures. Rows of Routing and Stays go with any that it no longer has."""
    mix = [Procedure(name, procedure, round(share, DIGITS)) for procedure, share in shares.items()]

    def stands(row: Route | Stay) -> bool:
        return row.specialty != name or row.procedure in ("", *shares)

    return replace(
        hospital,
        procedures=(*(row for row in hospital.procedures if row.specialty != name), *mix),
        routing=tuple(filter(stands, hospital.routing)),
        stays=tuple(filter(stands, hospital.stays)),
    )
