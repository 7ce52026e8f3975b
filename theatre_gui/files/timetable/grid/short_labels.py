"""A grid's labels that make sense only together, such as 'M T W T F' or 'Day 8', written out in full."""

import re
from itertools import takewhile

from theatre_gui.files.timetable.grid.cells import Cell, Cells, turned
from theatre_gui.files.timetable.labels import Role, is_day, read_label, role_of, without_part
from theatre_gui.files.timetable.remarks import Remarks
from theatre_gui.files.timetable.text.day_numbers import NUMBERED_DAY, numbered_days
from theatre_gui.files.timetable.text.vocabulary import is_numbered_theatre
from theatre_gui.hospital.calendar import DAYS

_NTH_DAY = re.compile(r"([1-5])(?:st|nd|rd|th) (.{3,20})", re.IGNORECASE)


def spelt_out(cells: Cells, remarks: Remarks) -> Cells:
    """Write out the labels in place. A month is four weeks, so the grid comes back without any fifth Monday."""
    has_theatres = any(is_numbered_theatre(cell.text) for row in cells for cell in row)
    for line in (*cells, *turned(cells)):
        _spell_out_days(filled := [each for each in line if each.text])
        _spell_out_theatres(filled)
        if has_theatres:
            _spell_out_weeks(filled, remarks)
    filled = [cell for row in cells for cell in row if cell.text]
    _name_numbered_days(filled, remarks)
    for cell in filled:
        rest, part = without_part(cell.text) if len(cell.text) < 30 else ("", "")
        if part and role_of(rest) in (Role.SPECIALTY, Role.SURGEON, Role.STAFF) and rest.lower() != "list":
            cell.text = f"{part} {rest}"
    return _with_weeks_of_month(cells, filled)


def _with_weeks_of_month(cells: Cells, filled: list[Cell]) -> Cells:
    """'2nd Monday' becomes 'W2 Monday'."""
    found = {cell: match for cell in filled if (match := _NTH_DAY.fullmatch(cell.text)) and is_day(match[2])}
    if len(found) < 2 or any(is_day(cell.text) for cell in filled if cell not in found):
        return cells
    for cell, match in found.items():
        cell.text = cell.text if match[1] == "5" else f"W{match[1]} {match[2]}"
    fifth = {cell for cell, match in found.items() if match[1] == "5"}
    if len({cell.at[0] for cell in found}) > 1:
        return [row for row in cells if fifth.isdisjoint(row)]
    return turned([column for column in turned(cells) if fifth.isdisjoint(column)])


def _spell_out_days(line: list[Cell]) -> None:
    """'M T W T F' and 'Mo Tu We Th Fr' are known only all together."""
    for first in (at for at, cell in enumerate(line) if cell.text.lower() in ("m", "mo")):
        pairs = zip(line[first:], DAYS, strict=False)
        run = list(takewhile(lambda pair: len(pair[0].text) < 3 and pair[1].startswith(pair[0].text.title()), pairs))
        for cell, day in run if len(run) > 3 else ():
            cell.text = day


def _spell_out_weeks(line: list[Cell], remarks: Remarks) -> None:
    """1, 2, 3, 4 over and over, with no header, in a grid whose theatres are named elsewhere."""
    texts = [cell.text for cell in line]
    run = [str(number + 1) for number in range(len(set(texts)))]
    if 2 < len(run) < len(texts) and texts == run * (len(texts) // len(run)):
        remarks.guess(f"In {line[0].sheet}, the numbers 1 to {len(run)} that repeat along an edge are taken as weeks.")
        for cell in line:
            cell.text = f"Week {cell.text}"


def _spell_out_theatres(line: list[Cell]) -> None:
    """Beside '1 PM', '1 AM' is a theatre's morning and not an hour of the night."""
    found = {cell: match for cell in line if (match := re.fullmatch(r"(\d\d?) ?([ap])m", cell.text.lower()))}
    if {("1", "a"), ("1", "p")} <= {match.groups() for match in found.values()} and len(found) != 24:
        for cell, match in found.items():
            cell.text = f"Theatre {match[1]} {match[2].upper()}M"


def _name_numbered_days(cells: list[Cell], remarks: Remarks) -> None:
    """'Day 8 PM' becomes 'W2 Mon PM'. Where the days have names, Day 1 and Day 2 are theatres for day surgery."""
    found = {
        cell: match
        for cell in cells
        if (match := NUMBERED_DAY.fullmatch(cell.text)) and (not match["rest"] or read_label(match["rest"].strip("()")))
    }
    numbers = {int(match["number"]) for match in found.values()}
    if len(numbers) < 2 or len({cell.text for cell in cells if is_day(cell.text)}) > 1:
        return
    are_named = all(is_day(match["rest"].strip("()")) for match in found.values())
    days = numbered_days(numbers, f"In {cells[0].sheet}, Day", Remarks() if are_named else remarks)
    for cell, match in found.items():
        time, rest = days[int(match["number"])], match["rest"].strip("()")
        week = "" if time.week is None else f"W{time.week + 1}"
        cell.text = " ".join(filter(None, (week, "" if is_day(rest) else DAYS[time.weekdays[0]], rest)))
