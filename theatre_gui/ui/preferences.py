"""What the window remembers from one run to the next."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QDir, QSettings, QStandardPaths

from theatre_gui.files.drives import can_list
from theatre_gui.files.folders import user_folder
from theatre_gui.ui.slow_drives import first_that

_FOLDER_SECONDS = 1.0


class Preferences:
    """The user's settings, kept between runs. A value that is missing or damaged reads as its default."""

    def __init__(self) -> None:
        self._settings = QSettings(str(user_folder("settings") / "window.ini"), QSettings.Format.IniFormat)

    def put(self, key: str, value: str | list[str] | QByteArray) -> None:
        """It is written at once, so a crash does not lose it."""
        self._settings.setValue(key, value)
        self._settings.sync()

    def text(self, key: str) -> str:
        """A stored string, or '' if there is none."""
        value = self._settings.value(key)
        return value if isinstance(value, str) else ""

    def state(self, key: str) -> QByteArray:
        """A stored Qt geometry or state, or an empty one."""
        value = self._settings.value(key)
        return value if isinstance(value, QByteArray) else QByteArray()

    def paths(self, key: str) -> list[Path]:
        """A stored list of paths, read afresh since another window may have changed it."""
        self._settings.sync()  # another window may have added to the list
        value = self._settings.value(key)
        return [Path(str(each)) for each in (value if isinstance(value, list) else [self.text(key)]) if each]

    def note_path(self, key: str, path: Path, most: int) -> None:
        """Put a path at the head of a list."""
        self.put(key, [str(each) for each in dict.fromkeys([path.absolute(), *self.paths(key)])][:most])

    @property
    def folder(self) -> Path:
        """Where file dialogs start: the last folder used, unless it is now denied or does not answer."""
        last = self.text("folder")
        documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
        home = QDir.homePath()
        folders = [Path(each) for each in (last, documents, home) if each]
        return first_that(can_list, folders, _FOLDER_SECONDS) or Path(QDir.rootPath())
