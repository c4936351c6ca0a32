"""The zip around an XLSX, XLSB or ODS workbook."""

import io
import posixpath
from zipfile import ZipFile

from ....core.notes import refusal
from ...values.text import MEGABYTE
from ..sheet import FIELD
from ..xml_parser import Attributes, Parser, local
from .survey import MAX_UNPACKED


class Package:
    """Parts by name, in whatever case and with whichever slash a program has written it."""

    def __init__(self, data: bytes) -> None:
        self._archive = ZipFile(io.BytesIO(data))
        items = self._archive.infolist()
        self._parts = {item.filename.replace("\\", "/").lstrip("/").lower(): item for item in items}
        self._unpacked = 0
        self._check(sum(item.file_size for item in items))
        if len(self._parts) < len(items):
            raise ValueError("two parts have one name")
        if any(item.flag_bits & 1 for item in items):
            raise refusal(FIELD, "workbook_locked")

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def read(self, name: str) -> bytes:
        """Nothing, for a part that is absent."""
        if name not in self:
            return b""
        item = self._parts[name.lower()]
        self._unpacked += item.file_size  # Many sheets can name one part.
        self._check(self._unpacked)
        return self._archive.read(item)

    def elements(self, name: str) -> list[tuple[str, Attributes]]:
        """A small part's elements in order, without prefixes."""
        found: list[tuple[str, Attributes]] = []

        def start(tag: str, attributes: Attributes) -> None:
            found.append((local(tag), {local(key): value for key, value in attributes.items()}))

        if source := self.read(name).lstrip():
            Parser(start).parse(source, 1_000_000)
        return found

    def related(self, name: str) -> dict[str, str]:
        """The parts that a part refers to, by their id. The empty name is the package itself."""
        folder, file = posixpath.split(name)
        links = self.elements(posixpath.join(folder, "_rels", f"{file}.rels"))
        return {link["Id"]: self._target(folder, link["Target"]) for tag, link in links if tag == "Relationship"}

    def main_part(self) -> str | None:
        """The workbook of an XLSX or XLSB file."""
        names = ("xl/workbook.xml", "xl/workbook.bin", *self.related("").values())
        return next((name for name in names if "workbook" in name.lower() and name in self), None)

    def _target(self, folder: str, target: str) -> str:
        name = posixpath.normpath(posixpath.join(folder, target)).lstrip("/")
        return name if name in self else target

    @staticmethod
    def _check(size: int) -> None:
        if size > MAX_UNPACKED:
            raise refusal(FIELD, "workbook_too_large", limit=MAX_UNPACKED // MEGABYTE)
