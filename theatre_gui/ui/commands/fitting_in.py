"""What is settled with the user before an optimiser changes how much surgery is done, or lets sessions clash."""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from theatre_gui.hospital.edits.lists import with_more_sessions
from theatre_gui.hospital.rules.conflicts import plain_conflicts
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.errors import Interrupted
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.frame.notices import Offers
from theatre_gui.ui.messages import ask
from theatre_gui.ui.worker import Worker

if TYPE_CHECKING:
    from theatre_gui.optimise.dropping import Dropped

_LEAVE_OUT, _PUT_BACK = "Leave them out", "Put them back"


def settle_deleted_lists(context: CommandContext) -> bool:
    """Ask whether sessions that were cleared from the grid are meant to stay out. False if the user cancels."""
    variant = context.document.variant
    deleted: Counter[str] = Counter()
    for holder in variant.hospital.holders if variant.schedule else ():
        owed = holder.sessions or 0
        had = min(owed, len(variant.baseline.sessions_of(holder.name))) if variant.baseline else owed
        deleted[holder.name] = had - len(variant.schedule.sessions_of(holder.name))
    if not (deleted := +deleted):
        return True
    which = listed(f"{counted(count, 'session')} of {name}" for name, count in deleted.items())
    text = (
        f"The grid lacks {which}, which Sessions still asks for.\n\n"
        "Optimising can put them back, or leave them out and lower Sessions to match, which means less surgery."
    )
    answer = ask(context.window, "Sessions are missing from the grid", text, (_PUT_BACK, _LEAVE_OUT))
    if answer == _LEAVE_OUT:
        fewer = with_more_sessions(variant.hospital, Counter({name: -count for name, count in deleted.items()}))
        context.document.edit(f"Drop {counted(deleted.total(), 'session')}", hospital=fewer)
    return answer is not None


def unless_too_many(
    work: Callable[[Worker], Any], has_failed: Callable[[Any], bool], variant: Variant, worker: Worker
) -> Any:
    """The result of `work`, or else the sessions to drop, where they do not all fit and dropping some would help."""
    is_plain = bool(plain_conflicts(rulebook(variant.hospital)))
    if is_plain and (dropped := _to_drop(variant, worker)):
        return dropped
    result = work(worker)
    if not is_plain and has_failed(result):
        with suppress(Interrupted):
            return _to_drop(variant, worker) or result
    return result


def offer_to_drop(
    context: CommandContext,
    started: Variant,
    dropped: "Dropped",
    go_on: Callable[[Variant], None],
    clash: Callable[[], None],
) -> None:
    """`go_on` is given the variant without those sessions. `clash` keeps them all."""
    fewer = replace(started, hospital=dropped.hospital, schedule=dropped.schedule)
    offers: Offers = {"Drop them": partial(go_on, fewer), "Keep all, with clashes": clash}
    whose = "" if context.document.variant == started else f"{started.name}: "
    context.notices.tell(f"{whose}{dropped.sentence} Nothing has changed yet.", offers, is_bad=True)


def _to_drop(variant: Variant, worker: Worker) -> "Dropped | None":
    from theatre_gui.optimise.dropping import sessions_to_drop

    found = sessions_to_drop(variant.hospital, start=variant.schedule, locks=variant.locks, stop=worker.stopping)
    return found if found and found.sessions else None
