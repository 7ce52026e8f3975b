import re
import tomllib
from importlib.metadata import version
from pathlib import Path

import pytest
from packaging.version import Version

from scripts.third_party import licences
from theatre_gui.optimise.cbc_program import bundled_cbc

TEXTS = Path(__file__).parents[1] / "scripts" / "licences"


def test_the_notices_cover_what_is_compiled_in_and_leave_out_qts_commercial_licence():
    notices = licences(bundled_cbc(), ["PySide6.QtCore", "shiboken6", "openpyxl.cell", "python_calamine", "json"])
    for name in (
        "FreeType",
        "HarfBuzz",
        "PCRE2",
        "libjpeg-turbo",
        "Microsoft Visual C",
        "openpyxl 3",
        "Eclipse Public",
    ):
        assert name in notices
    assert not re.search("Qt.Commercial|commercial Qt", notices, re.IGNORECASE)


@pytest.mark.skipif(Version(version("python-calamine")) < Version("0.11"), reason="the build needs a later one")
def test_the_notices_list_calamines_crates():
    notices = licences(bundled_cbc(), ["python_calamine"])
    assert re.search(r"^quick-xml .*\n  Copyright: .+\n  Licence: MIT", notices, re.MULTILINE)


def test_every_licence_that_is_named_has_its_text():
    groups = tomllib.loads((TEXTS / "compiled-in.toml").read_text(encoding="utf-8")).values()
    named = {term for group in groups for _, *terms in group.values() for term in terms}
    assert named <= {path.stem for path in TEXTS.glob("*.txt")}
