"""What Windows shows under Properties > Details, and what IT's inventory and allow-lists read."""

import re
from pathlib import Path

from PyInstaller.utils.win32 import versioninfo

from theatre_gui import __version__
from theatre_gui.files.folders import APPLICATION

_UK_ENGLISH, _UNICODE = 0x0809, 1200


def version_info(program: str, description: str) -> versioninfo.VSVersionInfo:
    """The version resource of `program`.exe. This module loads only on Windows."""
    numbers = (*map(int, re.findall(r"\d+", __version__)[:3]), 0, 0, 0)[:4]
    licence = (Path(__file__).parents[1] / "LICENSE").read_text(encoding="utf-8")
    notice = next(line for line in licence.splitlines() if line.startswith("Copyright"))
    fields = {
        "CompanyName": re.sub(r"^Copyright[ (c)©\d-]*", "", notice),
        "FileDescription": description,
        "FileVersion": __version__,
        "InternalName": program,
        "LegalCopyright": f"{notice}. MIT licence.",
        "OriginalFilename": f"{program}.exe",
        "ProductName": APPLICATION,
        "ProductVersion": __version__,
    }
    strings = [versioninfo.StringStruct(*field) for field in fields.items()]
    return versioninfo.VSVersionInfo(
        ffi=versioninfo.FixedFileInfo(filevers=numbers, prodvers=numbers),
        kids=[
            versioninfo.StringFileInfo([versioninfo.StringTable(f"{_UK_ENGLISH:04X}{_UNICODE:04X}", strings)]),
            versioninfo.VarFileInfo([versioninfo.VarStruct("Translation", [_UK_ENGLISH, _UNICODE])]),
        ],
    )
