"""Gather the notices and licences of everything that the built folder contains."""

import json
import re
import sys
import sysconfig
import tomllib
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

_TEXTS = Path(__file__).with_name("licences")
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_QT_PACKAGES = re.compile(r"pyside6|shiboken6", re.IGNORECASE)
"""Their wheels carry only the commercial licence, which is not the one that we use."""
_QT = (
    "Copyright The Qt Company Ltd and other contributors. Qt, PySide6 and Shiboken are used under the GNU Lesser "
    "General Public License, version 3 (LGPL-3.0, which adds to GPL-3.0; both are below). Their libraries are separate "
    "files in this folder, which you may replace. Their source is at https://code.qt.io."
)
_MICROSOFT = (
    "On Windows the folder holds the Microsoft Visual C++ runtime (vcruntime140*.dll, msvcp140*.dll) and may hold the "
    "Universal C Runtime (ucrtbase.dll, api-ms-win-*.dll), as Python, Qt, NumPy and pandas supply them. Copyright "
    "Microsoft Corporation. They are Distributable Code under the Microsoft Software License Terms for Visual Studio: "
    "they may be passed on only unchanged, with their notices, as part of a program for Windows."
)


def licences(cbc: Path, modules: Iterable[str]) -> str:
    """One text for Python, CBC, Qt, the packages that these modules come from, and what is compiled into them."""
    python = (Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt"))
    sections = {
        f"Python {sys.version.split()[0]}": [_text(path) for path in python if path.exists()][:1],
        "Microsoft Visual C++ runtime": [_MICROSOFT],
        "CBC (source at https://github.com/coin-or/Cbc)": [_text(cbc.with_name("coin-license.txt"))],
        f"Qt, PySide6 and Shiboken {metadata.version('shiboken6')}": [_QT],
    }
    for title, parts in tomllib.loads(_text(_TEXTS / "compiled-in.toml")).items():
        sections[title] = [_notice(name, whose, " and ".join(terms)) for name, (whose, *terms) in parts.items()]
    for package in _packages_of(modules):
        sections[f"{package.name} {package.version}"] = _own_licences(package)
        if parts := list(_compiled_into(package)):
            sections[f"Compiled into {package.name}, by its bill of materials"] = parts
    sections |= {f"Licence text: {path.stem}": [_text(path)] for path in sorted(_TEXTS.glob("*.txt"))}
    return "".join(
        f"{'=' * 80}\n{title}\n{'=' * 80}\n\n" + "\n\n".join(texts) + "\n\n" for title, texts in sections.items()
    )


def _packages_of(modules: Iterable[str]) -> list[metadata.Distribution]:
    owners = metadata.packages_distributions()
    names = {name for module in modules for name in owners.get(module.partition(".")[0], ())} - {"theatre-planner"}
    return [metadata.distribution(name) for name in sorted(names, key=str.lower) if not _QT_PACKAGES.match(name)]


def _own_licences(package: metadata.Distribution) -> list[str]:
    files = [each for each in package.files or () if "-info" in each.parts[0] and _LICENCE_FILE.search(str(each))]
    stated = package.metadata.get("License-Expression") or package.metadata.get("License") or ""
    return [_text(Path(each.locate())) for each in files] or [stated]


def _compiled_into(package: metadata.Distribution) -> Iterator[str]:
    """From a wheel's CycloneDX files, such as the Rust crates of python-calamine."""
    for bill in (each for each in package.files or () if each.name.endswith(".cyclonedx.json")):
        for part in json.loads(_text(Path(bill.locate()))).get("components", ()):
            if part.get("scope") != "excluded":
                terms = [each.get("expression") or each["license"].get("id", "") for each in part.get("licenses", ())]
                whose = re.sub(r" <.*?>", "", part.get("author") or f"the authors of {part['name']}")
                yield _notice(f"{part['name']} {part.get('version', '')}", whose, " and ".join(terms))


def _notice(name: str, whose: str, terms: str) -> str:
    return f"{name}\n  Copyright: {whose}\n  Licence: {terms}"


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")
