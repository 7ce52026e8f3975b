"""The report's first page in sentences: the problem and its cause, the proposal, its gain and cost, and its trust."""

from collections.abc import Iterator
from typing import NamedTuple

from theatre_gui.figures.causes import where_and_why, worst_season
from theatre_gui.figures.measures import SHORTFALL, Scores, change_in_words, ward_shortfalls
from theatre_gui.figures.outcome_tables import paired_difference
from theatre_gui.figures.surgery import unequal_surgery
from theatre_gui.figures.verdict import verdict
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.hospital.variant import TODAY, Variant
from theatre_gui.ui.report.briefing import Briefing
from theatre_gui.ui.report.steps import step_figures
from theatre_gui.ui.report.trust import how_far_to_trust

_MOST_STEPS = 3
_WORSE = 0.05
"""Bed-nights short a week by which a ward must worsen to be named."""


class Finding(NamedTuple):
    """A heading and its paragraphs."""

    title: str
    paragraphs: list[str]


def findings(briefing: Briefing) -> list[Finding]:
    """A schedule that breaks a rule or books less surgery has an effect, and never a gain."""
    base, before, now = briefing.base, briefing.before, briefing.now
    found = [
        Finding("The problem", _problem(base or briefing.variant, before or now, is_named=bool(base))),
        Finding("The proposal", list(_proposal(briefing))),
    ]
    if base and before:
        gains = briefing.forecasts.may_be_praised and _total(now) < _total(before)
        found.append(Finding("The gain" if gains else "The effect", list(_effect(briefing, before))))
        found.append(Finding("The cost", [" ".join(_cost(briefing, base, before))]))
    if briefing.has_rivals and (line := verdict(briefing.compared)):
        found.append(Finding("The options", [line]))
    return [*found, Finding("How far to trust it", how_far_to_trust(briefing))]


def _total(scores: Scores) -> float:
    return round(scores.forecast.total_shortfall, 2)


def _problem(variant: Variant, scores: Scores, *, is_named: bool) -> list[str]:
    expected, wards, noon = scores.forecast, "The wards", []
    if is_named:
        wards = "Today the wards" if variant.name == TODAY else f"In “{variant.name}” the wards"
    if expected.noon_shortfall >= 0.005:
        noon.append(f"At noon they are short of {expected.noon_shortfall:,.2f} beds a week.")
    if not (causes := where_and_why(variant)):
        return [" ".join([f"{wards} have enough beds on every night.", *noon])]
    sentences = [
        f"{wards} are short of {SHORTFALL.number(expected.expected_shortfall)} bed-nights a week"
        " (a bed-night short is one patient with no bed for one night).",
        *noon,
    ]
    if simulated := scores.simulated:
        cancelled = round(simulated.outcomes.cancellations.total.yearly.mean)
        sentences.append(
            f"Some ward runs out in {simulated.demand.violation_rate.mean:.0%} of weeks, and about"
            f" {counted(cancelled, 'operation')} a year {'is' if cancelled == 1 else 'are'} cancelled"
            " for want of a bed."
        )
    return [" ".join([*sentences, worst_season(variant)]).strip(), " ".join(causes)]


def _proposal(briefing: Briefing) -> Iterator[str]:
    base, variant, steps = briefing.base, briefing.variant, briefing.steps
    if not base:
        yield (
            "No change is proposed: this is the timetable as it stands."
            if briefing.forecasts.base
            else "The timetable overleaf. There is no earlier one to compare it with."
        )
        return
    if inputs := briefing.forecasts.differences:
        more = f"; and {counted(len(inputs) - 3, 'more change')}, listed further on" * (len(inputs) > 3)
        yield f"“{variant.name}” changes these inputs from “{base.name}”. {'; '.join(inputs[:3])}{more}."
    if not steps:
        yield "The timetable stays as it is."
        return
    first = steps if len(steps) == _MOST_STEPS + 1 else steps[:_MOST_STEPS]
    gains = [gain for gain, _ in step_figures(steps)]
    praised = briefing.forecasts.may_be_praised and sum(gains) > 0
    text = f"Change the timetable in {counted(len(steps), 'step')}"
    if len(steps) > len(first):
        share = sum(gains[:_MOST_STEPS]) / sum(gains) if praised else 0
        enough = f" give {share:.0%} of their gain" if 0 < share <= 1 else " are"
        text += f", all listed further on. The first {len(first)}{enough}"
    yield f"{text}:"
    titles_suffice = praised and len({step.title for step in first}) == len(first)
    for number, step in enumerate(first, 1):
        moves = "; ".join(move.text for move in step.moves)
        what = step.title if titles_suffice or len(step.moves) > 3 else moves
        if len(steps) == 1 and what != moves and len(step.moves) <= 3:
            what += f". {moves}"
        yield f"{number}. {what}." + f" {step.reason}" * praised


