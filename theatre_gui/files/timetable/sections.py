"""Putting a workbook's grids and lists together: as weeks of one cycle, as sites, or not at all if they are copies."""

import datetime
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from theatre_gui.files.timetable.entry import Entry, Section
from theatre_gui.files.timetable.labels import is_day, read_label
from theatre_gui.files.timetable.remarks import Remarks, quoted
from theatre_gui.files.timetable.text.dates import has_date, read_dates, without_date
from theatre_gui.files.timetable.text.vocabulary import names_site, names_theatre
from theatre_gui.files.timetable.text.weeks import WEEKS, Weeks, weeks_of
from theatre_gui.hospital.calendar import usual_part
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import fold

_COMMENCING = re.compile(r"\b(?:w/?[cb]|week (?:commencing|beginning|starting|of))\b:?", re.IGNORECASE)
_SUPERSEDED = re.compile(
    r"\b(?:old|draft|copy|previous|archive\w*|backup|proposed|option|last year|superseded)\b", re.I
)
_VERSION = re.compile(
    rf"{_SUPERSEDED.pattern}|\(\d\)|\b(?:new|current|final|master|v(?:ersion)? ?\d+|sheet ?\d|(?:19|20)\d\d|q[1-4]"
    r"|summer|winter|jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec|(?:jan|febr)uary|march|april|june|july|august"
    r"|\w+[mo]ber)\b",
    re.IGNORECASE,
)
_FILLER = re.compile(r"\b(?:theatre )?(?:rota|timetable|schedule|template)\b|^[\W_]+|[\W_]+$", re.IGNORECASE)


class _Caption(NamedTuple):
    """What a section's captions and its sheet's name say of it."""

    weeks: Weeks | None
    date: datetime.date | None
    part: str
    site: str


def put_together(sections: Sequence[Section], remarks: Remarks) -> tuple[list[Entry], set[str]]:
    """With the names of the sheets that are left out, of which `remarks` has been told."""
    captions = _captions(sections, remarks)
    by_sheet: dict[str, list[Entry]] = defaultdict(list)
    for section, caption in zip(sections, captions, strict=True):
        entries = [_captioned(entry, caption) for entry in section.entries]
        if (twice := _shared(entries, by_sheet[section.sheet])) and any(a.label != b.label for a, b in twice):
            entry, earlier = next((a, b) for a, b in twice if a.label != b.label)
            raise InputError(
                f"{entry.place}: this session of {entry.theatre} is a duplicate of {earlier.place}. "
                "Write its week or its site above each grid."
            )
        by_sheet[section.sheet] += entries
    together: list[Entry] = []
    left_out = set()
    for sheet in sorted(by_sheet, key=lambda name: bool(_SUPERSEDED.search(name))):
        entries = by_sheet[sheet]
        shared = _shared(entries, together)
        is_copy = bool(shared) and (_VERSION.search(sheet) or _are_alike(shared)) and not names_site(sheet)
        switch = remarks.switch(f"sheet {sheet}", f"Use the sheet {quoted(sheet)}", default=not is_copy)
        if len(by_sheet) > 1 and not switch.on:
            why = ", which seems to be another version of the timetable" * bool(is_copy)
            remarks.unused(f"the sheet {quoted(sheet)}{why}.", switch)
            left_out.add(sheet)
            continue
        if shared:
            first = next(name for name in by_sheet if shared[0][1].place.startswith(f"{name}, row"))
            remarks.guess(f"The sheets {quoted(first)} and {quoted(sheet)} are taken as two sites.", switch)
        elif len(by_sheet) > 1 and not any(
            entry.time.week is not None or entry.weeks or entry.date for entry in entries
        ):
            remarks.guess(f"The sheet {quoted(sheet)} is taken as part of the timetable.", switch)
        together += entries
        if shared:
            sites = {each.place: _site_in(name) or name for name, held in by_sheet.items() for each in held}
            by_sheet |= {
                name: [e._replace(site=e.site or sites[e.place]) for e in held] for name, held in by_sheet.items()
            }
            together = [entry._replace(site=entry.site or sites[entry.place]) for entry in together]
    return _with_sites_named(together, remarks), left_out


