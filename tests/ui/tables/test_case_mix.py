from dataclasses import replace

import pytest

from tests.made_up import booked, simple
from theatre_gui.hospital.edits.stay_scaling import mean_nights
from theatre_gui.hospital.model import Procedure, Specialty, Stay, Ward

ALL = Stay("A", shares=((2, 0.5), (6, 0.5)))
HIP, KNEE = Stay("A", shares=((6, 1.0),), procedure="Hip"), Stay("A", shares=((2, 1.0),), procedure="Knee")


@pytest.mark.parametrize(("stays", "means"), [((ALL, HIP, KNEE), [2, 3, 1]), ((ALL, HIP), [2, 6])])
def test_a_specialtys_mean_is_carried_to_its_procedures_only_where_it_would_change_nothing(user, stays, means):
    procedures = (Procedure("A", "Hip", 0.5), Procedure("A", "Knee", 0.5))
    hospital = simple([Specialty("A", 1, 3)], [Ward("W", beds=8)], runs=20)
    user.start_with(replace(hospital, procedures=procedures, stays=stays), booked(("A", "T1", 0, 0)))
    user.go_to("Stays")
    user.enter(0, "Mean", "2")
    assert list(map(mean_nights, user.hospital.stays)) == pytest.approx(means)
    user.click("Undo")
    assert user.hospital.stays == stays
