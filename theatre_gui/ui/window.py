"""The main window, which only puts its parts together."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QGridLayout, QMainWindow, QWidget

from theatre_gui.bundled import bundled
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.closing import accept_if
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.dropping import Dropping
from theatre_gui.ui.commands.exporting import Exporting
from theatre_gui.ui.commands.history import History
from theatre_gui.ui.commands.opening import Opening
from theatre_gui.ui.commands.optimiser import Optimiser
from theatre_gui.ui.commands.optimising import Optimising
from theatre_gui.ui.commands.saving import Saving
from theatre_gui.ui.commands.simulating import Simulating
from theatre_gui.ui.commands.variants import Variants
from theatre_gui.ui.commands.viewing import Viewing
from theatre_gui.ui.document import Document
from theatre_gui.ui.file_jobs import FileJobs
from theatre_gui.ui.frame.activity import Activity
from theatre_gui.ui.frame.menus import CommandBar, Commands, fill_menu_bar
from theatre_gui.ui.frame.notices import Notices
from theatre_gui.ui.frame.pages import SCHEDULE, Pages
from theatre_gui.ui.frame.problems import ProblemsPanel
from theatre_gui.ui.frame.sidebar import Sidebar
from theatre_gui.ui.pages.shared.headline import Headline
from theatre_gui.ui.preferences import Preferences
from theatre_gui.ui.simulations import Simulations
from theatre_gui.ui.stylesheet import apply_stylesheet

_ROOMY = QSize(1500, 900)


class MainWindow(QMainWindow):
    """The program's one window. It starts empty: `open_file` fills it."""

    def __init__(self) -> None:
        self._preferences = preferences = Preferences()
        apply_stylesheet(preferences.text("appearance"))
        super().__init__()
        self.document, self.simulations, self.file_jobs = Document(self), Simulations(self), FileJobs(self)
        self.pages, self.notices = Pages(self.document, self.simulations, preferences), Notices(self.document)
        self.pages.left_undone.connect(partial(self.notices.tell, is_bad=True))
        context = CommandContext(
            self, self.document, self.simulations, self.file_jobs, preferences, self.pages, self.notices
        )
        self.optimiser = Optimiser(context)
        simulating = Simulating(context, self.optimiser)
        saving = Saving(context, simulating)
        opening, optimising = Opening(context, saving), Optimising(context, self.optimiser)
        self._dropping = Dropping(context, opening)
        self.sidebar = Sidebar(self.document, self.pages)
        self.problems = ProblemsPanel(
            self.document,
            self.pages,
            {"timetable": opening.import_timetable, "records": opening.import_records, "optimise": optimising.optimise},
        )
        self.commands = Commands(
            opening,
            saving,
            Exporting(context, saving, simulating),
            History(context),
            optimising,
            simulating,
            Variants(context, self.optimiser),
            Viewing(context, (self.sidebar, self.pages, self.notices, self.problems), self.problems),
        )
        self.toolbar = CommandBar(self.commands)
        self.activity = Activity(self.optimiser, self.simulations, self.file_jobs, simulating.stop)
        self._lay_out()
        self.pages.turn_to(SCHEDULE)
        self.sidebar.setFocus()
        saving.begin(Project())

    def open_file(self, path: Path) -> None:
        """Returns when the file is open. The window's own commands read in the background."""
        self.commands.opening.open_file(path)
        self.file_jobs.finish()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if paths := [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]:
            event.acceptProposedAction()
            self._dropping.drop(paths)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not accept_if(self.commands.saving.may_discard, self, event):
            return
        self.file_jobs.give_up_reading()
        self._preferences.put("geometry", self.saveGeometry())
        self.simulations.stop()
        self.optimiser.close()
        self.commands.simulating.close()
        self.commands.saving.close()

    def _lay_out(self) -> None:
        self.setWindowIcon(QIcon(str(bundled("resources") / "icon.png")))
        self.setAcceptDrops(True)
        fill_menu_bar(self.menuBar(), self.commands, self.pages)
        self.addToolBar(self.toolbar)
        self.statusBar().addPermanentWidget(self.activity)
        self.setCentralWidget(QWidget())
        grid = QGridLayout(self.centralWidget())
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(self.sidebar, 0, 0, 4, 1)
        for row, each in enumerate(
            (Headline(self.document, self.simulations), self.notices, self.pages, self.problems)
        ):
            grid.addWidget(each, row, 1)
        grid.setRowStretch(2, 1)
        if not self.restoreGeometry(self._preferences.state("geometry")):
            self.resize(_ROOMY.boundedTo(self.screen().availableSize() * 0.95))
            if self.size() != _ROOMY:
                self.setWindowState(Qt.WindowState.WindowMaximized)
