"""What can be done to the chosen sessions: assign, clear, move and lock."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtWidgets import QMenu

from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import NO_LOCKS, Schedule
from theatre_gui.hospital.text.moves import places
from theatre_gui.hospital.text.wording import listed
from theatre_gui.ui.charts.copying import offer_copy
from theatre_gui.ui.controls import local_action
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.schedule.drag_drop import DragDrop
from theatre_gui.ui.pages.schedule.grid import Grid


class GridActions(QObject):
    def __init__(self, grid: Grid, drag_drop: DragDrop, document: Document) -> None:
        super().__init__(grid)
        self._grid, self._document = grid, document
        command = partial(local_action, grid)
        self.pick_up = command("Move or swap", drag_drop.pick_up, "Pick it up, to put it down somewhere else.", "Space")
        self.assign = command("Assign…", self._offer, "Give the chosen sessions to a specialty.", "Return", "F2")
        self.clear = command("Clear", partial(self._give, None), "Empty the chosen sessions.", "Del", "Backspace")
        self.locks = {
            field: command("", partial(self._toggle_lock, field), f"Optimising leaves {what}.", key)
            for field, what, key in (
                ("sessions", "a locked session as it is", "L"),
                ("specialties", "all of a locked specialty's sessions where they are", "Shift+L"),
                ("theatres", "a locked theatre as it is", "T"),
            )
        }
        self.unlock_all = command("Unlock everything", self._unlock_all, "Let optimising move any session.")
        self.clear_strays = command(
            "Clear sessions that no longer exist",
            self._clear_strays,
            "Drop the sessions of theatres, days and specialties that have been removed.",
        )
        self.copy = offer_copy(grid)
        self.all = [self.pick_up, self.assign, self.clear, *self.locks.values(), self.unlock_all, self.clear_strays]
        self._menu = QMenu(grid)
        self._menu.addActions([*self.all, self.copy])
        self._menu.insertSeparator(self.locks["sessions"])
        self._menu.insertSeparator(self.clear_strays)
        grid.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        grid.customContextMenuRequested.connect(self._show_menu)
        grid.doubleClicked.connect(self.assign.trigger)
        grid.selectionModel().selectionChanged.connect(self.update)
        grid.selectionModel().currentChanged.connect(self.update)

    def update(self) -> None:
        """Enable and name the actions for what is chosen. None applies while the grid is out of sight."""
        variant, shown = self._document.variant, self._grid.isVisible()
        sessions = self._grid.chosen_sessions if shown else []
        holders = self._grid.timetable.holders(tuple(sessions))
        self.pick_up.setEnabled(bool(holders))
        self.assign.setEnabled(bool(sessions and variant.hospital.specialties))
        self.clear.setEnabled(bool(holders))
        self.unlock_all.setEnabled(shown and bool(variant.locks))
        self.clear_strays.setVisible(shown and self._without_strays() != variant.schedule)
        for field, lock in self.locks.items():
            chosen, what = self._lockable(field) if shown else (frozenset(), field)
            lock.setEnabled(bool(chosen))
            verb = "Unlock" if chosen and chosen <= getattr(variant.locks, field) else "Lock"
            lock.setText(f"{verb} {what if chosen else field}".replace("&", "&&"))

    def _show_menu(self, at: QPoint) -> None:
        self._menu.popup(self._grid.viewport().mapToGlobal(at))

    def _offer(self) -> None:
        """A menu of the specialties: those that may work there, and under More the rest."""
        variant, grid = self._document.variant, self._grid
        book = rulebook(variant.hospital)
        cells = list(filter(None, map(book.cell, grid.chosen_sessions)))
        menu = QMenu(grid)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        barred = QMenu("Against the rules", menu)
        for position, specialty in enumerate(variant.hospital.specialties):
            held = f"{len(variant.schedule.sessions_of(specialty.name))} of {specialty.sessions or 0} sessions"
            allowed = all(book.allowed[position][cell] for cell in cells)
            choice = (menu if allowed else barred).addAction(f"{specialty.name.replace('&', '&&')}\t{held}")
            choice.triggered.connect(lambda _=False, name=specialty.name: self._give(name))
        if barred.actions():
            menu.addSeparator()
            menu.addMenu(barred)
        menu.popup(grid.viewport().mapToGlobal(grid.visualRect(grid.currentIndex()).bottomLeft()))
        menu.setActiveAction(menu.actions()[0])

    def _give(self, specialty: str | None) -> None:
        variant, sessions = self._document.variant, self._grid.chosen_sessions
        where = places(variant.hospital, sessions)
        label = f"Give {where} to {specialty}" if specialty else f"Clear {where}"
        self._document.edit(label, schedule=variant.schedule.assign(sessions, specialty))

    def _lockable(self, field: str) -> tuple[frozenset[object], str]:
        """What the selection offers to this kind of lock, and its name."""
        sessions = self._grid.chosen_sessions
        if field == "sessions":
            return frozenset(sessions), "this session" if len(sessions) == 1 else "these sessions"
        if field == "specialties":
            names = self._grid.timetable.holders(tuple(sessions))
        else:
            names = list(dict.fromkeys(session.theatre for session in sessions))
        return frozenset(names), f"all of {listed(names, 3)}"

    def _toggle_lock(self, field: str) -> None:
        locks, (chosen, what) = self._document.variant.locks, self._lockable(field)
        locked = getattr(locks, field)
        verb, after = ("Unlock", locked - chosen) if chosen <= locked else ("Lock", locked | chosen)
        self._document.edit(f"{verb} {what}", locks=replace(locks, **{field: after}))

    def _unlock_all(self) -> None:
        self._document.edit("Unlock everything", locks=NO_LOCKS)

    def _without_strays(self) -> Schedule:
        variant = self._document.variant
        if not any(problem.sessions for problem in variant.problems):
            return variant.schedule
        book, known = rulebook(variant.hospital), variant.hospital.specialty_index
        return Schedule.of(
            each for each in variant.schedule.bookings if each.specialty in known and book.cell(each.session)
        )

    def _clear_strays(self) -> None:
        self._document.edit("Clear sessions that no longer exist", schedule=self._without_strays())
