"""Painted text: always plain, and sized in pixels so that screen and paper agree."""

from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt, QThread
from PySide6.QtGui import QColor, QFont, QFontInfo, QFontMetricsF, QGuiApplication, QPainter, QTextLayout, QTextOption

LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
CENTRE = int(Qt.AlignmentFlag.AlignCenter)
_WRAP = int(Qt.TextFlag.TextWordWrap)
_BREAK_WORDS = int(Qt.TextFlag.TextWrapAnywhere)
_SMALLEST = 9
_TIGHTEST = 0.65
_MOST_LINES = 3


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
    """In pixels, on one line."""
    return QFontMetricsF(font(size, bold)).horizontalAdvance(text)


def wrapped(text: str, width: float, size: int, *, bold: bool = False) -> list[str]:
    """The lines into which it breaks at this width in pixels."""
    lines = []
    for paragraph in text.splitlines():
        layout = QTextLayout(paragraph, font(size, bold))
        option = QTextOption()
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        layout.beginLayout()
        # Qt counts in UTF-16.
        units = paragraph.encode("utf-16-le")
        while (line := layout.createLine()).isValid():
            line.setLineWidth(width)
            start = 2 * line.textStart()
            lines.append(units[start : start + 2 * line.textLength()].decode("utf-16-le").rstrip())
        layout.endLayout()
    return lines


def name_in_lines(name: str, width: float, size: int, *, bold: bool = False) -> list[str]:
    """Wrapped where it is too wide, and cut short only past a few lines."""
    if width_of(name, size, bold) <= width and "\n" not in name:
        return [name]
    lines = wrapped(name, width, size, bold=bold)
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES - 1 :] = [_elided(" ".join(lines[_MOST_LINES - 1 :]), width, size, bold)]
    return lines


def _elided(text: str, width: float, size: int, bold: bool) -> str:
    if width_of(text, size, bold) <= width:
        return text
    return QFontMetricsF(font(size, bold)).elidedText(text, Qt.TextElideMode.ElideRight, width)


def write(
    painter: QPainter, box: QRectF, text: str, colour: QColor, size: int, align: int = LEFT, *, bold: bool = False
) -> None:
    """One line, cut short with an ellipsis if it must be."""
    painter.setFont(font(size, bold))
    painter.setPen(colour)
    painter.drawText(box, align | int(Qt.TextFlag.TextDontClip), _elided(text, box.width(), size, bold))


def write_fitted(
    painter: QPainter, box: QRectF, text: str, colour: QColor, size: int, align: int = CENTRE, *, bold: bool = False
) -> None:
    """Wrapped, made smaller or squeezed, so that all of it shows. A word is broken only if none of those will do."""
    fitted = fit(text, int(box.width()), int(box.height()), size, bold)
    squeeze = fitted.squeeze if fitted else min(max(box.width() / (width_of(text, _SMALLEST) + 1), _TIGHTEST), 1)
    if squeeze < 1:
        painter.save()
        painter.translate(box.topLeft())
        painter.scale(squeeze, 1)
        box = QRectF(0, 0, box.width() / squeeze, box.height())
    if fitted:
        painter.setFont(font(fitted.size, bold))
        painter.setPen(colour)
        wrapping = _BREAK_WORDS if fitted.breaks_words else _WRAP
        painter.drawText(box, align | wrapping | int(Qt.TextFlag.TextDontClip), text)
    else:
        write(painter, box, text, colour, _SMALLEST, align)
    if squeeze < 1:
        painter.restore()


class Fit(NamedTuple):
    """How a text is made to fit a box. `squeeze` scales its width."""

    size: int
    squeeze: float = 1
    breaks_words: bool = False


@lru_cache(maxsize=4096)
def fit(text: str, width: int, height: int, largest: int, bold: bool = False) -> Fit | None:
    """The most legible way to show all of the text, or None if there is none."""
    sizes = range(largest, min(largest, _SMALLEST) - 1, -1)
    squeezed = (Fit(sizes[-1], squeeze) for squeeze in (0.9, 0.8, 0.72, _TIGHTEST))
    for way in (*map(Fit, sizes), *squeezed, *(Fit(size, breaks_words=True) for size in sizes)):
        room = QRectF(0, 0, width / way.squeeze, height)
        needed = QFontMetricsF(font(way.size, bold)).boundingRect(
            room, _BREAK_WORDS if way.breaks_words else _WRAP, text
        )
        if needed.width() <= room.width() and needed.height() <= height + 2:
            return way
    return None
