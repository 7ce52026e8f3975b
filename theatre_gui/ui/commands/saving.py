"""The open work's own file: saving it, naming it in the title, and telling colleagues that it is open."""

from concurrent.futures import Future, wait
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence

from theatre_gui.files.document_file import ChangedElsewhere, DocumentFile
from theatre_gui.files.folders import APPLICATION
from theatre_gui.files.formats import DOCUMENT_SUFFIX
from theatre_gui.files.in_use import InUseMarker
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.file_choice import file_to_write
from theatre_gui.ui.commands.recovering import offer_recovery
from theatre_gui.ui.commands.simulating import Simulating
from theatre_gui.ui.failures import log_failure
from theatre_gui.ui.frame.notices import Notice
from theatre_gui.ui.messages import ask
from theatre_gui.ui.recovery import Recovery
from theatre_gui.ui.slow_drives import detached

RECENT_FILES = 8
_COPY, _REPLACE = "Save a copy…", "Replace it"


class Saving(QObject):
    """Save and Save as, which write in the background, and the question before unsaved work goes."""

    def __init__(self, context: CommandContext, simulating: Simulating) -> None:
        super().__init__(context.window)
        self._context, self._simulating, self._stem = context, simulating, ""
        self._file: DocumentFile | None = None
        """What Save writes to. Work that came from a workbook has none yet."""
        self._is_leaving = False
        self._in_use_warning: Notice | None = None
        self.marker = InUseMarker()
        self._marking: list[Future[None]] = []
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
        """What to call the open work in a question or a file's name."""
        return self._stem or self._context.document.variant.hospital.settings.name or "Untitled"

    def begin(
        self, project: Project, *, file: DocumentFile | None = None, stem: str = "", unsaved: bool = False
    ) -> None:
        """Replace the open work. Ask `may_discard` first."""
        self._adopt(file, stem)
        self._context.document.open(project, unsaved=unsaved)

    def warn_in_use(self, path: Path, who: str) -> None:
        """The warning stays until it is dismissed, or the work is saved in another file."""
        text = f"Someone else has {path.name} open: {who}. Save will ask before it replaces their changes."
        self._context.notices.tell(text, {_COPY: partial(self._save_copy, path)}, is_bad=True, lasting=True)
        self._in_use_warning = self._context.notices.shown[-1]

    def may_discard(self) -> bool:
        """Whether the open work can go: nothing would be lost, or the user has now saved it or given it up."""
        if self._is_leaving:  # asked again while a save is awaited
            return False
        self._is_leaving = True
        try:
            return self._settle()
        finally:
            self._is_leaving = False

    def offer_recovery(self) -> None:
        """Ask about work left by windows that died."""
        offer_recovery(self._context.window, self.recovery, self._take_recovered)

    def close(self) -> None:
        """Remove the recovery copy and the marker. A drive that has dropped is not waited for."""
        self.recovery.close()
        self._adopt(None, self._stem)
        wait(self._marking, timeout=0.5)

    def _settle(self) -> bool:
        context, document = self._context, self._context.document
        context.file_jobs.wait_for_writes()
        context.pages.commit_editor()
        if not self._simulating.may_give_up():
            return False
        if not document.is_modified:
            return True
        text, stored = f"{self.name} has changes that are not saved.", document.stored
        answer = ask(context.window, "Save your changes?", text, ["Save", "Discard"])
        if answer != "Save":
            return answer == "Discard"
        self._save()
        context.file_jobs.wait_for_writes()
        context.pages.commit_editor()
        return document.stored is not stored and (not document.is_modified or self._settle())

    def _take_recovered(self, project: Project) -> bool:
        if is_taken := self.may_discard():
            self.begin(project, unsaved=True)
        return is_taken

    def _save(self) -> None:
        if self._file:
            self._write(self._file)
        else:
            self._save_as()

    def _save_as(self, ending: str = "") -> None:
        if path := file_to_write(self._context, "Save as", self.name + ending, DOCUMENT_SUFFIX):
            self._write(self._file if self._file and self._file.path == path else DocumentFile(path))

    def _save_copy(self, original: Path) -> None:
        self._context.preferences.put("folder", str(original.absolute().parent))
        self._save_as(" (copy)")

    def _write(self, file: DocumentFile) -> None:
        project = self._context.document.project
        work, then = partial(_try_to_save, file, project), partial(self._after_writing, file, project)
        self._context.file_jobs.start(f"Saving {file.path.name}…", "Your work was not saved", work, then)

    def _after_writing(self, file: DocumentFile, project: Project, conflict: ChangedElsewhere | None) -> None:
        if conflict:
            self._ask_about(file, conflict)
            return
        warning = self._in_use_warning
        if warning and warning in self._context.notices.shown and self._file and file.path != self._file.path:
            warning.dismiss.click()
        self._adopt(file, file.path.stem)
        self._context.document.mark_saved(project)
        self._context.preferences.note_path("recent", file.path, RECENT_FILES)
        self._context.say(f"Saved {file.path}")

    def _ask_about(self, file: DocumentFile, conflict: ChangedElsewhere) -> None:
        text = (
            f"{file.path.name} has changed since you opened or saved it: someone else, or another window, saved it at "
            f"{conflict.when:%H:%M on %d %B}.\n\nSave a copy to keep both. If you replace it, their changes are lost."
        )
        answer = ask(self._context.window, "The file has changed", text, [_COPY, _REPLACE])
        if answer == _COPY:
            self._save_copy(file.path)
        elif answer == _REPLACE:
            self._write(DocumentFile(file.path, conflict.digest))

    def _adopt(self, file: DocumentFile | None, stem: str) -> None:
        self._file, self._stem, earlier = file, stem, self._marking

        def mark() -> None:
            wait(earlier)
            self.marker.move_to(file.path if file else None)

        self._marking = [detached(mark)]

    def _show_title(self) -> None:
        name = (self._file.path.name if self._file else self.name).replace("[*]", "[*][*]")
        self._context.window.setWindowTitle(f"{name}[*] – {APPLICATION}")
        self._context.window.setWindowModified(self._context.document.is_modified)


def _try_to_save(file: DocumentFile, project: Project) -> ChangedElsewhere | None:
    """Whatever goes wrong, the user must hear that the work is not saved."""
    try:
        file.save(project)
    except ChangedElsewhere as conflict:
        return conflict
    except InputError:
        raise
    except BaseException as error:
        cause = f"{file.path.name} was not saved: the program met an unexpected {type(error).__name__}."
        raise InputError(f"{cause} Try Save as, in another folder. {log_failure(error)}") from error
    return None
