"""The case study under each method, and what the paper's open questions do to its best schedule.

Every overflow link, noon share, case mix and arrival pattern here is assumed.
"""

from collections.abc import Iterator
from dataclasses import replace

from benchmarks.measuring import header, row, sample
from theatre_gui import Hospital, Schedule, forecast, simulate, simulate_cancellations, solve
from theatre_gui.hospital.edits.working_patterns import with_days_a_week, with_whole_days
from theatre_gui.hospital.model import RANDOM, WARD, Procedure

WEEKS = 10_000
SEEDS = range(20)
COLUMNS = ("shortfall", "violation", "cancellations a year", "outliers a year")


def figures(hospital: Hospital, schedule: Schedule) -> list[str]:
    forecasts, rate = forecast(hospital, schedule), simulate(hospital, schedule, runs=WEEKS).violation_rate
    outcomes = simulate_cancellations(hospital, schedule, runs=WEEKS)
    noon = f" + {forecasts.noon_shortfall:.3f} at noon" if forecasts.noon else ""
    yearly = (each.total.yearly for each in (outcomes.cancellations, outcomes.outliers))
    counts = [f"{each.mean:.0f} ± {each.margin:.0f}" if each.mean else "0" for each in yearly]
    return [f"{forecasts.expected_shortfall:.3f}{noon}", f"{rate.mean:.0%} ± {rate.margin:.0%}", *counts]


def with_transfers(hospital: Hospital) -> Hospital:
    """Adult wards overflow to General/Liver, and that to Vascular. Paeds and critical care have nowhere to go."""
    links = {ward.name: ("General/Liver",) for ward in hospital.wards if ward.type == WARD and ward.name != "Paeds"}
    links["General/Liver"] = ("Vascular",)
    return replace(
        hospital, wards=tuple(replace(each, overflow_to=links.get(each.name, ())) for each in hospital.wards)
    )


def with_case_mix(hospital: Hospital) -> Hospital:
    """A quarter of each specialty's patients stay 2.5 times as long on the ward, and the rest half as long."""
    mix = (("Major", 0.25, 2.5), ("Minor", 0.75, 0.5))
    on_wards = [stay for stay in hospital.stays if stay.stage == WARD]
    procedures = [Procedure(stay.specialty, name, share) for stay in on_wards for name, share, _ in mix]
    stays = [
        replace(stay, procedure=name, mean=scale * (stay.mean or 0), sd=scale * (stay.sd or 0))
        for stay in on_wards
        for name, _, scale in mix
    ]
    return replace(hospital, procedures=tuple(procedures), stays=(*hospital.stays, *stays))


def questions(hospital: Hospital, start: Schedule) -> Iterator[tuple[str, Hospital]]:
    yield "transfers", with_transfers(hospital)
    yield "noon discharge", replace(hospital, wards=tuple(replace(w, discharged_by_noon=0.3) for w in hospital.wards))
    yield "case mix", with_case_mix(hospital)
    random = tuple(replace(each, arrivals=RANDOM) if each.emergency else each for each in hospital.specialties)
    yield "random emergencies", replace(hospital, specialties=random)
    yield "half days", with_whole_days(hospital, False)
    yield "six days", with_days_a_week(hospital, start, 6)
    yield "seven days", with_days_a_week(hospital, start, 7)


def main() -> None:
    hospital, start = sample("cardiff")
    best = solve(hospital, start=start).schedule
    header("schedule", *COLUMNS)
    row("the one in the file", *figures(hospital, start))
    for seed in range(3):
        row(
            f"published method, seed {seed}",
            *figures(hospital, solve(hospital, method="published", seed=seed).schedule),
        )
    row("risk method, at most 4 changes", *figures(hospital, solve(hospital, start=start, max_changes=4).schedule))
    row("risk method", *figures(hospital, best))

    header("question", "shortfall if the best schedule stays", "sessions moved", "status", *COLUMNS)
    for name, asked in questions(hospital, start):
        result = solve(asked, start=best, time_limit=20)
        row(
            name,
            f"{forecast(asked, best).total_shortfall:.3f}",
            result.changes,
            result.status,
            *figures(asked, result.schedule),
        )

    header("published method, three scenarios", f"clash-free, of {len(SEEDS)} seeds")
    for name, asked in (("without transfers", hospital), ("with transfers", with_transfers(hospital))):
        row(name, sum(solve(asked, method="published", scenarios=3, seed=seed).status == "optimal" for seed in SEEDS))


if __name__ == "__main__":
    main()
