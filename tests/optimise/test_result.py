import pytest

from theatre_gui import Result


@pytest.mark.parametrize(
    ("result", "told"),
    [
        (Result("optimal"), "This schedule is proven to be the best possible."),
        (Result("optimal", max_changes=4), "With at most 4 changes, this schedule is proven to be the best."),
        (Result("optimal", locked=True), "With the locks kept, this schedule is proven to be the best."),
        (Result("feasible", shortfall=5.27, bound=5), "This schedule is within 6% of the best possible."),
        (Result("feasible", shortfall=5.011, bound=5), "This schedule is within 0.3% of the best possible."),
        (Result("feasible", shortfall=5.27, bound=5, shortfall_before=15), "has at least 97% of the possible gain."),
        (Result("feasible", shortfall=0.031, bound=0.01), "within 0.03 bed-nights a week of the best possible."),
        (Result("feasible", shortfall=5, bound=0), "How far it is from the best possible is not known."),
    ],
)
def test_the_verdict_claims_no_more_than_is_proven(result, told):
    assert result.verdict.endswith(told)
