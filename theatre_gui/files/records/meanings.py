"""What the words and codes for a death and for a type of admission mean."""

import re

from theatre_gui.beds.fitting.records import UNKNOWN
from theatre_gui.files.records.fields import BAD
from theatre_gui.hospital.schema.cells import CellError, read_yes_no
from theatre_gui.hospital.text.wording import fold

ELECTIVE, EMERGENCY = "Elective", "Emergency"

_DEATH = re.compile(r"(?<!not )(?<!no )\b(died|dead|death|deceased|expired|expiry|rip)\b", re.I)
_ALIVE = re.compile(r"na$|alive|surviv|discharge|home|transfer|dama|lama|recovered|not |no ", re.I)
_CANCELLED = re.compile(r"cancel|postponed|not (performed|done)|no[- ]?show|dna$|did not attend|void", re.I)
_DEATH_CODES = {"meth|mthd": ("4", "5"), "dest": ("79",), "disp|disch.*status": ("20", "40", "41", "42")}
"""By header: the NHS's discharge method and destination, and the discharge status of US claims."""
_UNPLANNED = re.compile(
    r"non.?el|not elective|un(planned|scheduled|booked)|\bemer|urgent|trauma|acute|observation|transfer|maternity"
    r"|newborn|\ba ?& ?e\b|^(nel|em|ed|er|u|[23][0-9a-d]|8\d)\b",
    re.I,
)
_PLANNED = re.compile(r"elect|planned|waiting|booked|scheduled|routine|day ?case|same day|^(el|dc|o|opd|p|1\d)\b", re.I)


def died(text: str, header: str) -> int:
    """1 for a death, 0 for none, or BAD. Under a header such as Outcome, any other word is a discharge."""
    name = fold(header)
    codes = next((codes for words, codes in _DEATH_CODES.items() if re.search(words, name)), ())
    if _DEATH.search(text) or text.partition(" ")[0] in codes:
        return 1
    if not text or _ALIVE.match(text) or codes:
        return 0
    if (answer := _yes_or_no(text)) != BAD:
        return answer
    return 1 if name.endswith("time") else BAD if asks_of_death(header) else 0


def is_cancelled(text: str, header: str) -> bool:
    """Whether a status, or a Yes under a header such as Cancelled, says that the operation did not happen."""
    return bool(_CANCELLED.match(text)) or ("cancel" in fold(header) and bool(text) and _yes_or_no(text) == 1)


def asks_of_death(header: str) -> bool:
    """Whether a column without a single death in it shows that there were none."""
    return "outcome" not in fold(header)


def emergencies(texts: list[str], header: str) -> dict[str, int]:
    """For each type of admission: 1 if it comes whatever the timetable, 0 if it is elective, else UNKNOWN or BAD."""
    name, filled = fold(header), [text for text in texts if text]
    if filled and all(_yes_or_no(text) != BAD for text in filled) and ("emerg" in name) != ("elect" in name):
        is_turned = "elect" in name and "non" not in name
        return {"": UNKNOWN} | {text: _yes_or_no(text) ^ is_turned for text in filled}
    found = {text: _type_in_words(text) for text in filled}
    if {"1", "3"} <= set(filled) <= set("123456789"):  # as on US claims
        found |= {text: int(text != "3") for text in filled if text <= "5"}
    if len(others := {kind for text, kind in found.items() if text != "E"}) == 1 and "E" in found and BAD not in others:
        found["E"] = 1 - others.pop()  # Elective beside U for urgent, but Emergency beside P for planned
    return {"": UNKNOWN} | found


def _type_in_words(text: str) -> int:
    """The first word decides, as in "Elective transfer" and "Non-elective"."""
    found = [
        (match.start(), kind) for kind, words in enumerate((_PLANNED, _UNPLANNED)) if (match := words.search(text))
    ]
    return min(found)[1] if found else BAD


def _yes_or_no(text: str) -> int:
    try:
        return int(read_yes_no(text.removesuffix(".0")))
    except CellError:
        return BAD
