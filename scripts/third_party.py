"""Gather the licences of everything that the built folder contains."""

import re
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_QT = (
    "Qt, PySide6 and Shiboken are used under the GNU Lesser General Public License, version 3. Their libraries "
    "are separate files in this folder, which you may replace. Their source is at https://code.qt.io."
)


def licences(cbc: Path) -> str:
    """One text: Python, CBC, Qt, and each package that Theatre Planner needs, directly or not."""
    python = (Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt"))
    sections = {
        f"Python {sys.version.split()[0]}": [_text(path) for path in python if path.exists()][:1],
        "CBC (source at https://github.com/coin-or/Cbc)": [_text(cbc.with_name("coin-license.txt"))],
        "Qt": [_QT, *map(_text, sorted(Path(__file__).with_name("licences").iterdir()))],
    }
    for package in sorted(_needed("theatre-planner", {}).values(), key=lambda each: each.name.lower()):
        files = [each for each in package.files or () if "-info" in each.parts[0] and _LICENCE_FILE.search(str(each))]
        stated = package.metadata.get("License-Expression") or package.metadata.get("License") or ""
        sections[f"{package.name} {package.version}"] = [_text(Path(each.locate())) for each in files] or [stated]
    return "".join(
        f"{'=' * 80}\n{title}\n{'=' * 80}\n\n" + "\n\n".join(texts) + "\n\n" for title, texts in sections.items()
    )


def _needed(name: str, found: dict[str, metadata.Distribution]) -> dict[str, metadata.Distribution]:
    for requirement in map(Requirement, metadata.requires(name) or ()):
        if requirement.marker is None or requirement.marker.evaluate({"extra": ""}):
            package = metadata.distribution(requirement.name)
            if found.setdefault(package.name, package) is package:
                _needed(package.name, found)
    return found


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")
