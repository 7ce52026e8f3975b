"""Finding a list's header, and what each of its columns holds."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from theatre_gui.files.timetable.labels import Role, is_day, is_week, read_label
from theatre_gui.files.timetable.listing.choices import answers_for, role_as_answered, roles_by_column
from theatre_gui.files.timetable.remarks import Remarks
from theatre_gui.files.timetable.text import vocabulary as words
from theatre_gui.files.timetable.text.dates import has_date
from theatre_gui.files.timetable.text.hours import minutes_of
from theatre_gui.files.timetable.text.weeks import read_weeks, weeks_in_note
from theatre_gui.hospital.calendar import Time, usual_part
from theatre_gui.hospital.schema.cells import cell_text
from theatre_gui.hospital.text.names import Names

SAMPLE = 250
"""Rows that are looked at, of which the header is among the first few dozen."""
HEADER_WITHIN, _MOST_SITES, _MOST_TIMES = 50, 5, 14
_KINDS_OF_SESSION = ("routine", "planned", "scheduled", "core", "extra", "wli", "inpatient", "day case", "standard")
_ANOTHER_DATE = re.compile(r"birth|dob|admi|disch|book|creat|updat|refer|listed|decision|print|report", re.IGNORECASE)
_OF_THE_BODY = re.compile(r"(?:left|right|bilateral|knee|hip|eye|abdomen)\b", re.IGNORECASE)
_OWNER = re.compile(r"owner|holder|allocated", re.IGNORECASE)
SEVERAL = (Role.TIME, Role.WEEK, Role.FREQUENCY)
"""Of each other role, only one column is used."""


@dataclass
class Columns:
    """A list's header row, and the role of each of its columns. Positions count from 0."""

    header_row: int
    headers: list[str]
    by_role: dict[Role, list[int]]
    times: dict[int, Time]
    """The columns that are headed by a week or a part of the day, each with that."""
    is_log: bool
    offers: list[tuple[int, Role]]
    """Roles that columns were given for their values alone, or that unused columns might have."""
    notes: list[int]
    """Columns of comments, of which some say in which weeks a list runs."""

    def of(self, role: Role) -> int | None:
        """The first column that has the role."""
        return next(iter(self.by_role.get(role, ())), None)

    @property
    def used(self) -> set[int]:
        """The columns that are read."""
        return {*self.times, *roles_by_column(self.by_role)}


class _Column(NamedTuple):
    at: int
    header: str
    role: Role | None
    """As its header has it."""
    texts: list[str]
    answers: dict[Role, bool]

    def mostly(self, test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(text)) for text in self.texts) > len(self.texts)


def find_columns(
    rows: Sequence[Sequence[Any]], theatres: Names, remarks: Remarks | None = None, *, has_day: bool = False
) -> Columns | None:
    """A list's columns, or None unless it has the theatre, who holds it, and when. The sheet may be for one day.

    `remarks` has the user's answers on which column is which.
    """
    for at, row in enumerate(rows[:HEADER_WITHIN]):
        headers = list(map(cell_text, row))
        answers = [answers_for(text, remarks) if text and remarks else {} for text in headers]
        roles = [
            None if theatres.find(text) else role_as_answered(text, own)
            for text, own in zip(headers, answers, strict=True)
        ]
        if Role.THEATRE not in roles or len(set(roles) - {None}) < 2:
            continue
        sample = [each for each in rows[at + 1 : SAMPLE] if each != row]
        columns = [
            _Column(n, header, role, [text for each in sample if n < len(each) and (text := cell_text(each[n]))], own)
            for n, (header, role, own) in enumerate(zip(headers, roles, answers, strict=True))
        ]
        times = {each.at: time for each in columns if (time := _heading_time(each, roles))}
        others = [each for each in columns if each.at not in times]
        if _is_grid(others, theatres):
            continue
        filled = [each for each in others if each.texts]
        by_role = _as_answered(_by_role(filled), filled)
        has_holder = times or {Role.SPECIALTY, Role.SURGEON} & {*by_role, *roles}
        if has_holder and (has_day or {Role.TIME, Role.DATE} & {*by_role, *roles}):
            is_log = Role.CASE in roles and Role.DATE in by_role
            notes = [each.at for each in filled if each.role is Role.ASIDE and any(map(weeks_in_note, each.texts))]
            return Columns(at, headers, by_role, times, is_log, _offers(filled, by_role), [] if is_log else notes)
    return None


def _heading_time(column: _Column, roles: list[Role | None]) -> Time | None:
    """The week or the part of the day that a column is for. '2nd' is a week, and so is '2' over ticks."""
    is_ticked = all(words.is_tick(text) or words.is_vacant(text) or text in "Nn" for text in column.texts)
    is_ticked &= Role.SPECIALTY in roles or Role.SURGEON in roles
    week = re.fullmatch(r"([1-4])(?:st|nd|rd|th)(?: (?:week|wk))?" + r"|([1-8])" * is_ticked, column.header, re.I)
    time = read_label(f"Week {week[week.lastindex or 0]}" if week and Role.TIME in roles else column.header)
    return time if is_week(time) or (usual_part(column.header) and is_ticked) else None


def _as_answered(by_role: dict[Role, list[int]], columns: list[_Column]) -> dict[Role, list[int]]:
    """The user's word wins over the header and the values."""
    for column in columns:
        for role, on in column.answers.items():
            by_role = {
                each: [at for at in same if at != column.at or not (on or each is role)]
                for each, same in by_role.items()
            }
            if on:
                by_role[role] = [*by_role.get(role, ()), column.at] if role in SEVERAL else [column.at]
    return {role: same for role, same in by_role.items() if same}


