"""Names that one timetable writes in several ways."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from theatre_gui.files.timetable.text.vocabulary import TITLE
from theatre_gui.hospital.text.names import Names

_ANOTHER_SPECIALTY = re.compile(r"dont|gyn|plast|radio|thora|vasc|onc|spin", re.IGNORECASE)
"""In the rest of a word: Ortho is not Orthodontics, nor Uro Urogynae."""


def abbreviations(names: Sequence[str]) -> dict[str, str]:
    """The long name for each short one, as {'Gen Surg': 'General Surgery'}, where only one fits."""
    words = {name: re.findall(r"[^\W_]+", name.lower()) for name in names}

    def shortens(short: list[str], long: list[str]) -> bool:
        return len(short) == len(long) and short != long and all(map(_starts, short, long))

    longer = {name: [other for other in names if shortens(words[name], words[other])] for name in names}
    longest = {name: [other for other in others if not longer[other]] for name, others in longer.items()}
    return {name: others[0] for name, others in longest.items() if len(others) == 1}


def _starts(short: str, long: str) -> bool:
    is_cut = len(short) > 2 and long.isalpha() and long.startswith(short)
    return short == long or (is_cut and not _ANOTHER_SPECIALTY.search(long[len(short) - 1 :]))


def surgeon_spellings(names: Iterable[str]) -> dict[str, str]:
    """The commonest spelling of each: 'Mr. Shah' is 'Mr Shah', and so is 'Shah' if there is only one."""
    counted, commonest = Counter(names), dict[str, str]()
    for name, _ in counted.most_common():
        commonest.setdefault(_letters(name), name)
    titled = Surgeons(name for name in commonest.values() if TITLE.match(name))
    return {
        name: (name and not TITLE.match(name) and titled.guess(name)) or commonest[_letters(name)] for name in counted
    }


class Surgeons(Names):
    """Surgeons' names, matched past titles and punctuation only, since a near spelling is another person."""

    def guess(self, text: str) -> str | None:
        def is_same(name: str) -> bool:
            one_has_title = bool(TITLE.match(name)) != bool(TITLE.match(text))
            bare, other = (TITLE.sub("", each) if one_has_title else each for each in (name, text))
            return _letters(bare) == _letters(other)

        same = list(filter(is_same, self))
        return same[0] if len(same) == 1 else None


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())