def _effect(briefing: Briefing, before: Scores) -> Iterator[str]:
    now, praised = briefing.now, briefing.forecasts.may_be_praised
    old, new = before.forecast.expected_shortfall, now.forecast.expected_shortfall
    change = change_in_words(old, new) if praised or new > old else ""
    sentences = [f"Bed-nights short a week {_moves(f'{old:,.2f}', f'{new:,.2f}')}{f' ({change})' * bool(change)}."]
    if now.forecast.noon:
        at_noon = (f"{each.forecast.noon_shortfall:,.2f}" for each in (before, now))
        sentences.append(f"Beds short at noon {_moves(*at_noon)}.")
    if praised and briefing.steps and briefing.forecasts.differences and before.forecast.weeks == now.forecast.weeks:
        start = round(briefing.steps[0].shortfall + briefing.steps[0].gain, 2)
        if start != _total(before):
            noon = ", with noon" * bool(now.forecast.noon)
            sentences.append(f"The changed inputs alone, with the old timetable, would give {start:,.2f}{noon}.")
    if now.simulated and before.simulated:
        weeks = (f"{each.demand.violation_rate.mean:.0%}" for each in (before.simulated, now.simulated))
        sentences.append(f"Weeks with a shortage {_moves(*weeks)}.")
        outcomes = (before.simulated.outcomes, now.simulated.outcomes)
        gap = paired_difference(outcomes[1], outcomes[0])
        doubt = ", which may be chance" * (0 < abs(gap.mean) <= gap.margin)
        cancelled = (f"{each.cancellations.total.yearly.mean:,.0f}" for each in outcomes)
        sentences.append(f"Cancellations a year {_moves(*cancelled)}{doubt}.")
    if not praised and _total(now) < _total(before):
        sentences.append("For the reason at the top of this page, the fall cannot be counted as a gain.")
    yield " ".join(sentences)


def _moves(old: str, new: str) -> str:
    return f"stay at {new}" if old == new else f"go from {old} to {new}"


def _cost(briefing: Briefing, base: Variant, before: Scores) -> Iterator[str]:
    variant, now = briefing.variant, briefing.now
    if surgery := unequal_surgery(base, variant):
        yield f"It books {surgery}."
    if changes := variant.schedule.changes_from(base.schedule):
        movers = sorted({name for name, _ in base.schedule.bookings - variant.schedule.bookings})
        yield (
            f"{changes:,} of the {counted(len(base.schedule.bookings), 'session')}"
            f" {'changes' if changes == 1 else 'change'}, for {listed(movers, 8)}."
        )
    beds = [sum(sum(ward.weekly_beds) for ward in each.hospital.wards) for each in (base, variant)]
    if extra := beds[1] - beds[0]:
        yield f"It {'opens' if extra > 0 else 'closes'} {counted(abs(extra), 'bed-night')} a week."
    same = [] if extra else ["needs no more beds"]
    if not surgery:
        same.append(f"books the same {now.booked:,} operations a year")
    if same:
        yield f"It {listed(same)}."
    old, new = ward_shortfalls(before.forecast), ward_shortfalls(now.forecast)
    if worse := [name for name in briefing.forecasts.worst_first if new[name] - old.get(name, new[name]) >= _WORSE]:
        each = (f"{name} ({old[name]:,.2f} to {new[name]:,.2f})" for name in worse)
        yield f"Bed-nights short a week{', with noon,' * bool(now.forecast.noon)} rise on {listed(each, 4)}."
