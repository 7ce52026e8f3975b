"""The tabs that list steps: the proposal, and the moves from the timetable before."""

from dataclasses import replace

from PySide6.QtCore import Qt

from theatre_gui.figures.before import picked_before
from theatre_gui.figures.cells import News
from theatre_gui.figures.surgery import invalidity
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.proposal.proposal import Proposal, fewer_would_do, share_in_words
from theatre_gui.optimise.proposal.steps import Step, steps_between
from theatre_gui.optimise.result import TOLERANCE
from theatre_gui.ui.background_query import BackgroundQuery
from theatre_gui.ui.controls import button_for, local_action
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.schedule.advice import Advice, Topic
from theatre_gui.ui.pages.schedule.grid import NO_DIFFERENCE, Lit
from theatre_gui.ui.pages.schedule.open_proposal import OpenProposal
from theatre_gui.ui.pages.schedule.step_list import Card, StepList
from theatre_gui.ui.pages.shared.layout import row


class StepTab(Advice):
    """A sentence and a list of steps."""

    def __init__(self, name: str, *, reasons_first: bool = False) -> None:
        self.steps = StepList(name, reasons_first=reasons_first)
        super().__init__(self.steps)

    @property
    def lit(self) -> Lit:
        return {} if self.steps.position is None else self.steps.cards[self.steps.position].lit

    def _show(self, sentence: str, cards: list[Card], taken: int | None = None) -> None:
        self.sentence.setText(sentence)
        self.steps.show_cards(cards, taken)
        self.steps.setVisible(bool(cards))


class ProposalTab(StepTab):
    """The Proposal tab. A tick takes a step and those before it."""

    def __init__(self, table: OpenProposal) -> None:
        super().__init__("The proposal", reasons_first=True)
        self._open = table
        tip = "Keep the steps above the chosen one, and find the next best without it."
        self.refuse = local_action(self.steps, "Refuse step", self._refuse, tip, "Del")
        self.allow = local_action(self.steps, "Allow again", table.afresh_asked.emit, "Forget the refusals.")
        self._buttons = button_for(self.allow), button_for(self.refuse)
        self.column.insertLayout(0, row(self.sentence, *self._buttons, grow=self.sentence))
        self.steps.ticked.connect(table.take, Qt.ConnectionType.QueuedConnection)
        self.pointed.connect(self._enable)

    def advise(self, topic: Topic) -> None:
        proposal, taken = self._open.proposal, self._open.taken
        weeks = topic.forecasts.hospital.calendar.weeks
        if taken is None:
            self._show("", [])
        else:
            sentence = "Looking for the best steps… You can tick or refuse them as they come."
            sentence = sentence if self._open.is_growing else proposal.advice
            if refused := [_title(step, weeks) for step in self._open.refused]:
                sentence += f" Refused: {listed(refused, 2)}."
            cards = [
                _proposed(proposal, at, weeks, is_final=not self._open.is_growing) for at in range(len(proposal.steps))
            ]
            self._show(sentence, cards, taken)
        self._enable()

    def _enable(self) -> None:
        is_current = self._open.taken is not None
        self.refuse.setEnabled(self.steps.position is not None)
        self.allow.setEnabled(is_current and bool(self._open.refused))
        self._buttons[0].setVisible(self.allow.isEnabled())
        self._buttons[1].setVisible(bool(self.steps.cards))

    def _refuse(self) -> None:
        if self.steps.position is not None:
            self._open.refusal_asked.emit(self.steps.position)


class Moves(StepTab):
    """The Moves tab. However the schedule came about, its difference from the timetable before, as whole swaps."""

    def __init__(self, document: Document) -> None:
        super().__init__("Moves")
        self._document, self._asked = document, Variant()
        self.query = BackgroundQuery(_steps_from_baseline, self)

    def advise(self, topic: Topic) -> None:
        own, picked = topic.forecasts.variant, picked_before(self._document.project)
        variant = replace(own, baseline=picked.schedule) if picked else own
        if picked and variant == self._asked:
            variant = self._asked  # the query knows its subject by identity
        self._asked = variant
        since = f"“{picked.name}”" if picked else "today's timetable"
        if not variant.baseline:
            self._show("There is nothing to compare with. Schedule > Make this today's hospital sets that.", [])
        elif picked and variant.schedule == variant.baseline:
            self._show(f"This is the timetable of {since}, which is chosen as Before.", [])
        elif variant.schedule == variant.baseline:
            self._show("Nothing has moved yet. Drag a session, apply a suggestion, or press Optimise.", [])
        elif (steps := self.query.answer(variant)) is None:
            self._show("Sorting the moves…", [])
        else:
            changes = counted(variant.schedule.changes_from(variant.baseline), "session")
            sentence = f"{changes} changed from {since}, in {counted(len(steps), 'step')}, best first."
            if fault := invalidity(own):
                sentence += f" The schedule {fault}, so no gain is claimed."
            else:
                sentence = f"{sentence} {fewer_would_do(steps)}".strip()
            weeks = own.hospital.calendar.weeks
            self._show(sentence, [_made(at, step, weeks, claims=not fault) for at, step in enumerate(steps)])


def _steps_from_baseline(variant: Variant) -> list[Step]:
    return steps_between(variant.hospital, variant.baseline, variant.schedule)


def _title(step: Step, weeks: int) -> str:
    """With its week, since each week of a cycle can have the same swap."""
    touched = {f"W{session.day // 7 + 1}" for move in step.moves for session in (*move.source, *move.target)}
    if weeks == 1 or len(touched) != 1 or touched <= set(step.title.split()):
        return step.title
    return f"{step.title} in {touched.pop()}"


def _card(at: int, step: Step, weeks: int) -> Card:
    """The gain is the difference of the rounded shortfalls, so that the gains add up to the headline's."""
    change = round(step.shortfall, 2) - round(step.shortfall + step.gain, 2)
    news: News = "" if abs(change) < NO_DIFFERENCE else "good" if change < 0 else "bad"
    gain = f"{'Saves' if step.gain > 0 else 'Costs'} {f'{abs(change):.2f} bed-nights' if news else 'under 0.01'}"
    gain *= abs(step.gain) > TOLERANCE
    so_far = f"So far {counted(step.changes, 'session')}"
    return Card(f"{at + 1}. {_title(step, weeks)}", step.moves, step.reason, gain, so_far, news)


def _proposed(proposal: Proposal, at: int, weeks: int, *, is_final: bool) -> Card:
    """A share of the gain waits for the end of the search, since until then it would be too high."""
    card = _card(at, proposal.steps[at], weeks)
    if proposal.mends and not at:
        return card._replace(gain="", news="")
    if not is_final:
        return card
    return card._replace(so_far=f"{card.so_far}, {share_in_words(proposal.share(proposal.steps[at]))} of the gain")


def _made(at: int, step: Step, weeks: int, *, claims: bool) -> Card:
    """Sessions that are gained or given up earn no colour, as the surgery is then unequal."""
    card = _card(at, step, weeks)
    if not claims:
        return card._replace(reason="", gain="")
    return card if all(move.source and move.target for move in step.moves) else card._replace(news="")