def _captions(sections: Sequence[Section], remarks: Remarks) -> list[_Caption]:
    """A caption counts only where it tells one section from another. A site's holds until the next one's."""
    if len(sections) == 1:
        return [_Caption(None, None, "", "")]
    texts = [(*section.captions, section.sheet) for section in sections]
    dates = read_dates((text for each in texts for text in each if _is_week_commencing(text)), remarks)
    mondays = [next((dates[text].date for text in each if text in dates), None) for each in texts]
    weeks = [next(filter(None, map(_weeks_in, each)), None) for each in texts]
    captions: list[_Caption] = []
    for at, section in enumerate(sections):
        others = [each for each in sections if each.sheet == section.sheet]
        own = [site for text in section.captions if (site := _site_in(text))] if len(others) > 1 else []
        earlier = captions[-1].site if at and sections[at - 1].sheet == section.sheet else ""
        captions.append(
            _Caption(
                weeks[at] if len(set(weeks)) > 1 else None,
                mondays[at] if len(set(mondays)) > 1 else None,
                next(filter(None, map(usual_part, texts[at])), ""),
                own[0] if own else earlier,
            )
        )
    return captions


def _is_week_commencing(text: str) -> bool:
    return has_date(text) and bool(_COMMENCING.search(text) or not without_date(text) or WEEKS.search(text))


def _weeks_in(text: str) -> Weeks | None:
    if (time := read_label(text)) and time.week is not None and not time.part:
        return Weeks((time.week,), 2 * bool(re.search("odd|even", text, re.IGNORECASE)))
    found = WEEKS.search(without_date(text))
    weeks = weeks_of(found) if found and not _COMMENCING.search(text) else None
    return weeks if weeks and not weeks.floating and weeks.every != 1 else None


def _site_in(text: str) -> str:
    """What is left of a caption without its week."""
    if is_day(text) or usual_part(text) or (read_label(text) and not WEEKS.search(text)):
        return ""
    left = _FILLER.sub("", _FILLER.sub("", WEEKS.sub("", _COMMENCING.sub("", without_date(text)))))
    return "" if names_theatre(left) and not names_site(left) else " ".join(left.split())


def _captioned(entry: Entry, caption: _Caption) -> Entry:
    time = entry.time._replace(part=entry.time.part or caption.part)
    entry = entry._replace(time=time, site=entry.site or caption.site)
    if caption.date and not entry.date and len(time.weekdays) == 1:
        monday = caption.date + datetime.timedelta(1 if caption.date.weekday() == 6 else -caption.date.weekday())
        return entry._replace(date=monday + datetime.timedelta(time.weekdays[0]))
    if not caption.weeks or entry.weeks:
        return entry
    if len(caption.weeks.held) == 1 and not caption.weeks.every:
        return entry._replace(time=time._replace(week=caption.weeks.held[0] if time.week is None else time.week))
    return entry._replace(time=time._replace(week=None), weeks=caption.weeks)


def _shared(entries: Sequence[Entry], earlier: Sequence[Entry]) -> list[tuple[Entry, Entry]]:
    """The pairs that are for the same theatre at the same time."""

    def keys(entry: Entry) -> list[tuple[object, ...]]:
        time, where = entry.time, (fold(entry.site), fold(entry.theatre), entry.weeks, entry.date)
        return [(*where, time.week, time.weekdays, part) for part in ((time.part,) if time.part else ("AM", "PM"))]

    held = {key: entry for entry in earlier if entry.label for key in keys(entry)}
    return [(entry, held[key]) for entry in entries if entry.label for key in keys(entry) if key in held]


def _are_alike(pairs: Sequence[tuple[Entry, Entry]]) -> bool:
    return sum(fold(one.label) == fold(other.label) for one, other in pairs) > 0.7 * len(pairs)


def _with_sites_named(entries: list[Entry], remarks: Remarks) -> list[Entry]:
    """Sites come into the theatres' names only if those would otherwise be the same."""
    sites = defaultdict(set)
    for entry in entries:
        sites[fold(entry.theatre)].add(fold(entry.site))
    if all(len(each - {""}) < 2 for each in sites.values()):
        return entries
    named = [
        entry
        if fold(entry.theatre).startswith(fold(entry.site))
        else entry._replace(theatre=f"{entry.site} {entry.theatre}")
        for entry in entries
    ]
    remarks.guess(f"Several sites have theatres of the same name, so each is named as in {quoted(named[-1].theatre)}.")
    return named
