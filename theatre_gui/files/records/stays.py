"""Each patient's nights, from dates and lengths of stay that check each other."""

from datetime import date
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.fitting.records import UNKNOWN
from theatre_gui.files.records.choices import STAY_FROM, STAY_UNIT, Choices, StayFrom
from theatre_gui.files.records.fields import BAD, Field, Values
from theatre_gui.files.records.known_headers import counted_from
from theatre_gui.files.records.lengths import LONGEST_STAY
from theatre_gui.files.records.remarks import Remarks
from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.hospital.limits import MAX_NIGHTS
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import counted, listed

_ABOUT_A_YEAR, _VERY_LONG, _LONG_MEAN, _ENOUGH_TO_TELL = 350, 180, 25, 10


class Stays(NamedTuple):
    """Each patient's first day and nights, as in Records."""

    start_day: IntArray
    pre_op: IntArray
    nights: IntArray
    still_in: BoolArray


class StayReader:
    """Works out each patient's nights.

    Dates win where a patient has both. What they show of how Length of stay is counted serves for the others.
    """

    def __init__(self, patients: Values, headers: dict[Field, str], are_rounded: bool, remarks: Remarks) -> None:
        self._headers, self._remarks, self._slack = headers, remarks, int(are_rounded)
        self._header = f'"{headers.get(Field.STAY)}"'
        self._admitted, self._operated = patients[Field.ADMISSION], patients[Field.OPERATION]
        self._discharged, self._given = patients[Field.DISCHARGE], patients[Field.STAY]
        self._start = np.where(self._operated > 0, self._operated, self._admitted)
        self._pre_op = np.where((self._admitted > 0) & (self._operated > 0), self._operated - self._admitted, UNKNOWN)
        self._dated = (self._start > 0) & (self._discharged > 0)

    def read(self, choices: Choices, as_of: int) -> Stays:
        """The stays, skipping patients whose stay makes no sense. Raises InputError if most leave before they come."""
        skip, start, given, dated = self._remarks.skip, self._start, self._given, self._dated
        can_end = Field.DISCHARGE in self._headers or Field.END in self._headers
        still_in = can_end & (start > 0) & (self._discharged == UNKNOWN) & (given == UNKNOWN)
        skip(~dated & (given == BAD), f"{Field.STAY} is not a number of nights from 0 to {LONGEST_STAY:,}")
        wanted = (Field.OPERATION, Field.ADMISSION, Field.START) * can_end + (Field.STAY,)
        blank = listed((each for each in wanted if each in self._headers), last="or")
        skip(~dated & ~still_in & (given == UNKNOWN), f"there is no {blank}")
        first = "operation" if (self._operated > 0).any() else "admission"
        backward = dated & (self._discharged < start)
        if backward.sum() >= _ENOUGH_TO_TELL and backward.sum() > (dated & (self._discharged > start)).sum():
            raise InputError(
                f"The discharge is before the {first} for {backward.sum():,} of {dated.sum():,} patients. "
                "The two columns may be the wrong way round. Check which is which."
            )
        skip(backward, f"the discharge is before the {first}")
        skip((self._admitted > self._operated) & (self._operated > 0), "the admission is after the operation")

        nights = np.where(dated, self._discharged - start, self._from_surgery(choices.stay_from))
        skip(~dated & (given >= 0) & (nights < 0), f"{Field.STAY} is less than the nights before the operation")
        self._skip_mistyped_years(nights)
        start = np.where((start == UNKNOWN) & (self._discharged > 0), self._discharged - nights, start)
        skip((start > as_of) & (still_in | bool(choices.as_of)), f"the {first} is after the as-of date")
        if choices.as_of:
            still_in |= (start > 0) & (start + nights > as_of)
        nights = np.where(still_in, as_of - start, nights)
        self._warn_if_unlikely(nights, still_in, as_of)
        return Stays(np.where(start > as_of, UNKNOWN, start), self._pre_op, nights, still_in)

    def _from_surgery(self, chosen: StayFrom | None) -> IntArray:
        """Length of stay, less whatever else it is found to count."""
        given, pre_op, say = self._given, np.maximum(self._pre_op, 0), self._remarks.warnings.append
        relied_on = self._remarks.good & ~self._dated & (given >= 0)
        named = counted_from(self._headers.get(Field.STAY, ""))
        too_short = (given < pre_op)[relied_on].sum() > (pre_op > 0)[relied_on].sum() / 20
        origin = chosen or (StayFrom.SURGERY if too_short else named or StayFrom.SURGERY)
        shown, extra = self._checked_by_dates(origin)
        origin = chosen or shown or origin
        if (relied_on & (pre_op > 0)).any() and not chosen and not too_short:
            if origin is StayFrom.ADMISSION:
                say(
                    f"{self._header} was taken to count from admission, so the nights before surgery were taken off. "
                    f'If it counts from surgery, change "{STAY_FROM}".'
                )
            elif not shown and "post" not in self._header.lower():
                say(f'{self._header} was taken to count from surgery. If it is from admission, change "{STAY_FROM}".')
        is_total = named is StayFrom.ADMISSION and not self._header.lower().startswith('"los')
        if is_total and not chosen and (relied_on & (self._admitted == UNKNOWN)).any():
            say(f"{self._header} counts from admission, so any nights before surgery are taken to come after it.")
        return given - extra - pre_op if origin is StayFrom.ADMISSION else given - extra

    def _checked_by_dates(self, likely: StayFrom) -> tuple[StayFrom | None, int]:
        """Where the dates show it to count from, if they do, and 1 if it counts the first day and the last."""
        both = self._remarks.good & self._dated & (self._given >= 0)
        if not both.any():
            return None, 0
        after = self._discharged - self._start
        spans = {StayFrom.SURGERY: after, StayFrom.ADMISSION: after + np.maximum(self._pre_op, 0)}
        # Many systems count a day case as 1.
        agreeing = {
            (origin, extra): both
            & ((abs(span + extra - self._given) <= self._slack) | (span == 0) & (self._given == 1))
            for extra in (0, 1)[: 2 - self._slack]
            for origin, span in spans.items()
        }
        origin, extra = max(agreeing, key=lambda way: (agreeing[way].sum(), -way[1], way[0] is likely))
        odd = both & ~agreeing[origin, extra]
        if odd.sum() > both.sum() / 2:
            self._remarks.warnings.append(
                f"{self._header} and the dates disagree for {odd.sum():,} of {counted(int(both.sum()), 'patient')}: "
                f"its mean is {self._given[both].mean():.1f} nights, and theirs is {after[both].mean():.1f}. "
                "The dates were used. Check which column is which."
            )
            return None, 0
        self._remarks.warn(odd, f"{self._header} and the dates disagree in {{rows}}. The dates were used.")
        if extra:
            self._remarks.warnings.append(
                f"{self._header} is one more than the dates give, as it counts both the first day and the last. "
                "Beds are counted by the night, so the stays here are one less."
            )
        return origin if (self._pre_op[both] > 0).any() else None, extra

    def _skip_mistyped_years(self, nights: IntArray) -> None:
        """A stay of a year or more that stands far apart from the rest, and that Length of stay does not bear out."""
        whole = np.where(self._dated, nights, 0) + np.maximum(self._pre_op, 0)
        seen, odd = whole[self._remarks.good], (whole >= _ABOUT_A_YEAR) & (self._given < _ABOUT_A_YEAR - 1)
        between, beyond = int(((seen > _VERY_LONG) & (seen < _ABOUT_A_YEAR)).sum()), int((seen >= _ABOUT_A_YEAR).sum())
        if len(seen) >= _ENOUGH_TO_TELL and 2 * between < beyond <= len(seen) / 5:
            self._remarks.skip(
                odd, "the stay would be about a year or more, far beyond the rest, so a date is mistyped"
            )
        else:
            self._remarks.warn(odd, "The stay is about a year or more in {rows}. Check those dates.")

    def _warn_if_unlikely(self, nights: IntArray, still_in: BoolArray, as_of: int) -> None:
        ended, say = nights[self._remarks.good & ~still_in], self._remarks.warnings.append
        if still_in.any():
            longest = min(max(2 * int(ended.max(initial=0)), 30), MAX_NIGHTS)
            self._remarks.warn(
                still_in & (nights > longest),
                f"With no discharge, the patients of {{rows}} would have been in for over {longest} nights on "
                f"{date.fromordinal(as_of):%d %B %Y}. Look for missing or mistyped dates, or give the as-of date.",
            )
        if len(ended) < _ENOUGH_TO_TELL:
            return
        by_dates = self._dated[self._remarks.good].mean() > 0.5
        if ended.mean() > _LONG_MEAN:
            cure = (
                "Check the dates, and which column is which" if by_dates else f'If it is in hours, change "{STAY_UNIT}"'
            )
            say(f"The mean stay is {ended.mean():.1f} nights, which is implausibly long for surgery. {cure}.")
        elif not ended.any():
            say("No patient stays a night. Unless all are day cases, check which column is which.")
        if not by_dates:
            self._remarks.warn(
                ~self._dated & (nights > MAX_NIGHTS),
                f"{self._header} is over a year in {{rows}}, and counts as a year.",
            )
