"""What can be done to the chosen sessions: assign, clear, move and lock."""

from collections import defaultdict
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtWidgets import QMenu

from theatre_gui.hospital.model import Holder
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import NO_LOCKS, Schedule, Session
from theatre_gui.hospital.text.moves import places
from theatre_gui.hospital.text.wording import listed
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.charts.copying import offer_copy
from theatre_gui.ui.controls import local_action
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.schedule.drag_drop import DragDrop
from theatre_gui.ui.pages.schedule.grid import Grid

_SURGEONS = "surgeons"


class GridActions(QObject):
    """The commands that move, assign, clear and lock sessions. `all` are those of the Edit menu."""

    def __init__(self, grid: Grid, drag_drop: DragDrop, document: Document) -> None:
        super().__init__(grid)
        self._grid, self._document = grid, document
        command = partial(local_action, grid)
        self.pick_up = command("Move or swap", drag_drop.pick_up, "Pick it up, to put it down somewhere else.", "Space")
        self.assign = command(
            "Assign…", self._offer, "Give the chosen sessions to a specialty or surgeon.", "Return", "F2"
        )
        self.clear = command("Clear", partial(self._give, None), "Empty the chosen sessions.", "Del", "Backspace")
        self.locks = {
            field: command("", partial(self._toggle_lock, field), f"Optimising leaves {what}.", key)
            for field, what, key in (
                ("sessions", "a locked session as it is", "L"),
                ("specialties", "all of a locked specialty's sessions where they are, its surgeons' too", "Shift+L"),
                (_SURGEONS, "all of a locked surgeon's sessions where they are", "S"),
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
        document.changed.connect(self._close_menus)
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
            lock.setVisible(field != _SURGEONS or bool(variant.hospital.surgeons))
            verb = "Unlock" if chosen and chosen <= getattr(variant.locks, _kept_in(field)) else "Lock"
            lock.setText(f"{verb} {what if chosen else field}".replace("&", "&&"))

    def _show_menu(self, at: QPoint) -> None:
        self._menu.popup(self._grid.viewport().mapToGlobal(at))

    def _close_menus(self) -> None:
        """What a menu offered was meant for the variant as it was."""
        for menu in self._grid.findChildren(QMenu):
            menu.close()

    def _offer(self) -> None:
        """A menu of those who may work there, and under that the rest. A specialty's surgeons are a menu within."""
        variant, grid = self._document.variant, self._grid
        book, sessions = rulebook(variant.hospital), grid.chosen_sessions
        menu = QMenu(grid)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        barred = QMenu("Against the rules", menu)
        teams: dict[tuple[bool, str], list[Holder]] = defaultdict(list)
        for position, holder in enumerate(variant.hospital.holders):
            allowed = all(book.allowed[position][cell] for cell in filter(None, map(book.cell, sessions)))
            teams[
                allowed and holder.patients is not None and not _is_busy(variant, holder, sessions),
                holder.specialty.name,
            ].append(holder)
        for (allowed, specialty), team in sorted(
            teams.items(), key=lambda each: variant.hospital.specialty_index[each[0][1]]
        ):
            parent = menu if allowed else barred
            parent = parent.addMenu(specialty.replace("&", "&&")) if len(team) > 1 else parent
            for holder in team:
                held = f"{len(variant.schedule.sessions_of(holder.name))} of {holder.sessions or 0} sessions"
                unnamed = ", no surgeon named" * (len(team) > 1 and not holder.surgeon)
                choice = parent.addAction(f"{holder.name.replace('&', '&&')}{unnamed}\t{held}")
                choice.triggered.connect(lambda _=False, name=holder.name: self._give(name))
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
        specialty_of, holders = (
            self._document.variant.hospital.specialty_of,
            self._grid.timetable.holders(tuple(sessions)),
        )
        if field == "specialties":
            names = list(dict.fromkeys(map(specialty_of, holders)))
        elif field == _SURGEONS:
            names = [name for name in holders if specialty_of(name) != name]
        else:
            names = list(dict.fromkeys(session.theatre for session in sessions))
        return frozenset(names), f"all of {listed(names, 3)}"

    def _toggle_lock(self, field: str) -> None:
        locks, (chosen, what) = self._document.variant.locks, self._lockable(field)
        locked = getattr(locks, _kept_in(field))
        verb, after = ("Unlock", locked - chosen) if chosen <= locked else ("Lock", locked | chosen)
        self._document.edit(f"{verb} {what}", locks=replace(locks, **{_kept_in(field): after}))

    def _unlock_all(self) -> None:
        self._document.edit("Unlock everything", locks=NO_LOCKS)

    def _without_strays(self) -> Schedule:
        variant = self._document.variant
        if not any(problem.sessions for problem in variant.problems):
            return variant.schedule
        book, known = rulebook(variant.hospital), variant.hospital.holder_index
        return Schedule.of(
            each for each in variant.schedule.bookings if each.specialty in known and book.cell(each.session)
        )

    def _clear_strays(self) -> None:
        self._document.edit("Clear sessions that no longer exist", schedule=self._without_strays())


def _kept_in(kind: str) -> str:
    """The field of `Locks` for a kind of lock."""
    return "specialties" if kind == _SURGEONS else kind


def _is_busy(variant: Variant, holder: Holder, sessions: list[Session]) -> bool:
    """Whether these sessions would put a surgeon in two theatres at once, under whichever specialty."""
    if holder.surgeon is None:
        return False
    labels = [row.label for row in variant.hospital.surgeons if row.name == holder.surgeon.name]
    slots = [session.slot for session in sessions]
    others = {each.slot for each in variant.schedule.only(labels).holders if each not in sessions}
    return len(set(slots)) < len(slots) or not others.isdisjoint(slots)
