"""Painted text: always plain, and sized in pixels so that screen and paper agree."""

from functools import lru_cache

from PySide6.QtCore import QRectF, Qt, QThread
from PySide6.QtGui import QColor, QFont, QFontInfo, QFontMetricsF, QGuiApplication, QPainter

LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
CENTRE = int(Qt.AlignmentFlag.AlignCenter)
WRAP = int(Qt.TextFlag.TextWordWrap)
_BREAK_WORDS = int(Qt.TextFlag.TextWrapAnywhere)
_SMALLEST = 9
_TIGHTEST = 0.65


def usual_size() -> int:
    """The system's size of text, in pixels."""
    return QFontInfo(QGuiApplication.font()).pixelSize()


def font(size: int, bold: bool = False) -> QFont:
    """A font must not be shared between threads, and the report is painted on a worker."""
    return (_kept_font if QThread.isMainThread() else _new_font)(size, bold)


def _new_font(size: int, bold: bool) -> QFont:
    sized = QFont(QGuiApplication.font())
    sized.setPixelSize(size)
    sized.setBold(bold)
    # Hinted text changes its width when it is scaled to a printer.
    sized.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    # With ligatures, a search of the PDF for 'Cardiff' would find nothing.
    sized.setFeature(QFont.Tag("liga"), 0)
    return sized


_kept_font = lru_cache(maxsize=64)(_new_font)


@lru_cache(maxsize=4096)
def width_of(text: str, size: int, bold: bool = False) -> float:
    return QFontMetricsF(font(size, bold)).horizontalAdvance(text)


def write(
    painter: QPainter, box: QRectF, text: str, colour: QColor, size: int, align: int = LEFT, *, bold: bool = False
) -> None:
    """One line, cut short with an ellipsis if it must be."""
    if width_of(text, size, bold) > box.width():
        text = QFontMetricsF(font(size, bold)).elidedText(text, Qt.TextElideMode.ElideRight, box.width())
    painter.setFont(font(size, bold))
    painter.setPen(colour)
    painter.drawText(box, align | int(Qt.TextFlag.TextDontClip), text)


def write_fitted(painter: QPainter, box: QRectF, text: str, colour: QColor, size: int, *, bold: bool = False) -> None:
    """Centred, and wrapped, made smaller or at last squeezed, so that all of it shows."""
    fitted = _fit(text, int(box.width()), int(box.height()), size, bold)
    if fitted is None:
        squeeze = min(max(box.width() / (width_of(text, _SMALLEST) + 1), _TIGHTEST), 1)
        painter.save()
        painter.translate(box.topLeft())
        painter.scale(squeeze, 1)
        write(painter, QRectF(0, 0, box.width() / squeeze, box.height()), text, colour, _SMALLEST, CENTRE)
        painter.restore()
        return
    painter.setFont(font(fitted[0], bold))
    painter.setPen(colour)
    painter.drawText(box, fitted[1] | int(Qt.TextFlag.TextDontClip), text)


@lru_cache(maxsize=4096)
def _fit(text: str, width: int, height: int, largest: int, bold: bool) -> tuple[int, int] | None:
    for flags in (CENTRE | WRAP, CENTRE | _BREAK_WORDS):
        for size in range(largest, min(largest, _SMALLEST) - 1, -1):
            needed = QFontMetricsF(font(size, bold)).boundingRect(QRectF(0, 0, width, height), flags, text)
            if needed.width() <= width and needed.height() <= height + 2:
                return size, flags
    return None
