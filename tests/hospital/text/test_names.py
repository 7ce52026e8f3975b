from theatre_gui.hospital.text.names import Names


def test_a_list_is_respelt_even_where_a_names_comma_was_not_quoted():
    names = Names(["Ear, Nose & Throat", "OT1", "OT2"])
    found = names.spelt_list(["ear", "nose & throat", "ot 1; ot2", "OT9"])
    assert found == ("Ear, Nose & Throat", "OT1", "OT2", "OT9")


def test_a_guess_keeps_to_the_same_number():
    names = Names(["OT3", "Theatre 4", "General"])
    assert [names.guess(text) for text in ("Theatre 03", "Theatre 5", "Genral", "Eyes")] == [
        "OT3",
        None,
        "General",
        None,
    ]
