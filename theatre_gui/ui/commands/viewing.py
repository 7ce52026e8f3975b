"""Getting about from the keyboard, light and dark, and help."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QUrl
from PySide6.QtGui import QActionGroup, QDesktopServices
from PySide6.QtWidgets import QApplication, QMenu, QMessageBox, QWidget

from theatre_gui import __version__
from theatre_gui.files.folders import APPLICATION, user_folder
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.frame.pages import BEDS, COMPARE, HOSPITAL_PAGES, OPTIONAL_PAGES, RESULT_PAGES, SCHEDULE, Pages
from theatre_gui.ui.frame.problems import ProblemsPanel
from theatre_gui.ui.stylesheet import SCHEMES, apply_stylesheet
from theatre_gui.ui.tables.page import TablePage

if TYPE_CHECKING:
    from theatre_gui.ui.dialogs.manual import Manual

_NUMBERED = (SCHEDULE, BEDS, COMPARE, *(title for title in HOSPITAL_PAGES if title not in (*OPTIONAL_PAGES, "Notes")))
"""The pages that Ctrl+1 to Ctrl+0 turn to."""
_ABOUT = f"""<h3>{APPLICATION} {__version__}</h3>
<p>Builds a hospital's master surgery schedule so that its wards run out of beds least.</p>
<p>It makes no network call, and keeps no patient's record.</p>
<p>The published method is that of Kheiri, Lewis, Thompson and Harper (2021).</p>
<p>Free under the MIT licence. It uses Qt through PySide6 (LGPL), pyqtgraph, PuLP and the CBC solver (EPL).</p>"""


class Viewing(QObject):
    """The commands of the View and Help menus. `panes` are what F6 moves between."""

    def __init__(self, context: CommandContext, panes: Sequence[QWidget], problems: ProblemsPanel) -> None:
        super().__init__(context.window)
        self._context, self._panes = context, panes
        self._manual: Manual | None = None
        command = context.command
        keys = {title: f"Ctrl+{number % 10}" for number, title in enumerate(_NUMBERED, 1)}
        turns = {
            title: command(title, partial(self._turn_to, title), keys=keys.get(title, ""))
            for title in (*RESULT_PAGES, *HOSPITAL_PAGES)
        }
        self.pages = [turn for title, turn in turns.items() if title not in OPTIONAL_PAGES]
        self.more_tables = QMenu("&More tables", context.window)
        self.more_tables.addActions([turns[title] for title in OPTIONAL_PAGES])
        self.next_pane = command("Next p&ane", self._next_pane, "Move between the sidebar, the page and Problems", "F6")
        self.next_problem = command("Next &problem", problems.go_to_next, "Go to the cell of the next problem", "F8")
        self.manual = command("&Manual", self._show_manual, "The tutorial and the reference", "F1")
        self.logs = command("Show the &log folder", _show_logs, "Where the details of any failure are kept")
        self.about = command(f"&About {APPLICATION}", lambda: QMessageBox.about(context.window, "About", _ABOUT))

        self.appearance, group = QMenu("App&earance", context.window), QActionGroup(self)
        for name in SCHEMES:
            choice = group.addAction(command(name, partial(self._choose_scheme, name)))
            choice.setCheckable(True)
            choice.setChecked(name == (context.preferences.text("appearance") or "System"))
        self.appearance.addActions(group.actions())
        QApplication.styleHints().colorSchemeChanged.connect(self._dress)

    def _choose_scheme(self, name: str) -> None:
        self._context.preferences.put("appearance", name)
        self._dress()

    def _dress(self) -> None:
        apply_stylesheet(self._context.preferences.text("appearance"))

    def _turn_to(self, title: str) -> None:
        self._context.pages.turn_to(title)
        _focus(self._context.pages)

    def _next_pane(self) -> None:
        panes, focus = [pane for pane in self._panes if pane.isVisible()], QApplication.focusWidget()
        now = next((at for at, pane in enumerate(panes) if focus and pane.isAncestorOf(focus)), -1)
        _focus(panes[(now + 1) % len(panes)])

    def _show_manual(self) -> None:
        from theatre_gui.ui.dialogs.manual import Manual

        self._manual = self._manual or Manual(self._context.window)
        self._manual.show()
        self._manual.raise_()
        self._manual.activateWindow()


def _focus(pane: QWidget) -> None:
    """Give the keyboard to a pane's first list or table, or failing that to its first control."""
    if isinstance(pane, Pages) and isinstance(page := pane.currentWidget(), TablePage):
        pane = page.view
    usable = [
        each
        for each in (pane, *pane.findChildren(QWidget))
        if each.isVisible() and each.isEnabled() and each.focusPolicy().value & Qt.FocusPolicy.TabFocus.value
    ]
    if usable:
        next((each for each in usable if each.inherits("QAbstractItemView")), usable[0]).setFocus()


def _show_logs() -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(user_folder("logs")))
