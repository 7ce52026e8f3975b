from dataclasses import replace

import pytest

from tests.made_up import simple
from theatre_gui import InputError, solve
from theatre_gui.hospital.model import Admission, Season, Specialty, Surgeon, Ward
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.published.scenarios import sample_partitions


def test_admissions_use_up_sampled_beds_so_the_list_goes_to_the_day_without_them():
    hospital = simple([Specialty("S", 1, 60), Specialty("M", 0)], [Ward("W", beds=60)], operating_days=("Mon", "Tue"))
    for busy in (0, 1):
        result = solve(
            replace(hospital, admissions=(Admission("M", ((busy, 20.0),)),)), method="published", scenarios=30
        )
        assert [session.day for _, session in result.schedule.bookings] == [1 - busy]
        assert result.sampled_unused_bed_days == pytest.approx(7 * 60 - 60 - 20, abs=3)


def test_a_scenario_falls_in_one_season_for_every_holder_and_each_season_gets_its_share():
    hospital = replace(
        simple([Specialty("S", 2, 1)]),
        surgeons=(Surgeon("RW", "S", 1, patients=5),),
        seasons=(Season("Busy", 13, 2), Season("Usual", 39)),
    )
    unnamed, surgeon = (
        each.beds.sum(axis=(2, 3)) for each in sample_partitions(rulebook(hospital), 8, 0, Control.within(60))
    )
    assert sorted(unnamed[0]) == [1] * 6 + [2] * 2
    assert (surgeon == 5 * unnamed[0]).all()


def test_too_many_patients_over_all_plans_and_scenarios_are_refused():
    hospital = simple([Specialty("S", 5, 100)], nights=365)
    with pytest.raises(InputError, match=r"at most \d+ scenarios"):
        solve(hospital, method="published", scenarios=100)
