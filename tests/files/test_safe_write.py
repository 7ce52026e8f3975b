import os
import sys
import tempfile
import time
from pathlib import Path
from threading import Timer
from unittest.mock import Mock

import pytest

from tests.files.faults import windows_error
from theatre_gui.files import safe_write, windows_files
from theatre_gui.files.formats import write
from theatre_gui.files.safe_write import replacing
from theatre_gui.hospital.problems import InputError

BOTH = pytest.mark.parametrize("name", ["plan.xlsx", "plan.theatre"])


@pytest.fixture
def old(tmp_path, name):
    """A file that must come through whole, with nothing left beside it."""
    (tmp_path / name).write_text("the old plan")
    yield tmp_path / name
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "the old plan")]


@BOTH
@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_a_full_disk_leaves_the_old_file_whole(old, cardiff):
    resource = pytest.importorskip("resource")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    with pytest.raises(InputError, match="the disk is full"):
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, before[1]))
        try:
            write(old, *cardiff)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.fixture
def held(monkeypatch):
    """Another program opens a file, and the function returned closes it. On Windows that alone stops a rename."""
    files = []

    def refusing_held(real):
        def call(*paths):
            if any(Path(file.name) in paths and not file.closed for file in files):
                raise windows_error(32)
            return real(*paths)

        return call

    def hold(path):
        files.append(path.open("rb"))
        return files[-1].close

    for name in () if sys.platform == "win32" else ("replace", "unlink"):
        monkeypatch.setattr(Path, name, refusing_held(getattr(Path, name)))
    yield hold
    for file in files:
        file.close()


@BOTH
def test_a_file_open_in_another_program_is_left_whole(old, cardiff, held, monkeypatch):
    monkeypatch.setattr(safe_write, "PATIENCE_SECONDS", 0.1)
    held(old)
    with pytest.raises(InputError, match="another program") as refusal:
        write(old, *cardiff)
    assert ("Excel" in str(refusal.value)) == (old.suffix == ".xlsx")


@pytest.mark.skipif(sys.platform == "win32", reason="modes are POSIX")
def test_a_read_only_folder_is_reported(cardiff):
    user = os.geteuid()
    # Modes do not bind root, and another user cannot enter pytest's own folders.
    with tempfile.TemporaryDirectory() as folder:
        (old := Path(folder) / "plan.theatre").write_text("the old plan")
        old.parent.chmod(0o555)
        os.seteuid(user or 65534)
        try:
            with pytest.raises(InputError, match="read-only"):
                write(old, *cardiff)
            assert old.read_text() == "the old plan"
        finally:
            os.seteuid(user)


@BOTH
def test_an_interrupted_write_leaves_the_old_file_whole(old):
    with pytest.raises(KeyboardInterrupt), replacing(old) as temporary:
        temporary.write_text("half of the n")
        raise KeyboardInterrupt


def test_a_missing_folder_or_a_folder_as_the_target_is_reported(tmp_path, cardiff):
    with pytest.raises(InputError, match="does not exist"):
        write(tmp_path / "nowhere" / "a.theatre", *cardiff)
    (tmp_path / "a.theatre").mkdir()
    with pytest.raises(InputError, match="name of a folder"):
        write(tmp_path / "a.theatre", *cardiff)


@pytest.mark.skipif(sys.platform == "win32", reason="links and modes are POSIX")
def test_replacing_keeps_a_link_and_the_files_mode(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(0o640)
    link.symlink_to(real)
    with replacing(link) as temporary:
        temporary.write_text("new")
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (True, "new", 0o640)


def test_a_file_that_a_virus_scanner_holds_for_a_second_is_still_saved(tmp_path, held):
    (plan := tmp_path / "plan").write_text("old")
    with replacing(plan) as temporary:
        temporary.write_text("new")
        Timer(1, held(temporary)).start()
    assert (plan.read_text(), list(tmp_path.iterdir())) == ("new", [plan])


@pytest.mark.parametrize("name", ["plan.theatre"])
def test_a_scanner_that_outlasts_the_save_is_waited_for_to_tidy_up(old, held, monkeypatch):
    monkeypatch.setattr(safe_write, "PATIENCE_SECONDS", 0.6)
    with pytest.raises(InputError, match="virus scanner"), replacing(old) as temporary:
        Timer(0.9, held(temporary)).start()


def test_a_later_save_removes_what_was_abandoned_but_not_a_save_under_way(tmp_path):
    for name, age in ((".saving-0123abcd.xlsx", 7200), (".saving-4567abcd.xlsx", 5), (".saving-ideas.txt", 7200)):
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (time.time() - age,) * 2)
    with replacing(tmp_path / "plan"):
        pass
    assert {path.name for path in tmp_path.iterdir()} == {".saving-4567abcd.xlsx", ".saving-ideas.txt", "plan"}


@pytest.mark.skipif(sys.platform != "win32", reason="ReplaceFileW is Windows's")
def test_on_windows_a_file_is_replaced_by_the_call_that_keeps_its_access_list(tmp_path, monkeypatch):
    (plan := tmp_path / "plan").write_text("old")
    monkeypatch.delattr(Path, "replace")
    with replacing(plan) as temporary:
        temporary.write_text("new")
    assert (plan.read_text(), list(tmp_path.iterdir())) == ("new", [plan])


@pytest.fixture
def failing_half_way(monkeypatch):
    def replace_file(target, _replacement, backup):
        target.rename(backup)
        raise windows_error(1177)

    monkeypatch.setattr(windows_files, "replace_file", replace_file)


def test_where_that_call_fails_the_file_is_renamed(tmp_path, failing_half_way):
    (plan := tmp_path / "plan").write_text("old")
    with replacing(plan) as temporary:
        temporary.write_text("new")
    assert (plan.read_text(), list(tmp_path.iterdir())) == ("new", [plan])


@pytest.mark.parametrize("name", ["plan.theatre"])
def test_where_renaming_fails_too_the_old_file_is_put_back(old, failing_half_way, monkeypatch):
    monkeypatch.setattr(Path, "replace", Mock(side_effect=windows_error(64)))
    with pytest.raises(InputError, match="cannot be reached"), replacing(old):
        pass
