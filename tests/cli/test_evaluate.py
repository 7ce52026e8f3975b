import json

from tests.made_up import booked, simple
from theatre_gui import write
from theatre_gui.beds.simulation import demand
from theatre_gui.cli.main import main
from theatre_gui.hospital.model import Specialty

HOSPITAL = simple([Specialty("S", 2, 3)])


def evaluate(capsys, path, hospital, *flags):
    write(path / "a.theatre", hospital, booked(("S", "T1", 0, 0)))
    return main(["evaluate", str(path / "a.theatre"), *flags]), *capsys.readouterr()


def test_a_broken_rule_comes_first_the_figures_add_up_and_none_is_there_that_cannot_occur(capsys, tmp_path):
    status, out, _ = evaluate(capsys, tmp_path, HOSPITAL, "--cancellations")
    assert status == 1 and "cannot be worked" in out.splitlines()[0]
    for text in ("Operations booked a year: 156", "Cancellations a year: about 104 (", "Operations a year: about 52 ("):
        assert text in out
    assert "Outliers" not in out and "± 0" not in out


def test_runs_that_are_cut_short_are_said(capsys, tmp_path, monkeypatch):
    monkeypatch.setattr(demand, "_MOST_WORK", 1e7)
    _, out, err = evaluate(capsys, tmp_path, HOSPITAL, "--runs", "100000", "--json")
    assert f"{json.loads(out)['runs']:,} runs were simulated, since 100,000 would take too long" in err
