"""Where each command is found: in the menus and on the toolbar."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QMenuBar, QSizePolicy, QToolBar, QToolButton, QWidget

from theatre_gui.ui.commands.exporting import Exporting
from theatre_gui.ui.commands.history import History
from theatre_gui.ui.commands.opening import Opening
from theatre_gui.ui.commands.optimising import Optimising
from theatre_gui.ui.commands.saving import Saving
from theatre_gui.ui.commands.simulating import Simulating
from theatre_gui.ui.commands.variants import Variants
from theatre_gui.ui.commands.viewing import Viewing
from theatre_gui.ui.controls import action, label
from theatre_gui.ui.frame.pages import Pages
from theatre_gui.ui.stylesheet import icon, tones


class Commands(NamedTuple):
    """Every group of the window's commands."""

    opening: Opening
    saving: Saving
    exporting: Exporting
    history: History
    optimising: Optimising
    simulating: Simulating
    variants: Variants
    viewing: Viewing


def fill_menu_bar(bar: QMenuBar, commands: Commands, pages: Pages) -> None:
    """Edit is filled again whenever the page turns, with that page's own commands."""
    opening, saving, exporting, history, optimising, simulating, variants, viewing = commands
    leave = action(bar, "&Quit", bar.window().close, keys="Ctrl+Q")
    _fill(
        bar.addMenu("&File"),
        (opening.new, opening.open, opening.recent),
        (saving.save, saving.save_as),
        (opening.import_workbook, opening.import_timetable, opening.import_records),
        (exporting.workbook, exporting.comparison, exporting.timetables),
        (exporting.pdf, exporting.print, exporting.staff_pdf, exporting.staff_print),
        (leave,),
    )
    edit = bar.addMenu("&Edit")
    pages.turned.connect(lambda: _fill(edit, (history.undo, history.redo), pages.edit_actions()))
    _fill(
        bar.addMenu("Sche&dule"),
        (optimising.optimise, *optimising.others),
        (simulating.simulate, simulating.stop),
        (variants.adopt, variants.revert),
    )
    _fill(bar.addMenu("Wh&at if"), *_what_ifs(commands))
    _fill(
        bar.addMenu("&View"),
        (*viewing.pages, viewing.more_tables),
        (viewing.next_pane, viewing.next_problem),
        (pages.detail, viewing.appearance),
    )
    bar.addMenu(opening.samples)
    _fill(bar.addMenu("&Help"), (viewing.manual, viewing.logs, viewing.about))


def _what_ifs(commands: Commands) -> list[Sequence[QAction]]:
    variants = commands.variants
    own = variants.duplicate, variants.rename, variants.delete, variants.next
    return [variants.what_ifs, commands.optimising.patterns, own]


class CommandBar(QToolBar):
    """The few commands that are used all the time."""

    def __init__(self, commands: Commands) -> None:
        super().__init__("Commands")
        self.setObjectName("commands")
        self.setMovable(False)
        self.setIconSize(QSize(18, 18))
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toggleViewAction().setVisible(False)
        self._icons: dict[QAction, str] = {}
        opening, saving, exporting, history, optimising, simulating, variants, _ = commands
        for group in (
            {"open": opening.open, "save": saving.save},
            {"undo": history.undo, "redo": history.redo},
            {"optimise": optimising.optimise, "stop": simulating.stop, "simulate": simulating.simulate},
        ):
            for name, command in group.items():
                self._add(name, command)
            self.addSeparator()
        self.addWidget(label(" Variant ", "hint"))
        self.addWidget(variants.chooser)
        what_if = QMenu("What if", self)
        _fill(what_if, *_what_ifs(commands))
        what_if.menuAction().setToolTip("Try a change in a variant of its own")
        opener = self._add("duplicate", what_if.menuAction(), "What if")
        opener.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        # Where the menu leads to a dialog, Qt never tells the button that the pointer has left, and it stays lit.
        what_if.aboutToHide.connect(lambda: opener.setAttribute(Qt.WidgetAttribute.WA_UnderMouse, False))
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(gap)
        self._add("export", exporting.workbook)
        self._add("report", exporting.pdf)

        optimise = self.widgetForAction(optimising.optimise)
        assert isinstance(optimise, QToolButton)
        optimise.setObjectName("optimise")
        optimise.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)
        optimise.setMenu(QMenu(optimise))
        _fill(optimise.menu(), optimising.others, optimising.patterns)
        self._colour_icons()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.StyleChange) and self.actions():
            self._colour_icons()
        super().changeEvent(event)

    def _add(self, name: str, command: QAction, caption: str = "") -> QToolButton:
        """`name` is the icon's."""
        command.setIconText(caption or name.title())
        command.setIconVisibleInMenu(False)
        self._icons[command] = name
        self.addAction(command)
        made = self.widgetForAction(command)
        assert isinstance(made, QToolButton)
        made.setAccessibleName(command.iconText())
        return made

    def _colour_icons(self) -> None:
        tone = tones()
        for command, name in self._icons.items():
            command.setIcon(icon(name, {"optimise": tone.on_accent, "stop": tone.bad}.get(name, tone.text)))


def _fill(menu: QMenu, *groups: Sequence[QAction | QMenu]) -> None:
    """Not `menu.clear()`, with which PySide destroys any action that Python does not hold, whoever its parent is."""
    for old in menu.actions():
        menu.removeAction(old)
        if old.isSeparator():
            old.deleteLater()
    for group in groups:
        menu.addSeparator()
        menu.addActions([each.menuAction() if isinstance(each, QMenu) else each for each in group])
