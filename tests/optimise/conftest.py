from dataclasses import replace

import pytest


@pytest.fixture
def as_printed(cardiff):
    """The case study with Table 3's misprint: Cardiac in OT11 and OT12."""
    cardiac, *others = cardiff[0].specialties
    return replace(cardiff[0], specialties=(replace(cardiac, theatres=("OT11", "OT12")), *others))
