"""Names as people type them, and small pieces of English for messages."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from datetime import date
from itertools import takewhile
from operator import eq

_MARKED = re.compile(r"(.{0,200}?)(\d+|(?<=\s)\w)")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def fold(name: str) -> str:
    """The form in which two spellings of a name are the same: no case and no spaces."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def closest(name: str, known: Iterable[str]) -> str | None:
    """The known name that is most like `name`, if any is at all like it. It is a guess, for the user to confirm."""
    by_fold = {fold(each): each for each in known}
    near = difflib.get_close_matches(fold(name), by_fold, n=1)
    return by_fold[near[0]] if near else None


def near_name(name: str, known: Iterable[str]) -> str | None:
    """The known name that `name` is a slip for or short for. OT15 is not near OT1, nor Urology near Neurology."""
    names = [each for each in known if each and not _differ_in_mark(name, each)]
    slips = [(count, each) for each in names if (count := _slips(fold(name), fold(each))) is not None]
    if slips:
        return min(slips, key=lambda slip: slip[0])[1]
    shortened = [each for each in names if _is_short_for(name, each) or _is_short_for(each, name)]
    return shortened[0] if len(shortened) == 1 else None


def _differ_in_mark(one: str, other: str) -> bool:
    """Whether they are the same but for a number or a last letter, and so two of a kind: Ward A and Ward B."""
    marks = [_MARKED.fullmatch(each.strip()) for each in (one, other)]
    if not (marks[0] and marks[1]):
        return False
    return fold(marks[0][2]).lstrip("0") != fold(marks[1][2]).lstrip("0")


def _slips(typed: str, name: str, allowed: int | None = None) -> int | None:
    """The Damerau–Levenshtein distance, if it is within what a name of that length allows."""
    if allowed is None:
        allowed = 2 if len(name) > 6 and typed[:1] == name[:1] else 1
        if len(typed) == len(name) < 4 and sorted(typed.replace("0", "o")) != sorted(name.replace("0", "o")):
            return None  # ICU is no slip for CCU
    if abs(len(typed) - len(name)) > allowed:
        return None
    same = len(list(takewhile(bool, map(eq, typed, name))))
    typed, name = typed[same:], name[same:]
    if not typed or not name:
        return len(typed or name)
    ways = [(typed[1:], name[1:]), (typed[1:], name), (typed, name[1:])] if allowed else []
    if allowed and typed[:2] == name[1::-1]:
        ways.append((typed[2:], name[2:]))
    return min((count + 1 for way in ways if (count := _slips(*way, allowed - 1)) is not None), default=None)


def _is_short_for(short: str, name: str) -> bool:
    """'Ortho' for 'Orthopaedics', or 'Gen Surg' for 'General Surgery'."""
    begun, words = short.casefold().replace(".", " ").split(), name.casefold().split()
    return len(fold(short)) > 3 and 0 < len(begun) <= len(words) and all(map(str.startswith, words, begun))


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence to append to a message, with its leading space, or nothing."""
    guess = near_name(name, known)
    return f' Did you mean "{guess}"?' if guess else ""


def listed(words: Iterable[str], most: int = 8, last: str = "and") -> str:
    """'A, B and C', or 'A, B and 5 more' past `most`."""
    items = list(words)
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1} more"]
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {last} {items[-1]}"


def counted(number: int, noun: str, plural: str = "") -> str:
    """'1 session', '1,449 plans'."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def written_date(day: date) -> str:
    """'3 Apr 2026', which no reader takes for March, whatever the PC's language."""
    return f"{day.day} {_MONTHS[day.month - 1]} {day.year}"
