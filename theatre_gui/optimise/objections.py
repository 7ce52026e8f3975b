"""Why an edit by hand should not be made."""

from theatre_gui.hospital.exchanges import Exchange
from theatre_gui.hospital.problems import Problem
from theatre_gui.hospital.rules.breaches import holder_breaches, quota_breaches
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.text.moves import Place


def objection(book: Rulebook, schedule: Schedule, exchange: Exchange, target: Place = ()) -> str | None:
    """The first rule that it would newly break, or break further. One at `target` comes first.

    Clashes and totals are the caller's to judge.
    """
    holders, index = book.hospital.holders, book.hospital.holder_index
    for name, session in sorted(exchange.gained, key=lambda each: (each.session not in target, each)):
        if name in index and (cell := book.cell(session)) and (reason := book.why_forbidden(index[name], cell)):
            return f"{reason}."
    movers = sorted({index[name] for name, _ in exchange.lost | exchange.gained if name in index})
    quotas = dict.fromkeys(quota for holder in movers for quota in book.quotas_of[holder])
    before = schedule.only(holders[each].name for each in set(movers).union(*(quota.holders for quota in quotas)))
    after = exchange.made_in(before)

    def placing(holder: int, held: Schedule) -> list[Problem]:
        return [each for each in holder_breaches(book, holder, held.sessions_of(holders[holder].name)) if each.sessions]

    for holder in movers:
        if (new := placing(holder, after)) and len(new) > len(old := placing(holder, before)):
            return without_remedy(next(problem for problem in new if problem not in old))
    for quota in quotas:
        for problem in quota_breaches(book, quota, after):
            if all(len(problem.sessions) > len(each.sessions) for each in quota_breaches(book, quota, before)):
                return without_remedy(problem)
    return None


def without_remedy(breach: Problem) -> str:
    """What is wrong, without the last sentence, which says what to do."""
    return f"{breach.text.rpartition('. ')[0] or breach.text.rstrip('.')}."
