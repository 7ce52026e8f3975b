"""The tables of a web page."""

from html.parser import HTMLParser

from theatre_gui.files.sheet import Sheet
from theatre_gui.files.spreadsheets.builder import MOST_SPANNED, RequireSize, SheetBuilder


class WebPage(HTMLParser):
    """Parses a web page into a sheet for each table. Its cells are text, as in CSV."""

    def __init__(self, name: str, require_size: RequireSize) -> None:
        super().__init__()
        self._name, self._require_size = name, require_size
        self.sheets: list[Sheet] = []
        self.unfinished: list[_Table] = []
        self._in_script = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._in_script = tag in ("script", "style")
        if tag == "table":
            name = f"{self._name}, table {count + 1}" if (count := len(self.sheets) + len(self.unfinished)) else None
            self.unfinished.append(_Table(SheetBuilder(name or self._name, self._require_size)))
        elif self.unfinished:
            self.unfinished[-1].start(tag, {key: value or "" for key, value in attrs})

    def handle_endtag(self, tag: str) -> None:
        self._in_script = False
        if self.unfinished:
            self.unfinished[-1].end(tag)
            if tag == "table":
                self.sheets.append(self.unfinished.pop().grid.sheet())

    def handle_data(self, data: str) -> None:
        if self.unfinished and not self._in_script:
            self.unfinished[-1].write(data.replace("\n", " "))


class _Table:
    def __init__(self, grid: SheetBuilder) -> None:
        self.grid, self._row, self._column = grid, -1, 0
        self._free_from: dict[int, int] = {}  # by column, the first row below a cell that spans several
        self._cell: dict[str, str] | None = None
        self._text = self._standing = ""
        self._striking = self._row_struck = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        style = attributes.get("style", "").replace(" ", "")
        if tag in ("tr", "td", "th"):
            self._close_cell()
        if tag == "tr":
            self._row, self._column, self._row_struck = self._row + 1, 0, "line-through" in style
            if "display:none" in style:
                self.grid.marks.hidden_rows.add(self._row)
        elif tag in ("td", "th"):
            self._cell, self._striking = attributes, self._row_struck or "line-through" in style
        elif tag in ("br", "p", "div"):
            self.write("\n")
        elif tag in ("s", "del", "strike"):
            self._striking = True

    def end(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._close_cell()
        elif tag in ("s", "del", "strike"):
            self._striking = False

    def write(self, text: str) -> None:
        if self._cell is not None:
            self._text += text
            self._standing += "" if self._striking else text

    def _close_cell(self) -> None:
        if self._cell is None:
            return
        row = max(self._row, 0)
        while self._free_from.get(self._column, 0) > row:
            self._column += 1
        down, across = (_span(self._cell.get(key, "")) for key in ("rowspan", "colspan"))
        text = _as_shown(self._text)
        self.grid.put(row, self._column, text, down - 1, across - 1)
        if self._standing != self._text and text:
            self.grid.marks.struck[row, self._column] = _as_shown(self._standing)
        if down > 1:
            self._free_from |= dict.fromkeys(range(self._column, self._column + across), row + down)
        self._column += across
        self._cell, self._text, self._standing = None, "", ""


def _span(text: str) -> int:
    return min(max(int(text), 1), MOST_SPANNED) if text.isdecimal() else 1


def _as_shown(text: str) -> str:
    return "\n".join(filter(None, (" ".join(line.split()) for line in text.split("\n"))))
