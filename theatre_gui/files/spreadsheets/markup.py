"""Spreadsheets that are really text with tags: Excel 2003 XML, and the tables of a web page."""

import io
import re
from typing import BinaryIO
from xml.etree import ElementTree

from theatre_gui.files.delimited import encoding_of
from theatre_gui.files.sheet import Sheet
from theatre_gui.files.spreadsheets.builder import RequireSize
from theatre_gui.files.spreadsheets.excel_2003 import read_excel_2003
from theatre_gui.files.spreadsheets.web_page import WebPage
from theatre_gui.hospital.problems import InputError

_BLOCK = 1 << 20


def markup_sheets(file: BinaryIO, name: str, require_size: RequireSize) -> tuple[list[Sheet], frozenset[str]]:
    """The sheets of a web page or of Excel 2003 XML, with the names of those that are hidden."""
    file.seek(0)
    head = file.read(4096).replace(b"\0", b"")
    encoding = encoding_of(file)
    declared = re.search(rb'(?:charset|encoding)=["\']?((?:windows-|iso-8859-)\d+)', head, re.IGNORECASE)
    if declared and not encoding.startswith("utf"):
        encoding = declared[1].decode()
    try:
        text = io.StringIO(file.read().decode(encoding).lstrip("\ufeff \t\r\n"))
        if re.search(rb"<(?:\w+:)?Workbook\b", head):
            return read_excel_2003(text, require_size)
        page = WebPage(name, require_size)
        while block := text.read(_BLOCK):
            page.feed(block)
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise InputError(f"{name} is XML or a web page, and is damaged or cut short. Export it again.") from error
    if page.unfinished:
        raise InputError(f"{name} is a web page whose table is cut short. Export it again.")
    return page.sheets, frozenset()
