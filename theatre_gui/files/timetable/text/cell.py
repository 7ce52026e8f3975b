"""What one cell's text says: the lists in it, each with its specialty, surgeon, weeks and part of the day."""

import re
from dataclasses import dataclass, field

from theatre_gui.files.timetable.text.names import CellName, Kind, Known, cell_names
from theatre_gui.files.timetable.text.tokens import Token, tokens_of
from theatre_gui.files.timetable.text.vocabulary import is_closed, is_vacant
from theatre_gui.files.timetable.text.weeks import EVEN, ODD, Weeks, together
from theatre_gui.hospital.corrections.timetable import ALL_DAY, Meaning

_LONGEST = 400


@dataclass
class _List:
    specialty: str | None = None
    """'' is nobody, and None is not said yet."""
    surgeon: str = ""
    weeks: Weeks | None = None
    parts: tuple[str, ...] = ()
    closed: bool = False
    shares: bool = False
    """Whether it shares the cell with the list before it, rather than clashing with it."""


@dataclass
class CellReading:
    """What a cell means, with sentences on what may be wrong in that."""

    meanings: tuple[Meaning, ...] = ()
    doubts: list[str] = field(default_factory=list)
    asides: list[str] = field(default_factory=list)
    """Words that were not used."""


def read_cell(text: str, known: Known, *, whole_day: bool = False) -> CellReading:
    """The lists that a cell's text names. `whole_day` is whether the cell stands for a whole day."""
    if declared := known.declared(text):
        return CellReading((declared,))
    if is_vacant(text):
        return CellReading((Meaning(closed=is_closed(text)),))
    if is_numbered := bool(re.match(r"1[.):] .*\s2[.):] ", text[:_LONGEST], re.DOTALL)):
        text = re.sub(r"(?<!\S)([1-8])[.):] ", r"wk \1: ", text)
    tokens = tokens_of(text) if len(text) < _LONGEST else []
    names = cell_names(text, tokens, known)
    reading = CellReading(asides=[name.text for name in names if name.kind is Kind.ASIDE])
    reading.doubts += [name.doubt for name in names if name.doubt]
    reading.doubts += ["The numbers are taken as weeks."] * is_numbered
    lists = _lists(text, [name for name in names if name.kind is not Kind.ASIDE], [t for t in tokens if not t.name])
    if not lists:
        return CellReading((Meaning(" ".join(text.split())),))
    if all(each.specialty == "" and not (each.weeks or each.parts or each.closed) for each in lists):
        del lists[1:]  # 'Open / Unblocked' is no reason for a second week
    _share_out(lists, reading, whole_day)
    reading.meanings = tuple(
        Meaning(each.specialty or "", each.surgeon, str(each.weeks or ""), part, each.closed)
        for each in lists
        for part in ((ALL_DAY, *each.parts[2:]) if each.parts[:2] == ("AM", "PM") else each.parts or ("",))
    )
    return reading


def in_words(meanings: tuple[Meaning, ...]) -> str:
    """Meanings as text, in the form that `read_cell` reads."""

    def one(meaning: Meaning) -> str:
        who = _literal(meaning.specialty) or ("closed" if meaning.closed else "nobody")
        surgeon = f"({_literal(meaning.surgeon)})" if meaning.surgeon else ""
        return " ".join(filter(None, (who, surgeon, meaning.weeks, meaning.part.replace(ALL_DAY, "all day"))))

    return " + ".join(map(one, meanings))


def _literal(name: str) -> str:
    plain = not name or [token.name for token in tokens_of(name)] == [name]
    return name if plain else '"' + name.replace('"', '""') + '"'


