from dataclasses import replace

from theatre_gui.hospital.model import Rule, Theatre
from theatre_gui.hospital.text.differences import input_differences


def test_changed_added_and_removed_rows_are_told_in_words_and_their_order_is_no_difference(cardiff):
    before = cardiff[0]
    after = replace(
        before,
        settings=replace(before.settings, weeks=2),
        theatres=(Theatre("OT15"), *reversed(before.theatres)),
        wards=(replace(before.wards[0], beds=30, nightly=((5, 20),)), *before.wards[1:]),
        rules=(Rule(("ENT",), "Never", when=("Wed",)),),
    )
    assert input_differences(before, after) == [
        "Settings: Weeks in cycle 1 → 2",
        "Theatres: added OT15",
        "Wards, Paeds: 2 more beds on Monday, Tuesday, Wednesday, Thursday, Friday and Sunday nights (28 → 30)"
        " and 8 fewer beds on Saturday night (28 → 20)",
        "Rules: added ENT / Never / Wed",
        "Rules: removed Trauma / Always / OT1",
    ]
    assert input_differences(before, before) == []
