"""What the labels down a grid's side and along its top say of each row and column."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from theatre_gui.files.timetable.grid.frame import Frame
from theatre_gui.files.timetable.labels import ANY_TIME, Role, combined, day_meant, is_week, read_under, role_of
from theatre_gui.files.timetable.text.vocabulary import names_theatre
from theatre_gui.hospital.calendar import Time, usual_part
from theatre_gui.hospital.text.wording import fold

Sides = Mapping[int, Role | None]
"""The columns that label the rows, each with the role that its header gives it."""


class Labelled(NamedTuple):
    """A row or a column of the body. Its theatre is '' if the other edge names the theatres."""

    at: int
    theatre: str
    time: Time


def side_columns(frame: Frame) -> Sides:
    """The columns that label the rows: the days', and those beside it with weeks, parts of the day or theatres."""
    header = frame.header
    dated = [row for row in frame.rows[frame.header_row + 1 :] if frame.is_day(row[frame.day_column])]

    def labels_rows(at: int) -> bool:
        texts = [row[at] for row in dated if row[at]]
        if frame.theatres.find(header[at]) or not texts:
            return False
        return role_of(header[at]) in (Role.WEEK, Role.TIME, Role.THEATRE) or all(map(frame.time_in, texts))

    after = frame.day_column + 1
    while after < len(header) - 1 and labels_rows(after):
        after += 1
    roles = {at: role_of(header[at]) for at in range(after) if at != frame.day_column and labels_rows(at)}
    beside = frame.day_column + 1
    if Role.THEATRE not in roles.values() and _has_theatres_beside_days(frame, dated):
        roles[beside], after = Role.THEATRE, max(after, beside + 1)
    if not any(map(frame.time_in, header[after:])):
        # The theatres are across the top, so 'Theatre' here only captions them.
        roles = {at: Role.TIME if role is Role.THEATRE else role for at, role in roles.items()}
    return dict(sorted({**roles, frame.day_column: None}.items()))


def _has_theatres_beside_days(frame: Frame, dated: list[list[str]]) -> bool:
    """As when each day has its own run of theatres, and the other edge has only times."""
    beside = frame.day_column + 1
    others = list(filter(None, frame.header[beside + 1 :]))
    if not others or not all(map(frame.time_in, others)) or frame.time_in(frame.header[beside]):
        return False
    return all(names_theatre(row[beside]) and not frame.time_in(row[beside]) for row in dated)


def labelled_rows(frame: Frame, sides: Sides, body: range) -> Iterator[Labelled]:
    """The rows that hold sessions, without gaps, repeated headers or a legend. One with no time is a problem."""
    headers = frame.header[body.start :]
    width = sum(map(bool, headers))
    last = max(at for at, row in enumerate(frame.rows) if frame.is_day(row[frame.day_column]))
    banners = (_banner(frame, row) for row in frame.rows[frame.header_row :: -1])
    week = next(filter(None, banners), ANY_TIME)
    carried, parts, gap = dict.fromkeys(sides, ""), {""}, False
    read: set[tuple[str, Time]] = set()
    holders_above: set[str] = set()
    for at, row in enumerate(frame.rows[frame.header_row + 1 :], frame.header_row + 1):
        day, held = row[frame.day_column], list(filter(None, row[body.start :]))
        label, is_full = next((row[side] for side in sides if row[side]), ""), 2 * len(held) > width
        if banner := _banner(frame, row):
            week = banner
        elif role_of(label) is Role.ASIDE and gap:
            return
        elif not label and not held:
            gap = True
        elif role_of(label) is not Role.ASIDE and (frame.is_day(day) or row[body.start :] != headers):
            theatre, time = _read_side(frame, sides, row, carried) if label else ("", None)
            time = time and combined((week, time))
            looks_held = is_full or not (label or gap or holders_above.isdisjoint(held))
            # Under the grid, 'Wednesday: audit' is a remark, and so are counts or a word beside a time that it has had.
            is_brief = len(held) == 1 or all(map(str.isdigit, held))
            if gap and held and is_brief and (theatre, time) in read and holders_above.isdisjoint(held):
                continue
            if time and (not gap or is_full or time.part in parts or usual_part(time.part)):
                yield Labelled(at, theatre, time)
                read |= {(theatre, time), (theatre, time._replace(part=""))}
                holders_above.update(held)
                parts.add(time.part)
                gap = False
            elif held and (day_meant(day) or (looks_held and set(held) != {label} and (at < last or not gap))):
                told = f'"{day or label}" is not a day and session.' if label else "these sessions have no day."
                frame.problems.append(
                    f"{frame.cells[at][frame.day_column].place}: {told}{day_meant(day) or ' Write Mon AM.'}"
                )


