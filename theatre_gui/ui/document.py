"""The open work and its undo stack. Every view reads from here, and every edit goes through here."""

from dataclasses import replace
from functools import cached_property
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from theatre_gui.hospital.variant import Project, Variant

UNDO_STEPS = 500


class Document(QObject):
    """The open project, what of it is saved, and the steps that led to it."""

    changed = Signal()
    """The project is another value: after an edit, an undo or a redo."""
    opened = Signal()
    """Other work has replaced it. `changed` follows."""
    saved = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = Project()
        self.undo_stack = QUndoStack(self, undoLimit=UNDO_STEPS)
        self.stored: Project | None = self.project
        """The project as it was opened or last saved. None if it is in no file."""

    @property
    def variant(self) -> Variant:
        return self.project.variant

    @property
    def is_modified(self) -> bool:
        """Whether closing would lose anything. Looking at another variant loses nothing."""
        return self.stored is None or replace(self.project, active=0) != replace(self.stored, active=0)

    def open(self, project: Project, *, unsaved: bool = False) -> None:
        """Replace the work and forget its steps. It is `unsaved` if no file holds it."""
        self.undo_stack.clear()
        self.project, self.stored = project, None if unsaved else project
        self.opened.emit()
        self.changed.emit()

    def mark_saved(self, project: Project | None = None) -> None:
        """`project` is what was written, where editing may have gone on meanwhile."""
        self.stored = project or self.project
        if self.stored is self.project:
            self.undo_stack.setClean()  # so that no later step merges into one that was saved
        self.saved.emit()

    def change(self, label: str, project: Project, *, merge: bool = False) -> None:
        """One undoable step. With `merge`, a run of steps with one label, as from a spin box, undoes as one."""
        if project != self.project:
            self.undo_stack.push(_Change(self, label, project, merge))

    def edit(self, label: str, *, merge: bool = False, **fields: Any) -> None:
        """Change fields of the active variant, as in `edit("Move ENT", schedule=moved)`."""
        self.change(label, self.project.with_variant(replace(self.variant, **fields)), merge=merge)

    def _show(self, project: Project) -> None:
        earlier, self.project = self.project, project
        self.changed.emit()
        in_use = {id(part) for part in _parts(self.project)}
        for part in _parts(earlier):
            if id(part) not in in_use:
                _forget_derived(part)


def _parts(project: Project) -> list[object]:
    return [part for each in project.variants for part in (each, each.hospital, each.schedule, each.baseline)]


def _forget_derived(value: object) -> None:
    """Cached properties are most of an undo step's memory, and are worked out again if the step is undone."""
    for name in list(vars(value)):
        if isinstance(getattr(type(value), name, None), cached_property):
            vars(value).pop(name, None)


class _Change(QUndoCommand):
    """Projects are immutable and share what did not change, so a step keeps both whole."""

    def __init__(self, document: Document, label: str, after: Project, merge: bool) -> None:
        super().__init__(label)
        self._document, self._before, self._after, self._merge = document, document.project, after, merge

    def id(self) -> int:
        return 1 if self._merge else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Change) or other.text() != self.text():
            return False
        self._after = other._after
        self.setObsolete(self._after == self._before)
        return True

    def redo(self) -> None:
        self._document._show(self._after)

    def undo(self) -> None:
        self._document._show(self._before)
