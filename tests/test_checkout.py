"""A checkout as a Windows user has it."""

import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]


def test_run_py_names_its_folder_in_no_file_that_python_reads_in_the_code_page(tmp_path, monkeypatch):
    (checkout := tmp_path / "Łukasz Siân" / ".venv").mkdir(parents=True)
    (checkout := checkout.parent).joinpath("pytest.py").write_text("raise SystemExit(42)")
    for name in ("run.py", "pyproject.toml"):
        shutil.copy(ROOT / name, checkout)
    main, set_up = runpy.run_path(str(checkout / "run.py"))["main"], []
    main.__globals__.update(set_up=lambda *words: set_up.append(words), install_qt_libraries=int, PYTHON=sys.executable)
    monkeypatch.setenv("PYTHONSAFEPATH", "1")  # so that the working folder is not what finds the checkout
    monkeypatch.setenv("PYTHONPATH", "")
    assert main(["test"]) == 42
    _, pip = set_up
    assert "pytest" in pip and not any("Siân" in word or word == "--editable" for word in pip)


@pytest.mark.skipif(not (shutil.which("git") and (ROOT / ".git").exists()), reason="needs git and a clone")
def test_git_set_to_write_crlf_leaves_the_ci_script_with_lf():
    as_checked_out = ["git", "-c", "core.autocrlf=true", "cat-file", "--filters", "HEAD:.ci/run"]
    script = subprocess.run(as_checked_out, cwd=ROOT, capture_output=True, check=True).stdout
    assert script.startswith(b"#!") and b"\r" not in script
