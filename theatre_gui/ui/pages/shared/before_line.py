"""Above the headline figures: what they are compared with, and how far to believe them."""

from dataclasses import replace

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QComboBox, QSizePolicy, QWidget

from theatre_gui.figures.before import before_of
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.figures.certainty import Certainty, certainty, stays_caveat
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.ui.background_query import BackgroundQuery
from theatre_gui.ui.charts.lettering import usual_size, width_of, write
from theatre_gui.ui.controls import label, named
from theatre_gui.ui.document import Document
from theatre_gui.ui.messages import plain_tip
from theatre_gui.ui.pages.shared.layout import row
from theatre_gui.ui.theme import current_theme

_Case = tuple[Hospital, Schedule, Schedule | None]
_PAUSE_MS = 700
_BEFORE = (
    "What every figure, chart and report is compared with. Today is the hospital with its timetable, as you opened "
    "it. After correcting its tables, choose Schedule > Make this today's hospital."
)


class BeforeLine(QWidget):
    """The Before box, a caution or what differs, and whether stays are assumed or how sure the gain is."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._case: _Case | None = None
        self.query: BackgroundQuery[_Case, Certainty | None] = BackgroundQuery(
            lambda case: certainty(*case), self, _PAUSE_MS
        )
        self.query.answered.connect(self._show_trust)
        self.title, self.chooser = label("Before:", "hint"), named(QComboBox(), "Before", _BEFORE)
        self.chooser.setFixedHeight(usual_size() + 9)
        self.chooser.setStyleSheet("QComboBox { padding-top: 0; padding-bottom: 0; min-height: 0; }")
        self.chooser.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.chooser.activated.connect(self._pick)
        self.remark, self.trust = _Remark(), label(style="hint")
        self.setLayout(row(self.title, self.chooser, self.remark, self.trust, grow=self.remark))
        self.setFixedHeight(self.chooser.maximumHeight())

    def show_forecasts(self, forecasts: BeforeAfter | None) -> None:
        project = self._document.project
        before = before_of(project)
        usual = before_of(replace(project, before_name=""))
        names = [usual.name] if usual and usual is not project.variants[0] else []
        names += [each.name for each in project.variants if len(project.variants) > 1 and each.can_forecast]
        if names != [self.chooser.itemText(at) for at in range(self.chooser.count())]:
            self.chooser.clear()
            self.chooser.addItems(names)
        self.chooser.setCurrentText(before.name if before else "")
        # Qt's own hint comes out too narrow after a change of appearance.
        widest = max((width_of(name, usual_size()) for name in names), default=0)
        self.chooser.setFixedWidth(min(round(widest) + 4 * usual_size(), 16 * usual_size()))
        for each in (self.title, self.chooser):
            each.setVisible(before is not None)
        if (case := _case_of(forecasts)) != self._case:
            self._case = case
        self._show_trust()
        if forecasts is None:
            self.remark.show_text("", "", is_warning=False)
            return
        differences = forecasts.differences
        now = f"Now: {forecasts.now_in_words}" if forecasts.before else ""
        tip = "\n".join(filter(None, (forecasts.caution, *differences[:12], "…" * (len(differences) > 12))))
        self.remark.show_text(forecasts.caution or now, tip, is_warning=bool(forecasts.caution))

    def _show_trust(self) -> None:
        brief = in_full = ""
        if self._case:
            in_full, is_fitted = stays_caveat(self._case[0]), any(row.patients for row in self._case[0].stays)
            if in_full:
                brief = "Some stays are assumed" if is_fitted else "Stays are assumed, not measured"
            if is_fitted and (sure := self.query.answer(self._case)):
                brief, in_full = ". ".join(filter(None, (sure.brief, brief))), f"{sure.sentence} {in_full}".strip()
        if (brief, in_full) != (self.trust.text(), self.trust.accessibleDescription()):
            self.trust.setText(brief)
            self.trust.setAccessibleDescription(in_full)
            self.trust.setToolTip(plain_tip(in_full))

    def _pick(self, index: int) -> None:
        name = self.chooser.itemText(index)
        project = self._document.project
        picked = replace(project, before_name=name if any(each.name == name for each in project.variants) else "")
        self._document.change(f"Compare with {name}", picked)


def _case_of(forecasts: BeforeAfter | None) -> _Case | None:
    """A gain has a range only where the schedule alone differs, and deserves the credit."""
    if forecasts is None:
        return None
    base = forecasts.base
    is_rival = base and base.hospital == forecasts.hospital and forecasts.may_be_praised
    return forecasts.hospital, forecasts.variant.schedule, base.schedule if base and is_rival else None


class _Remark(QWidget):
    """One line, which is cut short and never widens the window."""

    def __init__(self) -> None:
        super().__init__()
        self.text, self.is_warning = "", False
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def show_text(self, text: str, tip: str, *, is_warning: bool) -> None:
        self.text, self.is_warning = text, is_warning
        named(self, text, tip)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        ink = current_theme().bad if self.is_warning else current_theme().muted
        with QPainter(self) as painter:
            write(
                painter, QRectF(self.rect()).adjusted(4, 0, -8, 0), self.text, ink, usual_size(), bold=self.is_warning
            )
