import pytest

from tests.made_up import booked, overwhelmed, simple
from theatre_gui import InputError, forecast, solve
from theatre_gui.hospital.model import Specialty
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.optimise.proposal.draft import Draft
from theatre_gui.optimise.proposal.propose import propose


@pytest.mark.parametrize("optimiser", [solve, propose])
def test_more_patients_than_a_search_can_keep_time_with_are_refused(optimiser, cardiff):
    hospital, start = cardiff
    extreme = overwhelmed(hospital)
    with pytest.raises(InputError, match="can be optimised"):
        optimiser(extreme, start=start)


def test_steps_can_be_scored_however_great_the_shortfall():
    theatres = [f"T{number}" for number in range(12)]
    hospital = simple([Specialty("S", 96, 100)], theatres=theatres, nights=120)
    start = booked(*(("S", theatre, day, part) for theatre in theatres for day in range(4) for part in range(2)))
    assert Draft(rulebook(hospital), start).shortfall == forecast(hospital, start).total_shortfall > 1e6