def _lists(text: str, names: list[CellName], times: list[Token]) -> list[_List]:
    """Weeks and parts go with the name after them if the cell starts with their kind, and else with the one before."""
    if not names:
        return []
    leading = {bool(token.parts) for token in times if token.start < names[0].start}
    lists, ahead, heading = [_List()], _List(), _List()
    tokens: list[CellName | Token] = [*names, *times]
    for each in sorted(tokens, key=lambda each: each.start):
        now = lists[-1]
        if isinstance(each, Token):
            leads = bool(each.parts) in leading or _opens_piece(text, each, names)
            goes_to = ahead if leads and each.start < names[-1].start else now
            goes_to.weeks = together([weeks for weeks in (goes_to.weeks, each.weeks) if weeks])
            goes_to.parts = _joined(goes_to.parts, each.parts)
            continue
        is_surgeon, led_by_surgeon = each.kind is Kind.SURGEON, names[0].kind is Kind.SURGEON
        if now.surgeon if is_surgeon else now.specialty is not None:
            inherited = now.specialty if is_surgeon and not led_by_surgeon else None
            lists.append(now := _List(inherited, shares=each.joint != "+"))
        if ahead.parts and "\n" in text:  # 'AM:' heads its whole line
            heading = ahead
        now.weeks, now.parts = ahead.weeks or now.weeks, ahead.parts or now.parts or heading.parts
        ahead = _List()
        if is_surgeon:
            now.surgeon = each.text
        else:
            now.specialty, now.closed = each.text * (each.kind is Kind.SPECIALTY), each.kind is Kind.CLOSED
    for before, after in zip(lists[-2::-1], lists[::-1], strict=False):  # 'RW / KL (ENT)'
        before.specialty = after.specialty if before.specialty is None else before.specialty
    return lists


def _joined(parts: tuple[str, ...], more: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(part for part in ("AM", "PM", "Eve") if part in parts + more)


def _opens_piece(text: str, token: Token, names: list[CellName]) -> bool:
    """As 'PM' does in 'ENT / PM: Urology'."""
    after = next((text[token.end : name.start] for name in names if name.start > token.start), "\n")
    starts = re.search(r"[\n/;|][\s(]*$", text[: token.start])
    return after.lstrip(") ").startswith(":") or bool(starts and not re.search(r"[\n/;|+]", after))


def _share_out(lists: list[_List], reading: CellReading, whole_day: bool) -> None:
    """Lists that share a cell take the parts of the day or the weeks that the others leave."""
    if len(lists) < 2 or not any(each.shares for each in lists):
        return
    bare = [each for each in lists if not each.parts and not each.weeks]
    taken = {part for each in lists for part in each.parts}
    if len(bare) == 1 and len(taken) == 1 and all(each.parts or each in bare for each in lists):
        bare[0].parts = ("PM",) if taken == {"AM"} else ("AM",) if taken == {"PM"} else ()
    elif len(bare) == len(lists) == 2 and whole_day and lists[0].specialty != lists[1].specialty:
        lists[0].parts, lists[1].parts = ("AM",), ("PM",)
        reading.doubts.append("The first is taken as the morning's list, and the second as the afternoon's.")
    else:
        for parts in {each.parts for each in lists}:
            _take_turns([each for each in lists if each.parts == parts], reading)


def _take_turns(lists: list[_List], reading: CellReading) -> None:
    unsaid = [each for each in lists if not each.weeks or (each.weeks.floating and each.weeks.every == 2)]
    if len(lists) < 2 or not unsaid:
        return
    said = [each.weeks for each in lists if each.weeks and each not in unsaid]
    if not said and not any(each.weeks for each in lists):
        reading.doubts.append("They are taken to have a week each, in turn.")
    for each in unsaid:
        if not said or any(weeks.floating for weeks in said):
            each.weeks = _rest_of(said) if said else Weeks((0,), len(unsaid), floating=True)
        else:
            held = tuple(sorted({week for weeks in said for week in weeks.held}))
            rest = said[0]._replace(held=held, excepted=not said[0].excepted)
            each.weeks = EVEN if said == [ODD] else ODD if said == [EVEN] else rest


def _rest_of(floating: list[Weeks]) -> Weeks:
    every = floating[0].every
    return Weeks(tuple(range(max(every - sum(len(each.held) for each in floating), 1))), every, floating=True)
