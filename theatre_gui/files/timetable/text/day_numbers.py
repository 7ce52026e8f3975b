"""Days that are numbered rather than named: 'Day 1', 'Day 2', or 1 to 7 under the header Day."""

import re
from collections.abc import Collection

from theatre_gui.files.timetable.remarks import Remarks
from theatre_gui.hospital.calendar import DAY_NAMES, Time

NUMBERED_DAY = re.compile(r"day[ _-]?(?P<number>\d\d?)(?!\d|:\d)[\s,:_\-–]*(?P<rest>.*)", re.IGNORECASE | re.DOTALL)


def numbered_days(written: Collection[int], where: str, remarks: Remarks) -> dict[int, Time]:
    """The week and weekday of each number. `where` starts the sentence that tells of the guess."""
    numbers = sorted(set(written))
    first, last = min(numbers[0], 1), numbers[-1]
    weekends = sum((number - first) % 7 > 4 for number in numbers)
    length = 5 if last > 7 and weekends and last - first + 1 in (10, 15, 20, 25, 30, 40) else 7
    switch = remarks.switch("sunday-first", f"Take day {first} as Sunday", default=numbers == [2, 3, 4, 5, 6])
    days = f", and a week has {length} days" if last > 7 else ""
    remarks.guess(f"{where} {first} is taken as {DAY_NAMES[-switch.on]}{days}.", switch)
    return {
        number: Time(week if last > 7 else None, ((day - switch.on) % 7,), "")
        for number in numbers
        for week, day in [divmod(number - first, length)]
    }
