"""`backtest`: set the forecast beside the nights that the wards really had."""

import argparse
import math
from collections.abc import Iterator
from datetime import date

from theatre_gui.beds.backtest.comparison import WardCheck, backtest
from theatre_gui.beds.backtest.observed import from_occupancy, from_records
from theatre_gui.cli.activity import read_activity
from theatre_gui.cli.answer import Answer
from theatre_gui.cli.fit_flags import flag_date
from theatre_gui.cli.loading import scheduled
from theatre_gui.figures.backtest import Review
from theatre_gui.figures.ward_verdicts import Verdict
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.problems import InputError


def run(args: argparse.Namespace) -> Answer:
    """Compare the forecast with the nights in ACTIVITY, or else in Occupancy."""
    dates = flag_date("--from", args.first, args.date_order), flag_date("--to", args.last, args.date_order)
    first, last = (day.toordinal() if day else None for day in dates)
    if first and last and first > last:
        raise InputError(f"--from {args.first} is after --to {args.last}. Change them round.")
    reading = scheduled(args.file)
    variant, problems = reading.project.variant, list(map(str, reading.problems))
    if args.activity:
        activity = read_activity(args, reading.project)
        observed, warnings = from_records(variant.hospital, activity.records, first, last)
        problems += [*activity.problems, *warnings]
    elif not (observed := from_occupancy(variant.hospital.occupancy)):
        raise InputError(
            f"{args.file.name} has no counts in Occupancy. Give a file of patient records after it, or paste midnight "
            "bed counts into its Occupancy sheet."
        )
    check = backtest(variant.hospital, variant.schedule, observed, first, last)
    if check is None:
        why = "between those dates. Change --from or --to" if first or last else "on its wards. Check their names"
        raise InputError([f"No night of {args.file.name} was counted {why}.", *problems])

    review = Review(check)
    verdicts, summary = review.verdicts, [review.answer, *review.remarks]
    data: dict[str, object] = {
        "nights": len(check.days),
        "coverage": check.coverage,
        "wards": {name: _figures(ward, verdicts[name]) for name, ward in check.wards.items()},
        "from": str(date.fromordinal(check.days[0])),
        "to": str(date.fromordinal(check.days[-1])),
        "fitted_nights": check.fitted_nights,
        "verdict": " ".join(summary),
        "problems": problems,
    }
    lines = [line for name, ward in check.wards.items() for line in _lines(name, ward, verdicts[name])]
    return Answer(data, [*summary, *lines], warnings=problems)


def _figures(ward: WardCheck, verdict: Verdict) -> dict[str, object]:
    return {
        "observed_mean": [None if math.isnan(each) else each for each in ward.observed_mean.tolist()],
        "forecast_mean": ward.demand.mean.tolist(),
        "coverage": ward.coverage,
        "sd_ratio": ward.sd_ratio,
        "observed_overflow": ward.observed_overflow,
        "forecast_overflow": ward.forecast_overflow,
        "low": ward.demand.low.tolist(),
        "high": ward.demand.high.tolist(),
        "shape_error": ward.shape_error,
        "verdict": verdict.title,
        "cause": verdict.cause,
        "remedy": verdict.remedy,
    }


def _lines(name: str, ward: WardCheck, verdict: Verdict) -> Iterator[str]:
    yield from ("", f"{name}: {verdict.title.lower()}. {verdict.evidence}")
    for label, cells in (
        ("", DAYS),
        ("really", ["" if math.isnan(each) else f"{each:.1f}" for each in ward.observed_mean]),
        ("forecast", [f"{each:.1f}" for each in ward.demand.mean]),
        ("band", [f"{low}-{high}" for low, high in zip(ward.demand.low, ward.demand.high, strict=True)]),
    ):
        yield f"  {label:8}" + "".join(f"{cell:>9}" for cell in cells)
    if verdict.cause:
        yield from (f"  {verdict.cause}", f"  What to do: {verdict.remedy}")
