"""Finding a list's header, and what each of its columns holds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from theatre_gui.files.timetable.labels import Role, is_day, is_week, read_label, role_of
from theatre_gui.files.timetable.text.dates import has_date
from theatre_gui.files.timetable.text.hours import minutes_of
from theatre_gui.files.timetable.text.vocabulary import is_tick, is_vacant, names_specialty, names_theatre
from theatre_gui.files.timetable.text.weeks import read_weeks
from theatre_gui.hospital.schema.cells import cell_text
from theatre_gui.hospital.text.names import Names

HEADER_WITHIN, _SAMPLE, _MOST_SITES = 50, 200, 5
_KINDS_OF_SESSION = ("routine", "planned", "scheduled", "core", "extra", "wli", "inpatient", "day case", "standard")
_SEVERAL = (Role.TIME, Role.WEEK, Role.FREQUENCY)
"""Of each other role, only one column is used."""


@dataclass
class Columns:
    """Positions count from 0."""

    header_row: int
    headers: list[str]
    by_role: dict[Role, list[int]]
    weeks: dict[int, int]
    """The week of each column that is headed by one."""
    is_log: bool

    def of(self, role: Role) -> int | None:
        return next(iter(self.by_role.get(role, ())), None)

    @property
    def used(self) -> set[int]:
        return {*self.weeks, *(at for columns in self.by_role.values() for at in columns)}


def find_columns(rows: Sequence[Sequence[Any]], theatres: Names, *, has_day: bool = False) -> Columns | None:
    """None unless some row has headers for the theatre, who holds it, and when. The sheet's name may be the day."""
    for at, row in enumerate(rows[:HEADER_WITHIN]):
        headers = list(map(cell_text, row))
        roles = [None if theatres.find(text) else role_of(text) for text in headers]
        weeks = {n: time.week or 0 for n, text in enumerate(headers) if (time := read_label(text)) and is_week(time)}
        has_holder = weeks or {Role.SPECIALTY, Role.SURGEON} & set(roles)
        has_time = has_day or {Role.TIME, Role.DATE, Role.START} & set(roles)
        if not (Role.THEATRE in roles and has_holder and has_time) or _is_grid(headers, roles):
            continue
        sample = [each for each in rows[at + 1 : at + _SAMPLE] if each != row]
        values = [[each[n] for each in sample if n < len(each) and each[n] != ""] for n in range(len(headers))]
        by_role = _by_role(roles, values, weeks)
        return Columns(at, headers, by_role, weeks, Role.CASE in roles and Role.DATE in by_role)
    return None


def _is_grid(headers: list[str], roles: list[Role | None]) -> bool:
    """With days or parts of the day across it, or the same columns over again for each theatre."""
    times = [time for text in headers if (time := read_label(text.rpartition(" ")[0] or text)) and not is_week(time)]
    again = [text for text, role in zip(headers, roles, strict=True) if role in (Role.SPECIALTY, Role.SURGEON)]
    return len(times) > 1 or len(set(again)) < len(again)


def _mostly(values: Sequence[Any], test: Callable[[Any], object]) -> bool:
    return 2 * sum(bool(test(value)) for value in values) > len(values)


def _by_role(roles: list[Role | None], values: list[list[Any]], weeks: dict[int, int]) -> dict[Role, list[int]]:
    """A column with a header of its own, such as Half, is told by what it holds."""
    found: dict[Role, list[int]] = {}
    for at, (given, cells) in enumerate(zip(roles, values, strict=True)):
        role = None if at in weeks or not cells else _confirmed(given, cells)
        if role and role not in (Role.CASE, Role.STAFF, Role.ASIDE):
            found.setdefault(role, []).append(at)
    for role in (Role.THEATRE, Role.SPECIALTY, Role.SURGEON):  # a name before a code
        found.get(role, []).sort(key=lambda at: _mostly(values[at], lambda cell: cell_text(cell).isdigit()))
    if len(rooms := found.get(Role.THEATRE, [])) > 1:  # Location, or Theatre suite, beside Theatre
        rooms.sort(key=lambda at: (not _mostly(list(map(cell_text, values[at])), names_theatre), -len(set(values[at]))))
        found.setdefault(Role.SITE, [at for at in rooms[1:] if len(set(values[at])) <= _MOST_SITES])
    if Role.DATE not in found:
        timed = [at for role in (Role.TIME, Role.START) for at in found.get(role, ())]
        days = Role.CASE not in roles and any(_mostly(list(map(cell_text, values[at])), is_day) for at in timed)
        found[Role.DATE] = [
            at for at in timed if _mostly(values[at], has_date) and (not days or roles[at] is Role.TIME)
        ]
    return {role: columns if role in _SEVERAL else columns[:1] for role, columns in found.items() if columns}


def _confirmed(role: Role | None, cells: list[Any]) -> Role | None:
    texts = list(map(cell_text, cells))
    if role in (Role.START, Role.END):
        is_timed = _mostly(cells, lambda cell: minutes_of(cell) is not None or (has_date(cell) and ":" in str(cell)))
        return role if is_timed else None
    if role is Role.WEEK and _mostly(cells, has_date):
        return None
    if role is Role.TIME and _mostly(texts, lambda text: text.isdigit() and len(text) > 2 and not has_date(text)):
        return Role.START if all(minutes_of(text) is not None and text[-1] in "05" for text in texts) else None
    if role is Role.TIME and not _mostly(texts, lambda text: read_label(text) or text.isdigit() or has_date(text)):
        is_kind = _mostly(texts, lambda text: names_specialty(text) or text.lower() in _KINDS_OF_SESSION)
        return role if len(set(texts)) <= 14 and not is_kind else None
    if role is not None or _mostly(texts, lambda text: is_tick(text) or is_vacant(text) or text.isdigit()):
        return role
    if _mostly(
        texts, lambda text: (time := read_label(text)) and time.part and not time.weekdays and text[0].isalpha()
    ):
        return Role.TIME
    return Role.FREQUENCY if _mostly(texts, lambda text: len(text) > 2 and read_weeks(text)) else None
