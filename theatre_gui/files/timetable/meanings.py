"""Each different text in a timetable, with what it is taken to mean or what the user has said it means."""

import difflib
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from theatre_gui.files.timetable.entry import Entry
from theatre_gui.files.timetable.spellings import abbreviations, surgeon_spellings
from theatre_gui.files.timetable.text import vocabulary as words
from theatre_gui.files.timetable.text.cell import CellReading, read_cell
from theatre_gui.files.timetable.text.names import Known
from theatre_gui.files.timetable.text.tokens import tokens_of
from theatre_gui.hospital.corrections.timetable import Meaning, TimetableCorrections
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import fold

_MOST_HAVE_INITIALS = 0.5
_WITH_INITIALS = re.compile(r"[^(\n]+?\s*[(\[\n\-–]\s*(?![AP]M|AD\b|ALL|DAY)[A-Z]{2,3}\b")
_AM_OR_PM = re.compile(r"([^(\n]+?)\s*[(\[\n\-–]\s*([AP]M)(?:[)\]]|$)(.*)", re.DOTALL)
_WEEK_A_OR_B = re.compile(r"\b(?:week|wk) ([ab])\b(?!\s*(?:[,&/+]|and)\s*[a-f]\b)", re.IGNORECASE)
_LATER_LETTER = re.compile(r"\b(?:week|wk)s? (?:[a-f]\b\W*(?:and )?)*[c-f]\b", re.IGNORECASE)
_ALL_DAY = re.compile(r"(?<=[(\[ ])AD\b")


@dataclass(frozen=True)
class CellText:
    """One line of what the user is shown, and can correct."""

    text: str
    cells: int
    meanings: tuple[Meaning, ...]
    doubts: tuple[str, ...] = ()
    """Sentences on what may be wrong."""
    asides: tuple[str, ...] = ()
    """Its words that were not used."""
    corrected: bool = False


def cell_texts(
    entries: Sequence[Entry], corrections: TimetableCorrections, key: Mapping[str, str], hospital: Hospital | None
) -> dict[str, CellText]:
    """What each different text means, by its folded form. `key` has surgeons' specialties, by folded name."""
    alike = defaultdict(list)
    for entry in entries:
        if entry.label:
            alike[fold(entry.label)].append(entry)
    written = {entry.text for entry in entries}
    known = Known(written, hospital)
    has_parts = any(token.parts for text in written if len(text) < 200 for token in tokens_of(text))
    has_two_letters = not any(map(_LATER_LETTER.search, written)) and all((e.time.week or 0) < 2 for e in entries)
    initials = sum(bool(_WITH_INITIALS.match(same[0].text)) for same in alike.values()) / max(len(alike), 1)
    corrected = {fold(text): meanings for text, meanings in corrections.cells}
    texts = {}
    for label, same in alike.items():
        spellings = Counter(each.label for each in same)
        entry = max(same, key=lambda each: spellings[each.label])
        whole_day = all(not each.time.part for each in same)
        is_all_day = whole_day and has_parts and not initials and bool(_ALL_DAY.search(entry.text))
        text = _ALL_DAY.sub("all day", entry.text) if is_all_day else entry.text
        if has_two_letters:
            text = _WEEK_A_OR_B.sub(lambda week: "odd" if week[1] in "Aa" else "even", text)
        read = _read(entry._replace(text=text), known, whole_day, initials)
        read.doubts += ["AD is taken as all day, not as a surgeon's initials."] * is_all_day
        cells = len({each.place for each in same})
        texts[label] = CellText(entry.label, cells, read.meanings, tuple(read.doubts), tuple(read.asides))
    texts = _with_specialties_found(texts, key)
    texts = {label: _corrected(text, label, corrected) for label, text in texts.items()}
    return _with_slips_doubted(_spelt_alike(texts, known), known)


def _read(entry: Entry, known: Known, whole_day: bool, initials: float) -> CellReading:
    """`initials` is the share of the file's texts that have some, which tells whether 'ENT (AM)' does."""
    text, doubts = entry.text, []
    am_or_pm = _AM_OR_PM.fullmatch(text) if initials else None
    if am_or_pm and not any(each.surgeon for each in read_cell(text, known).meanings):
        is_surgeon = initials > _MOST_HAVE_INITIALS or not whole_day
        text = f'{am_or_pm[1]} ("{am_or_pm[2]}"){am_or_pm[3]}' if is_surgeon else text
        taken = "a surgeon's initials" if is_surgeon else "the part of the day"
        doubts = [f"{am_or_pm[2]} is taken as {taken}."] * whole_day
    reading = read_cell(text, known, whole_day=whole_day) if text else CellReading()
    reading.doubts += doubts
    if words.is_no_one_person(entry.surgeon):
        return replace(reading, meanings=reading.meanings or (Meaning(),))
    if not entry.text:
        return CellReading((Meaning(surgeon=entry.surgeon),))
    if len(reading.meanings) > 1 and len(names := re.split(r"\s*[/\n]\s*", entry.surgeon)) == len(reading.meanings):
        pairs = zip(reading.meanings, names, strict=True)
        return replace(reading, meanings=tuple(replace(meaning, surgeon=name) for meaning, name in pairs))
    people = _surgeons(entry.surgeon)
    meanings = (
        replace(own, surgeon=each.surgeon, weeks=each.weeks or own.weeks, part=each.part or own.part)
        if own.specialty
        else own
        for own in reading.meanings
        for each in people.meanings
    )
    return CellReading(tuple(dict.fromkeys(meanings)), reading.doubts + people.doubts, reading.asides + people.asides)


