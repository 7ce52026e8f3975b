"""In a line: which of several variants is best, and what one what-if does."""

from collections.abc import Sequence

from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.figures.measures import SHORTFALL, change_in_words
from theatre_gui.figures.surgery import caution, invalidity, may_be_praised, more_or_fewer, surgery_change
from theatre_gui.hospital.edits.lists import turned_out
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.hospital.variant import Variant


def verdict(variants: Sequence[Variant]) -> str:
    """The others against the first, as `compared` lists them. Unequal surgery is said first.

    The best has the fewest bed-nights short among those that keep every rule and take no surgery away.
    """
    known = [each for each in variants if each.can_forecast]
    if len(known) < 2:
        return ""
    before, *others = known
    fair = [each for each in others if may_be_praised(before, each)]
    surgery = [(each, surgery_change(before, each)) for each in others]
    unequal = _few([f"{_name(each)} books {more_or_fewer(change.total())}" for each, change in surgery if change])
    invalid = _few([f"{_name(each)} {invalidity(each)}" for each in others if invalidity(each)])
    sentences = [f"Not like for like: {unequal}."] * bool(unequal) + [f"Cannot be worked: {invalid}."] * bool(invalid)
    if fair:
        best = min(fair, key=lambda each: (_shortfall(each), each.schedule.changes_from(before.schedule)))
        sentences.append(_finding(before, best, len(fair), is_all=len(fair) == len(others)))
    else:
        sentences.append(f"Nothing here beats {_name(before)} on equal terms.")
    return " ".join(sentences)


def effect_in_words(start: Variant, made: Variant) -> str:
    """What a what-if does to the variant that it starts from."""
    if homeless := turned_out(made):
        whose = listed(sorted({made.hospital.specialty_of(each.specialty) for each in homeless}), 4)
        return f"{counted(len(homeless), 'session')} of {whose} must find another place, or be dropped."
    change = shortfall_change(start, made)
    return f"{caution(start, made)} {change[0].upper()}{change[1:]}".strip()


def shortfall_change(start: Variant, made: Variant) -> str:
    """'bed-nights short a week go from 1.87 to 2.07.'"""
    first, last = _shortfall(start), _shortfall(made)
    figures = f"go from {SHORTFALL.number(first)} to" if first != last else "stay at"
    noon = ", with noon," * bool(forecast(made.hospital, made.schedule).noon)
    return f"bed-nights short a week{noon} {figures} {SHORTFALL.number(last)}."


def _few(clauses: list[str]) -> str:
    """Past three, the rest are counted as variants: a bare 'and 2 more' would be read as operations."""
    return listed(clauses) if len(clauses) <= 3 else f"{listed(clauses[:2])}; {len(clauses) - 2} other variants too"


def _name(variant: Variant) -> str:
    """In quotes if it has several words, which could be read as part of the sentence."""
    return f"“{variant.name}”" if " " in variant.name else variant.name


def _shortfall(variant: Variant) -> float:
    return round(forecast(variant.hospital, variant.schedule).total_shortfall, 2)


def _finding(before: Variant, best: Variant, rivals: int, *, is_all: bool) -> str:
    first, last = _shortfall(before), _shortfall(best)
    noon = ", with noon" * any(forecast(each.hospital, each.schedule).noon != {} for each in (before, best))
    short = f"{SHORTFALL.number(last)} bed-nights short a week{noon}"
    if last == first:
        return f"{_name(best)} does as well as {_name(before)}, and no better: {short}."
    short += f", against {SHORTFALL.number(first)}"
    if change := change_in_words(first, last):
        short += f" ({change})"
    if last > first:
        if rivals == 1:
            return f"{_name(best)} is worse for beds than {_name(before)}: {short}."
        return f"{_name(before)} is best for beds. Next is {_name(best)}: {short}."
    if changes := best.schedule.changes_from(before.schedule):
        short += f", with {counted(changes, 'session')} changed"
    if beds := _beds(best) - _beds(before):
        short += f", and {counted(abs(beds), 'more bed-night' if beds > 0 else 'fewer bed-night')} open a week"
    standing = f"beats {_name(before)}" if rivals == 1 else "is best" if is_all else "is best of the rest"
    return f"{_name(best)} {standing}: {short}."


def _beds(variant: Variant) -> int:
    return sum(sum(ward.weekly_beds) for ward in variant.hospital.wards)
