"""The report on a printer."""

from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QWidget

from theatre_gui.hospital.variant import Project
from theatre_gui.ui.report.contents import paint_report, paper, require_schedule, title_of
from theatre_gui.ui.simulations import Simulations


def print_report(parent: QWidget | None, project: Project, simulations: Simulations | None) -> None:
    """Ask which printer, and print. Raises InputError if there is no schedule or the printer will not start."""
    require_schedule(project)
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setPageLayout(paper())
    printer.setDocName(title_of(project))
    dialog = QPrintDialog(printer, parent)
    dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
    accepted = dialog.exec()
    dialog.deleteLater()
    if accepted:
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            paint_report(printer, project, simulations)
        finally:
            QApplication.restoreOverrideCursor()
