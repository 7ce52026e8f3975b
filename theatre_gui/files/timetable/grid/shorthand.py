"""Cells that stand for more than they say: ditto marks, ticks, and colours that a key explains."""

import re
from collections.abc import Iterator, Sequence

from theatre_gui.files.timetable.entry import Entry
from theatre_gui.files.timetable.grid.cells import Cells
from theatre_gui.files.timetable.grid.entries import Placed
from theatre_gui.files.timetable.labels import read_label, role_of
from theatre_gui.files.timetable.marks import cells_in_words
from theatre_gui.files.timetable.remarks import Remarks
from theatre_gui.files.timetable.text import vocabulary as words
from theatre_gui.files.timetable.text.tokens import tokens_of
from theatre_gui.hospital.problems import InputError


def with_dittos(placed: Sequence[Placed], remarks: Remarks) -> list[Placed]:
    """Fill in ditto marks: from the theatre's morning if that is next to it, and otherwise from the cell above."""
    at = {each.cell.at: each for each in placed}
    dittos = [position for position in sorted(at) if words.is_ditto(at[position].entry.text)]
    rows, columns = (sorted({position[axis] for position in at}) for axis in (0, 1))
    leftward = any(row == rows[0] for row, _ in dittos)
    for row, column in dittos:
        entry = at[row, column].entry
        above = next((at[each, column] for each in reversed(rows) if each < row and (each, column) in at), None)
        left = next((at[row, each] for each in reversed(columns) if each < column and (row, each) in at), None)
        near = [each.entry for each in ((left, above) if leftward else (above, left)) if each]
        same_day = [each for each in near if (each.theatre, each.time.weekdays) == (entry.theatre, entry.time.weekdays)]
        if re.search("above|[↓↑]", entry.text, re.IGNORECASE) and above:
            near = [above.entry]
        elif re.search("[→←>]", entry.text) and left:
            near = [left.entry]
        elif same_day:
            near = same_day
        elif len(near) > 1 and near[0].theatre != entry.theatre and near[0].text != near[1].text:
            side = "to its left" if leftward else "above it"
            remarks.guess(f"A ditto mark is taken to repeat the cell {side}, though that is another theatre's.")
        if not near:
            raise InputError(f"{entry.place}: this ditto mark has no cell to repeat. Write the specialty.")
        surgeon = near[0].surgeon if not entry.surgeon or words.is_ditto(entry.surgeon) else entry.surgeon
        at[row, column] = at[row, column]._replace(entry=entry._replace(text=near[0].text, surgeon=surgeon))
    return list(_with_surgeons_repeated([at[each.cell.at] for each in placed]))


def _with_surgeons_repeated(placed: Sequence[Placed]) -> Iterator[Placed]:
    last: dict[str, str] = {}
    for each in placed:
        entry = each.entry
        last[entry.theatre] = last.get(entry.theatre, "") if words.is_ditto(entry.surgeon) else entry.surgeon
        yield each._replace(entry=entry._replace(surgeon=last[entry.theatre]))


def with_specialties(placed: Sequence[Placed], sheet: Cells, remarks: Remarks) -> list[Placed]:
    """Give a cell with no specialty that of its row, column or theatre, or else of its colour in the key."""
    key = _colour_key(sheet)
    has_text = any(each.entry.text for each in placed)
    filled, coloured, unexplained = [], [], []
    for each in placed:
        entry, cell = each.entry, each.cell
        if cell.specialty and entry.text:
            entry = _under(cell.specialty, entry)
        elif words.is_person(entry.text) and (own := _specialty_in(entry.theatre)) and cell.fill not in key:
            entry = _under(own, entry)
        elif cell.fill in key and not cell.struck and (entry.text or not has_text):
            entry = _under(key[cell.fill], entry) if words.is_person(entry.text) or not entry.text else entry
            coloured += [cell] * (entry is not each.entry)
        elif cell.fill and not entry.text and not cell.struck and (cell.fill in key or not has_text):
            unexplained.append(cell)
        filled.append(each._replace(entry=entry))
    if coloured:
        for cell in (cell for row in sheet for cell in row if cell.text in key.values()):
            cell.used = True
        remarks.guess(f"In {coloured[0].sheet}, specialties are taken from the cells' colours, as its key gives them.")
    if unexplained and not (has_text or coloured):
        raise InputError(
            f"{unexplained[0].sheet} has colours but no text in its sessions, and no key to the colours. "
            "Type the specialties in the cells, or add a key below: each name in a cell of its colour."
        )
    if unexplained:
        where = cells_in_words(cell.at for cell in unexplained)
        remarks.unused(f"the colour of cells with no text in {unexplained[0].sheet}, {where}. They are nobody's.")
    return filled


def _specialty_in(theatre: str) -> str:
    """Of such as 'Theatre 1 (Ortho)'."""
    return next((token.name for token in tokens_of(theatre)[1:] if words.names_specialty(token.name)), "")


def _under(specialty: str, entry: Entry) -> Entry:
    if not entry.text or words.is_tick(entry.text):
        return entry._replace(text=specialty)
    if words.is_vacant(entry.text) or words.names_specialty(entry.text):
        return entry
    has_name = any(token.name for token in tokens_of(entry.text))
    text = f"{specialty} ({entry.text})" if has_name else f"{specialty} {entry.text}"
    return entry._replace(text=text, surgeon=entry.surgeon * (not has_name))


def _colour_key(sheet: Cells) -> dict[str, str]:
    """A colour outside the grid stands for the name that is written in it or just after it, if there is only one."""
    named: dict[str, set[str]] = {}
    for whole in sheet:
        row = whole[max((at + 1 for at, cell in enumerate(whole) if cell.used), default=0) :]
        for cell, after in zip(row, [*row[1:], None], strict=False):
            text = cell.text or (after.text if after and not after.fill else "")
            if (
                cell.fill
                and text
                and not (read_label(text) or role_of(text) or words.names_theatre(text) or len(text) > 40)
            ):
                named.setdefault(cell.fill, set()).add(text)
    return {fill: min(texts) for fill, texts in named.items() if len(texts) == 1}
