"""'Is this our hospital?' in a manager's words, for the page, the report and the command line."""

from collections.abc import Sequence

from theatre_gui.beds.backtest.causes import FAIR_COVERAGE
from theatre_gui.beds.backtest.comparison import Backtest, backtest
from theatre_gui.beds.backtest.observed import from_occupancy
from theatre_gui.beds.fitting.period import dates_in_words
from theatre_gui.figures.cells import Cell, Explained, Figure
from theatre_gui.figures.ward_verdicts import AGREES, verdict_on
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.text.wording import counted, listed

TITLE = "Is this our hospital?"
HEADERS: tuple[str | Explained, ...] = (
    "Ward",
    "Verdict",
    Explained("Nights in\nthe band", "Real nights inside the forecast's 5 to 95% band. About nine in ten should be."),
    Explained("Patients,\nreally", "In its beds on an average night."),
    Explained("Patients,\nforecast", "The forecast for the same nights."),
    Explained("Ran over,\nreally", "The share of nights with more patients than beds."),
    Explained("Ran over,\nforecast", "The chance of that, in the forecast."),
)
_MOST_OF_A_YEAR = 39 * 7


class Review:
    """A backtest, with a verdict on each ward. Those that differ come first."""

    def __init__(self, check: Backtest) -> None:
        self.check = check
        verdicts = ((name, verdict_on(ward)) for name, ward in check.wards.items())
        self.verdicts = dict(sorted(verdicts, key=lambda each: not each[1].differs))

    @property
    def answer(self) -> str:
        """To the question, in a sentence."""
        differing = [ward for ward, verdict in self.verdicts.items() if verdict.differs]
        agreeing = [ward for ward, verdict in self.verdicts.items() if verdict.title == AGREES]
        if not (differing or agreeing):
            return "It is too soon to say: there are too few nights."
        if not differing:
            every = len(agreeing) == len(self.check.hospital.wards) > 2
            which = f"all {len(agreeing)} wards" if every else listed(agreeing, 4)
            return f"{'Yes' if len(agreeing) == len(self.verdicts) else 'So far'}: the forecast agrees with {which}."
        if all(self.check.wards[ward].coverage >= FAIR_COVERAGE and self.verdicts[ward].in_shape for ward in differing):
            return f"Nearly: the band holds the real nights, but the week has another shape on {listed(differing, 4)}."
        if not agreeing:
            return f"Not yet: the forecast differs from the real nights of {listed(differing, 4)}."
        good = listed(agreeing) if len(agreeing) < 3 else counted(len(agreeing), "ward")
        how = "Mostly" if len(agreeing) >= 2 * len(differing) else "Only in part"
        return f"{how}: the forecast agrees with {good}, but not with {listed(differing, 4)}."

    @property
    def remarks(self) -> list[str]:
        """What was checked, and how far that is a fair test."""
        check = self.check
        nights, fitted = len(check.days), check.fitted_nights
        said = [
            f"Over {counted(nights, 'night')}, {dates_in_words(int(check.days[0]), int(check.days[-1]))}, "
            f"{check.coverage:.0%} of the counts fell in the forecast's band, where about 90% should."
        ]
        if fitted:
            which = "These are" if fitted == nights else f"{fitted:,} of them are"
            said.append(f"{which} the very nights that were fitted, which flatters the forecast.")
            said.append("Later nights are a fairer test.")
        if check.hospital.seasons and nights < _MOST_OF_A_YEAR:
            said.append("The forecast is for the whole year, and these nights may lie in a quiet or busy part of it.")
        if unchecked := [ward for ward in check.hospital.ward_index if ward not in check.wards]:
            said.append(f"There are no counts for {listed(unchecked, 4)}.")
        return said

    @property
    def rows(self) -> list[Sequence[Cell]]:
        """One for each ward, under `HEADERS`."""
        return [self._row(name) for name in self.verdicts]

    def _row(self, name: str) -> Sequence[Cell]:
        ward, verdict = self.check.wards[name], self.verdicts[name]
        real = float(ward.nights.patients.mean())
        return (
            name,
            verdict.title,
            Figure(f"{ward.coverage:.0%}", ward.coverage, "bad" if verdict.differs else ""),
            *(Figure(f"{each:.1f}", each) for each in (real, real - ward.bias)),
            *(Figure(f"{each:.0%}", each) for each in (ward.observed_overflow, ward.forecast_overflow)),
        )


def review(hospital: Hospital, schedule: Schedule) -> Review | None:
    """Of all the nights in Occupancy, or None with none. `schedule` should be the one that was worked then."""
    check = backtest(hospital, schedule, from_occupancy(hospital.occupancy))
    return Review(check) if check else None
