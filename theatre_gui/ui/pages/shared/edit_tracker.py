"""What each variant was like before its edits, so that a chart can keep the earlier line."""

from PySide6.QtCore import QObject

from theatre_gui.figures.before_after import Earlier
from theatre_gui.ui.document import Document


class EditTracker(QObject):
    """Remembers each variant's earlier beds and schedule. It follows the document even while every page is hidden."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._variants: dict[str, Earlier] = {}
        self._names: list[str] = []
        document.opened.connect(self._variants.clear)
        document.changed.connect(self._note)
        self._note()

    @classmethod
    def of(cls, document: Document) -> "EditTracker":
        """One is shared by all of a document's pages."""
        return document.findChild(cls) or cls(document)

    @property
    def earlier(self) -> Earlier:
        """Of the active variant."""
        return self._variants.setdefault(self._document.variant.name, Earlier())

    def _note(self) -> None:
        before, self._names = self._names, [variant.name for variant in self._document.project.variants]
        # While their number stays the same, a variant with a new name has only been renamed.
        renamed = dict(zip(before, self._names, strict=True)) if len(before) == len(self._names) else {}
        for gone in self._variants.keys() - set(self._names):
            earlier = self._variants.pop(gone)
            if gone in renamed:
                self._variants[renamed[gone]] = earlier
        variant, earlier = self._document.variant, self.earlier
        if variant.schedule != earlier.latest:
            earlier.schedule, earlier.latest = earlier.latest, variant.schedule
        if variant.usable:
            for ward in variant.hospital.wards:
                earlier.wards.setdefault(ward.name, ward)
