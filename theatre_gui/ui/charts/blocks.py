"""Paints a timetable's blocks. Every mark has a shape of its own, so none depends on colour."""

from collections.abc import Iterable

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from theatre_gui.ui.charts.lettering import width_of, write, write_fitted
from theatre_gui.ui.charts.timetable import Block, Mark
from theatre_gui.ui.theme import LIGHT, Theme

_ICON = 11
_SQUEEZE = 1.3
"""By how much a single line may be too wide, and still be read when it is squeezed in."""


def block_box(day_box: QRectF, block: Block, parts: int) -> QRectF:
    """The block's share of its day's box."""
    width = day_box.width() / parts
    left = day_box.left() + block.sessions[0].part * width
    return QRectF(left, day_box.top(), width * len(block.sessions), day_box.height()).adjusted(1, 1, -1, -1)


def paint_block(painter: QPainter, box: QRectF, block: Block, theme: Theme, size: int, note: str = "") -> None:
    """`note` is a short figure to show after the name."""
    fill = QColor(block.fill) if block.fill else theme.tint(theme.muted, 0.07)
    ink = LIGHT.text if block.fill else theme.text
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(fill)
    painter.drawRoundedRect(box, 3, 3)
    words = box.adjusted(2, 0, -2, 0)
    for mark in block.marks:
        if mark is Mark.BROKEN and Mark.CLASH in block.marks:
            continue  # two names need the room
        if mark in (Mark.LOCKED, Mark.BROKEN):
            icon = QRectF(words.right() - _ICON - 1, box.center().y() - _ICON / 2, _ICON, _ICON)
            paint_mark(painter, icon, mark, ink, theme)
            words.setRight(icon.left() - 1)
        else:
            paint_mark(painter, box, mark, ink, theme)
    if Mark.CHANGED in block.marks:
        words.adjust(4, 0, 0, 0)
    if note:
        beside = QRectF(words)
        beside.setLeft(words.right() - width_of(note, size - 1, True) - 3)
        write(painter, beside, note, ink, size - 1, bold=True)
        words.setRight(beside.left() - 2)
    if block.holders:
        names = " + ".join(_shortened(name, words, size) for name in block.holders)
        write_fitted(painter, words, names, ink, size, bold=Mark.CHANGED in block.marks)
    elif Mark.CLOSED in block.marks:
        write_fitted(painter, words, Mark.CLOSED.value, theme.muted, size - 1)


def _shortened(holder: str, box: QRectF, size: int) -> str:
    """'Ortho… (CD)' where it would otherwise be broken or cut. The surgeon stays whole."""
    specialty, bracket, surgeon = holder.rpartition(" (")
    small = max(size - 3, 1)
    is_one_line = box.height() < 2.4 * small
    width = box.width() * (_SQUEEZE if is_one_line else 1)
    unbroken = [holder] if is_one_line else specialty.split()
    if not (bracket and surgeon.endswith(")")) or all(width_of(each, small) <= width for each in unbroken):
        return holder
    room = width - width_of(bracket + surgeon, small) * is_one_line
    kept = next((end for end in range(len(specialty) - 1, 3, -1) if width_of(f"{specialty[:end]}…", small) <= room), 3)
    return f"{specialty[:kept].rstrip()}…{bracket}{surgeon}"


def paint_mark(painter: QPainter, box: QRectF, mark: Mark, ink: QColor, theme: Theme) -> None:
    """A padlock or a warning fills `box`. The others mark a block that `box` is the whole of."""
    left, top, middle = box.left(), box.top(), box.center().x()
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(ink)
    if mark is Mark.CHANGED:
        painter.drawPolygon([QPointF(left + 2, top + 2), QPointF(left + 9, top + 2), QPointF(left + 2, top + 9)])
    elif mark is Mark.LOCKED:
        painter.drawRoundedRect(box.adjusted(1.5, 4.5, -1.5, 0), 1, 1)
        painter.setPen(QPen(ink, 1.3))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRoundedRect(box.adjusted(3.2, 0.6, -3.2, -3), 2.3, 2.3)
    elif mark is Mark.BROKEN:
        painter.setBrush(LIGHT.bad)
        painter.drawPolygon(
            [QPointF(middle, top - 1), box.bottomRight() + QPointF(1, 0), QPointF(left - 1, box.bottom())]
        )
        painter.setPen(QPen(LIGHT.surface, 1.5, c=Qt.PenCapStyle.FlatCap))
        painter.drawLines([QLineF(middle, top + 3, middle, top + 7.2), QLineF(middle, top + 8.3, middle, top + 9.8)])
    elif mark is Mark.CLASH:
        painter.setPen(QPen(theme.bad, 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRoundedRect(box.adjusted(1, 1, -1, -1), 2, 2)
    else:
        hatch(painter, box, theme.tint(theme.muted, 0.5))


def hatch(painter: QPainter, box: QRectF, colour: QColor) -> None:
    """Real lines, since a pattern brush is too fine to see on a printer."""
    height, strokes = box.height(), []
    for start in range(-int(height), int(box.width()), 7):
        first, last = max(start, 0), min(start + height, box.width())
        strokes.append(QLineF(first, height - (first - start), last, height - (last - start)).translated(box.topLeft()))
    painter.setPen(QPen(colour, 1))
    painter.drawLines(strokes)


def paint_marks_key(painter: QPainter, box: QRectF, marks: Iterable[Mark], theme: Theme, size: int) -> float:
    """In a row. Returns where it ends."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    left = box.left()
    for mark in marks:
        paint_mark(painter, QRectF(left + 1, box.center().y() - _ICON / 2, _ICON, _ICON), mark, theme.text, theme)
        width = width_of(mark.value, size) + 1
        write(painter, QRectF(left + _ICON + 6, box.top(), width, box.height()), mark.value, theme.muted, size)
        left += _ICON + width + 18
    return left
