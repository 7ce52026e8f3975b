"""Quiet headers, which leave the eye to a table's contents."""

from PySide6.QtWidgets import QTableView

_STYLE = """
QHeaderView {{ background: palette(base); }}
QHeaderView::section, QTableCornerButton::section {{ background: palette(base); border: none; padding: 2px {}px; }}
QHeaderView::section:horizontal {{ font-weight: 600; {} }}
"""


def flatten_headers(table: QTableView, *, ruled: bool) -> None:
    """`ruled` suits rows of text: a line under the header, and more room in it."""
    table.setStyleSheet(_STYLE.format(*((4, "border-bottom: 1px solid palette(mid);") if ruled else (2, ""))))
    for header in (table.horizontalHeader(), table.verticalHeader()):
        header.setHighlightSections(False)
        header.setMinimumSectionSize(8)
