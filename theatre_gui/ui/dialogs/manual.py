"""The manual, read from the Markdown pages that ship with the program."""

import re
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import (
    QDesktopServices,
    QImage,
    QKeySequence,
    QResizeEvent,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextTable,
)
from PySide6.QtWidgets import QDialog, QHBoxLayout, QListWidget, QTextBrowser, QWidget

from theatre_gui.bundled import bundled
from theatre_gui.ui.controls import action, named

_FIRST_PAGES = (
    "tutorial",
    "your-own-data",
    "timetables",
    "forecast-check",
    "proposal",
    "planning",
    "reports",
    "glossary",
)
"""Those for a manager, in the order of the work. The rest follow by title."""
_MARGIN = 20
_TABLE_START = re.compile(r"^\|.*\n\|[ :|-]+$", re.MULTILINE)


class Manual(QDialog):
    """A list of the pages beside a reader. The tutorial comes first."""

    def __init__(self, parent: QWidget | None = None, folder: Path | None = None) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("Manual")
        found = (folder or bundled("docs")).resolve().rglob("*.md")
        self._pages = sorted(found, key=lambda page: ((*_FIRST_PAGES, page.stem).index(page.stem), _title(page)))
        self._visited: list[Path] = []
        self.contents, self.reader = named(QListWidget(), "Pages of the manual"), named(_Reader(), "Manual")
        self.contents.setSpacing(3)
        self.contents.addItems([_title(page) for page in self._pages])
        self.contents.setFixedWidth(230)
        self.contents.setWordWrap(True)
        layout = QHBoxLayout(self)
        layout.addWidget(self.contents)
        layout.addWidget(self.reader, 1)
        self.resize(QSize(1100, 760).boundedTo(self.screen().availableSize() * 0.84))
        self.addAction(action(self, "Back", self._back, keys=QKeySequence.StandardKey.Back))
        self.contents.currentRowChanged.connect(self._turn)
        self.reader.anchorClicked.connect(self.follow)
        self.contents.setCurrentRow(0)

    def follow(self, link: QUrl) -> None:
        """A link to a page or a heading stays here. Any other is for the system's browser or spreadsheet."""
        target = (self._visited[-1].parent / link.path()).resolve() if link.path() else self._visited[-1]
        if not link.isRelative():
            QDesktopServices.openUrl(link)
        elif target in self._pages:
            self.contents.setCurrentRow(self._pages.index(target))
            self.reader.scroll_to(link.fragment())
        elif target.exists():
            QDesktopServices.openUrl(QUrl.fromLocalFile(target))

    def _turn(self, row: int) -> None:
        self._visited.append(self._pages[row])
        self.reader.show_page(self._pages[row])

    def _back(self) -> None:
        if len(self._visited) > 1:
            *self._visited, earlier, _ = self._visited
            self.contents.setCurrentRow(self._pages.index(earlier))


class _Reader(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self._folder = Path()

    def show_page(self, page: Path) -> None:
        self._folder = page.parent
        # Unlike GitHub, Qt sees a table only after an empty line.
        self.setMarkdown(_TABLE_START.sub(r"\n\g<0>", page.read_text(encoding="utf-8")))
        self.document().setDocumentMargin(_MARGIN)
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                style = frame.format()
                style.setCellPadding(5)
                style.setCellSpacing(0)
                style.setBorderCollapse(False)
                style.setBorder(0.5)
                style.setBorderStyle(style.BorderStyle.BorderStyle_Solid)
                style.setBorderBrush(self.palette().mid())
                frame.setFormat(style)
        for block in self._blocks():
            if block.blockFormat().headingLevel():
                spacing = block.blockFormat()
                spacing.setTopMargin(18 * bool(block.position()))
                spacing.setBottomMargin(6)
                QTextCursor(block).setBlockFormat(spacing)
        self._fit_pictures()

    def scroll_to(self, anchor: str) -> None:
        """Headings have the anchors that GitHub gives them."""
        for block in self._blocks():
            if (
                block.blockFormat().headingLevel()
                and re.sub(r"[^\w\- ]", "", block.text().lower()).replace(" ", "-") == anchor
            ):
                self.verticalScrollBar().setValue(int(self.document().documentLayout().blockBoundingRect(block).top()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_pictures()

    def _fit_pictures(self) -> None:
        """Qt's own scaling of a picture in text is too coarse for a screenshot, so each is scaled here."""
        room, density = self.width() - 2 * _MARGIN - 24, self.devicePixelRatioF()
        for run in (run for block in self._blocks() for run in block.textFormats() if run.format.isImageFormat()):
            name = run.format.toImageFormat().name()
            if not (picture := QImage(str(self._folder / name))).isNull():
                width = int(min(picture.width(), room) * density)
                picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
                picture.setDevicePixelRatio(density)
                self.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), picture)
        self.document().markContentsDirty(0, self.document().characterCount())

    def _blocks(self) -> Iterator[QTextBlock]:
        return map(self.document().findBlockByNumber, range(self.document().blockCount()))


def _title(page: Path) -> str:
    heading = re.search(r"^# (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return heading[1] if heading else page.stem
