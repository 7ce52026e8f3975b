"""Small made-up extracts in the shapes that systems export, each with its right answer in expected.json."""

import json
import re
from pathlib import Path

import pytest

from theatre_gui.bundled import CASE_STUDY
from theatre_gui.cli.main import main

FOLDER = Path(__file__).with_name("intake")
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_an_extract_gives_its_known_stay_and_says_what_it_had_to_guess(name, tmp_path, capsys):
    expected, out = EXPECTED[name], tmp_path / "out.theatre"
    status = main(
        ["fit", str(FOLDER / name), "--into", str(CASE_STUDY), "--out", str(out), "--json", *expected.get("flags", ())]
    )
    printed = capsys.readouterr()
    assert re.search(expected.get("or_says", ""), printed.out + printed.err)
    if "mean" not in expected:
        assert (status, out.exists()) == (2, False)
        return
    stays = json.loads(printed.out)["stays"]
    ward = next(
        each for each in stays if (each["specialty"], each["procedure"], each["stage"]) == ("Urology", "", "Ward")
    )
    assert ward["mean"] == pytest.approx(expected["mean"], abs=expected["within"])
    assert ward["patients"] == expected.get("patients", ward["patients"])
