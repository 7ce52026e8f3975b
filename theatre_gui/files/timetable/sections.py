"""Putting a workbook's grids and lists together: as weeks of one cycle, as sites, or not at all if they are copies."""

import datetime
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from theatre_gui.files.timetable.entry import Entry, Section
from theatre_gui.files.timetable.labels import bare_part, is_day, read_label
from theatre_gui.files.timetable.remarks import Remarks, quoted
from theatre_gui.files.timetable.text.dates import has_date, read_dates, without_date
from theatre_gui.files.timetable.text.vocabulary import names_site, names_theatre
from theatre_gui.files.timetable.text.weeks import MONTH, WEEKS, Weeks, weeks_of
from theatre_gui.hospital.calendar import usual_part
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import fold, listed

_COMMENCING = re.compile(
    r"\b(?:w[/. -]?[cb]|w(?:ee)?k (?:comm(?:encing)?|beginning|starting|of(?! (?:the |each )?month)))\b[:.]?", re.I
)
_NAMED_WEEK = re.compile(
    r"(?:red|blue|green|yellow|orange|purple|gold|white|black|amber) (?:week|wk|rota)|(?:week|wk) [a-z]{3,6}"
    r"|(?:rota|roster|cycle|rotation) [a-f1-6]|^[a-f1-6]$",
    re.IGNORECASE,
)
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
    """All the sections' entries, and the names of the sheets that are left out as copies or by the user."""
    captioned = list(zip(sections, _captions(sections, remarks), strict=True))
    sheets = {each.sheet: [pair for pair in captioned if pair[0].sheet == each.sheet] for each in sections}
    kept: dict[str, list[Entry]] = {}
    are_sites = False
    for sheet in sorted(sheets, key=lambda name: bool(_SUPERSEDED.search(name))):
        entries, site = _of_one_sheet(sheets[sheet]), _site_of(sheets[sheet][0][0])
        other, shared = next(((name, pairs) for name in kept if (pairs := _shared(entries, kept[name]))), ("", []))
        is_site = (
            names_site(site)
            and not _SUPERSEDED.search(sheet)
            and site not in (_site_of(sheets[name][0][0]) for name in kept)
        )
        is_copy = bool(shared) and not is_site and (bool(_VERSION.search(sheet)) or _are_alike(shared))
        switch = remarks.switch(f"sheet {sheet}", f"Use the sheet {quoted(sheet)}", default=not is_copy)
        if len(sheets) > 1 and not switch.on:
            remarks.unused(
                f"the sheet {quoted(sheet)}{f', which seems to be a version of {quoted(other)}' * is_copy}.", switch
            )
            continue
        if shared:
            remarks.guess(f"The sheets {quoted(other)} and {quoted(sheet)} are taken as two sites.", switch)
        elif len(sheets) > 1 and not (sheets[sheet][0][1].weeks or sheets[sheet][0][1].date or is_day(sheet)):
            remarks.guess(
                f"The sheet {quoted(sheet)} is taken as {'part of ' * bool(kept)}the timetable.", switch, minor=not kept
            )
        kept[sheet], are_sites = entries, are_sites or bool(shared)
    sites = {sheet: _site_of(sheets[sheet][0][0]) for sheet in kept}
    if len(set(sites.values())) == 1:
        sites = {sheet: sheet for sheet in kept}
    entries = [entry._replace(site=entry.site or sites[sheet] * are_sites) for sheet in kept for entry in kept[sheet]]
    return _with_sites_named(entries, remarks), sheets.keys() - kept.keys()


def _of_one_sheet(sections: Sequence[tuple[Section, _Caption]]) -> list[Entry]:
    """Its captions are sites only if its grids would otherwise be for the same sessions."""
    for as_sites in (False, True):
        entries: list[Entry] = []
        twice = []
        for section, caption in sections:
            more = [_captioned(entry, caption._replace(site=caption.site * as_sites)) for entry in section.entries]
            twice += _shared(more, entries)
            entries += more
        if not twice:
            break
    for entry, earlier in twice:
        if entry.label and earlier.label and fold(entry.label) != fold(earlier.label):
            raise InputError(
                f"{entry.place}: this session of {entry.theatre} is a duplicate of {earlier.place}. "
                "Write its week or its site above each grid."
            )
    return entries


