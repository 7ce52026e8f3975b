import os
import sys
import tempfile
from pathlib import Path

import pytest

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


@BOTH
def test_a_file_open_in_excel_is_left_whole(old, cardiff, monkeypatch):
    def as_windows_does(*_):
        raise PermissionError(13, "The process cannot access the file because it is being used by another process")

    monkeypatch.setattr(Path, "replace", as_windows_does)
    with pytest.raises(InputError, match="open in Excel"):
        write(old, *cardiff)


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


def test_a_file_that_a_virus_scanner_holds_for_a_moment_is_still_saved(tmp_path, monkeypatch):
    def held_once(*_):
        patch.undo()
        raise PermissionError(13, "The process cannot access the file because it is being used by another process")

    with monkeypatch.context() as patch, replacing(tmp_path / "plan") as temporary:
        patch.setattr(Path, "replace", held_once)
        temporary.write_text("new")
    assert (tmp_path / "plan").read_text() == "new"
