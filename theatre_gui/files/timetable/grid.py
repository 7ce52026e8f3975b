"""A timetable as a grid. It is turned, if need be, so that its days run down the side."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache

from theatre_gui.files.sheet import Sheet, Unreadable, column_letters
from theatre_gui.files.timetable.labels import ANY_TIME, Entry, combined, label_text, read_label, read_under, role_of
from theatre_gui.hospital.calendar import DAY_NAMES, DAYS, Time, usual_part
from theatre_gui.hospital.names import Names
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.wording import did_you_mean, fold


def grid_entries(sheet: Sheet, theatres: Names, labels: Mapping[str, Time]) -> list[Entry] | None:
    """None if no days are found. `theatres` and `labels` are those known already, which need no guessing."""
    grid = _Grid(sheet, theatres, labels)
    return grid.entries() if grid.find_days() else None


class _Grid:
    def __init__(self, sheet: Sheet, theatres: Names, labels: Mapping[str, Time]) -> None:
        self._name, self._theatres = sheet.name, theatres
        self._label = cache(lambda text: labels.get(text) or read_label(text))
        self._raw = sheet.unmerged(across=True)
        self._rows = [[label_text(cell) for cell in row] for row in self._raw]
        self._turned = False
        self._days = self._first = self._header = 0
        self._problems: list[str] = []

    def find_days(self) -> bool:
        """Find the column of days, the first row with one, and the row of headers above that."""
        down = [self._count_days(column) for column in zip(*self._rows, strict=True)]
        across = [self._count_days(tuple(row)) for row in self._rows]
        if not any(down):
            return False
        ours = fold(self._rows[0][0]) == "session" and len(self._rows) > 1 and self._is_day(self._rows[1][0])
        if not ours and max(across) > max(down):
            self._turned, down = True, across
            self._rows = [list(column) for column in zip(*self._rows, strict=True)]
        self._days = 0 if ours else down.index(max(down))
        for first, row in enumerate(self._rows):
            headed = [at for at in range(first) if self._is_header(self._rows[at])]
            if self._is_day(row[self._days]) and (headed or ours):
                self._first, self._header = first, 0 if ours else self._nearest_header(headed)
                return True
        return False

    def entries(self) -> list[Entry]:
        sides = self._side_columns()
        body = range(max(sides) + 1, len(self._rows[0]))
        rows = list(self._labelled_rows(sides, body))
        columns = list(self._labelled_columns(body, [at for at, _, _ in rows]))
        entries: dict[tuple[str, Time], Entry] = {}
        for row, side_theatre, side_time in rows:
            for column, top_theatre, top_time in columns:
                theatre, text = side_theatre or top_theatre, self._rows[row][column]
                entry = Entry(theatre, combined((top_time, side_time)), text, self._place(row, column))
                raw = self._raw[column][row] if self._turned else self._raw[row][column]
                earlier = entries.setdefault((fold(theatre), entry.time), entry)
                if isinstance(raw, Unreadable):
                    self._problems.append(f"{entry.place}: {raw.reason}")
                elif text and not theatre:
                    self._problems.append(f'{entry.place}: "{text}" has no theatre. Give its theatre a header.')
                elif not earlier.text:
                    entries[fold(theatre), entry.time] = entry
                elif text and fold(text) != fold(earlier.text):
                    twice = f"this session of {theatre} is a duplicate of {earlier.place}"
                    self._problems.append(f"{entry.place}: {twice}. Label each with its own week, day and part.")
        if self._problems:
            raise InputError(self._problems)
        return [entry for entry in entries.values() if entry.theatre]

    def _place(self, row: int, column: int) -> str:
        row, column = (column, row) if self._turned else (row, column)
        return f"{self._name}, row {row + 1}, column {column_letters(column)}"

    def _is_day(self, text: str) -> bool:
        return bool((time := self._label(text)) and time.weekdays)

    def _count_days(self, texts: tuple[str, ...]) -> int:
        return sum(map(self._is_day, set(texts)))

    def _is_header(self, row: list[str]) -> bool:
        """A title or a week's banner, merged across the grid, says the same over the days as over the rest."""
        return any(text and text != row[self._days] for text in row[self._days + 1 :])

    def _nearest_header(self, candidates: list[int]) -> int:
        """The last, unless that is a row of the body whose day is misspelt."""
        last = candidates[-1]
        label = self._rows[last][self._days]
        return candidates[-2] if len(candidates) > 1 and not role_of(label) and _day_meant(label) else last

    def _side_columns(self) -> dict[int, str | None]:
        """The columns that label the rows, each with the role that its header gives it."""
        header = self._rows[self._header]
        dated = [row for row in self._rows[self._first :] if self._is_day(row[self._days])]

        def labels_rows(at: int) -> bool:
            texts = [row[at] for row in dated if row[at]]
            if self._theatres.find(header[at]) or not texts:
                return False
            return role_of(header[at]) in ("week", "time", "theatre") or all(map(self._label, texts))

        sides: dict[int, str | None] = {self._days: None}
        sides |= {at: role_of(header[at]) for at in range(self._days) if labels_rows(at)}
        after = self._days + 1
        while after < len(header) - 1 and labels_rows(after):
            sides[after] = role_of(header[after])
            after += 1
        if sum(bool(self._label(text)) for text in header[after:]) == 0:
            # The theatres are across the top, so 'Theatre' here only captions them.
            sides = {at: "time" if role == "theatre" else role for at, role in sides.items()}
        return dict(sorted(sides.items()))

    def _labelled_rows(self, sides: Mapping[int, str | None], body: range) -> Iterator[tuple[int, str, Time]]:
        """Each row of the body, with its theatre (where those are down the side) and its time."""
        header = self._rows[self._header]
        width = sum(bool(header[at]) for at in body)
        last = max(at for at, row in enumerate(self._rows) if self._is_day(row[self._days]))
        week = next((each for row in self._rows[: self._header + 1][::-1] if (each := self._banner(row))), ANY_TIME)
        carried, parts, gap = dict.fromkeys(sides, ""), {""}, False
        for at, row in enumerate(self._rows[self._header + 1 :], self._header + 1):
            labels, held = [row[side] for side in sides], [row[each] for each in body if row[each]]
            if not any(labels) or ([row[each] for each in body] == [header[each] for each in body] and at > self._first):
                if not any(map(self._is_day, labels)):
                    week, gap = self._banner(row) or week, not any(row)
                    if held and not any(labels) and at < last and not self._banner(row) and row != header:
                        self._unlabelled(at, "", held, width)
                    continue
            if banner := self._banner(row):
                week = banner
                continue
            if role_of(next(filter(None, labels))) == "aside":
                if at > last or gap:
                    return
                continue
            for side, label in zip(sides, labels, strict=True):
                keeps = side <= self._days or sides[side] == "theatre"
                carried[side] = label or (carried[side] if keeps else "")
            times = [self._label(carried[side]) or read_under(role, carried[side])
                     for side, role in sides.items() if role != "theatre" and carried[side]]  # fmt: skip
            time = combined([week, *filter(None, times)])
            remark = gap and time.part not in parts and not usual_part(time.part) and 2 * len(held) <= width
            if all(times) and time.weekdays and not remark:
                yield at, next((carried[side] for side, role in sides.items() if role == "theatre"), ""), time
                parts.add(time.part)
                gap = False
            elif not gap or (at < last and 2 * len(held) > width) or _day_meant(row[self._days]):
                self._unlabelled(at, row[self._days] or next(filter(None, labels)), held, width)

    def _banner(self, row: list[str]) -> Time | None:
        """The week that a row such as 'Week 2' begins."""
        time = self._label(next(filter(None, row), ""))
        alone = len(set(filter(None, row))) == 1 or row[self._days + 1 :] == self._rows[self._header][self._days + 1 :]
        return time if time and time.week is not None and not time.weekdays and not time.part and alone else None

    def _unlabelled(self, at: int, label: str, held: list[str], width: int) -> None:
        """A row with sessions in it but no time is a mistake, unless it reads like a break or a legend."""
        meant = _day_meant(label)
        if held and (meant or (2 * len(held) > width and (len(set(held)) > 1 or held[0] != label))):
            told = f'"{label}" is not a day and session.' if label else "these sessions have no day."
            self._problems.append(f"{self._place(at, self._days)}: {told}{meant or ' Write it as Mon AM.'}")

    def _labelled_columns(self, body: range, rows: list[int]) -> Iterator[tuple[int, str, Time]]:
        """Each column of the body, with its theatre (where those are across the top) and any part of the day."""
        tiers = [self._rows[self._header]]
        above = next((row for row in self._rows[: self._header][::-1] if any(row[at] for at in body)), None)
        if above and self._is_header(above) and (self._are_parts(tiers[0], body) or self._are_parts(above, body)):
            tiers.insert(0, _carried_across(above, body))
        parts = [tier for tier in tiers if self._are_parts(tier, body)]
        names = next((tier for tier in tiers if not self._are_parts(tier, body)), [""] * body.stop)
        seen: Counter[str] = Counter()
        stems, gap = set(), False
        for at in body:
            held = [fold(self._rows[row][at]) for row in rows if self._rows[row][at]]
            known, stem = self._theatres.find(names[at]), re.sub(r"\d", "", fold(names[at]))
            if not known and role_of(names[at]) == "aside":
                if gap:
                    return
                continue
            familiar = 2 * sum(text in seen for text in held) > len(rows) or len(held) == len(rows) > 2
            if not tiers[-1][at] and (not held or gap or not familiar):
                gap = gap or (not held and bool(stems))
            elif known or not gap or stem in stems or familiar:
                yield at, names[at], combined(self._label(tier[at]) or ANY_TIME for tier in parts)
                seen.update(held)
                stems.add(stem)
                gap = False

    def _are_parts(self, row: list[str], body: range) -> bool:
        texts = [row[at] for at in body if row[at]]
        times = [text for text in texts if self._label(text) and not self._theatres.find(text)]
        return 2 * len(times) > len(texts) and not any(map(self._is_day, times))


def _carried_across(row: list[str], body: range) -> list[str]:
    carried = list(row)
    for at in body[1:]:
        carried[at] = carried[at] or carried[at - 1]
    return carried


def _day_meant(label: str) -> str:
    """' Did you mean "Monday"?' if the label begins like a misspelt day."""
    word = next(iter(re.findall(r"[^\W\d]+", label)), "")
    if len(word) == 3:
        return next((f' Did you mean "{day}"?' for day in DAYS if sorted(fold(day)) == sorted(fold(word))), "")
    return did_you_mean(word, DAY_NAMES) if fold(word).endswith(("ay", "dy", "ya", "da")) and len(word) > 4 else ""
