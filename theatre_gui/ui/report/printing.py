"""Choosing a printer."""

from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrinterInfo
from PySide6.QtWidgets import QWidget

from theatre_gui.hospital.variant import Project
from theatre_gui.ui.report.paper import paper, title_of


def has_printer() -> bool:
    """Without one, Windows shows no print dialog, and says nothing."""
    return bool(QPrinterInfo.availablePrinterNames())


def choose_printer(parent: QWidget | None, project: Project) -> QPrinter | None:
    """Set up for either paper. None if the user cancels."""
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setPageLayout(paper())
    printer.setDocName(title_of(project))
    dialog = QPrintDialog(printer, parent)
    dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
    accepted = dialog.exec()
    dialog.deleteLater()
    return printer if accepted else None
