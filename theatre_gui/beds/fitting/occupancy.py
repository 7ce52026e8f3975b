"""The nights that the wards really had, kept for the forecast to be checked against."""

from dataclasses import replace

from theatre_gui.beds.fitting.coverage import MOST, Coverage
from theatre_gui.beds.fitting.nights import as_occupancy, nightly_counts
from theatre_gui.beds.fitting.parts import NOT_COVERED, Finding, Learnt, Part, left_for
from theatre_gui.beds.fitting.period import dates_in_words
from theatre_gui.beds.fitting.records import Records
from theatre_gui.hospital.model import Hospital, Occupancy
from theatre_gui.hospital.text.wording import counted, listed

_NEARLY_ALL = 0.85


def learn_occupancy(hospital: Hospital, records: Records, nights: range, covered: Coverage) -> Learnt:
    """Fill Occupancy for the wards that the records cover. The other wards keep their columns."""
    counts = {ward: its for ward, its in nightly_counts(records, nights).items() if covered.located.get(ward, 0) > MOST}
    wards = [ward for ward in hospital.ward_index if ward in counts]
    left = [ward for ward in covered.wards if ward not in counts]
    findings = []
    if counts:
        text = (
            f"Occupancy now has the patients in {listed(wards)} on {counted(len(nights), 'night')}, "
            f"{dates_in_words(nights[0], nights[-1])}, for the forecast to be checked against."
        )
        given = {ward for row in hospital.occupancy for ward, _ in row.counts}
        if replaced := [ward for ward in wards if ward in given]:
            text += f" That replaces the counts given for {listed(replaced)}."
        if short := [f"{ward} ({covered.located[ward]:.0%})" for ward in wards if covered.located[ward] < _NEARLY_ALL]:
            text += f" The records hold only part of the patients that the tables send to {listed(short)}."
        findings.append(Finding(Part.OCCUPANCY, text, True))
        hospital = replace(hospital, occupancy=_merged(hospital.occupancy, as_occupancy(counts, nights)))
    findings += left_for(Part.OCCUPANCY, [ward for ward in left if covered.wards[ward] <= MOST], NOT_COVERED)
    unnamed = [ward for ward in left if covered.wards[ward] > MOST]
    return hospital, findings + left_for(Part.OCCUPANCY, unnamed, "the records do not say who was there")


def _merged(given: tuple[Occupancy, ...], found: tuple[Occupancy, ...]) -> tuple[Occupancy, ...]:
    nights, wards = {row.date: dict(row.counts) for row in found}, dict(found[0].counts)
    for row in given:
        nights.setdefault(row.date, {}).update(each for each in row.counts if each[0] not in wards)
    return tuple(Occupancy(day, tuple(sorted(counts.items()))) for day, counts in sorted(nights.items()) if counts)
