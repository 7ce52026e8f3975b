from dataclasses import replace

import numpy as np
import pytest

from tests.made_up import booked, overwhelmed, simple
from theatre_gui import InputError, simulate, simulate_cancellations
from theatre_gui.hospital.model import Admission, Season, Specialty

SMALL = simple([Specialty("S", 1, 2.5)]), booked(("S", "T1", 0, 0))
both = pytest.mark.parametrize("simulation", [simulate, simulate_cancellations])


@both
def test_a_hundred_patients_a_session_who_stay_a_year_are_refused(simulation, cardiff):
    hospital, schedule = cardiff
    extreme = overwhelmed(hospital)
    with pytest.raises(InputError, match=r"14,000 patients a week.*Lower Patients per session, Stays"):
        simulation(extreme, schedule)


@both
def test_admissions_and_seasons_count_together(simulation):
    hospital = replace(
        simple([Specialty("S", 1, 1)], nights=100),
        admissions=(Admission("S", tuple((day, 500) for day in range(7))),),
        seasons=(Season("Flood", 1, 1, 10), Season("Usual", 51)),
    )
    with pytest.raises(InputError, match="Admissions"):
        simulation(hospital, SMALL[1])


def test_every_run_is_made_however_long_that_would_take(cardiff):
    """The share done after the first piece of work tells how much work is planned."""

    def first_share(simulation, runs):
        def stop(share):
            if share:
                raise StopIteration(share)

        with pytest.raises(StopIteration) as stopped:
            simulation(*cardiff, runs=runs, on_progress=stop)
        return stopped.value.value

    for simulation in (simulate, simulate_cancellations):
        assert first_share(simulation, 10**5) == pytest.approx(100 * first_share(simulation, 10**7))


@both
@pytest.mark.parametrize(("name", "value"), [("seed", -1), ("runs", -1), ("runs", 0), ("runs", 2.5), ("runs", np.nan)])
def test_a_senseless_seed_or_number_of_runs_is_named(simulation, name, value):
    with pytest.raises(InputError, match=f"{name} is {value}"):
        simulation(*SMALL, **{name: value})


def test_numpy_integers_work_and_the_arrays_handed_out_are_the_callers_own():
    def arrays(runs, seed):
        outcomes = simulate_cancellations(*SMALL, runs=runs, seed=seed)
        return (
            simulate(*SMALL, runs=runs, seed=seed).wards["W"].mean,
            outcomes.occupied["W"],
            outcomes.operations.batches,
        )

    first = arrays(np.int64(40), np.int32(3))
    expected = [each.tolist() for each in first]
    for each in first:
        if each.flags.writeable:
            each += 2
    assert [each.tolist() for each in arrays(40, 3)] == expected
