"""The headers of columns and the names of sheets, as people write them."""

import difflib
import re
from collections.abc import Iterable

from theatre_gui.hospital.calendar import DAY_NAMES
from theatre_gui.hospital.text.wording import fold

_SPELLINGS = (("specialit", "specialt"), ("theater", "theatre"), ("specialties", "specialty"))
_HINT = re.compile(r"\((?:nights|days|y/n|yes/no|optional)\)")
_SAME = {
    **{name.lower(): name[:3].lower() for name in DAY_NAMES},
    "standarddeviation": "sd",
    "stdev": "sd",
    "stddev": "sd",
    "average": "mean",
    "timetable": "schedule",
}


def header_key(text: str) -> str:
    """The form in which two spellings of a header are the same: letters and digits only, and in the singular."""
    key = re.sub(r"[\W_]", "", _HINT.sub("", fold(text)))
    for spelling, usual in _SPELLINGS:
        key = key.replace(spelling, usual)
    key = _SAME.get(key, key)
    return key.removesuffix("s") if len(key) > 3 else key


def slip_for(text: str, wanted: Iterable[str]) -> str | None:
    """The header that `text` is so near to that ignoring it as an extra would lose what the user meant."""
    by_key = {header_key(each): each for each in wanted}
    key = header_key(text)
    for other, header in by_key.items():
        if len(key) > 3 and sorted(key) == sorted(other):
            return header
    near = difflib.get_close_matches(key, by_key, n=1, cutoff=0.85)
    return by_key[near[0]] if near else None


def shares_words(text: str, header: str) -> bool:
    """Whether one is the other with words added, as 'Ward type' is to 'Type' and 'Mortality' to its full header."""
    theirs, ours = ({header_key(word) for word in re.findall(r"[^\W_]+", each)} for each in (text, header))
    return bool(theirs) and (theirs <= ours or ours <= theirs)
