import json
import shutil

import pytest

from tests.files.spreadsheets import SAMPLES
from theatre_gui.cli.main import main


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The working folder, with copies of two samples that no verb may change."""
    names = ("cardiff.xlsx", "three-theatres.xlsx")
    for name in names:
        shutil.copyfile(SAMPLES / name, tmp_path / name)
    monkeypatch.chdir(tmp_path)
    yield tmp_path
    assert all((tmp_path / name).read_bytes() == (SAMPLES / name).read_bytes() for name in names)


@pytest.fixture
def said(capsys):
    """Runs a command line, for (status, standard output, standard error)."""
    return lambda line, *more: (main([*line.split(), *more]), *capsys.readouterr())


@pytest.fixture
def answered(said):
    """Runs it with --json, for (status, object). Anything else on standard output fails to parse."""

    def run(line, *more):
        status, out, _ = said(line, *more, "--json")
        return status, json.loads(out, parse_constant=pytest.fail)

    return run
