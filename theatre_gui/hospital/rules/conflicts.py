"""Rules that plainly cannot be met, found without a solver."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from theatre_gui.hospital.arrays import BoolArray
from theatre_gui.hospital.checks.cells import row_problem
from theatre_gui.hospital.model import ALWAYS, NEVER
from theatre_gui.hospital.problems import Fault, Problem
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.schema.tables import RULES, SPECIALTIES
from theatre_gui.hospital.text.moves import places
from theatre_gui.hospital.text.wording import counted, listed


@lru_cache(maxsize=4)
def plain_conflicts(book: Rulebook) -> tuple[Problem, ...]:
    """Each proves that the rules cannot be met as they are meant. Finding none does not prove that they can."""
    alone = [problem for specialty in range(len(book.need)) for problem in _alone(book, specialty)]
    return (*_empty_always(book), *alone, *_double_always(book), *_tight_caps(book), *_crowding(book))


def _problem(book: Rulebook, specialty: int, text: str) -> Problem:
    return row_problem(book.hospital, SPECIALTIES, specialty, "Sessions", text, Fault.CONFLICT)


def _places(book: Rulebook, sessions: BoolArray) -> str:
    return places(book.hospital, [book.session(*cell) for cell in np.argwhere(sessions).tolist()])


def _empty_always(book: Rulebook) -> Iterator[Problem]:
    for scope in book.scopes:
        if scope.rule.kind == ALWAYS and not (scope.sessions & book.open).any():
            text = "Always covers no session in which a theatre is open. Change the rule, or open the theatre."
            yield row_problem(book.hospital, RULES, scope.row, "When", text, Fault.CONFLICT)


def _alone(book: Rulebook, specialty: int) -> Iterator[Problem]:
    row, need = book.hospital.specialties[specialty], int(book.need[specialty])
    allowed, always = book.allowed[specialty], book.always[specialty]
    if (barred := always & ~allowed).any():
        yield _barred(book, specialty, barred)
    if always.sum() > need:
        text = f"its Always rules and locks cover {counted(int(always.sum()), 'session')}, but it has {need}."
        yield _problem(book, specialty, f"{text} Raise Sessions, or narrow the rules.")
    whole_days = int(allowed.all(axis=2).sum())
    if row.whole_days and allowed.sum() >= need and whole_days < need // book.parts:
        text = f"it needs {counted(need // book.parts, 'whole day')}, but its theatres and rules leave {whole_days}."
        yield _problem(book, specialty, f"{text} Allow another theatre, or set Whole days to No.")


def _barred(book: Rulebook, specialty: int, sessions: BoolArray) -> Problem:
    """Sessions that a specialty must hold and may not."""
    theatre, day, part = np.argwhere(sessions)[0].tolist()
    always, never = (book.scope_of(kind, specialty, (theatre, day, part)) for kind in (ALWAYS, NEVER))
    given = f"{book.hospital.specialties[specialty].name} {_places(book, sessions)}"
    why = book.why_forbidden(specialty, (theatre, day, part))
    text = f"{'Always' if always else 'a lock'} gives {given}, but {why}."
    if not always:
        return _problem(book, specialty, f"{text} Change one of the two.")
    remedy = "Change the Always or the Never." if never else "Change one of the two."
    return row_problem(book.hospital, RULES, always.row, "Rule", f"{text} {remedy}", Fault.CONFLICT)


def _double_always(book: Rulebook) -> Iterator[Problem]:
    claims: dict[tuple[int, ...], BoolArray] = defaultdict(lambda: np.zeros_like(book.open))
    for theatre, day, part in np.argwhere(book.always.sum(axis=0) > 1).tolist():
        claims[tuple(np.flatnonzero(book.always[:, theatre, day, part]).tolist())][theatre, day, part] = True
    for claimants, sessions in claims.items():
        names = listed(book.hospital.specialties[each].name for each in claimants)
        text = f"{names} must each always hold {_places(book, sessions)}. Change one Always rule or lock."
        yield Problem(Fault.CONFLICT, text, RULES.title)


def _tight_caps(book: Rulebook) -> Iterator[Problem]:
    for cap in book.caps:
        allowed = book.allowed[cap.specialties]
        inside = np.minimum((allowed & cap.sessions).sum(axis=(0, 1)), cap.most).sum()
        room, need = int(inside + (allowed & ~cap.sessions).sum()), int(book.need[cap.specialties].sum())
        forced = int((book.always[cap.specialties] & cap.sessions).sum(axis=(0, 1)).max(initial=0))
        if forced > cap.most:
            text = f"Always rules and locks need {forced} theatres at once, and this allows {cap.most}."
        elif room < need <= allowed.sum():
            text = f"at most {cap.most} at once leaves room for {counted(room, 'session')}, and {need} are needed."
        else:
            continue
        yield row_problem(book.hospital, RULES, cap.row, "Number", f"{text} Raise Number.", Fault.CONFLICT)


def _crowding(book: Rulebook) -> Iterator[Problem]:
    """Groups that need more sessions than they may use between them (Hall's theorem)."""
    allowed = book.allowed.reshape(len(book.need), book.open.size)
    for group in _crowded_groups([np.flatnonzero(row).tolist() for row in allowed], book.need.tolist()):
        sessions = np.asarray(book.allowed[group].any(axis=0))
        need, room = int(book.need[group].sum()), int(sessions.sum())
        names = listed(book.hospital.specialties[each].name for each in group)
        theatres = [book.hospital.theatres[each].name for each in np.flatnonzero(sessions.any(axis=(1, 2)))]
        text = f"{names} {'need' if len(group) > 1 else 'needs'} {counted(need, 'session')}"
        if theatres:
            text += f" in {listed(theatres)}, which {'have' if len(theatres) > 1 else 'has'} {room}"
            if room < book.open[sessions.any(axis=(1, 2))].sum():
                text += " that the rules and locks allow"
        else:
            text += ", but may use none"
        remedy = f"Allow another theatre, or remove {counted(need - room, 'session')}."
        yield Problem(Fault.CONFLICT, f"{text}. {remedy}", SPECIALTIES.title)


def _crowded_groups(options: list[list[int]], need: list[int]) -> list[list[int]]:
    """Match sessions to specialties by augmenting paths. Those reached by a search that fails are crowded."""
    holder: dict[int, int] = {}

    def take_one(root: int) -> set[int] | None:
        reached: dict[int, tuple[int, int] | None] = {root: None}
        queue = [root]
        for specialty in queue:
            for session in options[specialty]:
                if session not in holder:
                    step: tuple[int, int] | None = (specialty, session)
                    while step:
                        holder[step[1]] = step[0]
                        step = reached[step[0]]
                    return None
                if holder[session] not in reached:
                    reached[holder[session]] = (specialty, session)
                    queue.append(holder[session])
        return set(reached)

    groups: list[set[int]] = []
    for specialty in sorted(range(len(need)), key=lambda each: len(options[each])):
        if stuck := next(filter(None, (take_one(specialty) for _ in range(need[specialty]))), None):
            joined = stuck.union(*(group for group in groups if group & stuck))
            groups = [*(group for group in groups if not group & stuck), joined]
    return [sorted(group) for group in groups]
