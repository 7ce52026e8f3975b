"""Surveying a sheet of an .xlsx file. It may have a million rows, so its XML is searched rather than parsed."""

import re
from functools import reduce
from typing import NamedTuple
from xml.etree import ElementTree

from theatre_gui.files.sheet import FILLS_WITHIN, NO_RESULT, Marks, Position, formula_error
from theatre_gui.files.spreadsheets.survey import Survey

_CELL = rb'<(?:\w+:)?c\b[^>]*?\br="([A-Z]+)(\d+)"'
_WIDE_AND_FILLED = re.compile(rb' r="([A-Z]{2,3})\d+"[^>/]*><(?!/)')
_SUSPECT = re.compile(rb' t="e"|<(?:\w+:)?f[ >/]')
_WITH_CONTENT = re.compile(rb"<(?:\w+:)?c\b([^>]*)(?<!/)>(.*?)</(?:\w+:)?c>", re.DOTALL)
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)")
_HIDDEN = re.compile(rb' h(?:idden="(?:1|true)|t="0(?:\.0*)?)"')
_STRIKE = re.compile(rb"<(?:\w+:)?strike\b")
_WHITE = ({"rgb": "FFFFFFFF"}, {"rgb": "00FFFFFF"}, {"theme": "0"}, {"indexed": "9"}, {"indexed": "64"})


class Styles(NamedTuple):
    """A workbook's strike-outs and fills, by the numbers that cells refer to them with."""

    struck: set[bytes]
    fills: dict[bytes, str]
    partly_struck: dict[bytes, str]
    """What is left of each shared string that has some words struck out."""


def read_styles(styles: bytes, shared_strings: bytes) -> Styles:
    """The styles in the XML of those two parts, either of which may be empty."""
    root = ElementTree.fromstring(styles or b"<none/>")
    fonts = {str(at) for at, font in enumerate(root.iterfind("{*}fonts/{*}font")) if _is_struck(font)}
    colours = {
        str(at): " ".join(colour.attrib.values())
        for at, fill in enumerate(root.iterfind("{*}fills/{*}fill"))
        for colour in fill.iterfind("{*}patternFill[@patternType='solid']/{*}fgColor")
        if colour.attrib not in _WHITE
    }
    formats = {b"%d" % at: each for at, each in enumerate(root.iterfind("{*}cellXfs/{*}xf"))}
    strings = ElementTree.fromstring(shared_strings) if _STRIKE.search(shared_strings) else ()
    return Styles(
        {at for at, each in formats.items() if each.get("fontId") in fonts},
        {at: colour for at, each in formats.items() if (colour := colours.get(each.get("fillId", "")))},
        {b"%d" % at: left for at, string in enumerate(strings) if (left := _left_standing(string)) is not None},
    )


def survey_xlsx(xml: bytes, styles: Styles) -> Survey:
    """Survey a sheet's XML. Its size is measured from the filled cells, since some writers record a wrong one."""
    last_value = max(xml.rfind(end) for end in (b"</v>", b"</is>", b"</f>", b":v>", b":is>"))
    near_end = re.findall(_CELL, xml[max(last_value - 40_000, 0) : max(last_value, 0)])
    widest = max(map(_column_number, set(_WIDE_AND_FILLED.findall(xml))), default=0)
    survey = Survey(int(near_end[-1][1]) if near_end else 0, widest, marks=_hidden(xml))
    for cell in _WITH_CONTENT.finditer(xml) if _SUSPECT.search(xml) else ():
        if not _SUSPECT.search(cell[0]) or not (position := _position(cell[0])):
            continue
        value = _VALUE.search(cell[2])
        if b't="e"' in cell[1]:
            survey.unreadable[position] = formula_error(value[1].decode(errors="replace") if value else "#N/A")
        elif not value and b't="str"' not in cell[1] and b"is>" not in cell[2]:
            survey.unreadable[position] = NO_RESULT
    survey.marks.struck = _struck(xml, styles)
    survey.marks.fills = _fills(xml, styles) if styles.fills else {}
    return survey


def _hidden(xml: bytes) -> Marks:
    marks = Marks()
    for found in _HIDDEN.finditer(xml):
        tag = _tag_at(xml, found.start())
        numbers = {key: int(value) for key, value in re.findall(rb' (r|min|max)="(\d+)"', tag)}
        if b"r" in numbers:
            marks.hidden_rows.add(numbers[b"r"] - 1)
        elif b"min" in numbers:
            marks.hidden_columns.update(range(numbers[b"min"] - 1, min(numbers.get(b"max", 0), 1 << 14)))
    marks.filtered = bool(marks.hidden_rows) and (b"autoFilter " in xml or b"tablePart " in xml)
    return marks


def _struck(xml: bytes, styles: Styles) -> dict[Position, str]:
    struck: dict[Position, str] = {}
    for found in re.finditer(rb' s="(?:%b)"' % b"|".join(styles.struck), xml) if styles.struck else ():
        tag = _tag_at(xml, found.start())
        if not tag.endswith(b"/>") and (position := _position(tag)):
            struck[position] = ""
    for cell in _WITH_CONTENT.finditer(xml) if styles.partly_struck or b"strike" in xml else ():
        if b't="s"' in cell[1] and (value := _VALUE.search(cell[2])):
            left = styles.partly_struck.get(value[1])
        elif _STRIKE.search(cell[2]):
            left = _left_standing(ElementTree.fromstring(re.sub(rb"(</?)\w+:", rb"\1", b"<c>%b</c>" % cell[2])))
        else:
            continue
        if left is not None and (position := _position(cell[0])):
            struck[position] = left
    return struck


def _fills(xml: bytes, styles: Styles) -> dict[Position, str]:
    fills = {}
    for found in re.finditer(_CELL, xml):
        if int(found[2]) > FILLS_WITHIN:
            break
        style = re.search(rb' s="(\d+)"', _tag_at(xml, found.start() + 1))
        if style and style[1] in styles.fills:
            fills[int(found[2]) - 1, _column_number(found[1]) - 1] = styles.fills[style[1]]
    return fills


def _left_standing(string: ElementTree.Element) -> str | None:
    """The runs of rich text that are not struck out. None if none is."""
    runs = string.findall(".//{*}r")
    kept = [run.findtext("{*}t", "") for run in runs if not any(map(_is_struck, run.iterfind("{*}rPr")))]
    return "".join(kept).strip() if len(kept) < len(runs) else None


def _is_struck(font: ElementTree.Element) -> bool:
    return any(strike.get("val", "1") in ("1", "true") for strike in font.iterfind("{*}strike"))


def _tag_at(xml: bytes, inside: int) -> bytes:
    return xml[xml.rfind(b"<", 0, inside) : xml.find(b">", inside) + 1]


def _position(cell: bytes) -> Position | None:
    place = re.match(_CELL, cell)
    return (int(place[2]) - 1, _column_number(place[1]) - 1) if place else None


def _column_number(letters: bytes) -> int:
    return reduce(lambda number, letter: 26 * number + letter - ord("A") + 1, letters, 0)
