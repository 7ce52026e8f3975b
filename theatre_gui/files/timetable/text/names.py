"""Telling which of the names in a cell are specialties, which are surgeons, and which are only remarks."""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from theatre_gui.files.timetable.text import vocabulary as words
from theatre_gui.files.timetable.text.tokens import Token, tokens_of
from theatre_gui.hospital.corrections.timetable import Meaning
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.text.wording import fold

_REMARK = re.compile(
    r"(?i:from|until|till|starts?|ends?|new|extra|ana?es\w*|robot\w*|laser|day ?cases?|in-?patients?|local|wli|cover\w*"
    r"|late|early)\b.*|\d.*|.*\d.*\d.*|[a-z]{4,}.*|[a-z]+ [a-z]+\b.*"
)
_GOES_ON = re.compile(
    r"(?:surg\w*|gi|lists?|medicine|services?|onc\w*|access|transplant\w*|& .*|and .*)", re.IGNORECASE
)
_NOT_INITIALS = ("NHS", "DSU", "ICU", "WLI", "LA", "GA", "DC", "IP", "DR", "MR")
_CALLED_OFF = re.compile(r"cancell?ed|released|closed|suspended|no list|not running", re.IGNORECASE)


class Kind(Enum):
    """What a name in a cell stands for."""

    SPECIALTY = auto()
    SURGEON = auto()
    NOBODY = auto()
    CLOSED = auto()
    ASIDE = auto()


class CellName(NamedTuple):
    """A name in a cell, with its kind and its place in the text."""

    text: str
    kind: Kind
    start: int
    joint: str
    """The strongest punctuation between it and the name before: '+', '/', a line break, '(', '-', or a space."""
    doubt: str = ""


class Known:
    """What the rest of the file, and the hospital that it is for, tell about a name."""

    def __init__(self, texts: Iterable[str] = (), hospital: Hospital | None = None) -> None:
        self._declared = {
            fold(holder.name): Meaning(holder.specialty.name, holder.surgeon.name if holder.surgeon else "")
            for holder in (hospital.holders if hospital else ())
        }
        texts = list(texts)
        named = [[token.name for token in tokens_of(text) if token.name] for text in texts if len(text) < 200]
        self._leading = {fold(names[0]) for names in named if names and not words.is_person(names[0])}
        self._following = {fold(each) for names in named for each in names[1:] if words.names_specialty(names[0])}
        self._named = {fold(each) for names in named for each in names}
        self._alone = {fold(names[0]) for names in named if len(names) == 1}
        tails = {split[1] for names in named if names and (split := _specialty_then_name(names[0]))}
        self.has_bare_surnames = len(tails) > 2
        """Whether cells are commonly like 'Urology Shah'."""
        slashed = [name for text in texts if (name := _name_by_slash(text))]
        surnames = [name for name in slashed if not self.stands_alone(name)]
        is_habit = len(set(surnames)) > 1 and 2 * len(surnames) >= sum(map(bool, named))
        self.slashed_surnames = frozenset(surnames if is_habit else ())
        """Jones, where cells are commonly like 'Jones/Urology'. One such cell alone is more likely two lists."""

    def declared(self, text: str) -> Meaning | None:
        """What it means if it is a specialty or a surgeon of the hospital."""
        return self._declared.get(fold(text))

    def is_specialty(self, name: str) -> bool:
        """Whether a name is a specialty's: by its words, or because another cell starts with it."""
        return words.names_specialty(name) or fold(name) in self._leading or fold(name) in self._declared

    def is_surgeon(self, name: str) -> bool:
        """Whether initials that start a cell are a surgeon's, as they follow a specialty in another."""
        return words.is_person(name) and fold(name) in self._following

    def is_hyphenated_pair(self, name: str) -> bool:
        """Whether it is like 'Shah-Urology': a surname, and a specialty that other cells have."""
        if not (found := re.fullmatch(r"(?!Non-|Day-|Pre-|Post-|Semi-)([A-Z][\w']+)-([A-Z][\w']+)", name)):
            return False
        specialties = [each for each in found.groups() if words.names_specialty(each)]
        return len(specialties) == 1 and fold(specialties[0]) in self._named

    def stands_alone(self, name: str) -> bool:
        """Whether it is all that some cell names, or is one of the hospital's."""
        return fold(name) in self._alone or fold(name) in self._declared