def _read_side(frame: Frame, sides: Sides, row: list[str], carried: dict[int, str]) -> tuple[str, Time | None]:
    """A week, a day or a theatre that is written once is `carried` to the rows below it."""
    theatre, times = "", []
    for side, role in sides.items():
        text = carried[side] = row[side] or (carried[side] if side <= frame.day_column or role is Role.THEATRE else "")
        if role is Role.THEATRE:
            theatre = text
        elif text:
            times.append(frame.time_in(text) or read_under(role, text))
    time = combined(filter(None, times))
    return theatre, time if all(times) and time.weekdays else None


def _banner(frame: Frame, row: list[str]) -> Time | None:
    """The week that a row such as 'Week 2' begins."""
    time, rest = frame.time_in(next(filter(None, row), "")), frame.day_column + 1
    alone = len(set(filter(None, row))) == 1 or row[rest:] == frame.header[rest:]
    return time if is_week(time) and alone else None


def labelled_columns(frame: Frame, body: range, rows: Sequence[int]) -> Iterator[Labelled]:
    """The columns that hold sessions.

    After an empty column, one counts only if its name or its cells are like those before. The rest is a legend.
    """
    names, parts = _tiers(frame, body)
    seen: set[str] = set()
    stems: set[str] = set()
    week = next(filter(is_week, map(frame.time_in, frame.header[: body.start])), None) or ANY_TIME
    gap = False
    for at in body:
        held = [fold(frame.rows[row][at]) for row in rows if frame.rows[row][at]]
        days = len({text for text in held if frame.is_day(text)})
        known, stem = frame.theatres.find(names[at]), re.sub(r"\d", "", fold(names[at]))
        familiar = 2 * sum(text in seen for text in held) > len(rows) or 4 * len(held) > 3 * len(rows) > 6
        if not known and is_week(time := frame.time_in(names[at])) and len(set(held) - {fold(names[at])}) in (0, days):
            week = time or week
        elif not known and days and days == len(set(held)):
            gap = False  # the days again, at the head of another block
        elif not known and role_of(names[at]) is Role.ASIDE:
            if gap:
                return
        elif not frame.header[at] and (gap or not (familiar or (held and stems and _heads_theatre(frame, at + 1)))):
            gap = gap or (not held and bool(stems))
        elif known or not gap or stem in stems or familiar:
            yield Labelled(at, names[at], combined((week, frame.time_in(parts[at]) or ANY_TIME)))
            seen.update(held)
            stems.add(stem)
            gap = False


def _heads_theatre(frame: Frame, at: int) -> bool:
    return at < len(frame.header) and bool(frame.header[at]) and role_of(frame.header[at]) is not Role.ASIDE


def _tiers(frame: Frame, body: range) -> tuple[list[str], list[str]]:
    """The header's row of theatres and its row of parts of the day or weeks, in either order. One may be all blank."""

    def are_parts(row: list[str]) -> bool:
        texts = list(filter(None, row[body.start :]))
        times = [text for text in texts if frame.time_in(text) and not frame.theatres.find(text)]
        return 2 * len(times) > len(texts) and not any(map(frame.is_day, times))

    blank = [""] * body.stop
    above = next((list(row) for row in frame.rows[: frame.header_row][::-1] if any(row[body.start :])), blank)
    if not frame.is_header(above):
        above = blank
    for at in body[1:]:
        above[at] = above[at] or above[at - 1]
    under_theatres = any(above[body.start :]) and not are_parts(above)
    has_weeks = any(map(is_week, map(frame.time_in, frame.header[body.start :])))
    if are_parts(frame.header) and (under_theatres or not has_weeks):
        return above, frame.header
    return frame.header, above if are_parts(above) else blank
