"""Asking which file to read or write."""

import re
import time
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from theatre_gui.bundled import bundled
from theatre_gui.files.drives import same_file
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.messages import ask, show_problems
from theatre_gui.ui.slow_drives import detached, ends_by, first_that

SPREADSHEETS = "*.xlsx *.xlsm *.xls *.ods *.csv *.tsv *.txt *.xml *.htm *.html"
_KINDS = {".theatre": "Theatre Planner document", ".xlsx": "Excel workbook", ".pdf": "PDF"}
_IMPORTS_REMEMBERED = 200
_CHOSEN_SECONDS, _IMPORTED_SECONDS = 10.0, 1.0
"""How long to wait for the drive just chosen, and for those of files imported long ago."""


def file_to_read(context: CommandContext, title: str, kinds: str) -> Path | None:
    """`kinds` is a filter of Qt's, such as "Spreadsheets (*.xlsx)". None if the user cancels."""
    dialog = QFileDialog(context.window, title, str(context.preferences.folder), f"{kinds};;All files (*)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return _chosen(context, dialog)


def file_to_write(context: CommandContext, title: str, stem: str, suffix: str) -> Path | None:
    """A path with this suffix, and never that of a file which was imported."""
    dialog = QFileDialog(context.window, title, str(context.preferences.folder), f"{_KINDS[suffix]} (*{suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    # The dialog would ask about the name as typed, which may be refused or lengthened below.
    dialog.setOption(QFileDialog.Option.DontConfirmOverwrite)
    dialog.selectFile(re.sub(r'[\\/:*?"<>|\x00-\x1f]', " ", stem)[:100].strip(" .") + suffix)
    if (path := _chosen(context, dialog)) is None:
        return None
    if path.suffix.lower() != suffix:
        path = path.with_name(path.name + suffix)
    exists = detached(path.exists)
    if not ends_by(exists, time.monotonic() + _CHOSEN_SECONDS) or exists.exception():
        text = f"{path} cannot be reached, or you have no permission there. Choose another folder or name."
        show_problems(context.window, "Nothing was saved", [text])
        return None
    return path if not exists.result() or _may_replace(context, path) else None


def protect(context: CommandContext, imported: Path) -> None:
    """Never write over this file, in this run or a later one."""
    context.preferences.note_path("imported", imported, _IMPORTS_REMEMBERED)


def _may_replace(context: CommandContext, path: Path) -> bool:
    imported = [*context.preferences.paths("imported"), *bundled("sample_instances").iterdir()]
    twin = path if path in imported else first_that(partial(same_file, path), imported, _IMPORTED_SECONDS)
    if twin:
        text = f"{path.name} was imported, and writing over it would lose its formulas and formats. Use another name."
        show_problems(context.window, "That file is kept as it is", [text])
        return False
    return bool(ask(context.window, "Replace the file?", f"{path.name} already exists.", ["Replace"]))


def _chosen(context: CommandContext, dialog: QFileDialog) -> Path | None:
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if path:
        context.preferences.put("folder", str(path.parent))
    return path
