"""What is settled with the user before an optimiser changes how much surgery is done, or lets sessions clash."""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from theatre_gui.hospital.edits.lists import with_more_sessions
from theatre_gui.hospital.rules.conflicts import plain_conflicts
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.errors import Interrupted
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.optimiser import Optimiser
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


class Job(NamedTuple):
    """Work for the optimiser, and what to do with its result."""

    work: Callable[[Worker], Any]
    deliver: Callable[[Any], None]


class FittingIn:
    """Starts jobs. Where the sessions do not all fit, the user is offered to drop some before any clash."""

    def __init__(self, context: CommandContext, optimiser: Optimiser) -> None:
        self._context, self._optimiser = context, optimiser

    def start(
        self,
        variant: Variant,
        job: Job,
        has_failed: Callable[[Any], bool],
        drop: Callable[[Variant], None],
        clash: Job | None = None,
    ) -> None:
        """`drop` is given the variant without those sessions. `clash` keeps them all, and by default is `job`."""

        def hear(result: object) -> None:
            from theatre_gui.optimise.dropping import Dropped

            if not isinstance(result, Dropped):
                job.deliver(result)
                return
            offers: Offers = {
                "Drop them": partial(drop, replace(variant, hospital=result.hospital, schedule=result.schedule)),
                "Keep all, with clashes": partial(self._optimiser.start, *(clash or job)),
            }
            whose = "" if self._context.document.variant == variant else f"{variant.name}: "
            self._context.notices.withdraw_saying(result.sentence)
            self._context.notices.tell(f"{whose}{result.sentence} Nothing has changed yet.", offers, is_bad=True)

        self._optimiser.start(partial(_unless_too_many, job.work, has_failed, variant), hear)

    def dropping_then(self, again: Callable[[], None]) -> Callable[[Variant], None]:
        """A `drop` that edits the variant now on show, unless that has changed by then, and optimises again."""
        document = self._context.document
        started = document.variant

        def drop(fewer: Variant) -> None:
            self._context.pages.commit_editor()
            if document.variant != started:
                self._context.notices.tell(f"{started.name} is edited or no longer on show. Optimise it again.")
                return
            had, has = (sum(row.sessions or 0 for row in each.hospital.specialties) for each in (started, fewer))
            document.edit(f"Drop {counted(had - has, 'session')}", hospital=fewer.hospital, schedule=fewer.schedule)
            again()

        return drop


def _unless_too_many(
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


def _to_drop(variant: Variant, worker: Worker) -> "Dropped | None":
    from theatre_gui.optimise.dropping import sessions_to_drop

    found = sessions_to_drop(variant.hospital, start=variant.schedule, locks=variant.locks, stop=worker.stopping)
    return found if found and found.sessions else None