def cell_names(text: str, tokens: list[Token], known: Known) -> list[CellName]:
    """The names in a cell, each with its kind. One that has a slash, comma or line break of its own is kept whole."""
    pieces = [piece for token in tokens if token.name for piece in _split(token, known)]
    names: list[CellName] = []
    before = None
    for token, following in zip(pieces, [*pieces[1:], None], strict=False):
        gap = text[before.end : token.start] if before else ""
        name = CellName(token.name, Kind.SPECIALTY, token.start, _joint(text, before, token, tokens))
        if token.name in known.slashed_surnames and not words.is_person(token.name):
            names.append(name._replace(kind=Kind.SURGEON, doubt="The name beside the slash is taken as a surgeon."))
        elif names and names[-1].kind is Kind.SPECIALTY and _are_initials(name, names[-1], known):
            names.append(name._replace(kind=Kind.SURGEON))
        elif before and not (before.literal or token.literal) and _goes_on(names[-1], name, gap, known):
            end = token.end + (text[token.end : token.end + 1] == ")" and "(" in gap)
            names[-1] = names[-1]._replace(text=" ".join(text[names[-1].start : end].split()))
        elif token.literal:
            names.append(name._replace(kind=Kind.SURGEON if name.joint == "(" else Kind.SPECIALTY))
        elif names and _CALLED_OFF.fullmatch(name.text) and name.joint in "(-\n" and len(tokens) == len(pieces):
            return [name._replace(kind=Kind.NOBODY, doubt="The list is taken not to run.")]
        else:
            leads = bool(following and words.names_specialty(following.name))
            joints = "(-\n" + " " * words.is_person(token.name)
            leads = leads and following is not None and _joint(text, token, following, tokens) in joints
            names.append(_told(name, names, known, before_specialty=leads))
        before = token
    return names


def _are_initials(name: CellName, specialty: CellName, known: Known) -> bool:
    """Or a code, such as S21. In a surgeon's place, OB and BH are not obstetrics and a bank holiday."""
    if re.fullmatch(r"[A-Za-z]{1,10}[_-]?\d{1,8}", name.text):
        is_joined = name.joint in "(-\n" or (name.joint == "/" and words.names_specialty(specialty.text))
        return is_joined and not known.stands_alone(name.text)
    is_gi = name.text == "GI" and re.search(r"upper|lower", specialty.text, re.IGNORECASE)
    return name.joint in "(-\n" and bool(re.fullmatch(r"[A-Z]{2}", name.text)) and not is_gi


def _joint(text: str, before: Token | None, token: Token, tokens: list[Token]) -> str:
    if before is None:
        return "/"
    between = [each for each in tokens if before.end <= each.start < token.start]
    gap = "".join(
        letter
        for at, letter in enumerate(text[before.end : token.start], before.end)
        if not any(each.start <= at < each.end for each in between)
    )
    gap = re.sub(r"\(\s*\)", "", gap)
    marks = {"+": r"\+", "/": r"[/;|]|\b(?:or|then)\b", "(": r"[(\[]", "\n": r"\n", "&": r"&|\band\b", "-": r"[-–—,:=]"}
    joint = next((mark for mark, pattern in marks.items() if re.search(pattern, gap)), " ")
    return "/" if between and joint != "(" and joint != "+" else joint


def _specialty_then_name(name: str) -> tuple[str, str] | None:
    head, _, tail = name.rpartition(" ")
    is_name = tail[:1].isupper() and len(tail) > 1 and not (words.names_specialty(tail) or _GOES_ON.fullmatch(tail))
    return (head, tail) if is_name and words.names_specialty(head.rpartition(" ")[2]) else None


def _name_by_slash(text: str) -> str:
    """'Jones' for 'Jones/Urology' or 'Urology / Jones', and otherwise nothing."""
    pair = [token for token in tokens_of(text) if token.name] if "/" in text and len(text) < 200 else []
    if len(pair) != 2 or text[pair[0].end : pair[1].start].strip() != "/":
        return ""
    others = [token.name for token in pair if not words.names_specialty(token.name)]
    if len(others) != 1 or words.is_vacant(name := others[0]) or words.is_no_one_person(name):
        return ""
    return name if re.fullmatch(r"[^\W\d][\w'’-]+", name) and name[0].isupper() and not _REMARK.fullmatch(name) else ""


