"""The window's light and dark palettes, its style sheet and its icons."""

from functools import cache
from string import Template
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from theatre_gui.bundled import bundled
from theatre_gui.ui.theme import DARK, LIGHT, Theme, current_theme, text_on


class Tones(NamedTuple):
    """The colours that window.qss names, each as #rrggbb."""

    window: str
    base: str
    stripe: str
    side: str
    line: str
    text: str
    muted: str
    faint: str
    accent: str
    on_accent: str
    tint: str
    bad: str
    bad_tint: str


SCHEMES = ("System", "Light", "Dark")


def _tones(theme: Theme, window: str, side: str) -> Tones:
    """The charts' colours, and the few more that the frame needs."""
    return Tones(
        window=window,
        base=theme.surface.name(),
        stripe=theme.tint(theme.muted, 0.05).name(),
        side=side,
        line=theme.rule.name(),
        text=theme.text.name(),
        muted=theme.muted.name(),
        faint=theme.tint(theme.muted, 0.6).name(),
        accent=theme.accent.name(),
        on_accent=text_on(theme.accent).name(),
        tint=theme.tint(theme.accent, 0.17).name(),
        bad=theme.bad.name(),
        bad_tint=theme.tint(theme.bad, 0.17).name(),
    )


_LIGHT, _DARK = _tones(LIGHT, "#f6f7f9", "#eceff3"), _tones(DARK, "#252a31", "#2c323a")


def tones() -> Tones:
    """The colours in use now."""
    return _DARK if current_theme() is DARK else _LIGHT


def apply_stylesheet(scheme: str = "System") -> None:
    """Dress the application in one of SCHEMES."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    system = _DARK if application.styleHints().colorScheme() is Qt.ColorScheme.Dark else _LIGHT
    chosen = {"Light": _LIGHT, "Dark": _DARK}.get(scheme, system)
    sheet = Template((bundled("resources") / "window.qss").read_text(encoding="utf-8")).substitute(chosen._asdict())
    if sheet != application.styleSheet():
        if not application.styleSheet():
            application.setStyle("Fusion")
        application.setPalette(_palette(chosen))
        application.setStyleSheet(sheet)


@cache
def icon(name: str, colour: str) -> QIcon:
    """One of resources/icons in a colour, sharp at any scale."""
    drawing = (bundled("resources") / "icons" / f"{name}.svg").read_bytes()
    made = QIcon()
    for mode, ink in ((QIcon.Mode.Normal, colour), (QIcon.Mode.Disabled, "#8A93A0")):
        pixmap = QPixmap(60, 60)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            painter.setOpacity(1 if mode is QIcon.Mode.Normal else 0.6)
            QSvgRenderer(drawing.replace(b"currentColor", ink.encode())).render(painter)
        made.addPixmap(pixmap, mode)
    return made


def _palette(tone: Tones) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(tone.side), QColor(tone.window))
    for colour, roles in (
        (tone.base, (role.Base, role.ToolTipBase)),
        (tone.stripe, (role.AlternateBase,)),
        (tone.line, (role.Mid,)),
        (tone.text, (role.Text, role.WindowText, role.ButtonText, role.ToolTipText)),
        (tone.muted, (role.PlaceholderText,)),
        (tone.accent, (role.Highlight, role.Accent, role.Link, role.LinkVisited)),
        (tone.on_accent, (role.HighlightedText,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(tone.faint))
    return palette
