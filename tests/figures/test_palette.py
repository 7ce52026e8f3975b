from dataclasses import replace
from itertools import combinations

from tests.files.spreadsheets import SAMPLES
from theatre_gui.figures.palette import specialty_colours
from theatre_gui.files.formats import read
from theatre_gui.hospital.model import Surgeon


def luminance(colour):
    red, green, blue = (((value / 255 + 0.055) / 1.055) ** 2.4 for value in bytes.fromhex(colour[1:]))
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def test_among_175_specialties_those_that_share_a_theatre_differ_and_black_text_meets_wcag_aaa():
    hospital, _ = read(SAMPLES / "network-140-theatres.xlsx")
    colours = specialty_colours(hospital)
    for one, other in combinations(hospital.specialties, 2):
        assert colours[one.name] != colours[other.name] or not set(one.theatres) & set(other.theatres)
    assert min((luminance(colour) + 0.05) / 0.05 for colour in colours.values()) >= 7


def test_a_surgeon_takes_the_specialtys_colour_and_changes_no_other(cardiff):
    hospital, _ = cardiff
    plain = specialty_colours(hospital)
    with_surgeon = specialty_colours(replace(hospital, surgeons=(Surgeon("RW", "Trauma", 2),)))
    assert with_surgeon == plain | {"Trauma (RW)": plain["Trauma"]}
