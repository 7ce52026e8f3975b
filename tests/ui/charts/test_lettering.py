from theatre_gui.ui.charts.lettering import fit, width_of


def test_a_word_a_little_too_wide_is_squeezed_and_only_one_far_too_wide_is_broken():
    whole = width_of("Ophthalmology", 9)
    squeezed, broken = (fit("Ophthalmology", int(whole * share), 40, 12) for share in (0.75, 0.5))
    assert (squeezed.breaks_words, broken.breaks_words) == (False, True)
    assert squeezed.squeeze * whole <= 0.75 * whole
