"""Someone at the main window, with a mouse and a keyboard."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QInputDialog, QPushButton

from theatre_gui.bundled import bundled
from theatre_gui.hospital.variant import Project

SAMPLES = bundled("sample_instances")
SMALL = SAMPLES / "three-theatres.xlsx"
LEFT = Qt.MouseButton.LeftButton


def typing(text):
    """An answer for a dialog that asks for one thing."""

    def answer(dialog):
        assert isinstance(dialog, QInputDialog)
        QTest.keyClicks(dialog.focusWidget(), text)
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)

    return answer


class User:
    def __init__(self, window, qtbot):
        self.window, self.document, self._qtbot = window, window.document, qtbot
        self.is_patient = True
        """Whether they wait for a file to be read or written before they go on."""

    @property
    def variant(self):
        return self.document.variant

    @property
    def hospital(self):
        return self.variant.hospital

    @property
    def page(self):
        return self.window.pages.currentWidget()

    @property
    def news(self):
        return " ".join(notice.words.text() for notice in self.window.notices.shown)

    def start_with(self, hospital, schedule):
        self.window.commands.saving.begin(Project.of(hospital, schedule))

    def come_back(self):
        """With no window manager, nothing hands the keyboard back after a dialog."""
        if not self.window.isActiveWindow() and not QApplication.activePopupWidget():
            self.window.activateWindow()
            self._qtbot.waitUntil(self.window.isActiveWindow)

    def press(self, *keys):
        for each in keys:
            self.come_back()
            key = QKeySequence(each)[0]
            QTest.keyClick(self.window.windowHandle(), key.key(), key.keyboardModifiers())
            QApplication.processEvents()
            self.wait_for_files()

    def type(self, text):
        for letter in text:
            QTest.keyClick(self.window.windowHandle(), letter)

    def click(self, caption):
        """A button on the toolbar, or anywhere else in the window."""
        toolbar = self.window.toolbar
        buttons = {each.iconText(): toolbar.widgetForAction(each) for each in toolbar.actions()}
        buttons = {each.text(): each for each in self.window.findChildren(QPushButton) if each.isVisible()} | buttons
        QTest.mouseClick(buttons[caption], LEFT)
        self.wait_for_files()

    def choose(self, menu_title, entry):
        bar = self.window.menuBar()
        head = next(each for each in bar.actions() if each.text().replace("&", "") == menu_title)
        QTest.mouseClick(bar, LEFT, pos=bar.actionGeometry(head).center())
        menu = QApplication.activePopupWidget()
        wanted = next(each for each in menu.actions() if each.text().replace("&", "").startswith(entry))
        assert wanted.isEnabled()
        QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(wanted).center())
        self.wait_for_files()

    def click_in(self, view, index, modifier=Qt.KeyboardModifier.NoModifier):
        QApplication.processEvents()
        view.scrollTo(index)
        QTest.mouseClick(view.viewport(), LEFT, modifier, view.visualRect(index).center())

    def go_to(self, title):
        self.come_back()
        sidebar = self.window.sidebar
        self.click_in(sidebar, sidebar.indexFromItem(sidebar.entries[title]))
        assert self.window.pages.title == title
        return self.page

    def cell(self, row, header):
        return self.page.cells.index(row, self.page.cells.sheet.headers.index(header))

    def select(self, row, header, modifier=Qt.KeyboardModifier.NoModifier):
        self.come_back()
        self.click_in(self.page.view, self.cell(row, header), modifier)

    def enter(self, row, header, text):
        self.select(row, header)
        self.type(text)
        self.press("Return")

    def paste(self, text):
        QApplication.clipboard().setText(text)
        self.page.view.setFocus()
        self.press("Ctrl+V")

    def wait_for_files(self):
        if self.is_patient:
            self._qtbot.waitUntil(lambda: not self.window.file_jobs.doing, timeout=30_000)

    def wait_for_optimiser(self):
        self._qtbot.waitUntil(lambda: not self.window.optimiser.busy, timeout=90_000)
