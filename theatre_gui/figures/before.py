"""The one 'before' of every figure, on screen and on paper, and the variants that are set beside it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from theatre_gui.hospital.edits import references
from theatre_gui.hospital.edits.references import Name
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.rules.breaches import strays
from theatre_gui.hospital.schema.columns import Row
from theatre_gui.hospital.variant import Project, Variant


def before_of(project: Project) -> Variant | None:
    """Today's hospital with its timetable, or the variant picked instead. None where there is neither.

    It can always be forecast. It may be the active variant, or the same as that: see `Variant.same_case`.
    """
    own, today = project.variant, project.today
    if picked := picked_before(project):
        return picked
    if today and own.baseline:
        before = _today_for(today, own)
        is_taken = any(each.name == before.name for each in project.variants)  # older documents allow that
        return replace(before, name=f"{before.name}, as opened") if is_taken else before
    first = project.variants[0]
    return first if len(project.variants) > 1 and first.can_forecast else None


def picked_before(project: Project) -> Variant | None:
    """The variant that the user chose to compare with, in place of today's hospital."""
    return next((each for each in project.variants if each.name == project.before_name and each.can_forecast), None)


def compared(project: Project) -> list[Variant]:
    """'Before', and then each ticked variant that differs from it."""
    before = before_of(project)
    ticked = [each for each in project.variants if each.name not in project.unticked]
    return [before, *(each for each in ticked if not each.same_case(before))] if before else ticked


def may_become_today(project: Project) -> bool:
    """Whether the active variant has a schedule, and is not today's hospital already."""
    own, today = project.variant, project.today
    is_other = today is not None and own.usable and not _today_for(today, own).same_case(own)
    return bool(own.schedule) and (own.schedule != own.baseline or is_other)


def _today_for(today: Variant, own: Variant) -> Variant:
    today = _in_the_terms_of(today, own.hospital)
    if own.baseline.bookings <= today.schedule.bookings:
        return today
    # The variant counts its changes from a timetable of its own.
    hospital = own.hospital if own.usable and any(strays(today.hospital, own.baseline)) else today.hospital
    return replace(today, name="Earlier timetable", hospital=hospital, schedule=own.baseline, baseline=own.baseline)


@lru_cache(maxsize=8)
def _in_the_terms_of(today: Variant, later: Hospital) -> Variant:
    """With the later hospital's names, notes, real nights and ways of simulating, which make no other hospital."""
    as_kept, today = today, replace(today, hospital=replace(today.hospital, occupancy=()))
    for table in references.NAMED:
        for at, new in _renamings(table.rows(today.hospital), table.rows(later)):
            rows = list(table.rows(today.hospital))
            old, rows[at] = Name.of(rows[at]), replace(rows[at], name=new)
            today = references.renamed(replace(today, hospital=table.with_rows(today.hospital, rows)), table, old, new)
    ours = today.hospital.settings
    settings = replace(
        later.settings,
        weeks=ours.weeks,
        operating_days=ours.operating_days,
        parts=ours.parts,
        session_minutes=ours.session_minutes,
    )
    nights = later.occupancy if today.hospital.ward_index.keys() >= later.ward_index.keys() else ()
    aligned = replace(today, hospital=replace(today.hospital, settings=settings, notes=later.notes, occupancy=nights))
    if aligned == as_kept:
        return as_kept
    return aligned if aligned.usable else today


def _renamings(rows: Sequence[Row], later: Sequence[Row]) -> Iterator[tuple[int, str]]:
    """Each row whose name has gone, and its new one: that of a new row in its place, or else just like it."""
    had, has = set(map(Name.of, rows)), set(map(Name.of, later))
    come = {at: row for at, row in enumerate(later) if row.name and Name.of(row) not in had}
    for at, row in enumerate(rows):
        if come and Name.of(row) not in has:
            alike = (its for its, new in come.items() if replace(row, name=new.name) == new)
            if (heir := at if at in come and len(rows) == len(later) else next(alike, None)) is not None:
                yield at, come.pop(heir).name
