"""The list of pages, with the number of problems on each."""

from collections import Counter
from functools import partial

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QColor, QFont, QKeyEvent, QKeySequence, QPainter
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QMenu, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from theatre_gui.hospital.checks.unused import listed_problems
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.text.wording import counted
from theatre_gui.ui.controls import action
from theatre_gui.ui.document import Document
from theatre_gui.ui.frame.pages import HOSPITAL_PAGES, OPTIONAL_PAGES, RESULT_PAGES, RESULTS, Pages, page_of
from theatre_gui.ui.stylesheet import icon, tones

_PROBLEMS = Qt.ItemDataRole.UserRole
_MORE, _TEXT_LEFT = "More…", 41
_WRAPPED = Qt.AlignmentFlag.AlignVCenter.value | Qt.TextFlag.TextWordWrap.value


class Sidebar(QListWidget):
    """The list of pages on the left.

    An optional table waits under More until it has rows, is on show, or finer detail is asked for.
    """

    def __init__(self, document: Document, pages: Pages) -> None:
        super().__init__()
        self._document, self._pages = document, pages
        self._shown: tuple[Counter[str], set[str]] | None = None
        self.setObjectName("sidebar")
        self.setAccessibleName("Pages")
        self.setItemDelegate(_Entry(self))
        self.setMouseTracking(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("Specialties") + 96)
        self.entries: dict[str, QListWidgetItem] = {}
        tips = {t: page.tip for t, page in RESULTS.items()} | {t: table.help for t, table in tables.TABLES.items()}
        for heading, titles in (("RESULTS", RESULT_PAGES), ("HOSPITAL", HOSPITAL_PAGES)):
            QListWidgetItem(heading, self).setFlags(Qt.ItemFlag.NoItemFlags)
            for title in titles:
                self.entries[title] = QListWidgetItem(title, self)
                self.entries[title].setToolTip(tips[title])
        self.more = QListWidgetItem(_MORE, self)
        self.more.setToolTip("Tables that a hospital may do without")
        self._menu = QMenu(self, toolTipsVisible=True)
        self._offers = {
            title: action(self, title, partial(pages.turn_to, title), tips[title]) for title in OPTIONAL_PAGES
        }
        self._menu.addActions(list(self._offers.values()))
        self._menu.aboutToHide.connect(self._refresh)
        self.itemClicked.connect(self._offer_more)
        self.itemActivated.connect(self._offer_more)
        self.currentTextChanged.connect(self._turn)
        pages.turned.connect(self._refresh)
        pages.detail.toggled.connect(self._refresh)
        document.changed.connect(self._refresh)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self._pages.paste()
        else:
            super().keyPressEvent(event)

    def _turn(self, title: str) -> None:
        if title in self.entries:
            self._pages.turn_to(title)

    def _offer_more(self, entry: QListWidgetItem) -> None:
        if entry is self.more:
            self._menu.popup(self.viewport().mapToGlobal(self.visualItemRect(entry).topRight()))

    def _refresh(self) -> None:
        variant = self._document.variant
        counts = Counter(map(page_of, listed_problems(variant)))
        is_wanted = self._pages.detail.isChecked()
        hidden = {
            title
            for title in OPTIONAL_PAGES
            if not (is_wanted or self._pages.title == title or tables.TABLES[title].rows(variant.hospital))
        }
        if self._pages.title:
            self.setCurrentItem(self.entries[self._pages.title])
        if (counts, hidden) == self._shown:
            return  # or every edit would paint the whole list again
        self._shown = counts, hidden
        for title, entry in self.entries.items():
            entry.setData(_PROBLEMS, counts[title])
            told = counted(counts[title], "problem") if counts[title] else ""
            entry.setData(Qt.ItemDataRole.AccessibleDescriptionRole, told)
        for title, offer in self._offers.items():
            self.entries[title].setHidden(title in hidden)
            offer.setVisible(title in hidden)
        self.more.setHidden(not hidden)


class _Entry(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        is_long = option.fontMetrics.horizontalAdvance(index.data()) > option.widget.width() - _TEXT_LEFT - 20
        return QSize(0, option.fontMetrics.height() * (1 + is_long) + 12)

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        tone, box, font = tones(), option.rect.adjusted(7, 1, -7, -1), QFont(option.font)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if index.flags() & Qt.ItemFlag.ItemIsEnabled:
            self._paint_page(painter, option, index.data(), index.data(_PROBLEMS))
        else:
            font.setPointSizeF(font.pointSizeF() * 0.82)
            font.setBold(True)
            painter.setFont(font)
            painter.setPen(QColor(tone.muted))
            painter.drawText(box.adjusted(8, 0, 0, -3), Qt.AlignmentFlag.AlignBottom, index.data())
        painter.restore()

    def _paint_page(self, painter: QPainter, option: QStyleOptionViewItem, title: str, problems: int | None) -> None:
        tone, box, font, state = tones(), option.rect.adjusted(7, 1, -7, -1), QFont(option.font), QStyle.StateFlag
        is_chosen = bool(option.state & state.State_Selected)
        if is_chosen or option.state & state.State_MouseOver:
            painter.setPen(QColor(tone.accent if option.state & state.State_HasFocus else "transparent"))
            painter.setBrush(QColor(tone.base if is_chosen else tone.window))
            painter.drawRoundedRect(box, 6, 6)
        name = "more" if title == _MORE else RESULTS[title].icon if title in RESULTS else title.lower()
        icon(name, tone.accent if is_chosen else tone.muted).paint(painter, box.x() + 8, box.y(), 18, box.height())
        font.setWeight(QFont.Weight.DemiBold if is_chosen else QFont.Weight.Normal)
        painter.setFont(font)
        painter.setPen(QColor(tone.accent if is_chosen else tone.muted if title == _MORE else tone.text))
        painter.drawText(option.rect.adjusted(_TEXT_LEFT, 0, -20, 0), _WRAPPED, title)
        if problems:
            badge = box.adjusted(box.width() - 28, 5, -4, -5)
            font.setPointSizeF(font.pointSizeF() * 0.8)
            painter.setFont(font)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(tone.bad))
            painter.drawRoundedRect(badge, badge.height() / 2, badge.height() / 2)
            painter.setPen(QColor(tone.on_accent))
            painter.drawText(badge, Qt.AlignmentFlag.AlignCenter, str(problems) if problems < 100 else "99+")
