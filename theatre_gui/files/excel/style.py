"""The house style of the Excel files."""

from dataclasses import dataclass, replace
from typing import Any

from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

INK, ALERT, GREY, RULE = "1F3A5F", "B3261E", "7A838D", "D0D5DB"


@dataclass(frozen=True)
class Style:
    """How a cell looks. Colours are RRGGBB."""

    number_format: str = "General"
    colour: str = "000000"
    fill: str = ""
    hatched: bool = False
    size: int = 11
    bold: bool = False
    italic: bool = False
    underlined: bool = False
    align: str | None = None
    indent: int = 0
    wrapped: bool = False
    boxed: bool = False
    ruled_above: bool = False

    def but(self, **changes: Any) -> "Style":
        """A copy with these fields changed."""
        return replace(self, **changes)

    def apply(self, cell: Cell) -> None:
        cell.number_format = self.number_format
        underline: Any = "single" if self.underlined else None
        cell.font = Font("Calibri", self.size, self.bold, self.italic, color=self.colour, underline=underline)
        cell.alignment = Alignment(self.align, "center", wrap_text=self.wrapped, indent=self.indent)
        if self.hatched:
            cell.fill = PatternFill("lightUp", fgColor=GREY, bgColor="FFFFFF")
        elif self.fill:
            cell.fill = PatternFill("solid", fgColor=self.fill)
        if self.boxed:
            side = Side("thin", RULE)
            cell.border = Border(side, side, Side("thin", INK) if self.ruled_above else side, side)


PLAIN = Style()
CELL = Style(boxed=True)
WRAPPED = CELL.but(wrapped=True)
TEXT = WRAPPED.but(number_format="@")
"""So that Excel keeps 007 and 1-2 as they are typed."""
HEADER = TEXT.but(bold=True, colour="FFFFFF", fill=INK, align="center")
TITLE = Style(bold=True, size=16, colour=INK)
HEADING = Style(bold=True, size=12, colour=INK)
ASIDE = Style(colour="555B63", italic=True)
WARNING = Style(colour=ALERT, bold=True)
