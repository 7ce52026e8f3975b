import pytest

from theatre_gui.hospital.text.wording import near_name

KNOWN = ["OT1", "OT8", "Ward A", "Neurology", "Renal", "Cardiac", "General Surgery", "Orthopaedics", "CCU", "Tue"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("0T8", "OT8"),
        ("OT 01", "OT1"),
        ("Cardaic", "Cardiac"),
        ("Orthopedic", "Orthopaedics"),
        ("Gen Surg", "General Surgery"),
        ("TEU", "Tue"),
        *(
            (far, None)
            for far in ("OT15", "OT2", "Ward B", "Urology", "Dental", "Cardiology", "ICU", "Annex", "12", "")
        ),
    ],
)
def test_only_a_slip_or_a_short_form_is_near(typed, meant):
    assert near_name(typed, KNOWN) == meant
