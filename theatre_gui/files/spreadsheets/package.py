"""The zip archive of an .xlsx or .ods file."""

import posixpath
from functools import cached_property
from typing import BinaryIO
from xml.etree import ElementTree
from zipfile import ZipFile

from theatre_gui.files.spreadsheets.ods import survey_ods
from theatre_gui.files.spreadsheets.survey import Survey
from theatre_gui.files.spreadsheets.xlsx import Styles, read_styles, survey_xlsx


class Package:
    """The zip archive of an .xlsx or .ods file. If damaged, it raises what zipfile and the XML parser do."""

    def __init__(self, file: BinaryIO) -> None:
        self._zip = ZipFile(file)
        self._surveys: dict[str, Survey] = {}

    @property
    def unpacked_size(self) -> int:
        return sum(part.file_size for part in self._zip.infolist())

    @property
    def encrypted(self) -> bool:
        return b"encryption-data" in self._part("META-INF/manifest.xml")

    @property
    def other_kind(self) -> str | None:
        """What the archive is, in words, if it is plainly no spreadsheet."""
        tops = {name.partition("/")[0] for name in self._zip.namelist()}
        if "word" in tops or b"opendocument.text" in self._part("mimetype"):
            return "a Word document"
        if "ppt" in tops:
            return "a PowerPoint presentation"
        return None if tops & {"xl", "content.xml", "[Content_Types].xml"} else "a zip archive"

    def survey(self, sheet: str) -> Survey:
        """A sheet's size, marks and unreadable cells."""
        if sheet not in self._excel_parts:
            return self._ods_surveys.get(sheet, Survey())
        if sheet not in self._surveys:
            self._surveys[sheet] = survey_xlsx(self._zip.read(self._excel_parts[sheet]), self._styles)
            self._surveys[sheet].marks.comments = self._commented(self._excel_parts[sheet])
        return self._surveys[sheet]

    def _commented(self, part: str) -> list[str]:
        folder, name = posixpath.split(part)
        links = ElementTree.fromstring(self._part(f"{folder}/_rels/{name}.rels") or b"<none/>")
        targets = (link.get("Target", "") for link in links if link.get("Type", "").endswith("/comments"))
        parts = (self._part(posixpath.normpath(posixpath.join(folder, target)).lstrip("/")) for target in targets)
        comments = (ElementTree.fromstring(xml).iterfind(".//{*}comment") for xml in parts if xml)
        return [comment.get("ref", "") for each in comments for comment in each]

    def _part(self, name: str) -> bytes:
        return self._zip.read(name) if name in self._zip.namelist() else b""

    @cached_property
    def _excel_parts(self) -> dict[str, str]:
        """Where each sheet is in the archive."""
        if not (workbook := self._part("xl/workbook.xml")):
            return {}
        links = ElementTree.fromstring(self._zip.read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")) for link in links}
        return {
            sheet.get("name", ""): posixpath.normpath(targets[value]).lstrip("/")
            for sheet in ElementTree.fromstring(workbook).iterfind(".//{*}sheet")
            for key, value in sheet.items()
            if key.endswith("}id")
        }

    @cached_property
    def _styles(self) -> Styles:
        return read_styles(self._part("xl/styles.xml"), self._part("xl/sharedStrings.xml"))

    @cached_property
    def _ods_surveys(self) -> dict[str, Survey]:
        return survey_ods(self._part("content.xml"))
