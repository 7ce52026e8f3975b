"""Names as people type them, and small pieces of English for messages."""

import difflib
import unicodedata
from collections.abc import Iterable
from datetime import date

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def fold(name: str) -> str:
    """The form in which two spellings of a name are the same: no case and no spaces."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def closest(name: str, known: Iterable[str]) -> str | None:
    """The known name that `name` is most likely a slip for, if any is near."""
    by_fold = {fold(each): each for each in known}
    near = difflib.get_close_matches(fold(name), by_fold, n=1)
    return by_fold[near[0]] if near else None


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence to append to a message, with its leading space, or nothing."""
    guess = closest(name, known)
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


def within_limits(verdict: str, most_changes: int | None, *, locked: bool) -> str:
    """'With at most 4 changes and the locks kept, this schedule is …', since a proof holds only within them."""
    limits = [] if most_changes is None else [f"at most {counted(most_changes, 'change')}"]
    limits += ["the locks kept"] * locked
    return f"With {listed(limits)}, {verdict[0].lower()}{verdict[1:]}" if limits else verdict
