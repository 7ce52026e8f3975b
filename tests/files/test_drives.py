from tests.files.faults import number_every_file_0
from theatre_gui.files.drives import same_file


def test_files_are_told_apart_on_a_drive_that_numbers_them_all_0(tmp_path, monkeypatch):
    one, other = tmp_path / "one", tmp_path / "other"
    one.touch()
    other.touch()
    (tmp_path / "folder").mkdir()
    number_every_file_0(monkeypatch)
    assert one.samefile(other)
    assert not same_file(one, other)
    assert same_file(one, tmp_path / "folder" / ".." / "one")
    assert not same_file(one, tmp_path / "absent")
