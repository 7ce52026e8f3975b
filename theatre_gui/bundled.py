"""Where the files that ship with the program are."""

from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).resolve().parent


def bundled(folder: Literal["resources", "sample_instances", "docs"]) -> Path:
    """A shipped folder: inside the package once installed or frozen, beside it in a checkout."""
    inside = _PACKAGE / folder
    return inside if inside.is_dir() else _PACKAGE.parent / folder


CASE_STUDY = bundled("sample_instances") / "cardiff.xlsx"