def _offers(columns: list[_Column], by_role: dict[Role, list[int]]) -> list[tuple[int, Role]]:
    """For the user to tick or untick."""
    roles = roles_by_column(by_role)
    offers = []
    for column in (each for each in columns if each.header and each.role not in (Role.CASE, Role.STAFF, Role.ASIDE)):
        if column.at in roles:
            offers += [(column.at, roles[column.at])] * (roles[column.at] not in (column.role, Role.DATE, Role.MONDAY))
        elif column.role in (Role.THEATRE, Role.SPECIALTY, Role.SURGEON):
            offers.append((column.at, column.role))
        elif column.mostly(words.names_specialty):
            offers.append((column.at, Role.SPECIALTY))
        elif Role.SURGEON not in by_role and column.mostly(_is_a_name):
            offers.append((column.at, Role.SURGEON))
    return offers


def _is_a_name(text: str) -> bool:
    return not (re.search(r"\d", text) or words.names_specialty(text) or words.is_vacant(text) or words.is_tick(text))


def _is_grid(columns: list[_Column], theatres: Names) -> bool:
    """With days, parts of the day or theatres across it, or the same columns over again for each theatre."""
    times = [each for each in columns if read_label(each.header) or read_label(each.header.rpartition(" ")[0])]
    again = [each.header for each in columns if each.role in (Role.SPECIALTY, Role.SURGEON)]
    rooms = any(theatres.find(each.header) for each in columns) and not again
    return len(times) > 1 or len(set(again)) < len(again) or rooms


def _by_role(columns: list[_Column]) -> dict[Role, list[int]]:
    found: dict[Role | None, list[_Column]] = {}
    for column in columns:
        found.setdefault(_confirmed(column), []).append(column)
    for role in (Role.SPECIALTY, Role.SURGEON):  # a name before a code, and 'Specialty' before 'List'
        found.get(role, []).sort(key=lambda each: (each.mostly(_is_code), not each.mostly(words.names_specialty)))
    owners = [each for each in found.get(Role.SPECIALTY, [])[1:] if _OWNER.search(each.header)]
    found.setdefault(Role.SURGEON, [each for each in owners if each.mostly(_is_a_name)])
    if len(rooms := found.get(Role.THEATRE, [])) > 1:  # Location, or Theatre suite, beside Theatre
        rooms.sort(
            key=lambda each: (not each.mostly(words.names_theatre), each.mostly(str.isdigit), -len(set(each.texts)))
        )
        found.setdefault(Role.SITE, [each for each in rooms[1:] if len(set(each.texts)) <= _MOST_SITES])
    found.get(Role.END, []).reverse()
    spare = [each for each in found.pop(None, []) if not words.names_theatre(each.header) or each.role]
    named = [each for each in spare if each.mostly(words.names_specialty) and len(set(each.texts)) < SAMPLE / 5]
    if len(named) == 1 and not words.names_specialty(named[0].header):
        found.setdefault(Role.SPECIALTY, named)
    if Role.DATE not in found:
        found[Role.DATE] = _dates(found, spare, is_log=any(each.role is Role.CASE for each in columns))
    return {
        role: [each.at for each in (same if role in SEVERAL else same[:1])]
        for role, same in found.items()
        if same and role and role not in (Role.CASE, Role.STAFF, Role.ASIDE)
    }


def _dates(found: dict[Role | None, list[_Column]], spare: list[_Column], *, is_log: bool) -> list[_Column]:
    """With no column headed Date: one of days that holds dates, or if there are no days any other that does."""
    times = found.get(Role.TIME, [])
    others = [each for role in (Role.START, Role.FIRST_DATE) for each in found.get(role, ())]
    others += [each for each in spare if not _ANOTHER_DATE.search(each.header)]
    has_days = any(each.mostly(is_day) for each in times)
    return [each for each in times + others * (is_log or not has_days) if each.mostly(has_date)]


def _confirmed(column: _Column) -> Role | None:
    """Its header's role if its values bear that out. With no known header, such as Half, its values may tell."""
    role = column.role
    if role in (Role.START, Role.END):
        if column.mostly(lambda text: has_date(text) and not re.search(r"\d:\d", text.replace("00:00:00", ""))):
            return Role.FIRST_DATE if role is Role.START else Role.LAST_DATE
        return role if column.mostly(lambda text: has_date(text) or _is_clock(text)) else None
    if role is Role.SITE and (len(set(column.texts)) > 2 * _MOST_SITES or any(map(_OF_THE_BODY.match, column.texts))):
        return None
    if role is Role.WEEK and column.mostly(has_date):
        return Role.MONDAY
    if role is Role.TIME and column.mostly(lambda text: text.isdigit() and len(text) > 2 and not has_date(text)):
        return Role.START if all(_is_clock(text) and text[-1] in "05" for text in column.texts) else None
    if role is Role.TIME and not column.mostly(lambda text: read_label(text) or text.isdigit() or has_date(text)):
        is_kind = column.mostly(lambda text: words.names_specialty(text) or text.lower() in _KINDS_OF_SESSION)
        return role if len(set(column.texts)) <= _MOST_TIMES and not is_kind else None
    if role or column.mostly(lambda text: words.is_tick(text) or words.is_vacant(text) or text.isdigit()):
        return role
    if column.mostly(lambda text: (time := read_label(text)) and time.part and not time.weekdays and text[0].isalpha()):
        return Role.TIME
    return Role.FREQUENCY if column.mostly(lambda text: len(text) > 2 and read_weeks(text)) else None


def _is_code(text: str) -> bool:
    return bool(re.fullmatch(r"[A-Z]{0,2}\d+", text))


def _is_clock(text: str) -> bool:
    """Also 8.3 and 0.354, which are how a spreadsheet may hold half past eight."""
    return minutes_of(float(text) if re.fullmatch(r"\d\d?\.\d+", text) else text) is not None
