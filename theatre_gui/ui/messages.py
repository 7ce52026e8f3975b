"""Messages and questions. They quote users' names, so their text is never taken for HTML."""

import html
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import counted

_SHOWN_AT_ONCE = 6
_LONGEST = 400
_POLL_MS = 100


def show_problems(parent: QWidget | None, title: str, sentences: Iterable[str]) -> None:
    """Say what went wrong. Where there is much to say, all of it is under Show Details."""
    said = list(sentences)
    shown = list(map(shortened, said[:_SHOWN_AT_ONCE]))
    if len(said) > len(shown):
        shown.append(f"Show Details lists all {counted(len(said), 'problem')}.")
    box = _box(parent, QMessageBox.Icon.Warning, title, "\n\n".join(shown))
    if shown != said:
        box.setDetailedText("\n\n".join(said))
    box.setEscapeButton(box.addButton(QMessageBox.StandardButton.Ok))
    box.exec()
    box.deleteLater()


@contextmanager
def attempting(parent: QWidget, failure: str) -> Iterator[None]:
    """Bad input ends the block, with a message whose title is `failure`."""
    try:
        yield
    except InputError as error:
        show_problems(parent, failure, error.problems)


def between_dialogs(owner: QObject, do: Callable[[], object]) -> None:
    """Now, or once the open dialog or menu has closed: its answer is meant for the work as it was when it opened."""
    if QApplication.activeModalWidget() or QApplication.activePopupWidget():
        QTimer.singleShot(_POLL_MS, owner, partial(between_dialogs, owner, do))
    else:
        do()


def ask(parent: QWidget | None, title: str, text: str, answers: Sequence[str], cancel: str = "Cancel") -> str | None:
    """The answer chosen, or None for `cancel` or Escape. The first answer is the default."""
    box = _box(parent, QMessageBox.Icon.Question, title, text)
    buttons = [box.addButton(answer.replace("&", "&&"), QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(box.addButton(cancel, QMessageBox.ButtonRole.RejectRole))
    box.exec()
    chosen = next((a for a, button in zip(answers, buttons, strict=True) if button is box.clickedButton()), None)
    box.deleteLater()
    return chosen


def shortened(sentence: str) -> str:
    """Cut in the middle, where a cell is quoted: the place comes before that, and the remedy after."""
    half = _LONGEST // 2
    return sentence if len(sentence) <= _LONGEST else f"{sentence[:half]} … {sentence[-half:]}".replace("\n", " ")


def plain_tip(text: str) -> str:
    """A tooltip that shows `text` as typed, and wraps."""
    return f"<qt>{html.escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def _box(parent: QWidget | None, icon: QMessageBox.Icon, title: str, text: str) -> QMessageBox:
    # macOS shows no title on a message box, so there the text begins with it.
    box = QMessageBox(icon, title, f"{title}\n\n{text}" if sys.platform == "darwin" else text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return box
