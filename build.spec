# One folder with the windowed program and the command. Build it with: python run.py build
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pulp
from PyInstaller.utils.hooks import collect_submodules

ROOT = Path(SPECPATH)
sys.path.insert(0, str(ROOT))
from scripts.third_party import licences  # noqa: E402
from theatre_gui.optimise.cbc_program import bundled_cbc  # noqa: E402

CBC = bundled_cbc().resolve()
ICON = str(ROOT / "resources" / ("icon.icns" if sys.platform == "darwin" else "icon.ico"))

# Libraries that ours would use if they were installed, and parts of Qt that the program does not use.
UNUSED_MODULES = [
    *("scipy", "matplotlib", "PIL", "ortools", "numba", "IPython", "pytest", "hypothesis", "mypy", "rich"),
    *("tkinter", "setuptools", "pygments", "sqlite3", "ssl", "_ssl", "_hashlib", "lib2to3", "pydoc_data", "numpy.f2py"),
    *("pyqtgraph.examples", "pyqtgraph.opengl", "pyqtgraph.jupyter", "pandas.tests", "pandas.io.formats.style"),
    *(f"PySide6.Qt{name}" for name in ("Network", "Qml", "Quick", "Sql", "DBus", "UiTools", "Xml", "Test")),
]
UNUSED_FILES = re.compile(
    r"Qt6?(Network|Qml|Quick|Pdf|VirtualKeyboard|EglFS|EglFs)|opengl32sw|[/\\]translations[/\\]"
    r"|plugins[/\\](egldeviceintegrations|generic|tls|networkinformation)[/\\]"
    r"|libq(gtk3|eglfs|vnc|linuxfb|vkkhrdisplay|minimalegl)\.|q(pdf|tiff|webp|wbmp|tga)\."
    r"|lib(gtk|gdk|atk|atspi|cairo|pango|epoxy)[^/\\]*\.so"
)

analysis = Analysis(
    [str(ROOT / "theatre_gui" / "__main__.py")],
    pathex=[str(ROOT)],
    binaries=[(str(CBC), str(CBC.parent.relative_to(Path(pulp.__file__).resolve().parents[1])))],
    datas=[(str(ROOT / folder), f"theatre_gui/{folder}") for folder in ("resources", "sample_instances", "docs")],
    hiddenimports=collect_submodules("theatre_gui"),  # verbs and public names are imported by name
    excludes=UNUSED_MODULES,
)
consoles = {"theatre-planner": True, "Theatre Planner": False}
if sys.platform == "linux":
    del consoles["Theatre Planner"]  # there the two would be the same file, so one is a link
    # Any desktop has the rest.
    analysis.exclude_system_libraries(["libxcb-*", "libxkbcommon*", "libffi*", "libbz2*", "liblzma*", "libpython*"])
modules = PYZ(analysis.pure)


def program(name, console):
    options = {"console": console, "icon": ICON, "upx": False}
    if sys.platform == "win32":
        from scripts.version_info import version_info

        options["version"] = version_info(name, "Theatre Planner" + " command line" * console)
    return EXE(modules, analysis.scripts, exclude_binaries=True, name=name, **options)


programs = [program(name, console) for name, console in consoles.items()]
kept = [entry for entry in analysis.binaries + analysis.datas if not UNUSED_FILES.search(entry[0])]
folder = Path(COLLECT(*programs, kept, name="Theatre Planner", upx=False).name)

if sys.platform == "linux":
    (folder / "Theatre Planner").symlink_to("theatre-planner")
    # Libraries in a folder such as numpy.libs were patched when their wheel was made, and stripping breaks them.
    for file in (folder / "_internal").rglob("*"):
        is_code = file.name == CBC.name or ".so" in file.suffixes
        if is_code and file.is_file() and not file.is_symlink() and not re.search(r"numpy|PySide6", str(file.parent)):
            subprocess.run(["strip", "--strip-unneeded", file], check=True)

shutil.copytree(ROOT / "sample_instances", folder / "Samples")
shutil.copy(ROOT / "LICENSE", folder / "LICENSE.txt")
notices = licences(CBC, [name for name, *_ in analysis.pure])
(folder / "THIRD-PARTY-LICENCES.txt").write_text(notices, encoding="utf-8")