def _surgeons(text: str) -> CellReading:
    """A cell that is known to hold surgeons is one name, unless it plainly has several or says when."""
    read = read_cell(f'"-" ({text})', Known())
    first = read.meanings[0]
    says_more = len(read.meanings) > 1 or first.weeks or first.part or (read.asides and words.is_person(first.surgeon))
    if says_more and all(each.specialty == "-" and each.surgeon for each in read.meanings):
        return read
    return CellReading((Meaning(surgeon=" ".join(text.split())),))


def _with_specialties_found(texts: dict[str, CellText], key: Mapping[str, str]) -> dict[str, CellText]:
    """A surgeon who stands alone has the specialty that the key gives, or that they have in other cells."""
    elsewhere = defaultdict(set)
    for meaning in _meanings(texts.values()):
        if meaning.surgeon and meaning.specialty:
            elsewhere[fold(meaning.surgeon)].add(meaning.specialty)
    found = {surgeon: min(names) for surgeon, names in elsewhere.items() if len(names) == 1} | dict(key)

    def completed(text: CellText) -> CellText:
        meanings, doubts = [], list(text.doubts)
        for each in text.meanings:
            name = each.surgeon if not each.specialty else each.specialty * (not each.surgeon)
            if fold(name) in found and not words.names_specialty(name):
                meanings.append(replace(each, specialty=found[fold(name)], surgeon=name))
            elif each.surgeon and not each.specialty:
                meanings.append(replace(each, specialty=name, surgeon=""))
                doubts.append("A surgeon seems to be named, with no specialty. Say which it is.")
            else:
                meanings.append(each)
        return replace(text, meanings=tuple(meanings), doubts=tuple(doubts))

    return {label: completed(text) for label, text in texts.items()}


def _corrected(text: CellText, label: str, corrected: Mapping[str, tuple[Meaning, ...]]) -> CellText:
    """What is said of a name alone holds in every cell that has it as its specialty."""
    if label in corrected:
        return CellText(text.text, text.cells, corrected[label], corrected=True)

    def renamed(meaning: Meaning) -> Meaning:
        given = corrected.get(fold(meaning.specialty), ())
        if len(given) != 1 or given[0].weeks or given[0].part:
            return meaning
        surgeon = (meaning.surgeon or given[0].surgeon) * bool(given[0].specialty)
        return replace(meaning, specialty=given[0].specialty, surgeon=surgeon, closed=given[0].closed)

    meanings = tuple(map(renamed, text.meanings))
    return text if meanings == text.meanings else replace(text, meanings=meanings, doubts=())


def _meanings(texts: Iterable[CellText]) -> list[Meaning]:
    """Once for each cell."""
    return [meaning for text in texts for meaning in text.meanings * text.cells]


def _spelt_alike(texts: dict[str, CellText], known: Known) -> dict[str, CellText]:
    """The commonest spelling wins, and a short form is its long one, unless the user has said otherwise."""
    meanings, specialties = _meanings(texts.values()), Names()
    for name, _ in Counter(each.specialty for each in meanings if each.specialty).most_common():
        specialties.declare(specialties.spelt(name))
    settled = {specialties.spelt(each.specialty) for text in texts.values() if text.corrected for each in text.meanings}
    long = {
        short: name
        for short, name in abbreviations(list(specialties)).items()
        if short not in settled and not known.declared(short)
    }
    surgeons = surgeon_spellings(each.surgeon for each in meanings)

    def respelt(text: CellText) -> CellText:
        names = [specialties.spelt(each.specialty) for each in text.meanings]
        doubts = [f'"{name}" is taken as short for "{long[name]}".' for name in names if name in long]
        meanings = (
            replace(each, specialty=long.get(name, name), surgeon=surgeons[each.surgeon])
            for each, name in zip(text.meanings, names, strict=True)
        )
        return replace(text, meanings=tuple(meanings), doubts=(*text.doubts, *doubts))

    return {label: respelt(text) for label, text in texts.items()}


def _with_slips_doubted(texts: dict[str, CellText], known: Known) -> dict[str, CellText]:
    """A rare name that is like a commoner one, or unlike all the others, may be no specialty."""
    counts = Counter(each.specialty for each in _meanings(texts.values()) if each.specialty)
    odd = [name for name in counts if not words.names_specialty(name) or re.search(r"\d", name)]
    slips = {
        name: f'"{name}" is taken as a specialty, though it is no usual name of one. Correct it if it is not.'
        for name in odd
        if 2 * len(odd) <= len(counts) and not (known.declared(name) or words.TITLE.match(name))
    }
    for name, count in counts.items():
        commoner = [each for each in counts if counts[each] > count] if count <= 2 and name[-1:].islower() else []
        if near := difflib.get_close_matches(name, commoner, 1, 0.85):
            slips[name] = f'"{name}" is taken as a specialty of its own. Did you mean "{near[0]}"?'
    return {
        label: replace(
            text,
            doubts=(
                *text.doubts,
                *(slips[m.specialty] for m in text.meanings if m.specialty in slips and not text.corrected),
            ),
        )
        for label, text in texts.items()
    }
