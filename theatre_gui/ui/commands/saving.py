"""The open work's own file: saving it, naming it in the title, and recovering it."""

from contextlib import suppress
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence

from theatre_gui.files.folders import APPLICATION
from theatre_gui.files.formats import DOCUMENT_SUFFIX, read_project, write_project
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.file_choice import file_to_write
from theatre_gui.ui.commands.simulating import Simulating
from theatre_gui.ui.messages import ask, attempting, show_problems
from theatre_gui.ui.recovery import Recovery

RECENT_FILES = 8


class Saving(QObject):
    def __init__(self, context: CommandContext, simulating: Simulating) -> None:
        super().__init__(context.window)
        self._context, self._simulating, self._stem = context, simulating, ""
        self.path: Path | None = None
        """The `.theatre` file that Save writes to. Work that came from a workbook has none yet."""
        self.recovery = Recovery(context.document, self)
        self.recovery.failed.connect(partial(context.notices.tell, is_bad=True, lasting=True))
        self.save = context.command(
            "&Save", self._save, "Save the document, with all its variants", QKeySequence.StandardKey.Save
        )
        self.save_as = context.command("Save &as…", self._save_as, "Save under another name", "Ctrl+Shift+S")
        context.document.changed.connect(self._show_title)
        context.document.saved.connect(self._show_title)

    @property
    def name(self) -> str:
        return self._stem or self._context.document.variant.hospital.settings.name or "Untitled"

    def begin(self, project: Project, *, path: Path | None = None, stem: str = "", unsaved: bool = False) -> None:
        """Replace the open work. Ask `may_discard` first."""
        self.path, self._stem = path, stem
        self._context.document.open(project, unsaved=unsaved)

    def may_discard(self) -> bool:
        """Whether the open work can go: nothing would be lost, or the user has now saved it or given it up."""
        self._context.pages.commit_editor()
        if not self._simulating.may_give_up():
            return False
        if not self._context.document.is_modified:
            return True
        text = f"{self.name} has changes that are not saved."
        answer = ask(self._context.window, "Save your changes?", text, ["Save", "Discard"])
        return self._save() if answer == "Save" else answer == "Discard"

    def offer_recovery(self) -> None:
        """Ask about work left by windows that died. What is neither taken nor discarded waits for next time."""
        for copy in self.recovery.orphans():
            try:
                project = read_project(copy)
            except InputError as error:
                kept = copy.replace(copy.with_suffix(".damaged"))
                sentences = [*error.problems, f"It is kept as {kept}."]
                show_problems(self._context.window, "Unsaved work could not be recovered", sentences)
                continue
            name = project.variant.hospital.settings.name or "a hospital with no name"
            when = datetime.fromtimestamp(copy.stat().st_mtime)
            text = f"{APPLICATION} closed unexpectedly. It kept your work on {name} as at {when:%H:%M on %d %B}."
            answer = ask(self._context.window, "Recover unsaved work?", text, ["Recover", "Discard"], "Not now")
            is_taken = answer == "Recover" and self.may_discard()
            if is_taken:
                self.begin(project, unsaved=True)
            if answer == "Discard" or (is_taken and self.recovery.write()):
                with suppress(OSError):
                    copy.unlink()
            if is_taken:
                return

    def _save(self) -> bool:
        return self._write(self.path) if self.path else self._save_as()

    def _save_as(self) -> bool:
        path = file_to_write(self._context, "Save as", self.name, DOCUMENT_SUFFIX)
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        with attempting(self._context.window, "Your work was not saved"):
            write_project(path, self._context.document.project)
            self.path, self._stem = path, path.stem
            self._context.document.mark_saved()
            self._context.preferences.note_path("recent", path, RECENT_FILES)
            self._context.say(f"Saved {path}")
            return True
        return False

    def _show_title(self) -> None:
        name = (self.path.name if self.path else self.name).replace("[*]", "[*][*]")
        self._context.window.setWindowTitle(f"{name}[*] – {APPLICATION}")
        self._context.window.setWindowModified(self._context.document.is_modified)
