"""Rows and columns that say more about the sessions beside them: their surgeons, specialty, site, weeks or end.

Each is folded into the cells that it speaks of and taken out, which leaves a plain grid.
"""

from itertools import pairwise

from theatre_gui.files.timetable.grid.cells import Cell, Cells, texts_of, turned
from theatre_gui.files.timetable.labels import Role, is_day, is_week, read_label, read_under, role_of
from theatre_gui.files.timetable.text import vocabulary as words
from theatre_gui.files.timetable.text.weeks import read_weeks

_PEOPLE = (Role.SPECIALTY, Role.SURGEON, Role.STAFF)
_FOLDED = (*_PEOPLE, Role.SITE, Role.WEEK, Role.FREQUENCY, Role.START, Role.END)
_LABELS_PAST_DAYS = 3


def folded(cells: Cells) -> Cells:
    """The grid with its rows and columns of surgeons, sites, weeks and the like moved into the cells."""
    for _ in range(2):
        cells = turned(_fold_rows(cells))
    return _without_tiers(turned(_without_tiers(turned(cells))))


def _fold_rows(cells: Cells) -> Cells:
    days_at = min((at for row in cells for at, cell in enumerate(row) if is_day(cell.text)), default=0)
    near = turned([row[: days_at + _LABELS_PAST_DAYS] for row in cells])
    columns = {at for at, line in enumerate(near) if not _holds_specialties(texts_of(line))}
    labels = [_label(row, columns) for row in cells]
    has_theatres = any(role_of(cell.text) is Role.THEATRE for row in cells for cell in row[: days_at + 1])
    surgeons_lead = next((role for role, _ in labels if role in _PEOPLE[:2]), None) is Role.SURGEON
    details = _details(cells, labels)
    kept: Cells = []
    partner_at, has_surgeons = -1, False
    for at, (row, (role, column)) in enumerate(zip(cells, labels, strict=True)):
        after = labels[at + 1] if at + 1 < len(cells) else (None, 0)
        if at in details:
            _give_detail(row, cells[details[at]], labels[details[at]][1])
            partner_at += partner_at == at - 1
        elif role is Role.SURGEON and surgeons_lead and after == (Role.SPECIALTY, column):
            _give_surgeons(row, cells[at + 1], column)
        elif role is Role.SURGEON and kept and _holds_lists(kept[-1], column) and partner_at >= at - 2:
            _give_surgeons(row, kept[-1], column)
            if column == days_at and not has_theatres and role_of(kept[-1][column].text) is Role.SPECIALTY:
                _carry_specialties(kept[-1][column + 1 :])
        elif role is Role.END and labels[at - 1] == (Role.START, column):
            for start, end in zip(kept[-1][column:], row[column:], strict=True):
                start.text, end.used = "Time" if role_of(start.text) else "-".join(texts_of([start, end])), True
        elif role is Role.STAFF:
            partner_at += partner_at == at - 1
        elif role is Role.SITE or (role in (Role.WEEK, Role.FREQUENCY) and _lists_weeks(row[column + 1 :], role)):
            _give_to_lines(cells, row, column, role)
        elif role is Role.SPECIALTY and has_theatres and column <= days_at and _beside_theatres(cells, at, column):
            if after[0] is Role.SURGEON and not surgeons_lead:
                _give_surgeons(cells[at + 1], row, column)
                labels[at + 1] = Role.STAFF, column
            _give_to_lines(cells, row, column, role)
        elif (
            role is None and kept and partner_at == at - 1 and _are_surgeons_of(row, kept[-1], is_usual=len(kept) < at)
        ):
            if not has_surgeons:  # a second row of people is the anaesthetists'
                _give_surgeons(row, kept[-1], -1)
            partner_at, has_surgeons = at, True
        else:
            if role is Role.WEEK:
                _spell_out_weeks(row[column + 1 :])
            kept.append(row)
            partner_at, has_surgeons = at, False
    return kept


def _details(cells: Cells, labels: list[tuple[Role | None, int]]) -> dict[int, int]:
    """Where each row of specialties has its own row of weeks or of hours: those rows, with the one they belong to."""
    lists = [at for at, (role, _) in enumerate(labels) if role is Role.SPECIALTY]
    found: dict[int, int] = {}
    for roles in ((Role.WEEK, Role.FREQUENCY), (Role.TIME,)) if len(lists) > 1 else ():
        column = labels[lists[0]][1]
        rows = [at for at, row in enumerate(cells) if role_of(row[column].text) in roles]
        rows = [at for at in rows if not any(is_day(cell.text) for cell in cells[at][column:])]
        found |= dict(zip(rows, lists, strict=True)) if len(rows) == len(lists) else {}
    return found


def _give_detail(row: list[Cell], lists: list[Cell], label: int) -> None:
    role = role_of(row[label].text)
    for at, (given, cell) in enumerate(zip(row, lists, strict=True)):
        given.used = True
        if at < label:
            cell.text = cell.text or given.text
        elif at > label and given.text and role is Role.TIME:
            cell.text = cell.text and f"{cell.text} {given.text}"
        elif at > label and given.text:
            cell.weeks = _weeks(given.text, role)


def _weeks(text: str, role: Role | None) -> str:
    return str(read_weeks(text, as_frequency=role is Role.FREQUENCY) or text)


def _holds_specialties(texts: list[str]) -> bool:
    return 3 * sum(words.names_specialty(text) and not _role(text) for text in texts) > len(texts)