def _split(token: Token, known: Known) -> Iterator[Token]:
    """'Urology JPS', 'JPS Urology' and 'Mr Shah Urology' are two names each."""
    name, cut = token.name, 0
    if (
        not token.literal
        and (pair := re.fullmatch(r"(\w\w+) ?(?:&| and) ?(\w\w+)", name))
        and all(map(words.is_person, pair.groups()))
    ):
        yield from (Token(token.start + pair.start(at), token.start + pair.end(at), pair[at]) for at in (1, 2))
        return
    if not (token.literal or known.declared(name)):
        cut = name.index("-") if known.is_hyphenated_pair(name) else 0
        spaces = [found.start() for found in re.finditer(r" |(?<=[a-z])-(?=[A-Z]{2})", name)]
        for at in reversed(spaces):
            head, tail = name[:at], name[at + 1 :]
            if words.is_person(head) and len(head.split()) < 4:
                cut = at if words.names_specialty(tail.split(" ")[0]) and head not in _NOT_INITIALS else cut
            elif words.names_specialty(head) and not cut:
                stands_out = tail.isupper() and len(tail) > 4 and not head.isupper()
                is_surname = (known.has_bare_surnames or stands_out) and _specialty_then_name(name) == (head, tail)
                is_initials = (
                    words.is_person(tail) and tail not in _NOT_INITIALS and not (name.isupper() and len(tail) > 3)
                )
                cut = at if is_surname or is_initials or (tail.isupper() and words.is_vacant(tail)) else 0
    if cut:
        yield Token(token.start, token.start + cut, name[:cut].strip())
        yield Token(token.start + cut + 1, token.end, name[cut + 1 :].strip())
    else:
        yield token


def _goes_on(first: CellName, name: CellName, gap: str, known: Known) -> bool:
    """Whether a name is the rest of the specialty before it."""
    if first.kind is Kind.SURGEON:  # 'Shah, Priya'
        return gap.strip() == "," and not (words.is_person(first.text) or known.is_specialty(name.text))
    if first.kind is not Kind.SPECIALTY or re.search(r"[^\s/+,&:(\-–]", gap.replace("and", "")):
        return False
    whole = f"{first.text}{gap}{name.text}"
    if words.is_one_name(whole) or known.declared(whole) or known.declared(f"{whole})"):
        return True
    if words.is_person(name.text) or words.is_no_one_person(name.text) or not gap.strip(" "):
        return False
    both_alone = known.stands_alone(first.text) and known.stands_alone(name.text)
    if name.joint == "(":
        return words.names_specialty(name.text) and words.names_specialty(first.text) and not _REMARK.match(name.text)
    if name.joint == "+":
        return gap == "+" and not both_alone
    if name.joint == "/":
        either = any(known.stands_alone(each) or words.names_specialty(each) for each in (first.text, name.text))
        return gap == "/" and not either
    is_more = words.names_specialty(name.text) and words.names_specialty(first.text) and not both_alone
    return is_more or name.joint == "&" or bool(_GOES_ON.fullmatch(name.text))


def _told(name: CellName, earlier: list[CellName], known: Known, *, before_specialty: bool) -> CellName:
    """With its kind, from its own words and from what it is joined to."""
    text, joint = name.text, name.joint
    last = next((each for each in reversed(earlier) if each.kind is not Kind.ASIDE), None)
    attached = last is not None and joint not in "/+"
    if words.is_vacant(text) or (attached and words.is_no_one_person(text)):
        if attached and (joint != "\n" or not words.is_closed(text)):
            return name._replace(kind=Kind.ASIDE)
        return name._replace(kind=Kind.CLOSED if words.is_closed(text) else Kind.NOBODY)
    if last is None:
        is_surgeon = words.TITLE.match(text) or (before_specialty and not words.names_specialty(text))
        return name._replace(kind=Kind.SURGEON) if is_surgeon or known.is_surgeon(text) else name
    awaits_specialty = all(each.kind is not Kind.SPECIALTY for each in earlier) and words.names_specialty(text)
    is_remark = _REMARK.fullmatch(text) and not (awaits_specialty or words.TITLE.match(text))
    if attached and (last.kind in (Kind.NOBODY, Kind.CLOSED) or is_remark):
        return name._replace(kind=Kind.ASIDE)
    if known.is_specialty(text) and not (before_specialty and not words.names_specialty(text)):
        return name
    if last.kind is Kind.SURGEON and attached and not words.is_person(text) and earlier[0].kind is Kind.SURGEON:
        return name  # 'Mr Shah (Lasers)'
    if last.kind is Kind.SURGEON and (attached or joint == "+") and not before_specialty:
        is_new = joint == "+" and not words.is_person(text)
        return name if is_new else name._replace(kind=Kind.ASIDE)  # a second surgeon, or the anaesthetist
    if attached or before_specialty or words.is_person(text) or (last.kind is Kind.SURGEON and joint == "/"):
        is_sure = words.is_person(text) or joint in "(\n/" or before_specialty
        return name._replace(kind=Kind.SURGEON, doubt="" if is_sure else f"{text} is taken as a surgeon.")
    return name
