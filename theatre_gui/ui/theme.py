"""Colours for light and dark. Blue against orange suits colour-blind readers, and both darken on a grey printer."""

from dataclasses import dataclass

from PySide6.QtGui import QColor, QGuiApplication, QPalette


@dataclass(frozen=True, eq=False)
class Theme:
    """The colours of the charts and the grid."""

    surface: QColor
    text: QColor
    muted: QColor
    rule: QColor
    """Grid lines and borders."""
    accent: QColor
    good: QColor
    bad: QColor
    series: tuple[QColor, ...]
    """For lines that share a chart."""

    def tint(self, colour: QColor, strength: float) -> QColor:
        """The surface with this much of a colour mixed in."""
        ground, ink = self.surface, colour
        channels = ((ground.red(), ink.red()), (ground.green(), ink.green()), (ground.blue(), ink.blue()))
        red, green, blue = (round(start + (end - start) * strength) for start, end in channels)
        return QColor(red, green, blue)


def _colours(*names: str) -> tuple[QColor, ...]:
    return tuple(map(QColor, names))


LIGHT = Theme(
    surface=QColor("#ffffff"),
    text=QColor("#1c2530"),
    muted=QColor("#5f6b78"),
    rule=QColor("#dde2e8"),
    accent=QColor("#1565b0"),
    good=QColor("#00708f"),
    bad=QColor("#c2410c"),
    series=_colours("#1565b0", "#c77c00", "#00875f", "#a8478b", "#3b9fd1", "#6b5b3e"),
)
DARK = Theme(
    surface=QColor("#15181d"),
    text=QColor("#e8ecf0"),
    muted=QColor("#a0aab5"),
    rule=QColor("#333a44"),
    accent=QColor("#6cb4f5"),
    good=QColor("#4cc6e0"),
    bad=QColor("#ff8f52"),
    series=_colours("#6cb4f5", "#f2b84b", "#4fd1a1", "#e394cb", "#b8e2f7", "#c9b78f"),
)


def current_theme() -> Theme:
    """Whichever suits the application's palette."""
    return DARK if QGuiApplication.palette().color(QPalette.ColorRole.Window).lightness() < 128 else LIGHT


def text_on(fill: QColor) -> QColor:
    """Dark or white, whichever can be read on this fill."""
    return LIGHT.text if 0.299 * fill.red() + 0.587 * fill.green() + 0.114 * fill.blue() > 135 else LIGHT.surface
