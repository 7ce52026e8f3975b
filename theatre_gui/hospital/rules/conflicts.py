"""Rules that plainly cannot be met, found without a solver."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from theatre_gui.hospital.arrays import BoolArray
from theatre_gui.hospital.checks.cells import row_problem
from theatre_gui.hospital.model import ALWAYS
from theatre_gui.hospital.problems import Fault, Problem
from theatre_gui.hospital.rules.constraints import Quota
from theatre_gui.hospital.rules.crowding import crowded_groups
from theatre_gui.hospital.rules.kinds import Grid
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.schema.tables import RULES, SPECIALTIES, SURGEONS, TABLES
from theatre_gui.hospital.text.moves import places
from theatre_gui.hospital.text.wording import counted, listed


@lru_cache(maxsize=4)
def plain_conflicts(book: Rulebook) -> tuple[Problem, ...]:
    """Proofs, found without a solver, that the rules cannot be met. Finding none does not prove that they can."""
    alone = [problem for holder in range(len(book.need)) for problem in _alone(book, holder)]
    return (*_empty_always(book), *alone, *_double_always(book), *_tight_quotas(book), *_crowding(book))


def _problem(book: Rulebook, holder: int, text: str) -> Problem:
    hospital, row = book.hospital, book.hospital.holders[holder]
    if row.surgeon:
        return row_problem(hospital, SURGEONS, hospital.surgeons.index(row.surgeon), "Sessions", text, Fault.CONFLICT)
    return row_problem(hospital, SPECIALTIES, holder, "Sessions", text, Fault.CONFLICT)


def _places(book: Rulebook, sessions: BoolArray) -> str:
    return places(book.hospital, book.sessions(sessions))


def _empty_always(book: Rulebook) -> Iterator[Problem]:
    grid = Grid(book.hospital)
    for rule, source, _ in grid.rules(ALWAYS):
        if not (grid.sessions(rule.theatres, rule.when) & book.open).any():
            text = "Always covers no session in which a theatre is open. Change the rule, or open the theatre."
            yield row_problem(book.hospital, RULES, source.row, "When", text, Fault.CONFLICT)


def _alone(book: Rulebook, holder: int) -> Iterator[Problem]:
    row, need = book.hospital.holders[holder], int(book.need[holder])
    allowed, always = book.allowed[holder], book.always[holder]
    if (barred := always & ~allowed).any():
        yield _barred(book, holder, barred)
    if always.sum() > need:
        text = f"its Always rules and locks cover {counted(int(always.sum()), 'session')}, but it has {need}."
        yield _problem(book, holder, f"{text} Raise Sessions, or narrow the rules.")
    whole_days = int(allowed.all(axis=2).sum())
    if row.whole_days and allowed.sum() >= need and whole_days < need // book.parts:
        text = f"it needs {counted(need // book.parts, 'whole day')}, but its theatres and rules leave {whole_days}."
        yield _problem(book, holder, f"{text} Allow another theatre, or set Whole days to No.")


def _barred(book: Rulebook, holder: int, sessions: BoolArray) -> Problem:
    """Sessions that a holder must hold and may not."""
    cell = tuple(np.argwhere(sessions)[0].tolist())
    duty, bar = book.duty_on(holder, cell), book.bar_on(holder, cell)
    given = f"{book.hospital.holders[holder].name} {_places(book, sessions)}"
    text = f"{'Always' if duty else 'a lock'} gives {given}, but {book.why_forbidden(holder, cell)}."
    if not duty:
        return _problem(book, holder, f"{text} Change one of the two.")
    is_never = bar and bar.source and bar.source.table == RULES.title
    remedy = "Change the Always or the Never." if is_never else "Change one of the two."
    return row_problem(book.hospital, RULES, duty.source.row, "Rule", f"{text} {remedy}", Fault.CONFLICT)


def _double_always(book: Rulebook) -> Iterator[Problem]:
    claims: dict[tuple[int, ...], BoolArray] = defaultdict(lambda: np.zeros_like(book.open))
    for theatre, day, part in np.argwhere(book.always.sum(axis=0) > 1).tolist():
        claims[tuple(np.flatnonzero(book.always[:, theatre, day, part]).tolist())][theatre, day, part] = True
    for claimants, sessions in claims.items():
        names = listed(book.hospital.holders[each].name for each in claimants)
        text = f"{names} must each always hold {_places(book, sessions)}. Change one Always rule or lock."
        yield Problem(Fault.CONFLICT, text, RULES.title)


def _tight_quotas(book: Rulebook) -> Iterator[Problem]:
    for quota in book.quotas:
        if quota.spread is None and (text := _why_tight(book, quota)):
            table, remedy = TABLES[quota.source.table], f"To resolve it, {quota.source.remedy}."
            column = "Sessions" if table is not RULES else "Rule" if quota.least else "Number"
            text = f"{text} {'Raise Number.' if column == 'Number' else remedy}"
            yield row_problem(book.hospital, table, quota.source.row, column, text, Fault.CONFLICT)


def _why_tight(book: Rulebook, quota: Quota) -> str | None:
    allowed, need = book.allowed[quota.holders].sum(axis=0), int(book.need[quota.holders].sum())
    offered = quota.count(allowed)
    if (unmet := offered < quota.least).any():
        return f"none of its surgeons may hold {_places(book, np.isin(quota.period, np.flatnonzero(unmet)))}."
    if (owed := quota.least * quota.periods) > need:
        return f"it covers {counted(owed, 'session')}, but the specialty has {need}."
    if (forced := quota.count(book.always[quota.holders].sum(axis=0)).max(initial=0)) > quota.most:
        return f"Always rules and locks need {forced} theatres at once, and this allows {quota.most}."
    room = int(np.minimum(offered, quota.most).sum() + allowed[~quota.sessions].sum())
    if room < need <= allowed.sum():
        return f"at most {quota.most} at once leaves room for {counted(room, 'session')}, and {need} are needed."
    return None


def _crowding(book: Rulebook) -> Iterator[Problem]:
    """Groups that need more sessions than they may use between them (Hall's theorem)."""
    allowed = book.allowed.reshape(len(book.need), book.open.size)
    for group in crowded_groups(allowed, book.need.tolist()):
        sessions = np.asarray(book.allowed[group].any(axis=0))
        need, room = int(book.need[group].sum()), int(sessions.sum())
        names = listed(book.hospital.holders[each].name for each in group)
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