def _site_of(section: Section) -> str:
    """What its sheet stands for, if that is a site. A name such as Sheet2 says less than a caption."""
    is_unnamed = re.fullmatch(r"sheet ?\d+", section.sheet, re.IGNORECASE)
    captions = filter(names_site, map(_site_in, section.captions if is_unnamed else ()))
    return next(captions, _site_in(section.sheet) or section.sheet)


def _captions(sections: Sequence[Section], remarks: Remarks) -> list[_Caption]:
    """A caption counts only where it tells one section from another. A site's holds until the next one's."""
    if len(sections) == 1:
        return [_Caption(None, None, "", "")]
    texts = [(*section.captions, section.sheet) for section in sections]
    dates = read_dates((text for each in texts for text in each if _is_week_commencing(text)), remarks)
    mondays = [next((dates[text].date for text in each if text in dates), None) for each in texts]
    weeks = [next(filter(None, map(_weeks_in, each)), None) for each in texts]
    if not any(weeks) and not any(mondays):
        theatres = [{fold(entry.theatre) for entry in section.entries} for section in sections]
        are_shared = len(set().union(*theatres)) < sum(map(len, theatres))
        weeks = [*_named_weeks(texts, remarks)] or weeks if are_shared else weeks
    elif all(each and len(each.held) == 1 for each in weeks) and "month" not in str(texts).lower():
        weeks = [each and each._replace(every=each.every % MONTH) for each in weeks]  # 'First week', 'Second week'
    captions: list[_Caption] = []
    for at, section in enumerate(sections):
        others = [each for each in sections if each.sheet == section.sheet]
        own = [site for text in section.captions if (site := _site_in(text))] if len(others) > 1 else []
        earlier = captions[-1].site if at and sections[at - 1].sheet == section.sheet else ""
        captions.append(
            _Caption(
                weeks[at] if len(set(weeks)) > 1 else None,
                mondays[at] if len(set(mondays)) > 1 else None,
                next(filter(None, map(bare_part, texts[at])), ""),
                own[0] if own else earlier,
            )
        )
    return captions


def _named_weeks(texts: Sequence[Sequence[str]], remarks: Remarks) -> list[Weeks]:
    """Where every section has a name such as 'Red week' or 'Rota B', the weeks come in the file's order."""
    names = [next((found[0] for text in each if (found := _NAMED_WEEK.search(text))), "") for each in texts]
    order = list(dict.fromkeys(map(fold, names)))
    if not all(names) or len(order) < 2:
        return []
    switch = remarks.switch("named-weeks", "Take the grids' names as weeks of one cycle", default=True)
    told = listed(map(quoted, dict.fromkeys(names)))
    remarks.guess(f"{told} are {'not ' * (not switch.on)}taken as the weeks of one cycle, in that order.", switch)
    return [Weeks((order.index(fold(name)),)) for name in names] * switch.on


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
    """The pairs that are for the same theatre at the same time. One with no week or date is in every week."""

    def places(entry: Entry) -> list[tuple[object, ...]]:
        parts = (entry.time.part,) if entry.time.part else ("AM", "PM")
        return [(fold(entry.site), fold(entry.theatre), entry.time.weekdays, part) for part in parts]

    def week(entry: Entry) -> object:
        return entry.date or entry.weeks or (None if entry.time.week is None else Weeks((entry.time.week,)))

    held: dict[object, dict[object, Entry]] = defaultdict(dict)
    for entry in earlier:
        for place in places(entry):
            held[place][week(entry)] = entry
    pairs = []
    for entry in entries:
        for weeks in filter(None, map(held.get, places(entry))):
            same = next(iter(weeks.values())) if week(entry) is None else weeks.get(week(entry)) or weeks.get(None)
            pairs += [(entry, same)] if same else []
    return pairs


def _are_alike(pairs: Sequence[tuple[Entry, Entry]]) -> bool:
    held = [(one, other) for one, other in pairs if one.label or other.label]
    return sum(fold(one.label) == fold(other.label) for one, other in held) > 0.7 * len(held)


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