def _label(row: list[Cell], columns: set[int]) -> tuple[Role | None, int]:
    """The role of a row with a header in one of these columns, and which. A row of headers has none."""
    roles = {at: role for at, cell in enumerate(row) if (role := _role(cell.text)) and role is not Role.ASIDE}
    wanted = [at for at, role in roles.items() if role in _FOLDED]
    if not wanted or wanted[0] not in columns:
        return None, 0
    first, rest = wanted[0], row[wanted[0] + 1 :]
    others = {role for at, role in roles.items() if at > first and role is not roles[first]}
    if roles[first] is Role.SURGEON and all(row[at].text == "Day" for at in roles if at > first):
        others.clear()  # a surname
    is_header = others or sum(is_day(cell.text) for cell in rest) > 1 or not texts_of(rest)
    return (None, 0) if is_header else (roles[first], first)


def _role(text: str) -> Role | None:
    """Also of 'AM surgeon' and 'Theatre 1 specialty'."""
    head, _, last = text.rpartition(" ")
    is_headed = head and role_of(last) in _PEOPLE and (read_label(head) or words.names_theatre(head))
    return role_of(last) if is_headed and last.lower() not in ("list", "team") else role_of(text)


def _holds_lists(row: list[Cell], column: int) -> bool:
    return any(text and not read_label(text) for text in texts_of(row[column + 1 :]))


def _give_surgeons(surgeons: list[Cell], lists: list[Cell], label: int) -> None:
    for at, (surgeon, cell) in enumerate(zip(surgeons, lists, strict=True)):
        surgeon.used = at <= label or cell.surgeon in ("", surgeon.text)  # a second surgeon is listed as not used
        if at < label:
            cell.text, cell.date = cell.text or surgeon.text, cell.date or surgeon.date
        elif at == label and not role_of(cell.text) and _role(cell.text):
            cell.text = cell.text.rpartition(" ")[0]
        elif at > label and surgeon.text != cell.text and not (surgeon.struck or _role(surgeon.text) in _FOLDED):
            cell.surgeon = cell.surgeon or surgeon.text


def _carry_specialties(headers: list[Cell]) -> None:
    """Along a grid's edge, a specialty is often written once for all its surgeons."""
    for before, cell in pairwise(headers):
        cell.text = cell.text or before.text * bool(cell.surgeon)


def _are_surgeons_of(row: list[Cell], above: list[Cell], *, is_usual: bool) -> bool:
    """Whether a row with no label of its own has people under specialties. A few names will do if that `is_usual`."""
    first = next((at for at, cell in enumerate(above) if cell.text), 0)
    own = [(cell.text, over.text) for cell, over in zip(row, above, strict=True) if cell.text not in ("", over.text)]
    filled, own = len(own), [pair for pair in own if not (words.is_vacant(pair[0]) or words.is_ditto(pair[0]))]
    if not own or row[first].text not in ("", above[first].text) or any(read_label(text) for text, _ in own):
        return False
    people = sum(
        bool(over and words.TITLE.match(text) and not words.TITLE.search(over) and not words.names_theatre(over))
        or (words.names_specialty(over) and not words.names_specialty(text) and not words.is_numbered_theatre(text))
        for text, over in own
    )
    is_full = 2 * filled >= sum(words.names_specialty(cell.text) for cell in above)
    return 3 * people >= 2 * len(own) and (is_full or is_usual or all(words.is_person(text) for text, _ in own))


def _lists_weeks(cells: list[Cell], role: Role) -> bool:
    """Whether some have several weeks or a frequency. Single weeks are labels like any other."""
    return any(
        read_weeks(text, as_frequency=role is Role.FREQUENCY) and not is_week(read_under(role, text))
        for text in texts_of(cells)
    )


def _spell_out_weeks(cells: list[Cell]) -> None:
    """Numbers that come round again for each theatre are no theatres' names."""
    texts = texts_of(cells)
    for cell in cells if len(set(texts)) < len(texts) else ():
        if not read_label(cell.text) and read_under(Role.WEEK, cell.text):
            cell.text = f"Week {cell.text}"


def _beside_theatres(cells: Cells, at: int, column: int) -> bool:
    """Whether a row of specialties is a header, among those of the theatres, rather than a row of sessions."""
    near = cells[max(at - 2, 0) : at + 3]
    is_session = any(read_label(cell.text) or words.names_theatre(cell.text) for cell in cells[at][:column])
    is_plain = role_of(cells[at][column].text) is not None
    return is_plain and not is_session and any(role_of(row[column].text) is Role.THEATRE for row in near)


def _give_to_lines(cells: Cells, row: list[Cell], label: int, role: Role) -> None:
    """Each value goes to every cell of its column. A site is often written once for several."""
    site = ""
    for at, given in enumerate(row[label:], label):
        given.used, site = True, (given.text or site) * (at > label)
        for cell in (line[at] for line in cells) if at > label and not role_of(given.text) else ():
            if role is Role.SITE:
                cell.site = site
            elif role is Role.SPECIALTY:
                cell.specialty, cell.surgeon = given.text, cell.surgeon or given.surgeon
            elif given.text:
                cell.weeks = _weeks(given.text, role)


def _without_tiers(cells: Cells) -> Cells:
    """A row that only says 'Specialty' over and over has done its work. Its other labels move up."""
    kept: Cells = []
    for row in cells:
        roles = [role_of(text) for text in texts_of(row)]
        repeats = roles.count(Role.SPECIALTY)
        if not repeats or not all(roles) or not kept or (repeats == 1 and len(texts_of(kept[-1])) > len(row) - 1 > 3):
            kept.append(row)
            continue
        for cell, over in zip(row, kept[-1], strict=True):
            over.text = over.text or cell.text * (role_of(cell.text) is not Role.SPECIALTY)
    return kept
