import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=25, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def user_folders(tmp_path_factory, monkeypatch):
    """No test reads or writes the real user's settings, logs or recovery files."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("THEATRE_PLANNER_HOME", str(home))
    return home


@pytest.fixture(scope="session")
def cardiff():
    from theatre_gui.bundled import CASE_STUDY
    from theatre_gui.files.formats import read

    return read(CASE_STUDY)


@pytest.fixture(scope="session")
def shared_data():
    """Other people's data, which is kept beside the checkout and not in it."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the folder of other people's data is absent")
    return folder
